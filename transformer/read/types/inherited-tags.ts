import type { Checker, Type } from "../../compiler/checker.js";
import { memoizeFor } from "../../compiler/shared.js";
import { bindTypeArguments, resolve, type Bindings, type Bound } from "../bindings.js";
import { intrinsicType, isMarked, platformName, TAG_NAMES, type Intrinsic, type TagName } from "../intrinsics.js";
import type { Reader } from "../reader.js";

/** A tag, and what the type parameters in its arguments stand for. */
export interface BoundTag extends Intrinsic<TagName> {
  readonly bindings: Bindings;
}

/** Every tag has the same symbol key, which `extends` and most mapped types pass on. */
export const hasTagKey = memoizeFor((checker, type: Type): boolean =>
  checker
    .propertiesOf(type)
    .some(
      ({ key, symbol }) =>
        key === "symbol" && checker.declarationsOf(symbol).some((it) => isMarked(it.getSourceFile().text)),
    ),
);

/** The tags that a type is, is joined with, extends, or was mapped from. */
export function tagsIn(reader: Reader, bound: Bound): BoundTag[] {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, bound);
  const own = intrinsicType(checker, type, TAG_NAMES);
  if (own) return [{ ...own, bindings }];
  const view = checker.view(type);
  const within = (types: readonly Type[], inner: Bindings) =>
    types.flatMap((each) => tagsIn(reader, { type: each, bindings: inner }));
  if (view.kind === "intersection") return within(view.members, bindings);
  if (view.kind !== "structure") return [];
  if (view.isMapped) {
    const source = sourceOfMapped(checker, { type, bindings });
    const tags = source ? tagsIn(reader, source) : [];
    // A predicate for the whole value could not take one with other keys.
    return source?.isOnlyReadonly ? tags : tags.filter(({ name }) => name !== "Check");
  }
  if (!view.isClassOrInterface || !hasTagKey(checker, type)) return [];
  return within(checker.baseTypesOf(view.target), bindTypeArguments(reader, view, bindings));
}

/** The `T` of `Partial<T>` or `DeepReadonly<T>`. The compiler keeps no record of it but the alias that was written. */
export function sourceOfMapped(
  checker: Checker,
  { type, bindings }: Bound,
): (Bound & { readonly isOnlyReadonly: boolean }) | undefined {
  const alias = checker.aliasOf(type);
  if (!alias) return undefined;
  const own = platformName(checker, alias.symbol);
  const [declaration] = own === undefined ? checker.declarationsOf(alias.symbol) : [];
  // In `type Patch = Partial<User>` the new name has replaced the one that tells.
  const reference = checker.is(declaration?.type, "TypeReference") ? declaration?.type : undefined;
  const utility = reference?.typeName ? platformName(checker, checker.namesAt([reference.typeName])[0]) : own;
  if (utility !== "Pick" && !hasTagKey(checker, type)) return undefined;
  const written = reference?.typeArguments?.[0];
  const source = written ? checker.typeFromAnnotation(written) : alias.typeArguments[0];
  const inner = new Map(bindings);
  for (const [i, parameter] of checker.typesAt(written ? [...(declaration?.typeParameters ?? [])] : []).entries()) {
    const argument = alias.typeArguments[i];
    if (argument && argument !== parameter) inner.set(parameter, { type: argument, bindings });
  }
  return source && { type: source, bindings: inner, isOnlyReadonly: utility === "Readonly" };
}
