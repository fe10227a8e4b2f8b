import type { Checker, Property, Type } from "../../checker/checker.js";
import { bindTypeArguments, resolve, type Bindings, type Bound } from "../bindings.js";
import { constantOfType, dataOf } from "../calls/constants.js";
import { intrinsicType, platformName, TAG_NAMES, type Intrinsic, type TagName } from "../intrinsics.js";
import { membersOfType } from "../modifiers/written.js";
import type { Reader } from "../reader.js";
import { sourceOfMapped } from "./derivation.js";

/** A tag, and what the type parameters in its arguments stand for. */
export interface BoundTag extends Intrinsic<TagName> {
  readonly bindings: Bindings;
  /** For a `Check` that a mapped type has from its source, whether its predicate takes that type too. */
  readonly fitsDerived?: boolean;
  /** For such a `CheckFields`, whether keys that its predicate needs have become optional. */
  readonly isLoosened?: boolean;
}

/** The tags that a type is, is joined with, extends, or was mapped from. */
export function tagsIn(reader: Reader, bound: Bound): BoundTag[] {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, bound);
  const own = intrinsicType(checker, type, TAG_NAMES);
  if (own) return [{ ...own, bindings }];
  const view = checker.view(type);
  const within = (types: readonly Type[], inner: Bindings) =>
    types.flatMap((each) => tagsIn(reader, { type: each, bindings: inner }));
  if (view.kind === "intersection") {
    const tags = within(view.members, bindings);
    // `Patch<Span>` runs no check of `Span`. One that is put on the patch itself stays, also in `Omit` of that.
    const isPatch = view.members.some((it) => intrinsicType(checker, it, TAG_NAMES)?.name === "PatchOf");
    return isPatch ? tags.filter(({ fitsDerived }) => fitsDerived === undefined) : tags;
  }
  if (view.kind !== "structure") return [];
  if (view.isMapped) {
    const source = sourceOfMapped(checker, { type, bindings });
    const tags = source ? tagsIn(reader, source) : [];
    const isView = platformName(checker, checker.aliasOf(type)?.symbol) === "Readonly";
    return tags.flatMap((tag) => {
      if (tag.name === "CheckFields") return derivedFieldCheck(reader, tag, type);
      if (tag.name !== "Check" || (isView && tag.fitsDerived !== false)) return tag;
      return { ...tag, fitsDerived: takes(reader, tag, type) };
    });
  }
  const bases = view.isClassOrInterface && !platformName(checker, view.symbol) ? checker.baseTypesOf(view.target) : [];
  return bases.length > 0 ? within(bases, bindTypeArguments(reader, view, bindings)) : [];
}

/** It stays with its keys. A type that has only some of them, or has other values there, does not fit. */
function derivedFieldCheck(reader: Reader, tag: BoundTag, type: Type): BoundTag[] {
  const { checker } = reader;
  const keys = [dataOf(constantOfType(checker, tag.typeArguments[0] as Type, tag.bindings))?.data].flat();
  const kept = checker.propertiesOf(type).filter(({ symbol }) => keys.includes(symbol.name));
  if (kept.length === 0 && checker.indexesOf(type).length === 0) return [];
  const taken = propertiesTaken(checker, tag, 1);
  const isSuitable = ({ symbol, type: own }: Property) =>
    membersOfType(checker, own).every((it) => {
      const view = checker.view(it);
      return (
        (view.kind === "literal" && view.value === undefined) || checker.isAssignable(it, taken.get(symbol.name) ?? it)
      );
    });
  if (kept.length < keys.length || !kept.every(isSuitable)) return [{ ...tag, fitsDerived: false }];
  return [{ ...tag, isLoosened: tag.isLoosened === true || !takes(reader, tag, type, 1) }];
}

/** The properties of the parameter of a tag's function, with their types. */
export function propertiesTaken(
  checker: Checker,
  { typeArguments, bindings }: BoundTag,
  position: number,
): Map<string, Type> {
  const { type } = resolve(checker, { type: typeArguments[position] as Type, bindings });
  const parameters = checker.signaturesOf(type, "call").flatMap((it) => checker.parametersOf(it).slice(0, 1));
  const properties = parameters.flatMap((it) => checker.propertiesOf(it.type));
  return new Map(properties.map((it) => [it.symbol.name, it.type]));
}

export function takes({ checker }: Reader, { typeArguments, bindings }: BoundTag, type: Type, position = 0): boolean {
  const predicate = typeArguments[position];
  const signatures = predicate
    ? checker.signaturesOf(resolve(checker, { type: predicate, bindings }).type, "call")
    : [];
  return signatures.some((signature) => {
    const [parameter] = checker.parametersOf(signature);
    return !parameter || checker.isAssignable(type, parameter.type);
  });
}
