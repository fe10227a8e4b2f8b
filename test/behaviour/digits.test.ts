import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { map, mapAsync, mapEach, mapper, parse, tryMap, tryParse } from "typemold";
import type { Flatten, From, Int, Key, Lazy, MapperFor, Max, Secret } from "typemold";
import { fromFile } from "typemold/node";
import { fromJsonLines } from "typemold/sources";
import { afterAll, describe, expect, test } from "vitest";
import * as yaml from "yaml";
import { faults } from "../support/results.js";
import { seeded } from "../unit/fuzz.js";

const ID = 1234567890123456789n;
const ROUNDED = Number(ID);

const folder = mkdtempSync(join(tmpdir(), "typemold-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return fromFile(join(folder, name));
}

describe("long numbers in JSON text", () => {
  test("a bigint gets every digit, and unknown gets what JSON.parse gives", () => {
    type Row = { id: bigint; next: bigint; size: number; raw: unknown; note: string };
    const text = `{"note":"\\\\\\":${ID}\\\\","id":${ID},"next":${ID + 1n},"size":${ROUNDED},"raw":[${ID}],"extra":${ID}}`;
    expect(parse<Row>(text, { unknownKeys: "keep" })).toEqual({ ...JSON.parse(text), id: ID, next: ID + 1n });
    expect(parse<bigint>(` -${ID}`)).toBe(-ID);
    expect(parse<{ id: bigint }>(`{"id":${ID},"id":7}`)).toEqual({ id: 7n });
    expect(parse<Record<string, bigint>>(`{"__proto__":${ID}}`)["__proto__"]).toBe(ID);
  });

  test("any integer comes through, beside any text", () => {
    const rows = fc.array(
      fc.tuple(
        fc.string({ unit: fc.constantFrom(...'"\\:,1e') }),
        fc.bigInt(),
        fc.double({ noNaN: true, min: 1e-320, max: 1e300 }),
      ),
    );
    const property = fc.property(rows, (list) => {
      const text = `[${list.map(([name, id, size]) => `[${JSON.stringify(name)},${id},${size}]`)}]`;
      expect(parse<[string, bigint, number][]>(text)).toEqual(list);
    });
    fc.assert(property, seeded(300));
  });

  test("a bigint takes a whole number in any notation, and no fraction", () => {
    expect(parse<bigint[]>("[1e21, 9007199254740993.0, 1.5e3]")).toEqual([10n ** 21n, 9007199254740993n, 1500n]);
    expect(faults(tryParse<bigint[]>(`[9007199254740991.2, 1e999999999, ${"9".repeat(5000)}]`))).toBe(
      "invalid_format 0, invalid_format 1, too_big 2",
    );
    expect(faults(tryParse<bigint & Max<9007199254740992n>>("9007199254740993"))).toBe("too_big");
  });

  test("text gets them only under coerce", () => {
    expect(parse<string[]>(`[${ID}, 0.12345678901234567890, 1.50, 1e400]`, { coerce: true })).toEqual([
      `${ID}`,
      "0.12345678901234567890",
      "1.5",
      "1e400",
    ]);
    expect(parse<{ ids: string[]; code: Int | string }>(`{"ids":${ID},"code":${ID}}`, { coerce: true })).toEqual({
      ids: [`${ID}`],
      code: `${ID}`,
    });
    expect(faults(tryParse<{ id: string; n: bigint }>(`{"id":${ID},"n":${ID}}`))).toBe("invalid_type id");
  });

  test("a number that has been rounded already does not become text", () => {
    const result = tryMap<string[]>([ROUNDED, -1e21, Number.MAX_SAFE_INTEGER, 0.1], { coerce: true });
    expect(faults(result)).toBe("invalid_type 0, invalid_type 1");
  });

  test("in collections, under wiring, and at any depth", () => {
    interface Wired {
      renamed: Key<bigint, ["a", "b"]>;
      deep: From<bigint, ["x", "y"]>;
      flat: Flatten<{ inner: bigint }>;
      later: Lazy<bigint[]>;
      pairs: Map<bigint, number>;
      named: Map<string, Set<bigint>>;
      tuple: [number, ...bigint[], number];
    }
    const text = `{"b":#,"x":{"y":#},"inner":#,"later":[#],"pairs":[[#,1e21]],"named":{"k":[#]},"tuple":[1e21,#,1e21]}`;
    expect({ ...parse<Wired>(text.replaceAll("#", `${ID}`)) }).toEqual({
      renamed: ID,
      deep: ID,
      flat: { inner: ID },
      later: [ID],
      pairs: new Map([[ID, 1e21]]),
      named: new Map([["k", new Set([ID])]]),
      tuple: [1e21, ID, 1e21],
    });
    expect(parse<{ userId: bigint }>(`{"USER-ID":${ID}}`, { keys: "anyCase" })).toEqual({ userId: ID });

    type Chain = { id?: bigint; next?: Chain };
    const nested = (depth: number) => `${'{"next":'.repeat(depth)}{"id":${ID}}${"}".repeat(depth)}`;
    expect(parse<Chain>(nested(2))).toEqual({ next: { next: { id: ID } } });
    expect(faults(tryParse<Chain>(nested(20_000)))).toMatch(/^too_deep/);
  });

  test("each member of a union reads in its own way", () => {
    type Tagged = { kind: "id"; value: bigint } | { kind: "size"; value: number } | { kind: "raw"; value: unknown };
    const tagged = ["id", "size", "raw"].map((kind) => `{"value":${kind === "size" ? ROUNDED : ID},"kind":"${kind}"}`);
    expect(parse<Tagged[]>(`[${tagged}]`).map(({ value }) => value)).toEqual([ID, ROUNDED, ROUNDED]);

    type Untagged = { value: bigint; by: string } | { value: number; by: boolean };
    expect(
      parse<Untagged[]>(`[{"value":${ID},"by":""},{"value":${ROUNDED},"by":true}]`).map(({ value }) => value),
    ).toEqual([ID, ROUNDED]);
    expect(parse<(["id", bigint] | ["size", number])[]>(`[["id",${ID}],["size",${ROUNDED}]]`).flat()).toEqual([
      "id",
      ID,
      "size",
      ROUNDED,
    ]);
    expect(parse<(number | bigint | null)[]>(`[1, ${ID}, 6.02e23, null]`)).toEqual([1, ID, 6.02e23, null]);
    expect(parse<(string | bigint)[]>(`["1", ${ID}]`)).toEqual(["1", ID]);
  });

  test("constructors, converters and decimals get them", () => {
    class Account {
      constructor(readonly id: bigint) {}
    }
    const toHex = (id: bigint): `0x${string}` => `0x${id.toString(16)}`;
    const text = `{"account":{"id":${ID}},"hex":${ID},"prices":[0.12345678901234567891,${ID},19.90]}`;
    const row = parse<{ account: Account; hex: `0x${string}`; prices: Decimal[] }>(text, { converters: [toHex] });
    expect([row.account.id, row.hex]).toEqual([ID, "0x112210f47de98115"]);
    expect(row.prices.map(String)).toEqual(["0.12345678901234567891", `${ID}`, "19.9"]);
    expect(row.prices[0]).toBeInstanceOf(Decimal);
  });

  test("through a mapper, a generic function, JSON Lines and a file", async () => {
    type Row = { id: bigint };
    const text = `{"id":${ID}}`;
    const rows = mapper<Row>();
    expect([rows.parse(text), rows.tryParse(Buffer.from(text))]).toEqual([{ id: ID }, { ok: true, value: { id: ID } }]);

    const whole = <T>(json: string, _mapper?: MapperFor<T>) => parse<T>(json);
    const page = <T>(json: string, _mapper?: MapperFor<T>) => parse<{ total: bigint; items: T[] }>(json);
    expect([whole<Row>(text), whole<bigint>(`${ID}`), whole<unknown>(`${ID}`)]).toEqual([{ id: ID }, ID, ROUNDED]);
    expect(page<Row>(`{"total":${ID},"items":[${text}]}`)).toEqual({ total: ID, items: [{ id: ID }] });

    const results = [];
    for await (const result of mapEach<Row | bigint>(fromJsonLines(`${text}\n${ID}`))) results.push(result);
    expect(results.map((result) => result.ok && result.value)).toEqual([{ id: ID }, ID]);

    const data = read("rows.json", `{"rows":[${text}]}`) as { rows: [{ id: number }] };
    expect(map<{ rows: Row[] }>(data)).toEqual({ rows: [{ id: ID }] });
    expect(await mapAsync<{ rows: Row[] }>(data)).toEqual({ rows: [{ id: ID }] });
    expect(rows.map(data.rows[0])).toEqual({ id: ID });
    expect(data).toStrictEqual({ rows: [{ id: ID }] });
    data.rows[0].id = 5;
    expect(map<{ rows: Row[] }>(data)).toEqual({ rows: [{ id: 5n }] });
  });
});

describe("an integer that a number would change", () => {
  test("reaches no function, and none runs twice", () => {
    const seen: number[] = [];
    class Point {
      constructor(readonly x: number) {
        seen.push(x);
      }
    }
    expect(faults(tryParse<Point[]>(`[{"x":1},{"x":1e21},{"x":${ID}}]`))).toBe("invalid_type 2.x");
    expect(seen).toEqual([1, 1e21]);
  });

  test("is refused by a Lazy that is read later, and by a literal", () => {
    const row = parse<{ bad: Lazy<number[]>; good: Lazy<number> }>(`{"bad":[${ID}],"good":1e21}`);
    expect(row.good).toBe(1e21);
    expect(() => row.bad).toThrow(/1234567890123456789.*bigint/);
    expect(["9007199254740992", "9007199254740993"].map((it) => tryParse<9007199254740992>(it).ok)).toEqual([
      true,
      false,
    ]);
  });

  test("counts only in its own text, and not in a string", () => {
    class Inner {
      readonly size: number;
      constructor(text: string) {
        this.size = parse<number>(text);
      }
    }
    const text = `{"inner":"${ROUNDED}","n":${ID}}`;
    expect(faults(tryParse<{ inner: Inner; n: number }>(text))).toBe("invalid_type n");
    expect(map<number>(ROUNDED)).toBe(ROUNDED);
    expect(parse<{ id: number }>(`{"id":${ROUNDED},"id_str":"is ${ID} "}`)).toEqual({ id: ROUNDED });
  });

  test("at a dropped key, rules out the number that it rounds to", () => {
    expect(faults(tryParse<{ id: number }>(`{"id":${ROUNDED},"exact":${ID}}`))).toBe("invalid_type id");
  });
});

describe("unquoted YAML", () => {
  type Config = { version: string; zip: string; ratio: number; id: bigint; more: string[]; copy: { version: string } };
  const text = `base: &base\n  version: 1.20 # or 1.2\nversion: 1.10\nzip: 01234\nratio: 1.10\nid: ${ID}\nmore: [1.1, 0x1F, 1e3, +1, .5, -0, v 1.0]\ncopy: *base\n`;
  const more = ["1.1", "0x1F", "1e3", "+1", ".5", "-0", "v 1.0"];
  const config = { version: "1.10", zip: "01234", ratio: 1.1, id: ID, more, copy: { version: "1.20" } };

  test("keeps its spelling as text, from a file and through format", () => {
    expect(map<Config>(read("config.yaml", text), { coerce: true })).toEqual(config);
    expect(parse<Config>(text, { coerce: true, format: yaml })).toEqual(config);
  });

  test("is no text without coerce", () => {
    expect(faults(tryMap<{ version: string; id: bigint }>(read("config.yaml", text)))).toBe("invalid_type version");
  });

  test("keeps a leading zero in a copy", () => {
    const copy = structuredClone(read("config.yaml", text));
    expect(map<{ zip: string }>(copy)).toEqual({ zip: "01234" });
    expect(map<{ zip: number }>(copy, { coerce: true })).toEqual({ zip: 1234 });
  });

  test("keeps its spelling in the parts of merged data", () => {
    type App = { version: string; id: string; ratio: number };
    const data = read("merged.yaml", "app: { version: 1.10, id: 0x1F, ratio: 1.0 }\ntags: [1.20]") as { app: object };
    const app = { version: "1.10", id: "0x1F", ratio: 1 };
    const merged = { ...data, port: 80, inner: { ...data }, list: [data.app] };
    type Merged = { app: App; tags: string[]; port: string; inner: { app: App }; list: App[] };
    const expected = { app, tags: ["1.20"], port: "80", inner: { app }, list: [app] };
    expect(map<Merged>(merged, { coerce: true })).toEqual(expected);
    expect(merged.app).toStrictEqual({ version: 1.1, id: 31, ratio: 1 });

    type Loop = { name?: string; left?: Loop; right?: Loop };
    const loop: Loop = {};
    loop.left = loop.right = loop;
    expect(faults(tryMap<Loop>(loop, { coerce: true }))).toMatch(/^too_deep/);
  });

  test("a boolean is text under coerce, where no boolean is taken", () => {
    type Flags = { env: Record<string, string>; mixed: (string | number)[]; either: string | boolean; on: boolean };
    const flags = "env: { A: True, B: false }\nmixed: [1, true]\neither: true\non: false\n";
    const expected = { env: { A: "True", B: "false" }, mixed: [1, "true"], either: true, on: false };
    expect(map<Flags>(read("flags.yaml", flags), { coerce: true })).toEqual(expected);
    expect(parse<Flags>(flags, { coerce: true, format: yaml })).toEqual(expected);
    expect(faults(tryMap<{ on: string }>(read("flags.yaml", flags)))).toBe("invalid_type on");
    expect(faults(tryParse<{ on: string }>('{"on":true}', { coerce: true }))).toBe("invalid_type on");
  });

  test("chooses the member whose tag is spelled so", () => {
    type Versioned = { version: "1.1"; name: number } | { version: "1.10"; name: string };
    const data = read("tagged.yaml", "version: 1.10\nname: 7");
    expect(map<Versioned>(data, { coerce: true })).toEqual({ version: "1.10", name: "7" });
  });

  test("an alias inside its own anchor ends", () => {
    type Loop = { name: string; next?: Loop };
    const result = tryParse<Loop>("&a { name: 1.0, next: *a }", { coerce: true, format: yaml });
    expect(faults(result)).toMatch(/^too_deep/);
  });
});

test("a numeric key that is too long to be exact is kept as it is spelled, or is an issue", () => {
  const input = { [`${ID}`]: "a", [`${ID + 1n}`]: "b" };
  expect(map<Record<number, string>>(input)).toEqual(input);
  expect(faults(tryMap<Record<number, number>>({ [`${ID}`]: "a" }))).toBe(`invalid_type ${ID}`);
  expect(faults(tryMap<Map<number, string>>({ [`${ID}`]: "a" }))).toBe(`invalid_type ${ID}`);
});

describe('duplicateKeys: "reject"', () => {
  const text = '{"list":[{},{"a":"\\",\\"a\\":","b":{"a":1},"\\u0061":2,"a":3}],"x":[],"x":0}';
  const expected = "duplicate_key list.1.a, duplicate_key x";

  test("reports each repeated key once, declared or not", async () => {
    expect(faults(tryParse<{}>(text))).toBe("ok");
    expect(faults(tryParse<{}>(text, { duplicateKeys: "reject" }))).toBe(expected);
    expect(() => mapper<unknown>({ duplicateKeys: "reject" }).parse(text)).toThrow("$.list[1].a");
    expect(faults(tryMap<unknown>(read("twice.json", text), { duplicateKeys: "reject" }))).toBe(expected);
    const results = [];
    const lines = fromJsonLines(`{"id":${ID},"id":${ID}}\n{"a":{"id":1},"id":${ID},"b":["id","id"]}`);
    for await (const result of mapEach<{ id: bigint }>(lines, { duplicateKeys: "reject" }))
      results.push(faults(result));
    expect(results).toEqual(["duplicate_key 0.id", "ok"]);
  });

  test("keeps to maxIssues, and shows no key of a secret", () => {
    const result = tryParse<unknown>(text, { duplicateKeys: "reject", maxIssues: 1 });
    expect(faults(result)).toBe("duplicate_key list.1.a, too_many_issues");
    type Vault = { tokens: Secret<Record<string, number>> };
    expect(faults(tryParse<Vault>('{"tokens":{"hunter2":1,"hunter2":2}}', { duplicateKeys: "reject" }))).toBe(
      "duplicate_key tokens.[secret]",
    );
  });
});
