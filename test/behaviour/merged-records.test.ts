import { is, map, serialize, tryMap, type Result } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";

type Texts = Record<string, string>;
type Switch = { on: t.Default<boolean, false> };

export const hasName = (it: object) => "n" in it;
const codesOf = (result: Result<unknown>) => (result.ok ? [] : result.issues.map(({ code }) => code));

describe("a record beside a member that fills in or renames a key", () => {
  test("is the result where it cannot hold that key", () => {
    type Form = { k: Texts } | { k: { a: boolean } };
    const value = map<Form>({ k: { b: "5" } }, { coerce: "form" });
    expect([value, is<Form>(value)]).toEqual([{ k: { b: "5" } }, true]);
    expect(map<Texts | Switch>({ b: "5" })).toEqual({ b: "5" });
    expect(map<Texts[] | Switch[]>([{ b: "5" }])).toEqual([{ b: "5" }]);
    expect(map<Set<Texts> | Set<Switch>>([{ b: "5" }])).toEqual(new Set([{ b: "5" }]));
    expect(map<Texts | { at: t.Key<Date, "when"> }>({ when: "2001-02-03" })).toEqual({ when: "2001-02-03" });
    expect(map<Texts | (Switch & { at: Date })>({ at: "2001-02-03" })).toEqual({ at: "2001-02-03" });
  });

  test("keeps its constraints", () => {
    type Named = { n: t.Default<string, "x"> };
    expect(map<(Record<string, unknown> & t.MaxLength<1>) | Named>({ bb: "5" })).toEqual({ bb: "5" });
    expect(map<Record<string & t.MinLength<2>, string> | Named>({ bb: "5" })).toEqual({ bb: "5" });
    expect(map<Record<string, string & t.Pattern<"5">> | Named>({ bb: "5" })).toEqual({ bb: "5" });
  });

  test("is merged with a key that it can hold", () => {
    expect(map<Texts | { n: t.Default<string, "x"> }>({ b: "5" })).toEqual({ b: "5", n: "x" });
    expect(map<Record<string, unknown> | Switch>({ b: "5" })).toEqual({ b: "5", on: false });
    expect(map<Record<`x${string}`, string> | Switch>({ x1: "5" })).toEqual({ x1: "5", on: false });
    expect(map<Record<string, string[]> | { n: t.Default<string[], []> }>({ b: [] })).toEqual({ b: [], n: [] });
  });

  test("is merged before a Check on the whole union sees it", () => {
    type Checked = (Texts | { n: t.Default<string, "x"> }) & t.Check<typeof hasName>;
    expect(map<Checked>({ b: "5" })).toEqual({ b: "5", n: "x" });
  });

  test("gives way where it adds nothing", () => {
    expect(map<Texts | (Switch & { name: string })>({ name: "a" })).toEqual({ name: "a", on: false });
  });

  test("is held to that from a union further out", () => {
    type Inner = Texts | { n: t.Default<string, "x"> };
    expect(map<{ k: Inner } | { k: Switch }>({ k: { b: "5" } })).toEqual({ k: { b: "5", n: "x" } });
  });

  test("is ambiguous where either member alone would lose something", () => {
    type Apart = { k: Texts; x: 1 } | { k: Switch; y: 2 };
    type Crossed = { k: Texts; l: Switch } | { k: Switch; l: Texts };
    type Guarded = { k: Texts } | { k: Switch & { pin: t.InputOnly<string> } };
    expect(codesOf(tryMap<Apart>({ k: { b: "5" }, x: 1, y: 2 }))).toEqual(["ambiguous_union"]);
    expect(codesOf(tryMap<Crossed>({ k: { b: "5" }, l: { b: "5" } }))).toEqual(["ambiguous_union"]);
    expect(codesOf(tryMap<Guarded>({ k: { b: "5", pin: "1" } }))).toEqual(["ambiguous_union"]);
  });
});

test("a record that fails has no claim to a key that the fitting member ignores", () => {
  type Job = { k: { id: number; cache?: t.Ignore<string> } } | { k: Record<string, boolean> };
  const job = { k: { id: 1, cache: "hush" } };
  expect([map<Job>(job), serialize<Job>(job)]).toEqual([{ k: { id: 1 } }, { k: { id: 1 } }]);
  expect(tryMap<Job>({ k: { id: 1, other: "x" } }).ok).toBe(false);
});
