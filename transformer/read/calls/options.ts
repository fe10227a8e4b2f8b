import type { Options } from "../../../runtime/api/options.js";
import { datePatternProblem } from "../../../runtime/values/date-pattern.js";
import { problems } from "../../catalogue/problems.js";
import { SCHEMA_TARGETS } from "../../model/calls.js";
import { isUnixFormat } from "../../model/input-kinds.js";
import { KEY_CASES } from "../../model/key-case.js";
import type { Data } from "../../model/shapes.js";
import type { Reader } from "../reader.js";
import { readListedFunction, readProjectFunction } from "../references/user-functions.js";
import type { TypePath } from "../type-path.js";
import { dataOf, type Constant } from "./constants.js";
import type { OptionsModule } from "./options-module.js";
import type { TypeOptions, UserFunction } from "./type-options.js";

export type OptionSource = "the plugin entry" | "the options module" | "the call" | "With";

export interface ReadOptions {
  readonly forTypes: TypeOptions;
  readonly forCall: Pick<
    Options,
    "jsonSchema" | "describes" | "target" | "canonical" | "optimize" | "strings" | "duplicateKeys"
  >;
  /** Options to be read at run time, with their values where those are known. */
  readonly runTime: ReadonlyMap<string, Data>;
}

/** Gives what the option takes, if `value` is not that. */
type Validator = (value: Data) => string | undefined;

const quoted = (choices: readonly string[]) => choices.map((choice) => `"${choice}"`).join(", ");
const flag: Validator = (value) => (typeof value === "boolean" ? undefined : "true or false");
const coercion: Validator = (value) => flag(value) && oneOf("form", "env")(value) && 'true, false, "form" or "env"';
const tagSide: Validator = (value) => flag(value) && oneOf("client")(value) && 'true, false or "client"';
const count: Validator = (value) =>
  typeof value === "number" && value >= 0 ? undefined : "a number that is not negative";
const oneOf =
  (...choices: string[]): Validator =>
  (value) =>
    choices.includes(value as string) ? undefined : `one of ${quoted(choices)}`;

const keys: Validator = (value) => {
  const { prefix, case: keyCase = KEY_CASES[0], ...others } = Object(value) as Record<string, string>;
  const isPrefixed =
    typeof prefix === "string" && KEY_CASES.includes(keyCase as string) && Object.keys(others).length === 0;
  const wrong = oneOf(...KEY_CASES, "anyCase")(value);
  return wrong && !isPrefixed ? `${wrong}, or { prefix, case }` : undefined;
};

const dates: Validator = (value) => {
  const formats: readonly unknown[] = Array.isArray(value) ? value : [value];
  const expected = '"iso", "unix", "unix-ms", a pattern such as "dd.MM.yyyy", or a list of them';
  if (formats.length === 0 || formats.some((format) => typeof format !== "string")) return expected;
  const patterns = (formats as string[]).filter((format) => format !== "iso" && !isUnixFormat(format));
  const flaw = patterns.map(datePatternProblem).find(Boolean);
  return flaw && `${expected} (${flaw})`;
};

const OPTIONS: Record<
  keyof Options,
  { readonly use: "type" | "call" | "functions" | "runTime"; readonly validate?: Validator }
> = {
  unknownKeys: { use: "type", validate: oneOf("drop", "reject", "keep") },
  unions: { use: "type", validate: oneOf("loose", "exact") },
  keys: { use: "type", validate: keys },
  coerce: { use: "type", validate: coercion },
  looseNulls: { use: "type", validate: flag },
  dates: { use: "type", validate: dates },
  permissiveTypes: { use: "type", validate: flag },
  docTags: { use: "type", validate: tagSide },
  freeze: { use: "type", validate: flag },
  accessors: { use: "type", validate: flag },
  omitNulls: { use: "type", validate: flag },
  duplicateKeys: { use: "call", validate: oneOf("last", "reject") },
  optimize: { use: "call", validate: oneOf("speed", "size") },
  strings: { use: "call", validate: oneOf("independent", "shared") },
  jsonSchema: { use: "call", validate: flag },
  describes: { use: "call", validate: oneOf("map", "serialize") },
  target: { use: "call", validate: oneOf(...SCHEMA_TARGETS, "llm-strict") },
  canonical: { use: "call", validate: flag },
  converters: { use: "functions" },
  serializers: { use: "functions" },
  maxDepth: { use: "runTime", validate: count },
  maxIssues: { use: "runTime", validate: count },
  maxBytes: { use: "runTime", validate: count },
  indent: { use: "runTime", validate: count },
  htmlSafe: { use: "runTime", validate: flag },
  lines: { use: "runTime", validate: flag },
  rejectOn: { use: "runTime" },
  onFallback: { use: "runTime" },
  format: { use: "runTime" },
};

function nearestOption(name: string): string | undefined {
  const pairs = (word: string) => Array.from(word.toLowerCase(), (_, i) => word.toLowerCase().slice(i, i + 2));
  const likeness = (option: string) =>
    pairs(name).filter((pair) => pairs(option).includes(pair)).length / Math.max(name.length, option.length);
  const [nearest] = Object.keys(OPTIONS).sort((a, b) => likeness(b) - likeness(a));
  return nearest !== undefined && likeness(nearest) >= 0.4 ? nearest : undefined;
}

export function readOptions(
  reader: Reader,
  constant: Constant,
  source: OptionSource,
  typePath?: TypePath,
  module?: OptionsModule,
): ReadOptions {
  const values = { type: {} as Record<string, unknown>, call: {} as Record<string, unknown> };
  const runTime = new Map<string, Data>();
  const isAbsent = (it: Constant) => it.kind === "literal" && it.value === undefined;
  if (constant.kind !== "record" && !isAbsent(constant))
    reader.report(problems.optionNotLiteral("the options object"), typePath);
  const notLiteral: string[] = [];

  for (const [name, value] of constant.kind === "record" ? constant.entries : []) {
    const option = Object.hasOwn(OPTIONS, name) ? OPTIONS[name as keyof Options] : undefined;
    const known = dataOf(value);
    const wrong = known && option?.validate?.(known.data);
    if (!option) reader.report(problems.unknownOption(name, nearestOption(name)), typePath ?? entryTypePath(source));
    else if (isAbsent(value)) continue;
    else if (!isAllowed(name, option.use, option.validate !== undefined, source))
      reader.report(problems.misplacedOption(name, source), typePath);
    else if (wrong) reader.report(problems.badOption(name, wrong), typePath ?? entryTypePath(source));
    else if (option.use === "runTime" && source !== "With") runTime.set(name, known?.data);
    else if (option.use === "functions" && value.kind === "list")
      values.type[name] = readFunctions(reader, name, value.items, source, typePath, module);
    else if (!known || option.use === "functions") notLiteral.push(`"${name}"`);
    else values[option.use === "call" ? "call" : "type"][name] = name === "dates" ? [known.data].flat() : known.data;
  }
  if (notLiteral.length > 0) reader.report(problems.optionNotLiteral(`the option ${notLiteral.join(", ")}`), typePath);
  // Every key of a strict schema is required, so a model sends `null` for one that it would leave out.
  if (values.call.target === "llm-strict") values.type.looseNulls ??= true;
  return { forTypes: values.type, forCall: values.call, runTime };
}

function entryTypePath(source: OptionSource): TypePath | undefined {
  return source === "the plugin entry" ? { step: "the plugin entry in tsconfig.json" } : undefined;
}

function isAllowed(name: string, use: string, isJson: boolean, source: OptionSource): boolean {
  if (source === "the plugin entry") return isJson;
  return source !== "With" || use === "type" || use === "functions" || name === "maxDepth";
}

function readFunctions(
  reader: Reader,
  option: string,
  items: readonly Constant[],
  source: OptionSource,
  typePath?: TypePath,
  module?: OptionsModule,
): UserFunction[] {
  // A shared options object may have both lists, and each call needs one.
  const isNeeded = option === "serializers" ? reader.purpose === "write" : reader.purpose !== "is";
  if (!isNeeded) return [];
  return items.flatMap((item, i) =>
    module
      ? readProjectFunction(reader, item, [option, String(i)], module, typePath)
      : readListedFunction(reader, item, source === "the call" ? [option, String(i)] : undefined, typePath),
  );
}
