import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { map, mapArguments, mapper, tryMap, type Default, type Key, type MapperFor } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

interface Page<T> {
  items: T[];
  first: T | null;
}

describe("MapperFor", () => {
  function one<T>(input: unknown, mapper?: MapperFor<T>) {
    return mapper!.map(input);
  }
  function page<T>(input: unknown, strict = false, _mapper?: MapperFor<T>) {
    // typemold-ignore 92015 it is meant for the page alone
    return strict ? tryMap<Page<T>>(input, { unknownKeys: "reject" }) : tryMap<Page<T>>(input);
  }

  test("is supplied at each call, written or inferred", () => {
    expect(one<Date>("2020-01-01")).toEqual(new Date("2020-01-01"));
    const inferred: bigint = one("5");
    expect(inferred).toBe(5n);
    expect(one<number>("1", mapper<number>({ coerce: true }))).toBe(1);
  });

  test("lets the function map types built on T, with whole paths", () => {
    expect(page<Date>({ items: ["2020-01-01"], first: null })).toEqual({
      ok: true,
      value: { items: [new Date("2020-01-01")], first: null },
    });
    expect(faults(page<{ n: 1 }>({ items: [{ n: 2 }], x: 1 }, true))).toBe(
      "invalid_value items.0.n, missing_key first, unknown_key x",
    );
    expect(faults(page<undefined>({ items: [undefined] }))).toBe("ok");
  });

  test("is passed on to other such functions", () => {
    const pair = <A, B>(input: unknown, _a?: MapperFor<A>, _b?: MapperFor<B>) => one<[A, B[]]>(input);
    expect(pair<bigint, Date>([1, []])).toEqual([1n, []]);
    expect(() => pair<bigint, Date>([1, [1]])).toThrow("$[1][0]: expected Date, got 1");
  });

  test("works for methods and constructors", () => {
    class Store<T> {
      constructor(private readonly mapper?: MapperFor<T>) {}
      all(input: unknown) {
        return map<T[]>(input);
      }
      other<U>(input: unknown, mapper?: MapperFor<U>) {
        return [this.mapper?.map("1"), mapper?.map(input)];
      }
    }
    class Local {
      constructor(readonly n: number) {}
    }
    const store = new Store<bigint>();
    expect(store.all([1])).toEqual([1n]);
    expect(store.other<Local>(2)).toStrictEqual([1n, new Local(2)]);
  });
});

test("mapArguments reads parameters by name", () => {
  const search = (term: Key<string, "q">, page: Default<number, 1>, since?: Date) => [term, page, since];
  expect(mapArguments<typeof search>({ q: "a" })).toStrictEqual(["a", 1]);
  expect(search(...mapArguments<typeof search>({ q: 1, page: "2", since: "2020-01-01" }, { coerce: true }))).toEqual([
    "1",
    2,
    new Date("2020-01-01"),
  ]);
  expect(() => mapArguments<typeof search>({})).toThrow("$.q: expected string, but the key is missing");
});

test("a rest parameter that needs items may not be missing", () => {
  type Move = (...to: [x: number, y?: number]) => void;
  expect(mapArguments<Move>({ to: [1] })).toStrictEqual([1]);
  expect(() => mapArguments<Move>({})).toThrow("the key is missing");
});

test("a mapper is a Standard Schema that Hono's validator takes", async () => {
  const app = new Hono().post("/", sValidator("json", mapper<{ at: Date }>()), (c) =>
    c.json(c.req.valid("json").at.getUTCFullYear()),
  );
  const post = (body: unknown) =>
    app.request("/", { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } });
  expect(await (await post({ at: "2020-01-01" })).json()).toBe(2020);
  const refused = await post({ at: 1 });
  expect(refused.status).toBe(400);
  expect(await refused.json()).toMatchObject({ error: [{ path: ["at"], message: "expected Date, got 1" }] });
});

test("a class may keep its mapper in a private field", () => {
  class Store<T> {
    readonly #mapper?: MapperFor<T>;
    constructor(given?: MapperFor<T>) {
      this.#mapper = given;
    }
    read(rows: unknown[]) {
      return this.#mapper && rows.map((row) => map<T>(row));
    }
  }
  expect(new Store<bigint>().read(["1"])).toEqual([1n]);
});

test("where a promise would do as well, the type that is inferred is the promised one", async () => {
  const read = <T>(input: unknown, _mapper?: MapperFor<T>): T => map<T>(input);
  const direct = async (input: unknown): Promise<Date | null> => map(input);
  const chained = (input: unknown): Promise<bigint> => Promise.resolve(input).then((it) => map(it));
  const generic = async (input: unknown): Promise<bigint> => read(input);
  expect(await Promise.all([direct("1970-01-01"), direct(null), chained("1"), generic("2")])).toEqual([
    new Date(0),
    null,
    1n,
    2n,
  ]);
});

test("mapArguments takes a function type with wiring, and a lone destructured parameter", () => {
  expect(mapArguments<(term: Key<string, "q">) => void>({ q: "mold" })).toEqual(["mold"]);
  expect(mapArguments<({ page }: { page: number }) => void>({ page: 1, other: 2 })).toEqual([{ page: 1 }]);
});
