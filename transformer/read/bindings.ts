import type { Checker, ObjectView, Type } from "../checker/checker.js";
import type { Reader } from "./reader.js";

/** A type, and what the type parameters in it stand for. No compiler API can put the two together for us. */
export interface Bound {
  readonly type: Type;
  readonly bindings: Bindings;
}

export type Bindings = ReadonlyMap<Type, Bound>;

export const NO_BINDINGS: Bindings = new Map();

/** Follows type parameters to what they stand for. */
export function resolve(checker: Checker, bound: Bound): Bound {
  if (bound.bindings.size === 0) return bound;
  const next = bound.bindings.get(bound.type);
  if (next) return resolve(checker, next);
  const view = checker.view(bound.type);
  if (view.kind !== "indexed") return bound;
  const object = resolve(checker, { type: view.object, bindings: bound.bindings });
  const index = checker.view(resolve(checker, { type: view.index, bindings: bound.bindings }).type);
  if (index.kind !== "literal") return bound;
  const property = checker.propertiesOf(object.type).find(({ symbol }) => symbol.name === String(index.value));
  return property ? resolve(checker, { type: property.type, bindings: object.bindings }) : bound;
}

/** A constructor's parameters come back in terms of the class's own type parameters. */
export function bindTypeArguments(reader: Reader, view: ObjectView, outer: Bindings): Bindings {
  const declared = reader.checker.view(view.target);
  const bindings = new Map<Type, Bound>();
  for (const [i, parameter] of (declared.kind === "structure" ? declared.typeArguments : []).entries()) {
    const argument = resolve(reader.checker, { type: view.typeArguments[i] as Type, bindings: outer });
    if (argument.type !== parameter) bindings.set(parameter, argument);
  }
  return bindings;
}
