import { describe } from "../../model/describe.js";
import { isScalar, mayGiveUndefined, scalarKindOf } from "../../model/input-kinds.js";
import { asValue, choicesOf, coresOf, isNullish, type Member, type Shape, type Value } from "../../model/shapes.js";
import { branches, Code, joined, js, lines, literal, when } from "../code/code.js";
import { ALWAYS, type Test } from "../code/conditions.js";
import { applyGuards, guardsOf, hasFailed, type Target } from "../map/step.js";
import { anyAsIs } from "../shared/shape-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import type { Writer } from "./writer.js";

// One property, item or entry: checking it, writing it, and its place in the text.

/** A scalar is its own wire form, so it needs only a check. */
export function checkScalar({ module }: Writer, shape: Shape, value: Code, target: Target): Code {
  const guards = guardsOf(module, shape, value);
  if (guards) return applyGuards(guards, value, target);
  const choices = choicesOf(asValue(shape).members);
  const faults = choices ? wrongValue(module, choices, value) : js`mold.wrongType(${describe(shape)}, ${value})`;
  return branches([[(anyAsIs(module, asValue(shape).members, value) as Test).fails, target.fail(faults)]]);
}

export interface Part {
  readonly shape: Value;
  /** The variable to declare. It ends up with a scalar as it is, and with anything else in the function's form. */
  readonly value: Code;
  readonly source: Code;
  readonly target: Target;
  /** What becomes of `undefined`: it is an absent key, or is left to the shape, or is an issue whatever the shape. */
  readonly undefinedIs: "absent" | "asDeclared" | "refused";
}

export function writePart(writer: Writer, { shape, value, source, target, undefinedIs }: Part): Code {
  const refusal = target.fail(js`mold.undefinedItem()`);
  const isRefused = undefinedIs === "refused" && mayGiveUndefined(shape);
  const unlessAbsent = (code: Code) =>
    undefinedIs === "absent" && !code.isEmpty ? branches([[js`${value} !== undefined`, code]]) : code;
  if (isScalar(shape)) {
    const check = unlessAbsent(checkScalar(writer, shape, value, target));
    return lines([
      js`const ${value} = ${source};`,
      isRefused ? branches([[js`${value} === undefined`, refusal]], check) : check,
    ]);
  }

  // `T | null` needs no function of its own: `null` is its own data, and its own text once it is added to some.
  const { blanks, written } = isRefused ? { blanks: [], written: shape } : withoutBlanks(shape);
  const outcomes = branches([
    [hasFailed(written, value), target.fail(js`mold.caught()`)],
    ...(isRefused ? [[js`${value} === undefined`, refusal] as const] : []),
  ]);
  if (blanks.length === 0 && undefinedIs !== "absent")
    return lines([js`const ${value} = ${writer.callForValue(written, source, target.hint)};`, outcomes]);
  const writing = lines([js`${value} = ${writer.callForValue(written, value, target.hint)};`, outcomes]);
  const isBlank = anyAsIs(writer.module, blanks, value) ?? ALWAYS;
  return lines([
    js`let ${value} = ${source};`,
    unlessAbsent(
      lines([when(blanks.length === 0, writing), when(blanks.length > 0, branches([[isBlank.fails, writing]]))]),
    ),
  ]);
}

/** For `T | null` and the like, the `T` and the rest. Any other shape is written whole. */
export function withoutBlanks(shape: Value): { blanks: readonly Member[]; written: Shape } {
  const members = shape.members;
  const present = members.filter((member) => !isNullish(member));
  const blanks = present.length === 1 ? members.filter(isNullish) : [];
  return { blanks, written: blanks.length > 0 ? (present[0] as Shape) : shape };
}

/** A piece of JSON: text that is known at build time, or an expression. */
export type Fragment = string | Code;

/** The JSON of a part that is not `undefined`. Quotes are pieces of their own, to be joined to their neighbours. */
export function textFragmentsOf(shape: Shape, value: Code): Fragment[] {
  if (!isScalar(shape)) return [value];
  const members = coresOf(asValue(shape)).filter((member) => scalarKindOf(member) !== "undefined");
  const [first] = members;
  if (first?.kind === "literal" && members.length === 1) return [JSON.stringify(first.value)];
  const texts = members.filter((member) => scalarKindOf(member) === "string");
  if (members.length === 1 && first?.kind === "number") return [js`mold.numberText(${value})`];
  if (members.length === 1 && first?.kind === "boolean") return [js`(${value} ? "true" : "false")`];
  if (texts.length === 0 || texts.length < members.length) return [js`mold.scalarText(${value})`];
  const isPlain = texts.every((it) => it.kind === "literal" && JSON.stringify(it.value) === `"${it.value}"`);
  return ['"', isPlain ? value : js`mold.escape(${value})`, '"'];
}

export function mergeTexts(fragments: readonly Fragment[]): Fragment[] {
  const merged: Fragment[] = [];
  for (const fragment of fragments) {
    const last = merged.at(-1);
    if (typeof fragment === "string" && typeof last === "string") merged[merged.length - 1] = last + fragment;
    else if (fragment !== "") merged.push(fragment);
  }
  return merged;
}

/** An expression that is always a string. Each `+` costs a node in a rope, so neighbouring texts become one. */
export function concatenate(fragments: readonly Fragment[]): Code {
  const merged = mergeTexts(fragments);
  if (typeof merged[0] !== "string" && typeof merged[1] !== "string") merged.unshift("");
  return joined(
    merged.map((fragment) => (fragment instanceof Code ? fragment : literal(fragment))),
    " + ",
  );
}

/** Returns a scalar that has been checked. */
export function returnScalar(writer: Writer, shape: Shape, value: Code): Code {
  if (!writer.isText) return js`return ${value};`;
  if (writer.hasOutput) return js`return ${writer.output}.scalar(${value});`;
  const text = concatenate(textFragmentsOf(shape, value));
  return js`return ${when(mayGiveUndefined(shape), js`${value} === undefined ? undefined : `)}${text};`;
}
