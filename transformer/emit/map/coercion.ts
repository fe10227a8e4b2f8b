import { meaningOfBlank, takesBlank, takesEmptyList } from "../../model/blanks.js";
import {
  coercedMembers,
  essenceOf,
  isFromForm,
  isList,
  scalarKindOf,
  takes,
  takesTicks,
  type InputKind,
} from "../../model/input-kinds.js";
import { loneItemOf } from "../../model/readers.js";
import {
  choicesOf,
  coreOf,
  isIterableList,
  separatorOf,
  isNullish as isNullishShape,
  type Member,
  type Value,
} from "../../model/shapes.js";
import { branches, js, lines, literal, NOTHING, when, type Branch, type Code } from "../code/code.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  hasType,
  isArray,
  isObject,
  isUndefined,
  NEVER_TRUE,
  not,
  truthy,
  type Test,
} from "../code/conditions.js";
import { asIsTest, kindTest } from "../shared/shape-conditions.js";
import { placeOf } from "../tables/form-charts.js";
import type { Scope } from "./scope.js";
import { membersBody } from "./unions.js";

interface TextReading {
  readonly kind: InputKind;
  readonly value: Code;
}

const READINGS: Readonly<Record<"string" | "number", readonly TextReading[]>> = {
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
export function coercedBody(scope: Scope, shape: Value): Code {
  const targets = coercedMembers(shape);
  const singles = shape.members.filter((member) => !isList(member));
  const scalars = (["string", "number"] as const).flatMap((from): Branch[] => {
    const readings = READINGS[from].filter(({ kind }) => targets.some((target) => scalarKindOf(target) === kind));
    if (readings.length === 0) return [];
    const fitsAlready = fitsAny(
      scope,
      // Text is the own form of a `Separated` list.
      shape.members.filter((member) => takes(member, from)),
      js`input`,
    );
    const isUnfit = allOf([hasType(js`input`, from), fitsAlready === NEVER_TRUE ? ALWAYS : not(fitsAlready)]);
    return singles.some((it) => essenceOf(it).kind === from) ? [] : [[isUnfit.holds, reread(scope, readings, targets)]];
  });
  const coercions = lines([branches(scalars), targets.some(isList) ? wrapInList(scope, targets, singles) : NOTHING]);
  const blank = meaningOfBlank(shape);
  return lines([
    when(
      isFromForm(shape) && targets.some((it) => scalarKindOf(it) === "string"),
      js`input = mold.withLineFeeds(input);`,
    ),
    blank ? js`if (mold.isBlankControl(input)) input = ${literal(blank.value)};` : NOTHING,
    when(takesTicks(shape), js`input = mold.lastTick(input);`),
    coercions,
    isFromForm(shape) ? dropBlanks(targets) : NOTHING,
    membersBody(scope, shape),
  ]);
}

function fitsAny(scope: Scope, members: readonly Member[], value: Code): Test {
  return anyOf(
    members.map(
      (member) =>
        asIsTest(scope.module, member, value) ??
        truthy(js`mold.passed(${scope.call(member, value, scope.label, undefined, true)})`),
    ),
  );
}

/** The last reading is taken even if it does not fit, so that the issue is about the value that was meant. */
function reread(scope: Scope, [reading, ...others]: readonly TextReading[], targets: readonly Member[]): Code {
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

function wrapInList(scope: Scope, targets: readonly Member[], singles: readonly Member[]): Code {
  const isSpokenFor = anyOf([
    isArray(js`input`),
    targets.some((target) => target.core.kind === "set") ? kindTest("Set", js`input`) : NEVER_TRUE,
    targets.some(isIterableList) ? truthy(js`mold.isIterable(input)`) : NEVER_TRUE,
    singles.some((member) => takes(member, "object")) ? isObject(js`input`) : NEVER_TRUE,
    fitsAny(
      scope,
      singles.filter((member) => member.core.kind !== "object"),
      js`input`,
    ),
  ]);
  const lists = targets.filter(isList);
  const items = lists.flatMap((list) => loneItemOf(list) ?? []);
  const wrapped = js`mold.toList(input, ${placeOf(scope.module, items)})`;
  const hasCommas = lists.every((list) => list.coerce === "env" && separatorOf(list) === undefined);
  const isTuple = lists.some(({ core }) => core.kind === "tuple");
  const split = js`${hasType(js`input`, "string").holds} ? mold.splitTypedItems(input, ",", ${isTuple}) : `;
  return js`if (${isSpokenFor.fails}) input = ${when(hasCommas, split)}${wrapped};`;
}

/** To drop a blank from any other list than a set of choices would shift the rows of a table. */
function dropBlanks(targets: readonly Member[]): Code {
  const lists = targets.filter(isList);
  const items = lists
    .map(coreOf)
    .map((list) => (list.kind === "keyed" ? list.list : list))
    .flatMap((list) => ("element" in list && !list.separator ? [list.element] : []));
  if (items.length === 0 || items.length < lists.length) return NOTHING;
  // `[[]]` is written as `[""]`.
  if (items.some(({ members }) => members.some((it) => separatorOf(it) !== undefined && takesEmptyList(it))))
    return NOTHING;
  const mayBeBlank = items.some((item) => takesBlank(item) !== false || item.members.some(isNullishShape));
  const isSet = lists.every(({ core, rules }) => core.kind === "set" || rules.some(({ kind }) => kind === "unique"));
  const isChoice = !mayBeBlank && (isSet || items.every(({ members }) => choicesOf(members)));
  return js`input = mold.withoutBlanks(input, ${isChoice});`;
}
