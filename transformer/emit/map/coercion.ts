import { takesBlank } from "../../model/blanks.js";
import { isList, scalarKindOf, takes, takesTicks, type InputKind } from "../../model/input-kinds.js";
import { branches, js, lines, NOTHING, when, type Branch, type Code } from "../code/code.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  hasType,
  isArray,
  isNullish,
  isObject,
  isUndefined,
  NEVER_TRUE,
  not,
  truthy,
  type Test,
} from "../code/conditions.js";
import { asIsTest, kindTest } from "../shape-conditions.js";
import type { Scope } from "./scope.js";
import { step, wholeInput } from "./step.js";
import {
  isIterableList,
  isNullish as isNullishShape,
  membersOf,
  unrefined,
  type CoercedShape,
  type Shape,
} from "../../model/shapes.js";

interface Reading {
  readonly kind: InputKind;
  readonly value: Code;
}

const READINGS: Readonly<Record<"string" | "number", readonly Reading[]>> = {
  string: [
    { kind: "number", value: js`mold.textToNumber(input)` },
    { kind: "boolean", value: js`mold.toBoolean(input)` },
  ],
  number: [
    { kind: "string", value: js`mold.numberToText(input)` },
    { kind: "boolean", value: js`mold.toBoolean(input)` },
  ],
};

/** Changes the input only where it does not fit as it is, then maps it. */
export function coercedBody(scope: Scope, shape: CoercedShape): Code {
  const singles = membersOf(shape).filter((member) => !isList(member));
  const scalars = (["string", "number"] as const).flatMap((from): Branch[] => {
    const readings = READINGS[from].filter(({ kind }) => shape.targets.some((target) => scalarKindOf(target) === kind));
    if (readings.length === 0) return [];
    const fitsAlready = fitsAny(
      scope,
      singles.filter((member) => takes(member, from)),
      js`input`,
    );
    const isUnfit = allOf([hasType(js`input`, from), fitsAlready === NEVER_TRUE ? ALWAYS : not(fitsAlready)]);
    return singles.some(({ kind }) => kind === from) ? [] : [[isUnfit.holds, reread(scope, readings, shape.targets)]];
  });
  return lines([
    when(takesTicks(shape), js`input = mold.lastTick(input);`),
    branches(scalars),
    shape.targets.some(isList) ? wrapInList(scope, shape, singles) : NOTHING,
    shape.isForm ? dropBlanks(shape) : NOTHING,
    step(scope, shape.inner, js`input`, wholeInput(scope)),
    js`return input;`,
  ]);
}

function fitsAny(scope: Scope, members: readonly Shape[], value: Code): Test {
  return anyOf(
    members.map(
      (member) =>
        asIsTest(scope.module, member, value) ??
        truthy(js`mold.passed(${scope.call(member, value, scope.label, undefined, true)})`),
    ),
  );
}

/** The last reading is taken even if it does not fit, so that the issue is about the value that was meant. */
function reread(scope: Scope, [reading, ...others]: readonly Reading[], targets: readonly Shape[]): Code {
  if (!reading) return NOTHING;
  if (others.length === 0) return js`input = ${reading.value} ?? input;`;
  const value = scope.locals.named(`as ${reading.kind}`);
  const fitting = fitsAny(
    scope,
    targets.filter((target) => scalarKindOf(target) === reading.kind),
    value,
  );
  const isGood = allOf([not(isUndefined(value)), fitting]);
  return lines([
    js`const ${value} = ${reading.value};`,
    branches([[isGood.holds, js`input = ${value};`]], reread(scope, others, targets)),
  ]);
}

function wrapInList(scope: Scope, shape: CoercedShape, singles: readonly Shape[]): Code {
  const isSpokenFor = anyOf([
    isArray(js`input`),
    shape.targets.some((target) => unrefined(target).kind === "set") ? kindTest("Set", js`input`) : NEVER_TRUE,
    shape.targets.some(isIterableList) ? truthy(js`mold.isIterable(input)`) : NEVER_TRUE,
    singles.some((member) => takes(member, "object")) ? isObject(js`input`) : NEVER_TRUE,
    fitsAny(
      scope,
      singles.filter((member) => member.kind !== "object"),
      js`input`,
    ),
  ]);
  return js`if (${isSpokenFor.fails}) input = ${isNullish(js`input`).holds} ? [] : [input];`;
}

/** Positions matter in a tuple, and in a list whose items may be absent. */
function dropBlanks({ targets }: CoercedShape): Code {
  const lists = targets
    .filter(isList)
    .map(unrefined)
    .map((list) => (list.kind === "keyed" ? list.list : list));
  const items = lists.flatMap((list) => ("element" in list && !list.separator ? [list.element] : []));
  if (items.length === 0 || items.length < lists.length) return NOTHING;
  const mayBeBlank = items.some((item) => takesBlank(item) !== false || membersOf(item).some(isNullishShape));
  return js`input = mold.withoutBlanks(input, ${mayBeBlank});`;
}
