import type { Hints } from "../../extras/testing/hints.js";
import { Code, js, literal } from "../emit/code/code.js";
import type { Test } from "../emit/code/conditions.js";
import { Module } from "../emit/code/module.js";
import type { Core, Data, Literal, Reference, Value } from "../model/shapes.js";

export type Side = "min" | "max";

/** A constraint as it is written, such as `Min<5>`, on one kind of value. */
export interface Usage {
  /** What the constraint gets to look at: "number", "string", "date", "array", "record" and so on. */
  readonly subject: string;
  /** Nothing where it is not known at build time. */
  argument(position: number): Data | RegExp;
  /** An escape that was lost between the quotes of the literal which has this text. */
  swallowedEscape(text: string): string | undefined;
  /** The properties of the parameter of the function that an argument names. */
  propertiesTaken(position: number): readonly string[];
  /** The type is an update, in which any of the keys that the constraint was written for may be missing. */
  readonly isPartial: boolean;
  /** The functions that an argument names, or the scalars that they take if the subject is none of them. */
  predicates(position: number): readonly { readonly predicate: Reference; readonly isAsync?: boolean }[] | Inapplicable;
}

export interface Inapplicable {
  readonly appliesTo: string;
}

export interface BadArgument {
  readonly reason: string;
  readonly expected: string;
}

/** What the test of a rule needs from the emitter that asks for it. */
export interface Testing {
  readonly module: Module;
  /** The variable `run`, where the function has it. */
  readonly run?: Code | undefined;
  text(core: Core, value: Code): Test;
  meets(verifier: Value, value: Code): Test;
}

/** What its keywords need from the schema that asks for them. */
export interface Describing {
  /** The JSON type that the rule is being stated for. */
  readonly type: "string" | "number" | "integer" | "array" | "object";
  bound(side: Side, inclusive: boolean, limit: number): Keywords;
  literals(values: readonly Literal[]): Keywords;
  pattern(core: Core): string;
}

export type Keywords = { readonly [keyword: string]: Data };

/** All that is particular to one kind of rule. No part is optional, so none can be forgotten. */
export interface Constraint<Own> {
  /** For each type that users write, the rules that it stands for. */
  readonly reads: Readonly<Record<string, (usage: Usage) => readonly Own[] | Inapplicable | BadArgument>>;
  /** Of several on one value, those that say anything, so that one fault is one issue. */
  simplify(rules: readonly Own[]): readonly Own[];
  /** An issue's `expected`. */
  expected(rule: Own): string;
  /** For the literal of a `Default`. Nothing where only generated code can tell. */
  holds(rule: Own, data: Data): boolean | undefined;
  test(rule: Own, value: Code, testing: Testing): Test;
  /** The faults of a value that fails the test. Nothing where finding them is the test, which then takes statements. */
  faults(rule: Own, value: Code, expected: string): Code | undefined;
  /** None where JSON Schema cannot say it. */
  keywords(rule: Own, describing: Describing): Keywords;
  /** Where `sample` is to look for a value. With no hints, it can only try values until one passes the test. */
  sample(rule: Own): Hints;
}

export const unfit = (code: string, expected: string, value: Code, params: Data): Code =>
  js`mold.unfit(${code}, ${expected}, ${value}, ${literal(params)})`;
