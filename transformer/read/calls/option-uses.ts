import type { Options } from "../../../runtime/api/options.js";
import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { WRITING_CALLS, type CallName } from "../../model/calls.js";
import { withoutWrappers } from "./constants.js";

const WRITING_TEXT: readonly CallName[] = ["stringify", "stringifyEach", "writer"];
const READING_TEXT: readonly CallName[] = ["parse", "tryParse", "mapper", "mapEach"];
const BUILDING: readonly CallName[] = [
  ...READING_TEXT,
  "parsePartial",
  "map",
  "tryMap",
  "mapAsync",
  "tryMapAsync",
  "mapArguments",
  "schema",
];
/** These may describe what is written, beside what is read. */
const DESCRIBING: readonly CallName[] = ["mapper", "schema", "writer", "jsonSchema"];

/** The options that only some calls can use. */
const USERS: { readonly [name in keyof Options]?: readonly CallName[] } = {
  indent: WRITING_TEXT,
  htmlSafe: WRITING_TEXT,
  lines: ["stringifyEach"],
  omitNulls: [...WRITING_CALLS, ...DESCRIBING],
  serializers: [...WRITING_CALLS, ...DESCRIBING],
  strings: READING_TEXT,
  maxBytes: [...READING_TEXT, "parsePartial"],
  duplicateKeys: BUILDING,
  format: [...READING_TEXT, ...WRITING_TEXT],
  onFallback: BUILDING,
  freeze: BUILDING,
  coerce: [...BUILDING, ...DESCRIBING],
  looseNulls: [...BUILDING, ...DESCRIBING],
  keys: [...BUILDING, ...WRITING_CALLS, ...DESCRIBING],
  dates: [...BUILDING, ...WRITING_CALLS, ...DESCRIBING],
  converters: [...BUILDING, ...WRITING_CALLS, ...DESCRIBING, "sample"],
  unknownKeys: [...BUILDING, ...DESCRIBING, "is"],
  jsonSchema: DESCRIBING,
  describes: DESCRIBING,
};

export const canUse = (call: CallName, option: string): boolean =>
  USERS[option as keyof Options]?.includes(call) ?? true;

/** Of the options that are written out in the call, those that do nothing there. Shared ones may be for other calls. */
export function unusableOptions(checker: Checker, call: CallName, argument: Node): string[] {
  const written = withoutWrappers(checker, argument).properties ?? [];
  return written.flatMap(({ name }) =>
    name?.text && Object.hasOwn(USERS, name.text) && !canUse(call, name.text) ? name.text : [],
  );
}
