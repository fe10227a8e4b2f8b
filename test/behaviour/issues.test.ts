import * as typemold from "typemold";
import { map, map as decode, mapper, MappingError, options, parse, tryMap, tryParse } from "typemold";
import { describe, expect, onTestFinished, test } from "vitest";
import { faults } from "../support/results.js";

interface Order {
  id: number;
  items: { price: number }[];
  "ship to"?: string;
}

describe("issues", () => {
  test("are all collected, in declaration order, a line each", () => {
    const input = { "ship to": 1, items: [{ price: 1 }, {}, { price: "12" }], id: null };
    expect(() => map<Order>(input)).toThrow(
      [
        "$.id: expected number, got null",
        "$.items[1].price: expected number, but the key is missing",
        '$.items[2].price: expected number, got "12"',
        '$["ship to"]: expected string, got 1',
      ].join("\n"),
    );
    expect(() => map<Order>(input)).toThrow(MappingError);
  });

  test("are plain data, with short and harmless previews", () => {
    const result = tryMap<Record<string, number>>({ ["k\n".repeat(99)]: `\u001b${"x".repeat(99)}`, big: 1n });
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(result).toMatchObject({
      issues: [{ expected: "number", received: `"\\u001b${"x".repeat(34)}…"` }, { received: "1n" }],
    });
    const [line, ...others] = new MappingError(result.ok ? [] : result.issues).message.split("\n");
    expect([line.length < 130, others.length]).toEqual([true, 1]);
  });
});

describe("calls", () => {
  test("parse and tryParse take text and bytes", () => {
    expect(parse<number[]>("[1]")).toEqual([1]);
    expect(parse<number[]>(new TextEncoder().encode("\uFEFF[1]"))).toEqual([1]);
    expect(faults(tryParse<number[]>("[1,]"))).toBe("invalid_syntax");
    expect(faults(tryParse<number[]>('["1"]'))).toBe("invalid_type 0");
    expect(faults(tryParse<number[]>("[1, 2]", { maxBytes: 5 }))).toBe("too_long");
    expect(() => parse<number>("{")).toThrow(MappingError);
    expect(parse<number>("7", { format: { parse: (text) => text.length } })).toBe(1);
  });

  test("tryMap and tryParse build no MappingError, and so do not capture its stack", () => {
    const base = Object.getPrototypeOf(MappingError);
    let built = 0;
    const counting = new Proxy(base, { construct: (...args) => (built++, Reflect.construct(...args)) });
    Object.setPrototypeOf(MappingError, counting);
    onTestFinished(() => void Object.setPrototypeOf(MappingError, base));
    const results = [tryMap<Order>({}), tryParse<Order>("{}"), tryParse<Order>("{")];
    expect([results.some(({ ok }) => ok), built]).toEqual([false, 0]);
    expect(() => map<Order>({})).toThrow(MappingError);
    expect(built).toBe(1);
  });

  test("a mapper's members take one argument and need no this", () => {
    const {
      map: mapList,
      tryMap: tryList,
      parse: parseList,
      tryParse: tryParseList,
    } = mapper<number[]>({ maxIssues: 1, maxBytes: 9 });
    expect([[1], [2]].map(mapList)).toEqual([[1], [2]]);
    expect([["a", "b"]].map(tryList).map(faults)).toEqual(["invalid_type 0, too_many_issues"]);
    expect(["[1]"].map(parseList)).toEqual([[1]]);
    expect(["[1, 2, 3, 4]"].map(tryParseList).map(faults)).toEqual(["too_long"]);
  });

  test("are known by what they resolve to", async () => {
    const { map: loaded } = await import("typemold");
    const own = { map: <T>(value: T) => [value] };
    expect([decode<1>(1), typemold.map<1>(1), typemold["map"]<1>(1), loaded<1>(1)]).toEqual([1, 1, 1, 1]);
    expect(own.map<string>("a")).toEqual(["a"]);
    expect(map<number[]>([map<number>(1)])).toEqual([1]);
  });

  test("share options through options(), as const and spreads", () => {
    const strict = options({ unknownKeys: "reject", maxIssues: 1 });
    const keep = { unknownKeys: "keep" } as const;
    const limit = Number("2");
    expect(faults(tryMap<{ a?: 1 }>({ b: 1, c: 1 }, strict))).toBe("unknown_key b, too_many_issues");
    expect(faults(tryMap<{ a?: 1 }>({ b: 1, c: 1 }, { ...strict, maxIssues: limit }))).toBe(
      "unknown_key b, unknown_key c",
    );
    expect(map<{ a?: 1 }>({ b: 1 }, { ...strict, ...keep })).toEqual({ b: 1 });
  });
});
