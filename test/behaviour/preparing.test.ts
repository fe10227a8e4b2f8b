import { Ajv2020 } from "ajv/dist/2020.js";
import {
  InvalidValue,
  is,
  jsonSchema,
  map,
  mapAsync,
  parse,
  schema,
  serialize,
  stringify,
  tryMap,
  tryParse,
} from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

describe("Preprocess", () => {
  const words = (text: string) => text.split(" ");
  const blankToNothing = (input: unknown) => (input === "" ? undefined : input === "-" ? null : input);
  const unwrap = (input: { data: unknown }) => input.data;
  type Words = (string & t.MinLength<2>)[] & t.MaxLength<2> & t.Preprocess<typeof words>;

  test("its result is mapped as usual, and so is input that it does not take", () => {
    expect(["ab cd", ["ab"]].map((it) => map<Words>(it))).toEqual([["ab", "cd"], ["ab"]]);
    expect(faults(tryMap<Words>("a bc de"))).toBe("too_big, too_small 0");
    expect(faults(tryMap<{ a: Words; b: Words }>({ a: null }))).toBe("invalid_type a, missing_key b");
    expect(parse<{ a: Words }>('{"a":"ab cd"}')).toEqual({ a: ["ab", "cd"] });
    expect([is<Words>("ab"), is<Words>(["ab"])]).toEqual([false, true]);
    expect(stringify<Words>(["ab"])).toBe('["ab"]');
    expect(schema<{ a: Words }>()["~standard"].validate({ a: "ab" })).toEqual({ value: { a: ["ab"] } });
    const validate = new Ajv2020().compile(jsonSchema<Words>());
    expect(validate("ab cd")).toBe(true);
    expect(jsonSchema<Words>({ canonical: true })).toMatchObject({ type: "array", maxItems: 2 });
  });

  test("it may give the null or the undefined beside it", () => {
    type Age = number & t.Preprocess<typeof blankToNothing>;
    expect(map<{ a?: Age; b: Age | null }>({ a: "", b: "-" })).toStrictEqual({ b: null });
    expect(faults(tryMap<{ a: Age }>({ a: "" }))).toBe("missing_key a");
    expect(map<{ a: Age; b?: Age }>({ a: "5", b: "" }, { coerce: true })).toStrictEqual({ a: 5 });
  });

  test("it runs once for a union, and several run in the order in which they are written", () => {
    let calls = 0;
    const counted = (input: unknown) => (calls++, input);
    type Pet = ({ kind: "cat"; lives: number } | { kind: "dog" } | boolean) & t.Preprocess<typeof counted>;
    expect(faults(tryMap<Pet>({ kind: "cat" }))).toBe("missing_key lives");
    expect(calls).toBe(1);
    expect(map<string[] & t.Preprocess<typeof unwrap> & t.Preprocess<typeof words>>({ data: "a b" })).toEqual([
      "a",
      "b",
    ]);
    expect(
      [{ data: 1 }, { a: "x" }].map((it) => map<(number & t.Preprocess<typeof unwrap>) | { a: string }>(it)),
    ).toEqual([1, { a: "x" }]);
  });

  test("it passes through inheritance, mapped types and classes", () => {
    interface Page extends t.Preprocess<typeof unwrap> {
      size: number;
      next?: Page;
    }
    class Point {
      constructor(
        readonly x: number,
        readonly y: number,
      ) {}
    }
    expect(map<Page>({ data: { size: 1, next: { data: { size: 2 } } } })).toEqual({ size: 1, next: { size: 2 } });
    expect(map<t.Patch<Page>>({ data: { size: 1 } })).toEqual({ size: 1 });
    expect(map<Omit<Page, "next">>({ data: { size: 1 } })).toEqual({ size: 1 });
    expect(map<Point & t.Preprocess<typeof unwrap>>({ data: { x: 1, y: 2 } })).toStrictEqual(new Point(1, 2));
  });

  test("it may refuse, and wait, and it shows no secret", async () => {
    const refuse = (text: string) => {
      throw new InvalidValue(`cannot read ${text}`);
    };
    const later = (text: string) => Promise.resolve(text.length);
    expect(faults(tryMap<{ a: number & t.Preprocess<typeof refuse> }>({ a: "x" }))).toBe("custom a");
    expect(await mapAsync<(number & t.Preprocess<typeof later>)[]>(["abc", 1])).toEqual([3, 1]);
    const result = tryMap<{ password: t.Secret<string> } & t.Preprocess<typeof refuse>>("hunter2");
    expect(JSON.stringify(result)).toMatch(/^(?!.*hunter).*custom/);
  });

  test("a number that it moves still keeps its digits or is refused", () => {
    const text = '{"id":1,"n":{"data":9007199254740993}}';
    expect(faults(tryParse<{ id: bigint; n: number & t.Preprocess<typeof unwrap> }>(text))).toBe("invalid_type n");
  });
});

describe("JsonText", () => {
  interface Filter {
    createdAt: Date;
    limit: t.Default<t.Int, 10>;
  }
  interface Query {
    filter: t.JsonText<Filter>;
    ids?: t.JsonText<number[]> | null;
  }
  const query: Query = { filter: { createdAt: new Date(0), limit: 1 }, ids: [1] };
  const wire = { filter: '{"created_at":"1970-01-01T00:00:00.000Z","limit":1}', ids: "[1]" };

  test("it goes both ways, under the call's options", () => {
    expect(map<Query>(wire, { keys: "snake_case" })).toEqual(query);
    expect(serialize<Query>(query, { keys: "snake_case" })).toEqual(wire);
    for (let i = 0; i < 300; i++) {
      expect(stringify<Query>(query, { keys: "snake_case" })).toBe(JSON.stringify(wire));
      expect(parse<Query>(JSON.stringify(wire), { keys: "snake_case" })).toEqual(query);
    }
    expect(serialize<t.Patch<Query>>({ ids: null })).toEqual({ ids: null });
    expect([null, "null", "[2]"].map((ids) => map<t.Patch<Query>>({ ids }).ids)).toEqual([null, null, [2]]);
    expect([is<Query>(query), is<Query>(wire)]).toEqual([true, false]);
    expect(stringify<t.JsonText<string>[]>(["a"])).toBe(JSON.stringify(['"a"']));
    expect(map<t.JsonText<unknown>>("[1]")).toEqual([1]);
    expect(() => serialize<Query>({ ...query, ids: [NaN] })).toThrow("$.ids[0]");
  });

  test("issues have their paths, and a fallback catches them", () => {
    expect(faults(tryMap<Query>({ filter: "{", ids: '["1"]' }))).toBe("invalid_syntax filter, invalid_type ids.0");
    expect(faults(tryMap<Query>({ ids: [1] }))).toBe("missing_key filter, invalid_type ids");
    expect(map<{ a: t.Fallback<t.JsonText<number[]>, []> }>({ a: "[" })).toEqual({ a: [] });
  });

  test("coerce is for the text around it", () => {
    type Form = { n: number; a?: t.JsonText<number[]> };
    expect(map<Form>({ n: "1", a: "" }, { coerce: "form" })).toEqual({ n: 1 });
    expect(faults(tryMap<Form>({ n: "1", a: '["1"]' }, { coerce: true }))).toBe("invalid_type a.0");
  });

  test("it keeps digits and sees repeated keys, as parse does", () => {
    expect(map<t.JsonText<{ id: bigint }>>('{"id":9007199254740993}')).toEqual({ id: 9007199254740993n });
    expect(faults(tryMap<t.JsonText<number[]>>("[9007199254740993]"))).toBe("invalid_type 0");
    type Repeats = { a: t.JsonText<{ b: string }> };
    const input = { a: '{"b":"1","b":"2"}' };
    expect(faults(tryMap<Repeats>(input))).toBe("ok");
    expect(faults(tryMap<Repeats>(input, { duplicateKeys: "reject" }))).toBe("duplicate_key a.b");
  });

  test("no issue shows a secret inside it", () => {
    type Login = { password: t.Secret<string & t.MinLength<9>> };
    for (const a of ['{"password":"zzz"}', '{"password":zzz}', '"zzz"']) {
      expect(JSON.stringify(tryMap<{ a: t.JsonText<Login> }>({ a }))).toMatch(/^(?!.*z).*false/);
      expect(JSON.stringify(tryMap<{ a: t.JsonText<Login> } | { a: number }>({ a }))).toMatch(/^(?!.*z).*false/);
    }
  });

  test("its schema is a string that says what it holds", () => {
    expect(jsonSchema<{ a: t.Default<t.JsonText<number[]>, [1]> }>().properties).toEqual({
      a: {
        type: "string",
        contentMediaType: "application/json",
        contentSchema: { type: "array", items: { type: "number" } },
        default: "[1]",
      },
    });
    expect(jsonSchema<t.JsonText<Filter>>({ target: "openapi-3.0", describes: "serialize" })).toEqual({
      type: "string",
    });
  });
});

test("a JsonText on a class's property holds for its parameter, and is left behind where a property gets another type", () => {
  class Row {
    tags: t.JsonText<string[]>;
    constructor(
      readonly id: number,
      tags: string[],
    ) {
      this.tags = tags;
    }
  }
  expect(map<Row>({ id: 1, tags: '["a"]' })).toStrictEqual(new Row(1, ["a"]));
  expect(serialize(new Row(1, ["a"]))).toEqual({ id: 1, tags: '["a"]' });
  expect(map<{ [K in keyof Row]: boolean }>({ id: true, tags: true })).toEqual({ id: true, tags: true });
});

test("overlapping members of a recursive type are edited a bounded number of times", () => {
  let calls = 0;
  const copy = (input: object) => (calls++, { ...input });
  type Next = Link & t.Preprocess<typeof copy>;
  type Link = { next?: Next; a?: 1 } | { next?: Next; b?: 1 };
  const depth = 16;
  const input = Array.from({ length: depth }).reduce<object>((next) => ({ next, a: 1, b: 1 }), {});
  expect(map<Link>(input)).toEqual(input);
  expect(calls).toBeLessThanOrEqual(depth * 4);
});
