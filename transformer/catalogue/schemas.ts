import { problem } from "./problem.js";

const STRICT_OBSTACLES = {
  anyValue: ["may be any value", "Give it a type that says what it holds, or make it a string"],
  openKeys: [
    "has keys that its type does not name",
    'Name the keys, or make it a list of objects. KeyedBy<Record<string, Item>, "id"> builds a record or a Map from one',
  ],
  positions: ["depends on positions in a list", "Use an object with a key for each part, or a list of one type"],
  sharedKey: ["shares its key with another property", "Read the key into one property"],
  notJson: ["has no form in JSON", "Make it optional, or add a converter that builds it from data"],
} as const;

export const schemas = {
  strictRoot: (type: string, isChoice: boolean) =>
    problem(
      91096,
      `the target "llm-strict" needs one object at the root, and ${type} ${isChoice ? "has several forms" : "is none"}`,
      "Put it under a key, as in { result: T }",
    ),
  beyondStrictMode: (kind: keyof typeof STRICT_OBSTACLES, at: string) =>
    problem(
      91097,
      `${at || "the type"} ${STRICT_OBSTACLES[kind][0]}, which the target "llm-strict" cannot describe`,
      STRICT_OBSTACLES[kind][1],
    ),
  strictLimit: (limit: string) =>
    problem(
      91098,
      `the schema has more than ${limit}, which is the limit of the target "llm-strict"`,
      "Ask for a part of the type at a time, with Pick or Omit, or put a string with a Check in place of a long list of values",
    ),
  malformedDocTag: (tag: string, expected: string) =>
    problem(92055, `the doc tag ${tag} is not read, as its value is not ${expected}`, "Correct the tag, or remove it"),
  inapplicableDocTag: (tag: string, type: string, appliesTo: string) =>
    problem(
      92056,
      `the doc tag ${tag} does not apply to ${type}, and is not checked`,
      `Put it on ${appliesTo}, or remove it`,
    ),
  unsupportedDocTag: (tag: string) =>
    problem(
      92057,
      `the doc tag ${tag} is a keyword of JSON Schema that is not checked`,
      "Say it in the type, with a Check or with the option unknownKeys, and remove the tag",
    ),
  lostDocTags: () =>
    problem(
      92058,
      "this type is computed from an alias that has doc tags, which cannot be followed here and are not checked",
      "Put the tags on the property, or write them as constraints, as in number & Min<0>",
    ),
};
