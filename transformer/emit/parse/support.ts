import { isCoerced } from "../../model/input-kinds.js";
import type { Field, Shape } from "../../model/shapes.js";

/**
 * How far a reader of JSON text gets with a part of a type.
 * - `"result"`: it makes what `map` would. A property with no bearing on valid input counts as this.
 * - `"data"`: it makes what `JSON.parse` would, less the keys that `keysOf` does not name, and `map` does the rest.
 * - `"none"`: that part of the text goes to `JSON.parse`, and then to `map`. This is always right.
 */
export type ReaderSupport = "result" | "data" | "none";

/** For each property, the most that is possible where it is set. So a new property does not compile without a row. */
type SupportTable<Subject> = { readonly [Property in keyof Subject]-?: ReaderSupport };

const CONTAINER = {
  name: "result",
  documentation: "result",
  annotations: "result",
  maxDepth: "result",
  freeze: "data",
  separator: "none",
  coerce: "none",
} as const;

const MADE_BY_USER = {
  builder: "data",
  gives: "data",
  isInert: "result",
  isSealed: "data",
  isValueType: "data",
  overloadRank: "data",
  mayGiveUndefined: "data",
  refuses: "data",
  afterSteps: "data",
  standsForSecret: "data",
  tier: "data",
  unproven: "data",
  verifier: "data",
} as const;

const LIST = { ...CONTAINER, element: "result", isIterable: "data" } as const;

const SHAPES: { readonly [Kind in Shape["kind"]]?: SupportTable<Shape & { readonly kind: Kind }> } = {
  value: {
    kind: "result",
    members: "result",
    name: "result",
    documentation: "result",
    annotations: "result",
    isSecret: "result",
    wording: "result",
    fallback: "none",
  },
  member: { kind: "result", core: "result", rules: "result", isExact: "result", coerce: "result" },
  string: { kind: "result" },
  boolean: { kind: "result" },
  number: { kind: "result" },
  bigint: { kind: "result", only: "none" },
  literal: { kind: "result", value: "result" },
  anything: { kind: "result", except: "result" },
  template: { kind: "result", texts: "result", holes: "result" },
  casing: { kind: "result", casing: "result", inner: "result" },
  date: { kind: "result", formats: "result", coerce: "data", freeze: "data" },
  array: { ...LIST, kind: "result" },
  set: { ...LIST, kind: "data" },
  tuple: { ...CONTAINER, kind: "result", leading: "result", required: "result", rest: "none", trailing: "none" },
  keyed: { kind: "data", into: "data", list: "data", property: "data", key: "data", freeze: "data" },
  converted: {
    ...MADE_BY_USER,
    kind: "data",
    name: "data",
    inner: "data",
    keepsType: "data",
    isStandardSchema: "data",
    isSpread: "data",
    parameter: "data",
    isVia: "data",
    freeze: "data",
  },
  object: {
    ...CONTAINER,
    ...MADE_BY_USER,
    kind: "result",
    fields: "result",
    indexes: "result",
    unknownKeys: "result",
    viewOf: "result",
    isFlattened: "data",
    prefix: "none",
    isRecord: "result",
    fieldChecks: "data",
    memberNames: "data",
    storedArguments: "result",
    readyMade: "data",
    instanceOf: "none",
    isExactClass: "none",
    lineage: "none",
  },
};

/** A reader can call such a constructor itself. Text holds no instance, and has no tie to break nor key to keep. */
const INERT_CLASS = {
  ...SHAPES.object,
  builder: "result",
  readyMade: "result",
  overloadRank: "result",
  memberNames: "result",
  storedArguments: "result",
} as const;

const FIELD: SupportTable<Field> = {
  name: "result",
  role: "result",
  source: "result",
  shape: "result",
  presence: "result",
  omitsNull: "result",
  descriptions: "result",
  documentation: "result",
  annotations: "result",
  default: "data",

  isLazy: "data",
  hasSetter: "data",
  ownValue: "result",
  blanks: "data",
  missingIsNull: "data",
  direction: "data",

  emptyIsNull: "data",
  mayTakeBlank: "data",
  isFormGroup: "none",
  mayBeBlankGroup: "none",
};

function supportBy(table: Readonly<Record<string, ReaderSupport>> | undefined, subject: object): ReaderSupport {
  let least: ReaderSupport = "result";
  for (const [property, value] of Object.entries(subject)) {
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) continue;
    const support = table?.[property] ?? "none";
    if (support === "none") return support;
    if (support === "data") least = support;
  }
  return least;
}

/** What the properties of a shape and of its fields allow, whatever their values and whatever lies beneath. */
export function readerSupportOf(shape: Shape): ReaderSupport {
  if (shape.kind === "value" && isCoerced(shape)) return "none";
  const supports = [supportBy(shape.kind === "object" && shape.isInert ? INERT_CLASS : SHAPES[shape.kind], shape)];
  if (shape.kind === "object") for (const field of shape.fields) supports.push(supportBy(FIELD, field));
  return supports.includes("none") ? "none" : supports.includes("data") ? "data" : "result";
}
