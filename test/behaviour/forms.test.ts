import { is, jsonSchema, map, mapper, serialize, stringify, tryMap } from "typemold";
import type { Check, Default, Format, Int, Lazy, MinLength, NonEmpty, Patch, Separated, Unique } from "typemold";
import { fromForm } from "typemold/sources";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const sent = (query: string) => fromForm(new URLSearchParams(query));

export const isSlug = (text: string) => /^[a-z]+$/.test(text);
export const isShort = (text: string) => text.length < 9;

describe("a blank field under coerce", () => {
  test("is absent unless it fits", () => {
    interface Profile {
      site?: string & Format<"url">;
      nick: (string & MinLength<2>) | null;
      lang: Default<NonEmpty<string>, "en">;
      code?: `id-${string}`;
      slug?: string & Check<typeof isSlug>;
      late?: Lazy<string & Check<typeof isSlug>>;
      motto?: string & Check<typeof isShort>;
      bio?: string;
    }
    const blank = sent("site=&nick=&lang=&code=&slug=&late=&motto=&bio=");
    expect(map<Profile>(blank, { coerce: true })).toStrictEqual({ nick: null, lang: "en", motto: "", bio: "" });
    expect(map<Patch<Profile>>(sent("nick=&slug="), { coerce: true })).toStrictEqual({ nick: null });
    expect(faults(tryMap<Profile>(sent("slug=1&site=x"), { coerce: true }))).toBe("invalid_format site, custom slug");
  });

  test("is an issue where a value is required", () => {
    expect(faults(tryMap<{ a: NonEmpty<string>; b: number }>(sent("a=&b="), { coerce: "form" }))).toBe(
      "too_small a, invalid_type b",
    );
  });
});

describe('coerce: "form"', () => {
  test("reads an absent box as false, unless the type says what a missing key means", () => {
    type Boxes = { plain: boolean; optional?: boolean; nullable: boolean | null; preset: Default<boolean, false> };
    expect(map<Boxes>({}, { coerce: "form" })).toStrictEqual({ plain: false, nullable: null, preset: false });
    expect(map<Patch<Boxes>>({}, { coerce: "form" })).toStrictEqual({});
    expect(faults(tryMap<{ terms: true }>({}, { coerce: "form" }))).toBe("missing_key terms");
    expect(faults(tryMap<{ plain: boolean }>({}, { coerce: true }))).toBe("missing_key plain");
  });

  test("takes the last of a hidden field and a box, and nothing else that repeats", () => {
    const form = mapper<{ a?: boolean; b?: number; more: Record<string, boolean> }>({ coerce: "form" });
    expect(["a=0&a=1", "a=0", "a=&a=on"].map((it) => form.map(sent(it)).a)).toEqual([true, false, true]);
    expect(form.map(sent("more[x]=0&more[x]=1")).more).toEqual({ x: true });
    expect(faults(form.tryMap(sent("a=red&a=1&b=1&b=2")))).toBe("invalid_type a, invalid_type b");
  });

  test("lets a box choose the member of a union", () => {
    const order = mapper<{ gift: true; note: string } | { gift: false }>({ coerce: "form" });
    expect(order.map(sent("note=hi"))).toEqual({ gift: false });
    expect(order.map(sent("gift=0&gift=1&note=hi"))).toEqual({ gift: true, note: "hi" });
    expect(order.tryMap(sent("gift=on")).ok).toBe(false);
  });

  test("fills in a group that sent nothing, if it needs no key", () => {
    class Alerts {
      constructor(readonly mail: boolean) {}
    }
    type Settings = { notify: { alerts: Alerts; days: string[] }; extra?: { on: boolean } };
    expect(map<Settings>({}, { coerce: "form", unknownKeys: "reject" })).toStrictEqual({
      notify: { alerts: new Alerts(false), days: [] },
    });
    expect(faults(tryMap<{ home: { city: string } }>({}, { coerce: "form" }))).toBe("missing_key home");
  });

  test("reads a blank list as empty", () => {
    type Lists = { tags?: string[]; ids: Set<Int>; some?: NonEmpty<Int[]>; pair?: [string, string] };
    const read = (query: string) => map<Lists>(sent(query), { coerce: "form" });
    expect(read("tags=&ids[]=&some=")).toStrictEqual({ tags: [], ids: new Set() });
    expect(read("tags=&tags=a&ids=&ids=1&pair=&pair=")).toEqual({ tags: ["", "a"], ids: new Set([1]), pair: ["", ""] });
  });

  test("has no file where none was chosen", async () => {
    const part = (name: string) =>
      `--x\r\nContent-Disposition: form-data; name="${name}"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n`;
    const headers = { "content-type": "multipart/form-data; boundary=x" };
    const data = await new Response(`${part("one")}${part("many")}--x--\r\n`, { headers }).formData();
    expect(map<{ one?: File; many: File[] }>(fromForm(data), { coerce: "form" })).toStrictEqual({ many: [] });
  });
});

describe("Separated", () => {
  interface Query {
    ids: Separated<Int[] & Unique & MinLength<2>, ",">;
    words?: Separated<Set<string>, " ">;
    flags: Separated<boolean[] | null>;
    at?: Separated<[number, Date], "|">;
    rows?: Separated<Separated<bigint[], ",">[], ";"> | "all";
  }

  test("goes both ways", () => {
    const wire = { ids: "1,2", words: "a b", flags: "", at: "1.5|2020-01-01T00:00:00.000Z", rows: "1,2;;3" };
    const query = map<Query>(wire);
    expect(query).toEqual({
      ids: [1, 2],
      words: new Set(["a", "b"]),
      flags: [],
      at: [1.5, new Date("2020-01-01")],
      rows: [[1n, 2n], [], [3n]],
    });
    expect(is<Query>(query)).toBe(true);
    expect(is<Query>(wire)).toBe(false);
    expect(serialize<Query>(query)).toEqual(wire);
    expect(stringify<Query>(query)).toBe(JSON.stringify(wire));
    const other = { ids: "1,2", flags: null, rows: "all" };
    expect(serialize<Query>(map<Query>(other))).toEqual(other);
  });

  test("holds the items and the list to their constraints", () => {
    const issuesOf = (ids: unknown) => faults(tryMap<Query>({ ids, flags: null }));
    expect(["1,x", "1", "1,1", "1,,2", 5].map(issuesOf)).toEqual([
      "invalid_type ids.1",
      "too_small ids",
      "not_unique ids",
      "invalid_type ids.1",
      "invalid_type ids",
    ]);
    expect(map<Separated<NonEmpty<string[]>>>("a,")).toEqual(["a", ""]);
  });

  test("reads a repeated key, and a blank one", () => {
    type Filter = { ids: Separated<Int[]>; tags?: Separated<string[]>; some?: NonEmpty<Separated<Int[]>> };
    expect(map<Filter>(sent("ids=1,2&ids=3&tags=&some="), { coerce: true })).toEqual({ ids: [1, 2, 3], tags: [] });
    expect(map<Filter>({}, { coerce: "form" })).toEqual({ ids: [] });
    expect(map<{ a: Default<Separated<Int[]>, [1]> }>({})).toEqual({ a: [1] });
  });

  test("refuses to write what would not come back", () => {
    expect(() => serialize<{ a: Separated<string[]> }>({ a: ["x", "y,z"] })).toThrow(
      '$.a[1]: expected an item without the separator ","',
    );
    expect(() => stringify<Separated<string[], "::">>(["x:", "y"])).toThrow("$[0]:");
    expect(() => serialize<Separated<string[]>>([""])).toThrow("not empty");
    expect(() => serialize<Separated<(string | null)[]>>(["a", null])).toThrow("$[1]:");
  });

  test("has both forms in its schema", () => {
    const { anyOf } = jsonSchema<Separated<NonEmpty<Int[]>, "|">>() as { anyOf: { type: string; pattern?: string }[] };
    expect(anyOf.map(({ type }) => type)).toEqual(["string", "array"]);
    const pattern = new RegExp(anyOf[0]?.pattern ?? "", "u");
    expect(["1|2", "1", "", "1|x", "1,2"].filter((it) => pattern.test(it))).toEqual(["1|2", "1"]);
  });
});

test("a blank row of Separated items is an empty row", () => {
  type Table = { rows: Separated<Int[]>[] };
  for (const rows of [[], [[]], [[], []], [[], [1, 2]]])
    expect(map<Table>(serialize<Table>({ rows }), { coerce: "form" })).toEqual({ rows });
});
