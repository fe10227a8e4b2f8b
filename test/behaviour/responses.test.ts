import { InvalidValue, map, parse, schema, tryMap, type Above, type Check, type Message } from "typemold";
import type { Issue, Min, MinLength, Pattern, Secret } from "typemold";
import { formatIssues } from "typemold/messages";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { accept, problemDetails, type InvalidRequest } from "../../runtime/http/index.js";
import { schemaPipe } from "../../runtime/http/nestjs.js";

const issuesOf = (result: { ok: true } | { ok: false; issues: readonly Issue[] }) => (result.ok ? [] : result.issues);
const details = (issues: readonly Issue[]) => problemDetails(issues).errors.map(({ detail }) => detail);
const refusal = (pending: Promise<unknown>) => pending.catch((it: unknown) => it) as Promise<InvalidRequest>;
const told = async (pending: Promise<unknown>) => (await refusal(pending)).problem.errors.map(({ detail }) => detail);

class Handle {
  constructor(readonly text: string) {
    throw new InvalidValue(`${text.toUpperCase()} is in use`);
  }
}

class Stay {
  constructor(
    readonly from: string,
    readonly to: string,
  ) {
    throw new InvalidValue(`${to} is before ${from}`, { path: ["to"] });
  }
}

export const isPositive = (value: number) => value > 0;

describe("a problem shows no value", () => {
  test("of a built-in issue", () => {
    type Form = { a: number; b: number & Above<0>; c: "x" | "y"; d: string; e: string; f: string; g: string };
    const input = { a: "p".repeat(99), b: 0, c: "q\n", d: 12, e: true, f: null };
    expect(details(issuesOf(tryMap<Form>(input)))).toEqual([
      "expected number",
      "expected more than 0",
      'expected "x" | "y"',
      "expected string",
      "expected string",
      "expected string, got null",
      "expected string, but the key is missing",
    ]);
  });

  test("inside a union, however long its message", () => {
    type Either = { a: string; b: string; c: string } | { d: number };
    const [detail] = details(issuesOf(tryMap<Either>({ a: 7, b: 77, c: 7.7 })));
    expect(detail).toMatch(/closest.*expected string/);
    expect(detail).not.toContain("7");
    const [issue] = issuesOf(tryMap<Either>({ a: 7, b: 77, c: 7.7 })) as [Issue];
    expect(details([{ ...issue, message: issue.message.repeat(20) }])).toEqual([`expected ${issue.expected}`]);
  });

  test.each(["en", "fr", "de", "es"])("in a translation or a replacement: %s", (locale) => {
    const input = { a: "hunter2", b: 7, c: "x".repeat(80), d: { n: "hunter3" } };
    const issues = issuesOf(tryMap<{ a: number; b: string; c: 1; d: { n: number } | { m: 1; n: 2 } }>(input));
    for (const messages of [{}, { default: "{received}! {message}" }])
      expect(details(formatIssues(issues, { locale, messages })).join()).not.toMatch(/hunter|7|xxx/);
  });

  test("through a Message, whose fixed text stays whole", () => {
    type Form = {
      a: Message<number & Min<5>, "{received} is under {min}">;
      b: Message<string & MinLength<9>, "Too short">;
      c: Message<number & Check<typeof isPositive>, "Not {received}">;
    };
    expect(details(issuesOf(tryMap<Form>({ a: 4, b: "short", c: -1 })))).toEqual([
      "… is under 5",
      "Too short",
      "Not …",
    ]);
  });

  test("that the user's code repeats", async () => {
    const long = `${"ab ".repeat(30)}end`;
    expect(details(issuesOf(tryMap<Handle[]>(["ada", long])))).toEqual(["… is in use", "…"]);
    expect(await told(accept(schema<Handle>(), long))).toEqual(["… is in use"]);
    const stay = { from: "2031-05-02", to: "2031-05-01" };
    expect(await told(accept(schema<{ stay: Stay }>(), { stay }))).toEqual(["… is before …"]);
    const piped = schemaPipe(schema<Stay>()).transform(stay, { type: "body", data: "stay" });
    expect(await told(piped)).toEqual(["… is before …"]);
    expect(await told(accept(schema<number & Check<typeof isPositive, "not -10">>(), -10))).toEqual(["not -10"]);
  });

  test("that a converter meets in other data", async () => {
    const fromRow = schema<Date, unknown>({ converters: [(id: number) => new Date(map<number>(`row-${id}`))] });
    expect(await told(accept(fromRow, 5))).toEqual(["expected number"]);
    const fromText = schema<Date, unknown>({ converters: [(text: string) => new Date(parse<number>(text))] });
    expect(await told(accept(fromText, "hunter2"))).toEqual(["invalid JSON at line 1, column 1"]);
  });

  test("that another library repeats", async () => {
    const other = z.object({ pin: z.string().refine(() => false, { error: ({ input }) => `bad: ${String(input)}` }) });
    expect(await told(accept(other, { pin: "4921" }))).toEqual(["bad: …"]);
  });

  test("in the error itself, which keeps its issues for the log", async () => {
    const error = await refusal(accept(schema<string & Pattern<"^a$">>(), "hunter2"));
    expect(`${error.stack}${JSON.stringify(error)}`).not.toContain("hunter2");
    expect(error.issues[0]?.message).toContain("hunter2");
  });
});

test.each(["k", "€", "\0", "😀"])("a problem takes at most 64 KiB, with keys and messages of %j", (character) => {
  const text = character.repeat(490);
  for (const [depth, count] of [
    [0, 5000],
    [1, 5000],
    [500, 1],
  ] as const) {
    const issue = { message: text, code: text.repeat(99), path: Array<string>(depth).fill(text) };
    const problem = problemDetails(Array<typeof issue>(count).fill(issue), "body");
    expect(Buffer.byteLength(JSON.stringify(problem))).toBeLessThanOrEqual(65_536);
    expect(problem.errors[0]?.detail).toBe(text);
    expect(problem.errors.at(-1)?.code === "too_many_issues").toBe(count > 1);
  }
});

test("the control characters of a type are escaped, in every wording", () => {
  type Marks = {
    a: `${string}\r\n`;
    b: "\u2028" | "\u202e";
    missing: "\u0085";
    c: Message<"\n" | "\u2066", "one of {choices}, {expected}">;
    d: { x: "\u202e"; y: 1 } | { z: `\n${string}` };
    e: string & Pattern<"^\n$">;
  };
  const issues = issuesOf(tryMap<Marks>({ a: "", b: "", c: "", d: { y: 1 }, e: "" }));
  expect(issues.length).toBeGreaterThanOrEqual(6);
  for (const { message, expected } of [...issues, ...formatIssues(issues, { locale: "fr" })])
    expect(message + expected).not.toMatch(/[\r\n\u0085\u2028\u202e\u2066]/);
});

test("a Message is not translated, also after JSON, but can be replaced", () => {
  type Form = {
    age: Message<number & Min<18>, { too_small: "Dès {min} ans" }>;
    name: Message<string, { too_small: "Trop court" }>;
    pin: Secret<Message<number, "Pas {received}">>;
  };
  const issues = JSON.parse(JSON.stringify(issuesOf(tryMap<Form>({ age: 9, name: 1, pin: "x" })))) as Issue[];
  const [age, name, pin] = formatIssues(issues, { locale: "fr" }).map(({ message }) => message);
  expect(age).toBe("Dès 18 ans");
  expect(name).toMatch(/^type incorrect/);
  expect(pin).toBe("Pas [secret]");
  const replaced = formatIssues(issues, { locale: "fr", messages: { age: "{received} ?" } });
  expect([replaced[0]?.message, details(replaced)[0]]).toEqual(["9 ?", "… ?"]);
});
