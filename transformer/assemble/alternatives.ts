import { isCoercible, scalarKindOf } from "../model/input-kinds.js";
import { describeRule } from "../model/rules.js";
import { isNullish, NEVER, unrefined, type Builder, type ConvertedShape, type Shape } from "../model/shapes.js";
import type { Assembler } from "./assembler.js";
import type { Place } from "./place.js";

/** One way to meet a type. A union has several, and so has a class that also takes a bare value. */
export interface Alternative {
  readonly shape: Shape;
  readonly isExact?: boolean;
  readonly coerce: boolean | "form";
}

export function alternative(shape: Shape, place: Place): Alternative[] {
  return shape.kind === "never"
    ? []
    : [{ shape, isExact: place.options.unions !== "loose", coerce: place.options.coerce ?? false }];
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
  for (const each of besideBytes(assembler, joinFlags(alternatives)))
    distinct.set(each.shape.kind === "literal" ? each.shape.value : each.shape, each);
  if (withoutUndefined) distinct.delete(undefined);
  const yes = distinct.get(true);
  if (yes && distinct.delete(false)) distinct.set(true, { ...yes, shape: { kind: "boolean" } });

  const members = [...distinct.values()].map(({ shape }) => shape);
  // A `With` around the objects alone is nearer than what holds for a `null` beside them.
  const isExact = alternatives.some((it) => it.isExact && !scalarKindOf(it.shape));
  const inner: Shape = members.length > 1 ? { kind: "union", name, members, isExact } : (members[0] ?? NEVER);
  const targets = [...distinct.values()].flatMap(({ shape, coerce }) => (coerce && isCoercible(shape) ? [shape] : []));
  if (members.length > 1) assembler.sortLater(members);
  if (targets.length > 1) assembler.sortLater(targets);
  const isForm = alternatives.some(({ coerce }) => coerce === "form");
  return assembler.builds && targets.length > 0 ? { kind: "coerced", inner, targets, isForm } : inner;
}

/** Each member of an enum with `Flags` has brought its own bits. Those under the same constraints are one number. */
function joinFlags(alternatives: readonly Alternative[]): readonly Alternative[] {
  const joined = new Map<unknown, Alternative>();
  const rulesOf = (it: Alternative | undefined) => (it?.shape.kind === "refined" ? it.shape.rules : []);
  for (const each of alternatives) {
    const [flags, ...others] = rulesOf(each);
    if (flags?.kind !== "flags") {
      joined.set(each, each);
      continue;
    }
    const id = [flags.name, each.coerce, ...others.map(describeRule)].join();
    const [before] = rulesOf(joined.get(id));
    const mask = Number(BigInt(flags.mask) | BigInt(before?.kind === "flags" ? before.mask : 0));
    const rules = [{ ...flags, mask }, ...others];
    joined.set(id, { ...each, shape: { kind: "refined", inner: unrefined(each.shape), rules } });
  }
  return [...joined.values()];
}

const BUFFER_INSTANCE: Shape = { kind: "instance", name: "Buffer", class: { kind: "global", path: ["Buffer"] } };

/** In `Buffer | Uint8Array`, only a `Buffer` gives a `Buffer`. */
function besideBytes({ builds }: Assembler, alternatives: readonly Alternative[]): readonly Alternative[] {
  if (!builds || !alternatives.some(({ shape }) => shape.kind === "bytes" && !shape.isBuffer)) return alternatives;
  return alternatives.map((it) =>
    it.shape.kind === "bytes" && it.shape.isBuffer ? { ...it, shape: BUFFER_INSTANCE } : it,
  );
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
