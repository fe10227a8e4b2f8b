import { js, member, type Code } from "../emit/code/code.js";
import { equals } from "../emit/code/conditions.js";
import { unfit, type Constraint, type Usage } from "./constraint.js";

/** `map` makes it hold, before it looks at any other rule. Only a value that exists already can break it. */
export interface TidyRule {
  readonly kind: "tidy";
  readonly method: keyof typeof FORMS;
}

const FORMS = {
  trim: ["trimmed", "text with no space at its ends"],
  toLowerCase: ["lowercase", "text in lower case"],
  toUpperCase: ["uppercase", "text in upper case"],
} as const;

const read =
  (method: TidyRule["method"]) =>
  ({ subject }: Usage) =>
    subject === "string" ? [{ kind: "tidy", method } as const] : { appliesTo: "a string" };

export const tidied = (rules: readonly TidyRule[], text: Code): Code =>
  rules.reduce((before, { method }) => js`${member(before, method)}()`, text);

export const tidyRulesIn = (rules: readonly { readonly kind: string }[]): TidyRule[] =>
  rules.filter((rule): rule is TidyRule => rule.kind === "tidy");

export const tidy: Constraint<TidyRule> = {
  reads: { Trim: read("trim"), ToLowerCase: read("toLowerCase"), ToUpperCase: read("toUpperCase") },
  simplify: (rules) => Object.keys(FORMS).flatMap((method) => rules.find((it) => it.method === method) ?? []),
  expected: ({ method }) => FORMS[method][1],
  holds: ({ method }, data) => (data as string)[method]() === data,
  test: (rule, value) => equals(tidied([rule], value), value),
  faults: ({ method }, value, expected) => unfit("invalid_format", expected, value, { format: FORMS[method][0] }),
  keywords: () => ({}),
  // What is drawn gets tidied as any input does.
  sample: () => ({}),
};
