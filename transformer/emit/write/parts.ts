import { describe } from "../../model/describe.js";
import { isScalar, mayGiveUndefined } from "../../model/input-kinds.js";
import { asValue, choicesOf, isNullish, type Member, type Shape, type Value } from "../../model/shapes.js";
import { branches, js, lines, when, type Code } from "../code/code.js";
import { ALWAYS, type Test } from "../code/conditions.js";
import { applyGuards, guardsOf, hasFailed, type Target } from "../map/step.js";
import { anyAsIs } from "../shared/shape-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import type { Writer } from "./writer.js";

// One property, item or entry: checking it, and writing it as data.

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
  /** The variable to declare. It ends up with the part's data. */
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

  // `T | null` needs no function of its own: `null` is its own data.
  const { blanks, written } = isRefused ? { blanks: [], written: shape } : withoutBlanks(shape);
  const outcomes = branches([
    [hasFailed(written, value), target.fail(js`mold.caught()`)],
    ...(isRefused ? [[js`${value} === undefined`, refusal] as const] : []),
  ]);
  if (blanks.length === 0 && undefinedIs !== "absent")
    return lines([js`const ${value} = ${writer.callForData(written, source, target.hint)};`, outcomes]);
  const writing = lines([js`${value} = ${writer.callForData(written, value, target.hint)};`, outcomes]);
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

/** Returns a scalar that has been checked. */
export function returnScalar(writer: Writer, value: Code): Code {
  return writer.hasOutput ? js`return ${writer.output}.scalar(${value});` : js`return ${value};`;
}
