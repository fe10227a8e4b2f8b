import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { is, jsonSchema, map, options, schema, serialize, type From, type KeyedBy } from "typemold";
declare const x: never;
const strict = options({ target: "llm-strict" });
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Three<T> = { a: { b: { c: T } } };
type Hundred<T> = Record<\`k\${Digit}\${Digit}\`, T>;
/** @minimum 0 */
type Age = number;
`;

const FIXTURES: [source: string, codes: number[], message?: string][] = [
  ["jsonSchema<string[]>(strict);", [91096]],
  ["jsonSchema<{ a: 1 } | { b: 1 }>(strict);", [91096], "several forms"],
  ["schema<{ a: 1 } | null>({ ...strict, jsonSchema: true });", [91096]],
  ["jsonSchema<{ result: { a: 1 } | { b: 1 } }>(strict);", []],
  ["jsonSchema<{ a: { b: unknown }[] }>(strict);", [91097], "a[].b may be any value"],
  ["jsonSchema<{ a: Record<string, 1>; b: Map<string, 1> }>(strict);", [91097, 91097], "KeyedBy"],
  ['jsonSchema<{ a: KeyedBy<Record<string, { id: string }>, "id"> }>(strict);', []],
  ['jsonSchema<{ a: [string, number]; b: From<1, ["c", 0]> }>(strict);', [91097, 91097], "positions"],
  ["jsonSchema<{ a: () => void }>(strict);", [91097], "no form in JSON"],
  ["jsonSchema<{ a?: () => void }>(strict);", []],
  ["map<unknown[]>(x, strict);", []],
  ["jsonSchema<Three<Three<Three<{ a: 1 }>>>>(strict);", []],
  ["jsonSchema<Three<Three<Three<{ a: { b: 1 } }>>>>(strict);", [91098], "10 levels"],
  ["jsonSchema<{ a: `${Digit}${Digit}${Digit}` }>(strict);", []],
  ['jsonSchema<{ a: `${Digit}${Digit}${Digit}` | "z" }>(strict);', [91098], "1,000 literal values"],
  ["jsonSchema<{ a: `a rather long name ${Digit}${Digit}${Digit}` }>(strict);", [91098], "15,000"],
  ["jsonSchema<Hundred<{ [K in keyof Hundred<1>]: string }>>(strict);", [91098], "5,000 properties"],

  ["map<{ /** @minimum low */ a: number }>(x);", [92055], '"@minimum low"'],
  ["is<{ /** @pattern ( */ a: string }>(x);", [92055]],
  ["map<{ /** @maxItems -1 @uniqueItems yes */ a: 1[] }>(x);", [92055, 92055]],
  ["map<{ /** @minLength 1 */ a: number | null }>(x);", [92056], "does not apply to number"],
  ["map<{ /** @maxLength 1 */ a: string[] }>(x);", [92056], "does not apply to an array"],
  ["map<{ /** @format email */ a: unknown }>(x);", [92056]],
  ["map<{ /** @items.minimum 1 */ a: number }>(x);", [92056]],
  ["map<{ /** @additionalProperties false */ a: { b: 1 } }>(x);", [92057]],
  ["map<{ a: Exclude<Age | string, string> }>(x);", [92058]],
  ["map<{ /** @minimum 2 @maximum 1 */ a: number }>(x);", [91032]],
  ["map<{ /** @format int64 */ a: string; /** @format date */ b: Date; /** @see x */ c: 1 }>(x);", []],
  ["map<{ /** @minimum low */ a: number }>(x, { docTags: false });", []],
  ["serialize<{ /** @minimum low */ a: number }>(x);", []],
];

test("a type beyond strict mode is an error, and a doc tag that is not checked a warning", () => {
  const text = HEADER + FIXTURES.map(([source]) => source).join("\n");
  const { diagnostics } = createProject({ "main.ts": text }, { plugin: { docTags: true } }).changes();
  const lineOf = ({ span }) => text.slice(HEADER.length, span.start).split("\n").length - 1;
  FIXTURES.forEach(([source, codes, message = ""], i) => {
    const own = diagnostics.filter((it) => lineOf(it) === i);
    expect
      .soft(
        own.map(({ code }) => code),
        source,
      )
      .toEqual(codes);
    expect.soft(own[0]?.message ?? "", source).toContain(message);
  });
});
