import { joined, js, type Code } from "./code.js";

/** A condition in both senses, so that its negation reads as a person would write it. */
export interface Test {
  readonly holds: Code;
  readonly fails: Code;
  readonly joiner?: "all" | "any";
}

export const ALWAYS: Test = { holds: js`true`, fails: js`false` };
export const NEVER_TRUE: Test = { holds: js`false`, fails: js`true` };

export const not = ({ holds, fails, joiner }: Test): Test => ({
  holds: fails,
  fails: holds,
  joiner: joiner && (joiner === "all" ? "any" : "all"),
});

/** For a call, or anything else that binds more tightly than `!`. */
export const truthy = (call: Code): Test => ({ holds: call, fails: js`!${call}` });
export const equals = (left: Code, right: Code): Test => ({
  holds: js`${left} === ${right}`,
  fails: js`${left} !== ${right}`,
});
export const hasType = (value: Code, type: string): Test => ({
  holds: js`typeof ${value} === ${type}`,
  fails: js`typeof ${value} !== ${type}`,
});
export const isArray = (value: Code): Test => truthy(js`Array.isArray(${value})`);
export const isUndefined = (value: Code): Test => equals(value, js`undefined`);
export const isNullish = (value: Code): Test => anyOf([isUndefined(value), equals(value, js`null`)]);
export const isInstance = (value: Code, type: Code): Test => ({
  holds: js`${value} instanceof ${type}`,
  fails: js`!(${value} instanceof ${type})`,
});
export const hasKey = (value: Code, key: string): Test => ({
  holds: js`${key} in ${value}`,
  fails: js`!(${key} in ${value})`,
});
export const isObject = (value: Code): Test =>
  allOf([hasType(value, "object"), not(equals(value, js`null`)), not(isArray(value))]);

function combine(tests: readonly Test[], joiner: "all" | "any", neutral: Test, decisive: Test): Test {
  if (tests.includes(decisive)) return decisive;
  const parts = tests.filter((test) => test !== neutral);
  if (parts.length < 2) return parts[0] ?? neutral;
  const side = (sense: "holds" | "fails") =>
    parts.map((test) => (test.joiner && test.joiner !== joiner ? js`(${test[sense]})` : test[sense]));
  const [and, or] = [" && ", " || "] as const;
  return {
    holds: joined(side("holds"), joiner === "all" ? and : or),
    fails: joined(side("fails"), joiner === "all" ? or : and),
    joiner,
  };
}

export function allOf(tests: readonly Test[]): Test {
  return combine(tests, "all", ALWAYS, NEVER_TRUE);
}

export function anyOf(tests: readonly Test[]): Test {
  return combine(tests, "any", NEVER_TRUE, ALWAYS);
}
