import { InvalidValue, map, MappingError, tryMap, type Fallback, type Issue, type Result, type Unique } from "typemold";
import { formatIssues, issuesByPath } from "typemold/messages";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Folder = { [name: string]: Folder };

const issuesOf = (result: Result<unknown>) => (result.ok ? [] : result.issues);
const nest = (levels: number, key: string, core: unknown): unknown =>
  levels === 0 ? core : { [key]: nest(levels - 1, key, core) };
const manyFaults = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`f${i}`, 1]));

function sizeOfAll(issues: readonly Issue[]) {
  const forms = [
    issues,
    issuesByPath(issues),
    formatIssues(issues, { locale: "de" }),
    new MappingError(issues).message,
  ];
  return Math.max(...forms.map((form) => JSON.stringify(form).length));
}

test("a very long key loses its middle, and no half of a character is left", () => {
  const issues = issuesOf(tryMap<Record<string, 1[]>>({ [`a${"😀".repeat(500_000)}z`]: Array(100).fill(0) }));
  expect(issues).toHaveLength(100);
  expect(issues[99]?.path).toEqual([expect.stringMatching(/^a😀+…😀+z$/u), 99]);
  expect(sizeOfAll(issues)).toBeLessThan(200_000);
  const longest = "k".repeat(1024);
  expect(issuesOf(tryMap<Record<string, 1>>({ [longest]: 0 }))[0]?.path).toEqual([longest]);
});

test("issues beneath many long keys stop early, and say so", () => {
  const issues = issuesOf(tryMap<Folder>(nest(400, "k".repeat(1000), manyFaults)));
  expect(issues.map(({ code }) => code)).toEqual(["invalid_type", "invalid_type", "too_many_issues"]);
  expect(sizeOfAll(issues)).toBeLessThan(1_000_000);
  expect(new MappingError(issues).message.length).toBeLessThan(2500);
});

test("deep issues with ordinary keys are all there, with whole paths", () => {
  const issues = issuesOf(tryMap<Folder>(nest(500, "children", manyFaults)));
  expect(issues.map(({ path }) => path.length)).toEqual(Array(100).fill(501));
  expect(issuesOf(tryMap<1[]>(Array(50_000).fill(0), { maxIssues: Infinity }))).toHaveLength(50_000);
});

test("a union's message stays short above deep faults", () => {
  const [issue] = issuesOf(tryMap<{ a: Folder } | { b: 1 }>({ a: nest(400, "children", manyFaults) }));
  expect(issue?.code).toBe("no_union_match");
  expect(issue?.message.length).toBeLessThanOrEqual(1024);
  expect(issue?.params?.issues).toHaveLength(5);
});

test("many choices are listed in params alone", () => {
  const [issue] = issuesOf(tryMap<`c${Digit}${Digit}${Digit}`>("c"));
  expect(issue?.expected).toBe('"c000" | "c001" | "c002" | "c003" | "c004" | "c005" | "c006" | "c007" | …');
  expect(issue?.params?.choices).toHaveLength(1000);
  expect(formatIssues([issue!], { messages: { default: "{choices}" } })[0]?.message.length).toBeLessThanOrEqual(1024);
  expect(issuesOf(tryMap<`${0 | 1 | 2}${Digit}`>("c"))[0]?.expected.split(" | ")).toHaveLength(30);
});

test("a message that quotes the input is cut", () => {
  class Name {
    constructor(readonly text: string) {
      throw new InvalidValue(`${text} is no name`);
    }
  }
  expect(issuesOf(tryMap<Name>("x".repeat(100_000)))[0]?.message).toMatch(/^x{500}…x{489} is no name$/);
});

test("onFallback hears the same of a deep value as of a shallow one", () => {
  type Link = { next?: Link; size: Fallback<1 | 2, 1> };
  const heard: Issue[] = [];
  for (const levels of [1, 100])
    map<Link>(nest(levels, "next", { size: 3 }), { onFallback: (issues) => heard.push(...issues) });
  expect(JSON.stringify(heard[1])).toBe(JSON.stringify({ ...heard[0], path: [...Array(100).fill("next"), "size"] }));
});

test("Unique finds the first repeat among items of any size", () => {
  const large = (levels: number, core = 0) => nest(levels, "a", core);
  const shared = large(40);
  const firstRepeat = (items: unknown[]) => issuesOf(tryMap<unknown[] & Unique>(items))[0]?.params?.index;
  expect(firstRepeat([large(99), large(1), large(99)])).toBe(2);
  expect(firstRepeat([large(200), large(99), large(99, 1), large(99), 1, 1])).toBe(3);
  expect(firstRepeat([large(99), 1, 1, large(99)])).toBe(2);
  expect(
    firstRepeat([
      [large(40), large(40), large(40)],
      [shared, shared, shared],
    ]),
  ).toBe(1);
  expect(faults(tryMap<unknown[] & Unique>([large(99), large(100), large(99, 1), large(3)]))).toBe("ok");
});
