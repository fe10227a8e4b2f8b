import { jsonSchema, map, mapAsync, mapper, parse, schema, tryMap } from "typemold";
import type * as t from "typemold";
import { fromForm } from "typemold/sources";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const query = (text: string) => new URLSearchParams(text);

/** As `node:querystring`, Fastify and Hono give it: a repeated key has an array. */
function flat(text: string) {
  const params = query(text);
  const valueOf = (key: string) => (params.getAll(key).length > 1 ? params.getAll(key) : params.get(key));
  return Object.assign(Object.create(null), Object.fromEntries([...params.keys()].map((key) => [key, valueOf(key)])));
}

function formData(text: string) {
  const data = new FormData();
  for (const [key, value] of query(text)) data.append(key, value);
  return data;
}

export const words = (text: string) => text.split(" ").filter(Boolean);
export const isFree = async (name: string) => name !== "root";

describe.each([query, flat, formData])("a form as $name", (sent) => {
  test("has keys or paths, as its type says", () => {
    interface Order {
      "utm.source"?: string;
      "ids[]": number[];
      tags: Set<string>;
      lines: { sku: string; sizes: number[] }[];
      stock: Record<string, number>;
      hosts: Map<string, { port: number }>;
      at: [number, number];
      extra?: unknown;
    }
    const text =
      "utm.source=ad&ids[]=1&tags[]=a&tags[]=b&lines[0].sku=x&lines[0][sizes][]=4&lines.1.sku=y&stock[90210]=3" +
      "&stock.v1.2=4&hosts.a.org.port=80&hosts[b.org][port]=81&at[1]=2&at[0]=1&extra[a][0]=z&at.x=9";
    expect(map<Order>(sent(text), { coerce: true })).toStrictEqual({
      "utm.source": "ad",
      "ids[]": [1],
      tags: new Set(["a", "b"]),
      lines: [
        { sku: "x", sizes: [4] },
        { sku: "y", sizes: [] },
      ],
      stock: { 90210: 3, "v1.2": 4 },
      hosts: new Map([
        ["a.org", { port: 80 }],
        ["b.org", { port: 81 }],
      ]),
      at: [1, 2],
      extra: { a: ["z"] },
    });
  });

  test("follows Key, From, Flatten, any case, classes, unions and Patch", () => {
    class Page {
      constructor(readonly pageSize: number) {}
    }
    interface Search {
      mode: t.Key<string, "hub.mode">;
      city: t.From<string, ["address", "city"]>;
      paging: t.Flatten<{ thePage: Page }>;
      pay: { by: "card"; card: { last4: string } } | { by: "cash" };
    }
    const text = "hub.mode=m&address[city]=Oslo&THE_PAGE[page-size]=5&pay[by]=card&pay.card.last4=0042";
    expect(map<Search>(sent(text), { coerce: true, keys: "anyCase", unknownKeys: "reject" })).toStrictEqual({
      mode: "m",
      city: "Oslo",
      paging: { thePage: new Page(5) },
      pay: { by: "card", card: { last4: "0042" } },
    });
    type Either = { range: { from: number } } | { ids: t.NonEmpty<number[]> };
    expect(map<Either>(sent("range[from]=1"), { coerce: true })).toEqual({ range: { from: 1 } });
    expect(map<t.Patch<{ a: { b: number }; c: string[] }>>(sent("a.b=1"), { coerce: true })).toEqual({ a: { b: 1 } });
    type Request = { id: number; query: { tags: string[] } & t.With<{ coerce: true }> };
    expect(map<Request>({ id: 1, query: sent("tags[]=a") })).toEqual({ id: 1, query: { tags: ["a"] } });
  });

  test("is read by a schema and an async call", async () => {
    type User = { who: { name: string & t.Check<typeof isFree> } };
    expect(await mapAsync<User>(sent("who[name]=ada"), { coerce: "form" })).toEqual({ who: { name: "ada" } });
    const verdict = await schema<User>({ coerce: "form" })["~standard"].validate(sent("who[name]=root"));
    expect(verdict.issues?.map(({ path }) => path)).toEqual([["who", "name"]]);
  });

  test("drops no bracketed value of a declared key, and leaves other keys as they were written", () => {
    const strict = mapper<{ note?: string; page?: { size?: number } }>({ coerce: true, unknownKeys: "reject" });
    expect(faults(strict.tryMap(sent("note[]=a")))).toBe("invalid_type note");
    expect(faults(strict.tryMap(sent("note=a&note[b]=c")))).toBe("duplicate_key note");
    expect(faults(strict.tryMap(sent("note.dir=ltr&x[y]=1")))).toBe("unknown_key note.dir, unknown_key x[y]");
    expect(faults(strict.tryMap(sent("page[sise]=1")))).toBe("unknown_key page.sise");
  });

  test("shifts no row", () => {
    const table = mapper<{ qty: number[]; size: ("s" | "m")[]; cost: (number | null)[] }>({ coerce: "form" });
    expect(faults(table.tryMap(sent("qty[]=&qty[]=2")))).toBe("invalid_type qty.0");
    expect(faults(table.tryMap(sent("qty[0]=&qty[1]=")))).toBe("invalid_type qty.0, invalid_type qty.1");
    expect(faults(table.tryMap(sent("size[0]=&size[1]=m")))).toBe("invalid_value size.0");
    expect(table.map(sent("size=&size=m&cost[0]=&cost[1]=2"))).toEqual({ qty: [], size: ["m"], cost: [null, 2] });
  });

  test("answers hostile keys with an issue", () => {
    type Tree = { kids: Tree[]; data: Record<string, Record<string, string>>; pin?: t.Secret<{ n: number[] }> };
    const tree = mapper<Tree>({ coerce: true });
    expect(faults(tree.tryMap(sent("kids[4294967296][kids][]=")))).toBe("too_big kids");
    expect(faults(tree.tryMap(sent(`kids${"[0][kids]".repeat(50_000)}=1`)))).toBe("too_deep kids");
    expect(faults(tree.tryMap(sent("kids[][data][a][b]=1")))).toBe("invalid_syntax kids");
    const { data } = tree.map(sent("data[__proto__][admin]=1&__proto__[admin]=1&constructor.prototype.admin=1"));
    expect(Object.entries(data)).toEqual([["__proto__", { admin: "1" }]]);
    expect({}).not.toHaveProperty("admin");
    expect(JSON.stringify(tree.tryMap(sent("pin=1&pin[hunter2]=2")))).not.toContain("hunter2");
  });
});

test("data that is nested already keeps the dots in its keys", () => {
  type Json = string | Json[] | { [key: string]: Json };
  type Settings = { a: Record<string, { port: number }>; b: Record<string, string[]>; c: Json; d: unknown };
  const data = {
    a: { "x.port": { port: 1 } },
    b: { "v1.0": ["x"], "i[0]": ["y"] },
    c: { "p.q": "r" },
    d: { "s.t": 1 },
  };
  expect(map<Settings>(data, { coerce: true })).toEqual(data);
});

test("parse reads flat keys however often it is called", () => {
  const text = JSON.stringify({ "page.at": "2020-01-01", padding: "x".repeat(2000) });
  for (let i = 0; i < 3000; i++) expect(parse<{ page?: { at: Date } }>(text, { coerce: true }).page).toBeDefined();
});

test("what a parser has nested without the type is put right", () => {
  const hook = mapper<{ "hub.mode"?: string; "hub.topic"?: string }>({ coerce: true, unknownKeys: "reject" });
  expect(hook.map(fromForm(query("hub.mode=a&hub.topic=b")))).toEqual({ "hub.mode": "a", "hub.topic": "b" });
  expect(faults(hook.tryMap(fromForm(query("hub.mode=a&hub.other=b"))))).toBe("unknown_key hub");

  const list = mapper<{ rows: { note?: string }[] }>({ coerce: true });
  expect(list.map({ rows: { 1: { note: "b" }, 0: { note: "a" } } }).rows).toEqual([{ note: "a" }, { note: "b" }]);
  expect(faults(list.tryMap({ rows: { 0: {}, x: {} } }))).toBe("invalid_type rows");
  expect(faults(list.tryMap(query("rows[new1][note]=a&rows[new2][note]=b")))).toBe("invalid_type rows");
  expect(list.map(query("rows[note]=a")).rows).toEqual([{ note: "a" }]);
  expect(faults(list.tryMap({ rows: { 99999999: {} } }))).toBe("invalid_type rows");
  expect(map<Record<string, number>[]>({ 2024: "5" }, { coerce: true })).toEqual([{ 2024: 5 }]);
});

describe('coerce: "form"', () => {
  test("counts a line break once, wherever text stands", () => {
    type Texts = { a: string & t.MaxLength<3>; b: string[]; c: Record<string, string> };
    const data = { a: "1\r\n2", b: ["\r\n"], c: { d: "\r\n" } };
    expect(map<Texts>(data, { coerce: "form" })).toEqual({ a: "1\n2", b: ["\n"], c: { d: "\n" } });
    expect(map<Omit<Texts, "a">>(data, { coerce: true }).b).toEqual(["\r\n"]);
  });

  test("takes NaN and an unchosen file for blanks", () => {
    const none = new File([], "");
    const photo = new File(["x"], "x.png");
    type Fields = { a?: number; b: number | null; c: (number | null)[]; one?: File; many: File[] };
    const sent = { a: NaN, b: NaN, c: [NaN, 1], one: none, many: [none, photo] };
    expect(map<Fields>(sent, { coerce: "form" })).toStrictEqual({ b: null, c: [null, 1], many: [photo] });
  });

  test("leaves out a blank group, but not one that is begun, nor one in an update", () => {
    type Address = { street: t.NonEmpty<string>; geo: { lat: number } };
    const order = mapper<{ bill?: Address; ship: Address | null }>({ coerce: "form" });
    expect(order.map(query("bill.street=&bill.geo.lat=&ship.street="))).toStrictEqual({ ship: null });
    expect(faults(order.tryMap(query("bill.street=&bill.geo.lat=1")))).toBe("too_small bill.street");
    type Update = t.Patch<{ home?: { line2: string } }>;
    expect(map<Update>(query("home.line2="), { coerce: "form" })).toEqual({ home: { line2: "" } });
  });

  test("blames the member that a box has chosen", () => {
    const order = mapper<{ gift: true; note: t.NonEmpty<string> } | { gift: false }>({ coerce: "form" });
    expect(faults(order.tryMap(query("gift=0&gift=1&note=")))).toBe("too_small note");
    expect(["", "gift=", "gift=0"].map((it) => order.map(query(it)).gift)).toEqual([false, false, false]);
  });

  test("refuses a blank in a Patch only for a key that the whole type needs", () => {
    class Post {
      constructor(
        readonly likes: number,
        readonly at: Date,
        readonly rank?: number,
      ) {}
    }
    type Plain = { likes: number; rank?: number; size: t.Default<number, 1>; ends: Date | null };
    const blank = query("likes=&at=&rank=&size=&ends=");
    expect(faults(tryMap<t.Patch<Post>>(blank, { coerce: "form" }))).toMatch(/^invalid_type likes, \w+ at$/);
    expect(faults(tryMap<t.Patch<Plain>>(blank, { coerce: true }))).toBe("invalid_type likes");
    expect(map<t.Patch<{ rank: boolean }>>(blank, { coerce: "form" })).toEqual({ rank: false });
    expect(map<t.Patch<Partial<Plain>>>(blank, { coerce: "form" })).toStrictEqual({ ends: null });
  });
});

test("under coerce, a missing record is empty, unless it needs an entry or is not to be touched", () => {
  type Query = { a: Record<string, number>; b: Map<Date, string>; c?: Record<string, number> };
  expect(map<Query>({}, { coerce: true })).toStrictEqual({ a: {}, b: new Map() });
  expect(map<t.Patch<Query>>({}, { coerce: true })).toStrictEqual({});
  expect(jsonSchema<Query>({ coerce: true }).required ?? []).toEqual([]);
  expect(faults(tryMap<{ a: Map<string, 1> & t.MinLength<1> }>({}, { coerce: true }))).toBe("missing_key a");
});

test("a blank reaches a Via that takes it, and a typed list is tidied", () => {
  type Query = { a?: t.Via<string[], typeof words>; b: t.Separated<string[]>; c: t.Separated<[string, string]> };
  expect(map<Query>(query("a=&b=x, y,&c=z,"), { coerce: true })).toEqual({ a: [], b: ["x", "y"], c: ["z", ""] });
  expect(map<t.Separated<t.Separated<string[]>[], ";">>("x, y")).toEqual([["x", " y"]]);
});
