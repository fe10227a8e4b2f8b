import type { Type } from "../../checker/checker.js";
import { bindTypeArguments, resolve, type Bindings, type Bound } from "../bindings.js";
import { intrinsicType, platformName, TAG_NAMES, type Intrinsic, type TagName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { sourceOfMapped } from "./derivation.js";

/** A tag, and what the type parameters in its arguments stand for. */
export interface BoundTag extends Intrinsic<TagName> {
  readonly bindings: Bindings;
  /** For a `Check` that a mapped type has from its source, whether its predicate takes that type too. */
  readonly fitsDerived?: boolean;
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
      if (tag.name !== "Check" || (isView && tag.fitsDerived !== false)) return tag;
      return { ...tag, fitsDerived: takes(reader, tag, type) };
    });
  }
  const bases = view.isClassOrInterface && !platformName(checker, view.symbol) ? checker.baseTypesOf(view.target) : [];
  return bases.length > 0 ? within(bases, bindTypeArguments(reader, view, bindings)) : [];
}

function takes({ checker }: Reader, { typeArguments: [predicate], bindings }: BoundTag, type: Type): boolean {
  const signatures = predicate
    ? checker.signaturesOf(resolve(checker, { type: predicate, bindings }).type, "call")
    : [];
  return signatures.some((signature) => {
    const [parameter] = checker.parametersOf(signature);
    return !parameter || checker.isAssignable(type, parameter.type);
  });
}
