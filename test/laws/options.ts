import type { Trait, Wire } from "./model.js";

export interface Option {
  readonly text: string;
  readonly wire?: Partial<Wire>;
  readonly traits?: readonly Trait[];
  /** A `With` does not take it. */
  readonly isForCall?: boolean;
}

const splitBy = (separator: string) => (name: string) => name.replace(/[A-Z]/g, (it) => separator + it.toLowerCase());
const COERCED: Trait[] = ["widerSchema", "narrowerSchema"];

/** A call has at most one of each list. */
export const OPTIONS: readonly (readonly Option[])[] = [
  [
    { text: 'keys: "snake_case"', wire: { keyOf: splitBy("_") } },
    { text: 'keys: "CONSTANT_CASE"', wire: { keyOf: (name) => splitBy("_")(name).toUpperCase() } },
    { text: 'keys: { prefix: "x-", case: "kebab-case" }', wire: { keyOf: (name) => `x-${splitBy("-")(name)}` } },
    { text: 'keys: "anyCase"', wire: { keyOf: splitBy("-") } },
  ],
  [
    { text: 'unknownKeys: "reject"', wire: { rejects: true } },
    { text: 'unknownKeys: "keep"', wire: { rejects: false }, traits: ["keepsKeys"] },
  ],
  [
    { text: "coerce: true", wire: { coerces: true }, traits: COERCED },
    { text: 'coerce: "form"', wire: { coerces: true }, traits: COERCED },
  ],
  [
    { text: 'dates: "unix"', wire: { date: (it) => it.getTime() / 1000 } },
    { text: 'dates: ["unix-ms", "iso"]', wire: { date: (it) => it.getTime() } },
  ],
  [{ text: "looseNulls: true" }, { text: 'unions: "loose"', traits: ["forgiving", "dropsBadKeys"] }],
  [{ text: "freeze: true" }, { text: "docTags: true" }, { text: 'duplicateKeys: "reject"', isForCall: true }],
];

export const DEFAULT_WIRE = {
  keyOf: (name: string) => name,
  date: (it: Date) => it.toISOString(),
  coerces: false,
  rejects: false,
  levels: 2,
};
