import { isCoercible } from "../model/input-kinds.js";
import { isNullish, NEVER, type Builder, type ConvertedShape, type Shape } from "../model/shapes.js";
import type { Assembler } from "./assembler.js";
import type { Place } from "./place.js";

/** One way to meet a type. A union has several, and so has a class that also takes a bare value. */
export interface Alternative {
  readonly shape: Shape;
  readonly coerce: boolean;
}

export function alternative(shape: Shape, place: Place): Alternative[] {
  return shape.kind === "never" ? [] : [{ shape, coerce: place.options.coerce === true }];
}

/** Makes one shape of alternatives: a union if there are several, inside any coercion. */
export function combine(
  assembler: Assembler,
  alternatives: readonly Alternative[],
  name?: string,
  withoutUndefined = false,
): Shape {
  const only = alternatives.length === 1 ? alternatives[0] : undefined;
  if (only && !only.coerce && only.shape.kind !== "literal") return only.shape;
  const distinct = new Map<unknown, Alternative>();
  for (const each of alternatives) distinct.set(each.shape.kind === "literal" ? each.shape.value : each.shape, each);
  if (withoutUndefined) distinct.delete(undefined);
  const yes = distinct.get(true);
  if (yes && distinct.delete(false)) distinct.set(true, { ...yes, shape: { kind: "boolean" } });

  const members = [...distinct.values()].map(({ shape }) => shape);
  const inner: Shape = members.length > 1 ? { kind: "union", name, members } : (members[0] ?? NEVER);
  const targets = [...distinct.values()].flatMap(({ shape, coerce }) => (coerce && isCoercible(shape) ? [shape] : []));
  if (members.length > 1) assembler.sortLater(members);
  if (targets.length > 1) assembler.sortLater(targets);
  return assembler.builds && targets.length > 0 ? { kind: "coerced", inner, targets } : inner;
}

/** A bare `null` or a missing key never builds a value object. */
export function withoutNullish(assembler: Assembler, shape: Shape): Shape {
  if (shape.kind === "coerced") return { ...shape, inner: withoutNullish(assembler, shape.inner) };
  if (shape.kind !== "union") return shape;
  const members = shape.members.filter((member) => !isNullish(member));
  assembler.sortLater(members);
  return members.length === 1 ? (members[0] as Shape) : { ...shape, members };
}

export function handTo(
  builder: Builder & { kind: "new" | "call" },
  inner: Shape,
  name: string,
  place: Place,
  extras: Partial<ConvertedShape> = {},
): ConvertedShape {
  const freeze = place.options.freeze === true;
  return { kind: "converted", name, inner, builder, keepsType: false, isSecret: false, freeze, ...extras };
}
