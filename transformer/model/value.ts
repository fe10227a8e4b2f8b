import type { Rule } from "../constraints/rules.js";
import type { AnythingShape, Container, Core, Literal } from "./core.js";
import type { Annotations, Supplied, Wording } from "./field.js";

/**
 * What stands at a property, an item or the root: `(string & MinLength<1>) | null` is a value of two members. The values
 * of a recursive type form a cycle.
 */
export interface Value extends Modifiers {
  readonly kind: "value";
  /** Their order comes from what they are, and not from how they were written. `never` has none. */
  readonly members: Member[];
  /** A union's alias, and its doc comment. */
  readonly name?: string;
  readonly documentation?: string;
  readonly annotations?: Annotations;
}

/** What a value's holder does about its faults. The function of a value knows nothing of them. */
export interface Modifiers {
  readonly isSecret?: boolean;
  readonly wording?: Wording;
  /** For an unfit value, and at a property for a missing one too. */
  readonly fallback?: Supplied;
}

/** The option's value, or "items" for the items of a `Separated` list, which are text with no option set. */
export type Coercion = boolean | "form" | "env" | "items";

/** One way to meet a type. No property is optional, so none can be lost in a copy. */
export interface Member {
  readonly kind: "member";
  readonly core: Core;
  readonly rules: readonly Rule[];
  readonly coerce: Coercion;
  /** No other member of its union may drop a key that this one declares. */
  readonly isExact: boolean;
}

/** Whatever may get a function of its own. A value holds members, a member a core, and a core values, always in that order. */
export type Shape = Value | Member | Core;

/** A core with no constraints and no options. */
export function plain(core: Core): Member {
  return { kind: "member", core, rules: [], coerce: false, isExact: false };
}

export function valueFrom(...members: (Member | Core)[]): Value {
  return { kind: "value", members: members.map((it) => (it.kind === "member" ? it : plain(it))) };
}

export const asValue = (shape: Shape): Value => (shape.kind === "value" ? shape : valueFrom(shape));

export const NEVER = valueFrom();
export const ANYTHING: AnythingShape = { kind: "anything", except: "nothing" };
export const UNCHECKED = valueFrom(ANYTHING);

export const coreOf = (shape: Member | Core): Core => (shape.kind === "member" ? shape.core : shape);
export const coresOf = ({ members }: Value): Core[] => members.map(({ core }) => core);
export const soleMember = ({ members }: Value): Member | undefined => (members.length === 1 ? members[0] : undefined);

export function isContainer(shape: Shape): shape is Container {
  return ["array", "set", "tuple", "map", "object"].includes(shape.kind);
}

export function isIterableList(shape: Member | Core): boolean {
  const core = coreOf(shape);
  return core.kind === "array" && core.isIterable === true;
}

export function isNullish(shape: Member | Core): boolean {
  const core = coreOf(shape);
  return core.kind === "literal" && (core.value === null || core.value === undefined);
}

export const tidies = ({ rules }: Member): boolean => rules[0]?.kind === "tidy";

export const isConstrained = ({ members }: Value): boolean => members.some(({ rules }) => rules.length > 0);

export function hasLiteral({ members }: Value, literal: Literal): boolean {
  return members.some(({ core }) => core.kind === "literal" && core.value === literal);
}

/** Every value that the members take, if they are literals that no constraint narrows. */
export function choicesOf(members: readonly Member[]): Literal[] | undefined {
  const choices: Literal[] = [];
  for (const { core, rules } of members) {
    if (rules.length > 0 || (core.kind !== "literal" && core.kind !== "boolean")) return undefined;
    choices.push(...(core.kind === "literal" ? [core.value] : [false, true]));
  }
  return choices;
}

export function separatorOf(shape: Member | Core): string | undefined {
  const core = coreOf(shape);
  return core.kind === "array" || core.kind === "set" || core.kind === "tuple" ? core.separator : undefined;
}

export function isExact({ members }: Value): boolean {
  // A `With` around the objects alone is nearer than what holds for a `null` beside them.
  return members.some(
    (it) => it.isExact && !["literal", "string", "number", "boolean", "template", "casing"].includes(it.core.kind),
  );
}

/** The same for a value and for its copies with other modifiers. */
export const sameAs = (shape: Shape): unknown => (shape.kind === "value" ? shape.members : shape);
