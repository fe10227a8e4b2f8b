import { is, map, mapper, parse, tryMap, tryParse, type Fallback, type KeyedBy, type With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

interface Tree {
  kids: Tree[];
}
interface Pair {
  left?: Pair;
  right?: Pair;
}
type Nest = Nest[];

function nest(levels: number, wrap: (inner: unknown) => unknown, core: unknown) {
  for (let level = 1; level < levels; level++) core = wrap(core);
  return core;
}
const tree = (levels: number) => nest(levels, (kid) => ({ kids: [kid] }), { kids: [] });
const codes = (result: ReturnType<typeof tryMap>) =>
  result.ok ? [] : [...new Set(result.issues.map(({ code }) => code))];

describe("maxDepth", () => {
  test("allows 512 levels of a recursive type", () => {
    expect(codes(tryMap<Tree>(tree(512)))).toEqual([]);
    expect(codes(tryMap<Tree>(tree(513)))).toEqual(["too_deep"]);
    expect([is<Tree>(tree(512)), is<Tree>(tree(513))]).toEqual([true, false]);
    expect(codes(tryMap<Nest>(nest(100_000, (inner) => [inner], [])))).toEqual(["too_deep"]);
  });

  test("is an option of the call and of With", () => {
    expect(faults(tryMap<Tree>(tree(3), { maxDepth: 2 }))).toBe("too_deep kids.0.kids.0");
    expect(codes(tryMap<Tree>(tree(600), { maxDepth: 600 }))).toEqual([]);
    expect(codes(tryMap<Tree & With<{ maxDepth: 2 }>>(tree(3)))).toEqual(["too_deep"]);
  });

  test("raised beyond the stack, still gives an issue", () => {
    expect(codes(tryMap<Tree>(tree(100_000), { maxDepth: Infinity }))).toEqual(["too_deep"]);
    expect(is<Tree>(tree(100_000), { maxDepth: Infinity })).toBe(false);
    expect(map<Tree>(tree(2))).toEqual(tree(2));
  });

  test("ends a cycle, even one that branches", () => {
    type Either = { left?: Either; a?: 1 } | { right?: Either; b?: 1 };
    type Lenient = { left: Fallback<Lenient | null, null>; right: Fallback<Lenient | null, null> };
    const cycle: Pair = {};
    cycle.left = cycle.right = cycle;
    for (const each of [mapper<Pair>(), mapper<Either>(), mapper<Lenient>()])
      expect(codes(each.tryMap(cycle))).toEqual(["too_deep"]);
    expect([is<Pair>(cycle), is<Either>(cycle)]).toEqual([false, false]);
  });
});

describe("maxIssues", () => {
  test("stops the work, and says so once", () => {
    let reads = 0;
    const item = Object.defineProperty({}, "n", { get: () => String(reads++) });
    const result = tryMap<{ n: number }[][]>(Array(1000).fill(Array(1000).fill(item)));
    expect(result.ok || result.issues.map(({ code }) => code)).toEqual([
      ...Array(100).fill("invalid_type"),
      "too_many_issues",
    ]);
    expect(reads).toBe(101);
  });

  test("adds nothing when the issues just fit", () => {
    expect(faults(tryMap<1[]>([0, 0], { maxIssues: 2 }))).toBe("invalid_value 0, invalid_value 1");
    expect(faults(tryMap<{ a: 1; b: 1 }>({}, { maxIssues: 1 }))).toBe("missing_key a, too_many_issues");
  });
});

describe("input that is small in memory and vast to walk", () => {
  test("a shared subtree", () => {
    expect(codes(tryMap<Tree>(nest(60, (kid) => ({ kids: [kid, kid] }), { kids: [] })))).toEqual(["too_big"]);
    expect(codes(tryMap<Pair>(nest(60, (kid) => ({ left: kid, right: kid }), {})))).toEqual(["too_big"]);
    expect(codes(tryMap<number[][][][]>(nest(5, (inner) => Array(1000).fill(inner), 1)))).toEqual(["too_big"]);
    expect(is<Tree>(nest(60, (kid) => ({ kids: [kid, kid] }), { kids: [] }))).toBe(false);
  });

  test("but sharing in moderation, and large input without it, are fine", () => {
    expect(codes(tryMap<Tree>({ kids: Array(200_000).fill(tree(4)) }))).toEqual([]);
    expect(codes(tryMap<Tree>({ kids: Array.from({ length: 600_000 }, () => tree(2)) }))).toEqual([]);
  });

  test("a sparse array", () => {
    const sparse = new Array(2 ** 32 - 1);
    expect(codes(tryMap<number[]>(sparse))).toEqual(["invalid_type", "too_many_issues"]);
    expect(codes(tryMap<unknown[]>(sparse))).toEqual(["too_big"]);
    expect(codes(tryMap<[1?, ...(1 | undefined)[]]>(sparse))).toEqual(["too_big"]);
    expect(is<(1 | undefined)[]>(sparse)).toBe(false);
    expect(map<unknown[]>(Array(100_000).fill(undefined))).toHaveLength(100_000);
  });
});

describe("keys that engines hash alike", () => {
  const long = (count: number) => Array.from({ length: count }, (_, n) => `${n}`.padEnd(16_384, "x"));
  const wide = (count: number) => Array.from({ length: count }, (_, n) => BigInt(n + 1) << 64n);

  test("a Set, a Map or a KeyedBy takes 256 of them", () => {
    for (const [count, outcome] of [
      [256, "ok"],
      [257, "too_big"],
    ] as const) {
      const results = [
        tryMap<Set<string>>(long(count)),
        tryMap<Set<bigint | null>>(wide(count)),
        tryMap<Map<string, number>>(long(count).map((key) => [key, 0])),
        tryMap<Map<bigint, number>>(wide(count).map((key) => [-key, 0])),
        tryMap<{ all: KeyedBy<Record<string, { id: string }>, "id"> }>({ all: long(count).map((id) => ({ id })) }),
        tryParse<Record<string, number>>(`{${long(count).map((key) => `"\\"${key}" :0`)}}`),
      ];
      expect(results.map((result) => (result.ok ? "ok" : result.issues[0]?.code))).toEqual(results.map(() => outcome));
    }
  });

  test("repeats, other lengths, other low bits and values do not count", () => {
    expect(map<Set<string>>(Array(300).fill(long(1)[0])).size).toBe(1);
    expect(map<Set<string>>(long(300).map((text, n) => text + "x".repeat(n))).size).toBe(300);
    expect(map<Set<bigint>>(wide(300).map((it, n) => it + BigInt(n))).size).toBe(300);
    expect(parse<{ text: string }[]>(JSON.stringify(long(300).map((text) => ({ text }))))).toHaveLength(300);
  });
});

test("a URL's host has a limit, and its other parts have none", () => {
  const long = "é".repeat(1025);
  const hosts = [`https://${long}/`, ` H\tTTP:\\u@${long}`, `wss:${long}`, `file://${long}/a`];
  expect(hosts.map((url) => faults(tryMap<URL>(url)))).toEqual(hosts.map(() => "invalid_format"));
  const others = [`https://${long}@a.org/${long}`, `https://a.org?${long}`, `data:,${long}`, `file:///${long}`];
  expect(map<URL[]>(others).map(String)).toEqual(others.map((url) => new URL(url).href));
});
