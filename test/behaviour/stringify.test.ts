import fc from "fast-check";
import { serialize, stringify, stringifyEach } from "typemold";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { collected, refusal } from "../support/writing.js";
import { seeded } from "../unit/fuzz.js";

describe("stringify gives the text of what serialize gives", () => {
  test("for every UTF-16 unit, in short and in long strings, and in keys", () => {
    const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
    const texts = [...units, ...units.map((unit) => unit.padStart(60)), "😀", "\ude00\ud83d"];
    // The longest strings that are stored, and the shortest that are not, at any distance from the buffer's end.
    for (const unit of ["\0", "\ufeff", "😀", "\ud83d", "a"])
      for (let count = 0; count < 60; count++) texts.push(unit.repeat(1025).slice(0, 1025 - (count % 20)));
    const keyed = Object.fromEntries(units.map((unit) => [unit, unit]));
    // A call site's first text is stored as bytes, and this one's next would not be.
    const both = { texts, keyed };
    expect(stringify(both) === JSON.stringify(both)).toBe(true);
  });

  test("whatever toJSON a script has given to all objects or arrays", () => {
    type Page = { rows: { n: number }[]; rest: Map<string, number[]> };
    const page: Page = { rows: [{ n: 1 }], rest: new Map([["a", [2]]]) };
    const write = () => [stringify(page), stringify(page, { optimize: "size" }), stringify(page, { indent: 0 })];
    for (const prototype of [Object.prototype, Array.prototype]) {
      Object.defineProperty(prototype, "toJSON", { value: () => "replaced", configurable: true });
      let texts;
      try {
        texts = write();
      } finally {
        Reflect.deleteProperty(prototype, "toJSON");
      }
      expect(texts).toEqual(Array(3).fill('{"rows":[{"n":1}],"rest":{"a":[2]}}'));
    }
  });

  test("for numbers", () => {
    const edges = [
      -0,
      1e21,
      1e-7,
      0.1 + 0.2,
      -Number.MAX_VALUE,
      2 ** 31,
      2e15 - 1,
      2e15,
      21474836.47,
      21474836.48,
      1.005,
    ];
    const integers = fc.sample(fc.noBias(fc.maxSafeNat()), seeded(2000));
    const numbers = integers.flatMap((n) => [
      n,
      n % 3e15,
      n % 1e10,
      (n % 5e9) / 100,
      (n % 1e4) / 100,
      (n % 1e4) / 1000,
      ...[1e6, 1e9, 1e10].flatMap((scale) => [(n % 2e15) / scale, (n % 1e8) / scale, (n % 2e3) / scale]),
    ]);
    expect(stringify([...edges, ...numbers])).toBe(JSON.stringify([...edges, ...numbers]));
    expect([stringify<number>(-0), stringify(null), stringify<boolean>(true), stringify<[1, 2]>([1, 2])]).toEqual([
      "0",
      "null",
      "true",
      "[1,2]",
    ]);
  });

  test("for dates, on each day of four centuries and at the ends of the range", () => {
    class Zoned extends Date {
      override toISOString = () => "1970-01-01T01:00:00.000+01:00";
    }
    const days = Array.from({ length: 146_100 }, (_, day) => day * 86_400_000 + ((day * 7_654_321) % 86_400_000));
    const times = [...days, -1, -8.64e15, 8.64e15, Date.UTC(10_000, 0), Date.UTC(10_000, 0) - 1];
    const dates = [...times.map((time) => new Date(time)), new Zoned(0)];
    expect(stringify<Date[]>(dates) === JSON.stringify(dates)).toBe(true);
  });

  test("with integer keys first, and __proto__ as data", () => {
    type Odd = { b: 1; 10: 1; "-1": 1; 2?: 1; ["__proto__"]: 1; '"\n': '"'; 4294967295: 1; toJSON: 1 };
    const odd: Odd = { b: 1, 10: 1, "-1": 1, 2: 1, ["__proto__"]: 1, '"\n': '"', 4294967295: 1, toJSON: 1 };
    expect(stringify(odd)).toBe('{"2":1,"10":1,"b":1,"-1":1,"__proto__":1,"\\"\\n":"\\"","4294967295":1,"toJSON":1}');
    expect(stringify(odd)).toBe(JSON.stringify(serialize(odd)));
    expect(stringify(new Map<string, 1>().set("b", 1).set("7", 1))).toBe('{"7":1,"b":1}');
  });

  test("whichever optional keys are there", () => {
    type Row = { a?: string; b?: Date | null; c: number | undefined };
    const rows: Row[] = [{ c: undefined }, { c: 1 }, { b: null, c: undefined }, { a: "", b: new Date(0), c: 1 }];
    expect(stringify(rows)).toBe(JSON.stringify(rows));
    expect(stringify(rows, { omitNulls: true })).toBe(JSON.stringify(serialize(rows, { omitNulls: true })));
  });

  test("or an issue, whether our code or the engine's reaches the end of the stack", () => {
    type Link = { next?: Link };
    let chain: Link = {};
    const outcomes = new Set<string>();
    for (let step = 0; step < 40; step++) {
      for (let level = 0; level < 800; level++) chain = { next: chain };
      try {
        outcomes.add(typeof stringify<Link>(chain, { maxDepth: 1e6, optimize: "size" }));
      } catch (error) {
        outcomes.add((error as Error).name);
      }
    }
    expect([...outcomes]).toEqual(["string", "MappingError"]);
  });

  test("and the same issues", () => {
    const bad = { a: [Infinity, Symbol()], b: Object.create(null), c: { k: Symbol() } } as never;
    type Row = { a: number[]; b: string; c: Record<string, boolean> };
    expect(refusal(() => stringify<Row>(bad))).toBe(
      "invalid_type a.0, invalid_type a.1, invalid_type b, invalid_type c.k",
    );
  });
});

describe("options", () => {
  const page = { "<k>": ["</script>&\u2028\u2029"] };

  test("indent and htmlSafe, alone, together and decided at run time", () => {
    expect(stringify(page, { indent: 2 })).toBe(JSON.stringify(page, null, 2));
    const safe = (htmlSafe: boolean) => stringify(page, { htmlSafe });
    expect(safe(true)).toBe('{"\\u003ck\\u003e":["\\u003c/script\\u003e\\u0026\\u2028\\u2029"]}');
    expect(safe(false)).toBe(JSON.stringify(page));
    expect(stringify(page, { indent: 1, htmlSafe: true }).replace(/\s/g, "")).toBe(safe(true));
  });

  test("format writes another language", () => {
    expect(stringify({ ids: new Set([1n]) }, { format: YAML })).toBe('ids:\n  - "1"\n');
    expect(() => stringify(page, { format: { parse: JSON.parse } })).toThrow("needs a stringify method");
  });
});

describe("stringifyEach", () => {
  const rows = [
    { id: 1, tags: ["<"] },
    { id: 2, tags: [] },
  ];

  test("writes an array as stringify does", async () => {
    expect(await collected(stringifyEach(rows))).toBe(JSON.stringify(rows));
    expect(await collected(stringifyEach(rows, { indent: 2, htmlSafe: true }))).toBe(
      stringify(rows, { indent: 2, htmlSafe: true }),
    );
    expect(await collected(stringifyEach<number>([], { indent: 2 }))).toBe("[]");
  });

  test("writes one line for each value under lines", async () => {
    expect(await collected(stringifyEach(rows, { lines: true, indent: 2 }))).toBe(
      '{"id":1,"tags":["<"]}\n{"id":2,"tags":[]}\n',
    );
    expect(await collected(stringifyEach<number>([], { lines: true }))).toBe("");
    expect(await collected(stringifyEach([1, 2], { lines: true, format: YAML }))).toBe("1\n2\n");
    await expect(collected(stringifyEach([1], { format: YAML }))).rejects.toThrow('only together with "lines"');
  });

  test("puts the position first in an issue's path", async () => {
    await expect(collected(stringifyEach([{ n: 1 }, { n: NaN }]))).rejects.toThrow("$[1].n: expected number, got NaN");
  });

  test("takes values only as they are asked for, and closes the source", async () => {
    class Tick {
      constructor(readonly n: number) {}
    }
    const events: unknown[] = [];
    async function* ticks() {
      try {
        for (let n = 0; ; n++) yield (events.push(n), new Tick(n));
      } finally {
        events.push("closed");
      }
    }
    for await (const piece of stringifyEach<Tick>(ticks(), { lines: true })) if (piece === '{"n":1}\n') break;
    expect(events).toEqual([0, 1, "closed"]);
  });
});
