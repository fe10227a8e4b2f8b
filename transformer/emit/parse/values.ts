import { essenceOf, scalarKindOf } from "../../model/input-kinds.js";
import { readerSupportOf } from "./support.js";
import {
  asValue,
  choicesOf,
  hasLiteral,
  isNullish,
  plain,
  valueFrom,
  type Literal,
  type Member,
  type Shape,
} from "../../model/shapes.js";
import {
  containersAmong,
  isPlainText,
  isReadableList,
  isReadableObject,
  taggingOf,
  takerOf,
  type Tagging,
} from "./layout.js";
import { js, lines, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, type Test } from "../code/conditions.js";
import { ruleTest } from "../shared/rules.js";
import { anyAsIs, asIsTest, oneOf } from "../shared/shape-conditions.js";
import { listBody, recordBody } from "./collections.js";
import { isPlainRecord } from "./finality.js";
import { byteLength, matchAny, NEEDS_VIEW, standsHere } from "./matching.js";
import { objectBody, pooledBody } from "./objects.js";
import { GIVE_UP, type Body, type Reader, type ValueReader } from "./reader.js";

/** What the text holds, whatever it is. */
export const ANY_VALUE: ValueReader = (at) => js`mold.scanValue(${at})`;

const SCALARS: Readonly<Record<string, ValueReader>> = {
  string: (at) => js`mold.scanString(${at})`,
  number: (at) => js`mold.scanNumber(${at})`,
  boolean: (at) => js`mold.scanBoolean(${at})`,
};

/** More literals than these are read as text, and looked up. */
const MAX_MATCHED_CHOICES = 24;

const OPEN_BRACKET = 91;
const OPEN_BRACE = 123;

/** How to read a value of a shape, or one of `blanks`. */
export function readingOf(reader: Reader, declared: Shape, hint: string, blanks: readonly Literal[] = []): ValueReader {
  const shape = reader.isFinal ? essenceOf(declared) : takerOf(declared);
  if (readerSupportOf(shape) === "none") return ANY_VALUE;
  const members = [...asValue(shape).members, ...blanks.map((value) => plain({ kind: "literal", value }))];
  const present = members.filter((it) => !isNullish(it));
  const define = (variant: string, build: (body: Body) => Code) =>
    reader.callOf(reader.define(shape, `${variant} ${JSON.stringify(blanks)}`, hint, build));

  const [only] = present;
  const choices = only?.core.kind === "boolean" && present.length === 1 ? undefined : choicesOf(present);
  const reading = choices
    ? define("choice", () => choiceBody(reader, choices))
    : only && present.length === 1
      ? memberReading(reader, only, hint)
      : hasOwnFunction(reader, present)
        ? define("union", (body) => unionBody(reader, present, body))
        : ANY_VALUE;
  const takesNull = hasLiteral(valueFrom(...members), null);
  return takesNull && reading !== ANY_VALUE ? (at) => js`mold.scanNull(${at}) ? null : ${reading(at)}` : reading;
}

/** The same for a shape that is no union. */
function memberReading(reader: Reader, member: Member, hint: string): ValueReader {
  const shape = member.rules.length > 0 ? member : member.core;
  const own = (build: (body: Body) => Code) => reader.callOf(reader.define(shape, "member", hint, build));
  if (!reader.isFinal && takerOf(shape) !== shape) return readingOf(reader, shape, hint);
  if (isReadableList(shape)) return own((body) => listBody(reader, shape, body));
  if (isReadableObject(shape)) return own((body) => objectBody(reader, shape, body));
  const isText = shape.kind === "date" && shape.formats.join() === "iso";
  const scan = SCALARS[isText ? "string" : (scalarKindOf(shape) ?? "")] ?? ANY_VALUE;
  if (!reader.isFinal || shape.kind in SCALARS) return scan;

  const { module } = reader;
  if (isPlainRecord(shape)) return own((body) => recordBody(reader, shape, body));
  if (isText) return (at) => js`mold.scanDate(${at})`;
  if (shape.kind === "bigint") return (at) => js`mold.scanBigInt(${at})`;
  if (shape.kind === "anything" && shape.except === "nothing") return scan;
  return own(({ label }) => {
    if (shape.kind !== "member") return checked(scan, asIsTest(module, shape, js`result`) as Test);
    const tests = shape.rules.map((rule) => ruleTest(module, rule, js`result`));
    return checked(readingOf(reader, shape.core, label), allOf(tests));
  });
}

function checked(reading: ValueReader, test: Test): Code {
  if (test === ALWAYS) return js`return ${reading(js`at`)};`;
  return js`const result = ${reading(js`at`)};\nreturn ${test.holds} ? result : ${GIVE_UP};`;
}

/** Literals are checked even for data, as the choice of a union's member rests on that. */
function choiceBody({ module }: Reader, choices: readonly Literal[]): Code {
  if (choices.length === 0) return js`return ${GIVE_UP};`;
  if (choices.length > MAX_MATCHED_CHOICES || !choices.every(isPlainText))
    return checked(ANY_VALUE, oneOf(module, js`result`, choices));
  const candidates = choices.map((choice) => ({
    text: `"${choice}"`,
    body: js`return mold.scanned(${choice}, at + ${choice.length + 2});`,
  }));
  return lines([NEEDS_VIEW, js`at = mold.scanStart(at);`, matchAny(candidates), js`return ${GIVE_UP};`]);
}

function hasOwnFunction(reader: Reader, members: readonly Member[]): boolean {
  const { objects, lists } = containersAmong(members);
  const [object, list] = [objects, lists].map((group) =>
    group.length === 1 ? takerOf(group[0] as Member) : undefined,
  );
  if (reader.isFinal || (object && isReadableObject(object)) || (list && isReadableList(list))) return true;
  return objects.length > 1 && taggingOf(objects) !== undefined;
}

/** The first byte tells an object from a list and from the rest. */
function unionBody(reader: Reader, members: readonly Member[], body: Body): Code {
  const { label } = body;
  const asIs = reader.isFinal ? anyAsIs(reader.module, members, js`result`) : undefined;
  if (asIs) return checked(ANY_VALUE, asIs);

  const { objects, lists } = containersAmong(members);
  const tagging = objects.length > 1 ? taggingOf(objects) : undefined;
  const alone = ([only, ...others]: readonly Member[]) =>
    only && others.length === 0 ? js`return ${memberReading(reader, only, label)(js`at`)};` : NOTHING;
  const hasFewTags = tagging && tagging.cases.flatMap(({ values }) => values).length <= MAX_MATCHED_CHOICES;
  const tagged = (hasFewTags && pooledBody(reader, tagging, body)) || (tagging && taggedBody(reader, tagging, label));
  if (tagged && objects.length === members.length && lists.length === 0) return tagged;

  const opening = (byte: number, code: Code) =>
    when(!code.isEmpty, js`if (mold.scanView().getUint8(at) === ${byte}) {\n${code}\n}`);
  const scalars = members.filter((it) => !objects.includes(it) && !lists.includes(it));
  return lines([
    js`at = mold.scanStart(at);`,
    opening(OPEN_BRACE, tagged ?? alone(objects)),
    opening(OPEN_BRACKET, alone(lists)),
    checked(ANY_VALUE, reader.isFinal ? (anyAsIs(reader.module, scalars, js`result`) as Test) : ALWAYS),
  ]);
}

/** Finds the tag, most often the first key, and has its member read the whole object. */
function taggedBody(reader: Reader, { key, cases }: Tagging, label: string): Code {
  const candidates = cases.flatMap(({ values, member }) => {
    const reading = member ? memberReading(reader, member, `${label} ${values[0]}`) : ANY_VALUE;
    return values.map((value) => ({ text: JSON.stringify(value), body: js`return ${reading(js`start`)};` }));
  });
  // The text of 1 is the start of the text of 12.
  candidates.sort((a, b) => (a.text[0] === '"' ? 0 : -a.text.length) - (b.text[0] === '"' ? 0 : -b.text.length));
  const first = `"${key}":`;
  return js`${NEEDS_VIEW}
    const start = at;
    at = mold.firstKey(at);
    // ${key}
    at = mold.scanStart(${standsHere(first)} ? at + ${byteLength(first)} : mold.findKey(at, ${key}));
    ${matchAny(candidates)}
    return ${GIVE_UP};`;
}
