import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { is, jsonSchema, map, mapper, serialize, stringify, tryMap } from "typemold";
import type { Default, Flags, Flatten, Format, From, Key, KeyedBy, Max, MaxLength, MinLength, Unique } from "typemold";
import { describe, expect, test, vi } from "vitest";
import { accepted, faults, messages } from "../support/results.js";

describe("Flags", () => {
  enum Mode {
    Run = 1,
    Write = 2,
    Sticky = 8,
  }
  const enum Top {
    Low = 1,
    High = 1 << 31,
  }
  enum Wide {
    Low = 1,
    Far = 2 ** 40,
  }
  enum Lone {
    Only = 4,
  }
  type Flagged<T> = { bits: T & Flags };

  test("takes any combination of the members' bits, or none", () => {
    const inputs = [0, 1, 3, 4, 11, 12, 1.5, -1, 2 ** 32 + 1, NaN, "1", 1n, null];
    expect(accepted(mapper<Mode & Flags>(), inputs)).toEqual([0, 1, 3, 11]);
    expect(inputs.filter((input) => is<Mode & Flags>(input))).toEqual([0, 1, 3, 11]);
    expect(accepted(mapper<Lone & Flags>(), inputs)).toEqual([0, 4]);
    expect(accepted(mapper<Exclude<Mode, Mode.Sticky> & Flags>(), inputs)).toEqual([0, 1, 3]);
    expect(accepted(mapper<Mode & Flags & Max<3>>(), inputs)).toEqual([0, 1, 3]);
    expect(accepted(mapper<(Mode & Flags) | (Lone & Flags) | null>(), inputs)).toEqual([0, 1, 3, 4, 11, null]);
    expect(inputs.filter((bits) => tryMap<Flagged<Mode>>({ bits }).ok)).toEqual([0, 1, 3, 11]);
    expect(messages(tryMap<Mode & Flags>(4))).toEqual(["expected a combination of the flags of Mode, got 4"]);
    expect(faults(tryMap<{ mode: (Mode & Flags) | null }>({ mode: 4 }))).toBe("invalid_value mode");
  });

  test("knows bit 31 with either sign, and the bits above it", () => {
    const fitting = [Top.High | Top.Low, 2 ** 31 + 1, Top.High];
    expect(accepted(mapper<Top & Flags>(), [...fitting, -1, 2, 2 ** 32, -(2 ** 32)])).toEqual(fitting);
    const wide = [2 ** 40 + 1, 2 ** 40, 0];
    expect(accepted(mapper<Wide & Flags>(), [...wide, 2 ** 41, 2 ** 40 + 2, 2 ** 32, -(2 ** 40), 0.5])).toEqual(wide);
  });

  test("is coerced, defaulted, written and described", () => {
    type File = { mode: Default<Mode & Flags, 3>; old?: (Mode & Flags) | null };
    expect(map<File>({ old: "9" }, { coerce: true })).toEqual({ mode: 3, old: 9 });
    expect(stringify<File>({ mode: Mode.Run | Mode.Sticky, old: null })).toBe('{"mode":9,"old":null}');
    expect(jsonSchema<Mode & Flags>()).toMatchObject({ enum: [0, 1, 2, 3, 8, 9, 10, 11] });
    expect(jsonSchema<Lone & Flags>()).toMatchObject({ type: "integer", minimum: 0, maximum: 4, multipleOf: 4 });
    expect(jsonSchema<Top & Flags>().enum).toEqual([Top.High, Top.High | 1, 0, 1, 2 ** 31, 2 ** 31 + 1]);
  });
});

describe("Iterable", () => {
  function* count() {
    yield* [1, 2];
  }

  test("becomes an array, from anything iterable but text", () => {
    for (const input of [[1, 2], new Set([1, 2]), count()]) expect(map<Iterable<bigint>>(input)).toEqual([1n, 2n]);
    expect(accepted(mapper<Iterable<string>>(), ["ab", {}, null, [1]])).toEqual([]);
    expect(map<Iterable<string>>("ab", { coerce: true })).toEqual(["ab"]);
    expect(map<Iterable<string>>(new Set(["a"]), { coerce: true })).toEqual(["a"]);
    expect(faults(tryMap<Iterable<number> & MinLength<3>>(count()))).toBe("too_small");
    expect(map<{ ids: Default<Iterable<number>, [1]> }>({})).toEqual({ ids: [1] });
    expect(jsonSchema<Iterable<number>>()).toMatchObject({ type: "array", items: { type: "number" } });
  });

  test("keeps its items for the member of a union that fits", () => {
    expect(map<Iterable<boolean> | Iterable<number> | null>(count())).toEqual([1, 2]);
    expect(map<{ a: Iterable<boolean> } | { a: Iterable<number> }>({ a: count() })).toEqual({ a: [1, 2] });
    expect(map<Iterable<number> | Set<number>>(new Set([1]))).toEqual(new Set([1]));
  });

  test("is does not use up a generator", () => {
    const numbers = count();
    const inputs = [[1, 2], new Set([1, 2]), new Set([1]), new Set(["a", "b"]), {}, numbers];
    expect(inputs.filter((input) => is<Iterable<number> & MinLength<2>>(input))).toEqual(inputs.slice(0, 2));
    expect([...numbers]).toEqual([1, 2]);
  });

  test("is written as an array", () => {
    expect(stringify<{ ids: Iterable<number> }>({ ids: count() })).toBe('{"ids":[1,2]}');
    expect(serialize<Iterable<number> | { all: true } | null>(new Set([1]))).toEqual([1]);
    expect(serialize<Iterable<[string, bigint]>>(new Map([["a", 1n]]))).toEqual([["a", "1"]]);
  });
});

describe("Buffer", () => {
  const hello = Buffer.from("hello");

  test("is base64 both ways, and an instance passes", () => {
    expect(map<Buffer>("aGVsbG8=")).toStrictEqual(hello);
    expect(map<Readonly<Buffer>>(new Uint8Array(hello))).toStrictEqual(hello);
    expect(map<Buffer>(hello)).toBe(hello);
    expect(faults(tryMap<Buffer[]>(["a b", 1, hello.toJSON()]))).toBe(
      "invalid_format 0, invalid_type 1, invalid_type 2",
    );
    expect(faults(tryMap<Buffer & MaxLength<4>>("aGVsbG8="))).toBe("too_big");
    expect([is<Buffer>(hello), is<Buffer>(new Uint8Array(1)), is<Buffer>("")]).toEqual([true, false, false]);
    expect(stringify<(Buffer | null)[]>([hello.subarray(1), null])).toBe('["ZWxsbw==",null]');
    expect(jsonSchema<Buffer>()).toEqual(jsonSchema<Uint8Array>());
  });

  test("leaves to another member what that one reads", () => {
    expect(map<(Buffer | bigint)[]>(["1234", "aGVsbG8="])).toStrictEqual([1234n, hello]);
    const bytes = new Uint8Array(hello);
    expect(map<(Buffer | Uint8Array)[]>([hello, bytes, "aGVsbG8="])).toStrictEqual([hello, bytes, bytes]);
    expect(serialize<(Buffer | Uint8Array)[]>([hello, bytes])).toEqual(["aGVsbG8=", "aGVsbG8="]);
  });

  test("is an issue where the runtime has none", () => {
    vi.stubGlobal("Buffer", undefined);
    const result = tryMap<Buffer>("aGk=");
    vi.unstubAllGlobals();
    expect(faults(result)).toBe("invalid_type");
  });
});

describe("a container", () => {
  type Search = { text?: string; page?: number };
  class Settings {
    theme = "light";
  }
  class Paging {
    page?: number;
    constructor(init: Partial<Paging>) {
      Object.assign(this, init);
    }
  }
  class Query {
    then() {}
  }
  const containers = () => [
    Promise.resolve({ text: "a" }),
    new Query(),
    new Map([["text", "a"]]),
    new Set(["a"]),
    new URLSearchParams("text=a"),
    new FormData(),
    new Headers({ text: "a" }),
    new ReadableStream(),
    Readable.from([]),
    new Date(0),
    Buffer.from("{}"),
    new ArrayBuffer(1),
    [1].values(),
    runInNewContext("Promise.resolve({})"),
  ];

  test("is never an empty object", () => {
    type Wide = Partial<Record<`key${1 | 2 | 3 | 4}${1 | 2 | 3 | 4}`, number>>;
    const mappers = [
      mapper<Search>(),
      mapper<Search>({ keys: "anyCase" }),
      mapper<Search | { id: number } | null>(),
      mapper<Settings>(),
      mapper<Paging>(),
      mapper<Wide>(),
      mapper<{ page: Default<number, 1> }>(),
      mapper<{ search: Flatten<Search>; named?: Key<string, ["a", "b"]> }>(),
    ];
    for (const each of mappers) expect(accepted(each, containers())).toEqual([]);
    expect(containers().filter((input) => is<Search>(input))).toEqual([]);
    for (const input of containers()) expect(() => stringify<Search>(input)).toThrow("expected object, got");
    expect(faults(tryMap<{ page?: number; [key: string]: unknown }>(new Map([["a", 1]])))).toBe("invalid_type");
    type Nested = { a?: From<string, ["query", "a"]>; b?: From<string, ["query", "b"]> };
    expect(faults(tryMap<Nested>({ query: new URLSearchParams("a=1") }))).toBe("invalid_type query");
    expect(() => serialize<unknown>(new Response("{}"))).toThrow("expected JSON data");
    type Keyed = { items: KeyedBy<Record<string, { id: string }>, "id"> };
    expect(() => serialize<Keyed>({ items: new Map() as never })).toThrow("got Map");
  });

  test("gets an issue that says what to do", () => {
    const inputs = [Promise.resolve(), new FormData(), new Headers(), new Response("{}")];
    expect(inputs.flatMap((input) => messages(tryMap<{ page?: number }>(input)))).toEqual([
      "expected object, got Promise: await it",
      "expected object, got FormData: map it with coerce",
      "expected object, got Headers: pass it through Object.fromEntries",
      "expected object, got Response: await its json()",
    ]);
  });

  test("still gives the properties that it has", () => {
    expect(map<{ status?: number; note?: string }>(new Response(""))).toEqual({ status: 200 });
    expect(map<{ ok: boolean; rest: Flatten<{ page?: 1 }> }>(new Response(""))).toEqual({ ok: true, rest: {} });
    type Upload = { name: From<string, ["file", "name"]>; path?: From<string, ["file", "path"]> };
    expect(map<Upload>({ file: new File([], "a") })).toEqual({ name: "a" });
    expect(map<{ size: number; note?: string }>(new Set([1]))).toEqual({ size: 1 });
    expect(faults(tryMap<{ size?: number; page?: number }>(new URLSearchParams("page=2&size=9")))).toBe("invalid_type");
  });

  test("is not any other object", () => {
    const strict = new Proxy(new Settings(), {
      get: (target, key) => (key === "then" || key === "pipe" ? expect.unreachable() : Reflect.get(target, key)),
    });
    const others = [{}, Object.create(null), new Settings(), new Error(), process.env, strict, runInNewContext("({})")];
    for (const input of others) expect(map<Search>(input)).toEqual({});
  });
});

export const foreignSet = (): unknown => runInNewContext("new Set()");

describe("another realm", () => {
  type All = { at: Date; set: Set<number>; map: Map<string, number>; bytes: Uint8Array };
  const source = "({ at: new Date(0), set: new Set([1]), map: new Map([['a', 1]]), bytes: new Uint8Array([1]) })";
  const foreign = runInNewContext(source);
  const own: All = { at: new Date(0), set: new Set([1]), map: new Map([["a", 1]]), bytes: new Uint8Array([1]) };

  test("its built-ins are read, tested and written", () => {
    expect(map<All>(foreign)).toStrictEqual(own);
    expect(map<All>(foreign, { coerce: true })).toStrictEqual(own);
    expect(is<All>(foreign)).toBe(true);
    expect(stringify<All>(foreign)).toBe(stringify<All>(own));
    type Mixed = (All[keyof All] | { note?: string })[];
    expect(map<Mixed>(Object.values(foreign))).toStrictEqual(Object.values(own));
    expect(serialize<Mixed>(Object.values(foreign))).toEqual(serialize<Mixed>(Object.values(own)));
    expect(messages(tryMap<string>(foreign.map))).toEqual(["expected string, got Map"]);
  });

  test("its other instances pass, and a namesake does not", () => {
    const [pattern, error, namesake] = runInNewContext("[/a/, new TypeError(), new (class RegExp {})()]");
    expect(accepted(mapper<RegExp>(), [pattern, error, namesake])).toEqual([pattern]);
    expect(map<Error>(error)).toBe(error);
    expect(() => serialize<unknown>(error)).toThrow("expected JSON data");
  });

  test("its values are compared and frozen", () => {
    for (const key of ["at", "set", "map", "bytes"] as const)
      expect(faults(tryMap<unknown[] & Unique>([own[key], foreign[key]]))).toBe("not_unique");
    const { items } = map<{ items: Default<unknown, typeof foreignSet> }>({}, { freeze: true });
    expect(() => (items as Set<number>).add(1)).toThrow("frozen");
  });

  test("a claim to be one is an issue", () => {
    const claim = "(tag) => ({ [Symbol.toStringTag]: tag, getTime: 1, get: 1, add: 1 })";
    const [at, set, entries, bytes] = ["Date", "Set", "Map", "Uint8Array"].map(runInNewContext(claim));
    const input = { at, set, map: entries, bytes };
    expect(faults(tryMap<Omit<All, "map">>(input))).toBe("invalid_type at, invalid_type set, invalid_type bytes");
    expect(is<All[keyof All]>(entries)).toBe(false);
    expect(() => serialize<All>(input as All)).toThrow(/at: expected Date[^]*map: expected Map/);
  });
});

test("a key is written by the narrowest signatures that cover it, as it is read", () => {
  type Contacts = Record<string & Format<"email">, boolean> & Record<`#${string}`, Date> & Record<number, string>;
  const wire = { 1: "one", "a@example.org": true, "#seen": "1970-01-01T00:00:00.000Z" };
  expect(serialize<Contacts>(map<Contacts>(wire))).toEqual(wire);
  expect(stringify<Contacts>(map<Contacts>(wire))).toBe(JSON.stringify(wire));
});
