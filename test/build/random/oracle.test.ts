import { describe, expect, test } from "vitest";
import { compareWithChecker, compile } from "../../support/oracle/compare.js";
import { Questions } from "../../support/oracle/questions.js";
import { randomTemplates } from "../../support/oracle/random-templates.js";
import { randomTypes } from "../../support/oracle/random-types.js";

// To explore further: ORACLE_SEED=2 npx vitest run oracle
const SEED = Number(process.env.ORACLE_SEED ?? 1) * 1000;

test.for([
  ["random types", () => randomTypes(SEED, 120)],
  ["random template literal and casing types", () => randomTemplates(SEED, 100)],
] as const)("%s take the values that the checker takes, and lose no declared key", ([, generate]) => {
  const { declarations, cases } = generate();
  const { disagreements, accepted, refused } = compareWithChecker(declarations, cases);
  const declarationOf = (type: string) => declarations.split("\n").find((line) => line.startsWith(`type ${type} `));
  expect(disagreements.map((it) => ({ ...it, type: declarationOf(it.type) }))).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(300);
});

describe("deliberate differences from the checker", () => {
  type Difference = readonly [reason: string, type: string, value: unknown];
  const onlyWeAccept: Difference[] = [
    ["no weak-type detection", "{ a?: number }", { b: 1 }],
    ["nor in a union", "{ a?: string } | { b?: string }", { c: 1 }],
    ["a required key that takes undefined may be missing", "{ a: string | undefined }", {}],
    ["so may one that takes anything", "{ a: unknown }", {}],
    ["nothing is read from Object.prototype", "{ valueOf?: number }", {}],
    ["a declared key need not meet another part's signature", "{ a: 1 } & Record<string, string>", { a: 1 }],
    ["nor need a key with a narrower signature", "Record<number, 1> & Record<string, string>", { 7: 1 }],
    ["a branded primitive takes the primitive", "string & { brand: 'id' }", "a"],
    ["a branded list takes the list", "number[] & { brand: 'id' }", [1]],
    ["a string enum takes its values", "Colour", "red"],
  ];
  const onlyTheCheckerAccepts: Difference[] = [
    ["a union is exact", "{ a: 1 } | { a: 1; b: number }", { a: 1, b: "2" }],
    ["a string is no object", "{ length: number }", "abc"],
    ["an array is no object", "{ length: number }", [1]],
    ["an array is no record", "Record<number, number>", [1]],
    ["a primitive meets no empty interface", "Empty", 1],
    ["Object.prototype supplies no key", "{ constructor: object }", {}],
  ];

  test("are just as documented", () => {
    const declarations = "enum Colour { Red = 'red' }\ninterface Empty {}";
    const all = [...onlyWeAccept, ...onlyTheCheckerAccepts];
    const { folder, compiled } = compile(
      declarations,
      all.map(([, type]) => type),
    );
    const questions = new Questions(declarations);
    const verdicts: object[] = [];
    for (const [i, [reason, type, value]] of all.entries()) {
      const ours = { tryMap: compiled[i]?.tryMap(value).ok, is: compiled[i]?.is(value) };
      questions.fits(type, value, (checker) => verdicts.push({ reason, ...ours, checker }));
    }
    questions.answer(folder);
    expect(verdicts).toEqual([
      ...onlyWeAccept.map(([reason]) => ({ reason, tryMap: true, is: true, checker: false })),
      ...onlyTheCheckerAccepts.map(([reason]) => ({ reason, tryMap: false, is: false, checker: true })),
    ]);
  });
});
