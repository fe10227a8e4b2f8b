import { is, jsonSchema, map, serialize, tryMap, tryMapAsync } from "typemold";
import type * as t from "typemold";
import { beforeEach, describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const asked: unknown[] = [];
beforeEach(() => void (asked.length = 0));

export const isAllowed = (value: unknown) => (asked.push(value), value !== "root");
export const isAllowedLater = async (value: unknown) => isAllowed(value);
export const hasOneKey = (value: object) => Object.keys(value).length === 1;
export const firstFloor = () => 1;
export const trim = (text: string) => text.trim();
export const toUpper = (text: string) => text.toUpperCase();

// Members are tried in the order of their names, so each union is given under both orders.
describe("a second member that fits adds all that it has", () => {
  interface Flat {
    street: string;
  }
  interface Apartment extends Flat {
    floor: t.Default<number, typeof firstFloor>;
  }
  interface Unit extends Flat {
    floor: t.Default<number, typeof firstFloor>;
  }

  test("its defaults", () => {
    expect(map<Flat | Apartment>({ street: "a" })).toEqual({ street: "a", floor: 1 });
    expect(map<Flat | Unit>({ street: "a" })).toEqual({ street: "a", floor: 1 });
  });

  test("the list that coercion fills in", () => {
    interface Block extends Flat {
      lifts: string[];
    }
    interface Tower extends Flat {
      lifts: string[];
    }
    expect(map<Flat | Block>({ street: "a" }, { coerce: true })).toEqual({ street: "a", lifts: [] });
    expect(map<Flat | Tower>({ street: "a" }, { coerce: true })).toEqual({ street: "a", lifts: [] });
  });

  test("beside a flattened object that both have", () => {
    type Where = t.Flatten<{ street: t.Via<string, typeof toUpper>; zip: number }>;
    type Either =
      { where: Where; a: t.Via<string, typeof toUpper> } | { where: Where; b: t.Via<string, typeof toUpper> };
    expect(map<Either>({ street: "s", zip: 1, a: "a", b: "b" })).toEqual({
      where: { street: "S", zip: 1 },
      a: "A",
      b: "B",
    });
  });

  test("but a value as it is wins over a tidied one", () => {
    type Villa = { street: string };
    expect(map<Flat | Record<string, unknown>>({ street: " a" }, { converters: [trim] })).toEqual({ street: " a" });
    expect(map<Villa | Record<string, unknown>>({ street: " a" }, { converters: [trim] })).toEqual({ street: " a" });
  });
});

describe("a key that one member knows is not another's to keep", () => {
  type Visit = { id: number } | { id: number; leftAt: Date; by?: t.OutputOnly<string> };
  const sent = { id: 1, left_at: "1970-01-01", by: "me", note: "x" };
  const visit = { id: 1, leftAt: new Date(0), note: "x" };

  test("at any depth", () => {
    expect(map<Visit>(sent, { unknownKeys: "keep", keys: "snake_case" })).toEqual(visit);
    type Deep = { of: { id: number } } | { of: { id: number; at: Date } };
    expect(map<Deep>({ of: { id: 1, at: "1970-01-01" } }, { unknownKeys: "keep" })).toEqual({
      of: { id: 1, at: new Date(0) },
    });
  });

  test("and a record does not set an OutputOnly", () => {
    type Open =
      { id: number; role?: t.OutputOnly<string>; team?: { owner?: t.OutputOnly<string> } } | Record<string, unknown>;
    expect(map<Open>({ id: 1, role: "admin", team: { owner: "me" }, note: "x" })).toEqual({
      id: 1,
      team: {},
      note: "x",
    });
    expect(map<Open>({ role: "any" })).toEqual({ role: "any" });
  });

  test("nor make a value whose InputOnly would be written", () => {
    type Open = { password: t.InputOnly<string>; since: Date } | Record<string, unknown>;
    const value = map<Open>({ password: "hunter2", since: "1970-01-01" });
    expect(serialize<Open>(value)).toEqual({ since: "1970-01-01T00:00:00.000Z" });
  });

  test("in any spelling", () => {
    expect(map<Visit>(sent, { unknownKeys: "keep", keys: "anyCase" })).toEqual(visit);
  });

  test("nor is the key of an Ignore kept", () => {
    type Cached = { lastHit?: t.Ignore<string> };
    expect(map<Cached>({ "last-hit": "x", n: 1 }, { unknownKeys: "keep", keys: "anyCase" })).toEqual({ n: 1 });
    expect(map<Cached>({ last_hit: "x" }, { unknownKeys: "keep", keys: "snake_case" })).toEqual({});
    expect(map<{ of: t.Flatten<Cached> }>({ lastHit: "x" }, { unknownKeys: "keep" })).toEqual({ of: {} });
    expect(map<Cached & Record<string, unknown>>({ lastHit: "x", n: 1 })).toEqual({ n: 1 });
  });
});

describe("a check in a union", () => {
  type Name = string & t.Check<typeof isAllowed>;

  test("is asked once about a value that several members read", async () => {
    expect(faults(tryMap<{ name: Name } | { name: Name; age: number }>({ name: "ada", age: "" }))).toBe(
      "invalid_type age",
    );
    expect(map<{ name: t.Lazy<Name> } | { name: number[] }>({ name: "bo" }).name).toBe("bo");
    type Later = string & t.Check<typeof isAllowedLater>;
    expect((await tryMapAsync<{ name: Later } | { name: Later; age: number }>({ name: "root", age: 1 })).ok).toBe(
      false,
    );
    expect(asked).toEqual(["ada", "bo", "root"]);
  });

  test("is asked once about a flattened object, though the call waits in between", async () => {
    type Login = t.Flatten<{ name: string } & t.Check<typeof isAllowedLater>>;
    await tryMapAsync<{ login: Login } | { login: Login; age: number }>({ name: "ada", age: "" });
    expect(asked).toEqual([{ name: "ada" }]);
  });

  test("is asked again by the next call", () => {
    for (const name of ["ada", "ada"]) map<Name | number>(name, { coerce: true });
    expect(asked).toEqual(["ada", "ada"]);
  });

  test("on the whole sees the merged result", () => {
    type Filter = ({ before: number } | { after: number }) & t.Check<typeof hasOneKey>;
    expect(faults(tryMap<Filter>({ before: 1, after: 2 }))).toBe("custom");
    expect(is<Filter>(map<Filter>({ after: 2 }))).toBe(true);
  });

  test("on the whole does so beside a member's own", () => {
    type Filter = (({ before: number } & t.Check<typeof isAllowed>) | { after: number }) & t.Check<typeof hasOneKey>;
    expect(faults(tryMap<Filter>({ before: 1, after: 2 }))).toBe("custom");
    expect(asked).toEqual([{ before: 1 }]);
  });

  test("gives the issue, where its member is as close as another", () => {
    type Checked = { of: object & t.Check<typeof hasOneKey> };
    type Amount = { of: number };
    type Total = { of: number };
    expect([tryMap<Checked | Amount>({ of: {} }), tryMap<Checked | Total>({ of: {} })].map(faults)).toEqual([
      "custom of",
      "custom of",
    ]);
  });

  test("leaves the issue of any other value as it was", () => {
    expect(faults(tryMap<boolean & t.Check<typeof isAllowed>>(0))).toBe("invalid_type");
    expect(faults(tryMap<(boolean & t.Check<typeof isAllowed>) | null>(0))).toBe("invalid_type");
    type User = ("root" | "guest") & t.Check<typeof isAllowed>;
    expect(["root", "guest", "other"].map((it) => faults(tryMap<User>(it)))).toEqual(["custom", "ok", "invalid_value"]);
    expect(faults(tryMap<(RegExp & t.Check<typeof isAllowed>) | boolean>({}))).toBe(
      faults(tryMap<RegExp | boolean>({})),
    );
  });
});

test("text is a Separated list before it is a coerced number", () => {
  type Ids = number | t.Separated<number[]>;
  expect(map<Ids>(serialize<Ids>([3]), { coerce: true })).toEqual([3]);
});

test("another member's bound does not show a number in place of a secret's parent", () => {
  const result = tryMap<{ pin: t.Secret<number> } | (number & t.Max<9>)>(4711);
  expect(faults(result)).toBe("too_big");
  expect(JSON.stringify(result)).not.toContain("4711");
});

test("a Message on a union does not show the text in place of a secret's parent", () => {
  type Source = t.Message<{ a: 1; db: { pin: t.Secret<string> } } | { b: 1 }, "Pick a source">;
  const result = tryMap<Source>({ a: 1, db: "hunter2" });
  expect(!result.ok && result.issues[0]?.message).toBe("Pick a source");
  expect(JSON.stringify(result)).not.toContain("hunter2");
});

describe("rules that meet outside a union", () => {
  test("a check on a Patch holds in a type that is mapped from it", () => {
    type OneChange = t.Patch<{ id: number; a: number; b: number }> & t.Check<typeof hasOneKey>;
    expect(faults(tryMap<Omit<OneChange, "id">>({ a: 1, b: 2 }))).toBe("custom");
  });

  test("keys spells the properties that a mapped type copies, and their stored keys are still read", () => {
    type Row = { id: number; lastName: string };
    type Rest = { [K in Exclude<keyof Row, "id">]: Row[K] };
    // typemold-ignore 92017
    expect(serialize<Rest>({ lastName: "a" }, { keys: "snake_case" })).toEqual({ lastName: "a" });
    expect(map<Rest[]>([{ last_name: "a" }, { lastName: "b" }], { keys: "snake_case" })).toEqual([
      { lastName: "a" },
      { lastName: "b" },
    ]);
  });

  test("a Lazy reports what is in the way of its path", () => {
    const shop = map<{ city?: t.From<t.Lazy<string>, ["address", "city"]> }>({ address: 0 });
    expect(() => shop.city).toThrow("$.address: expected object");
  });

  test("the schema of a Fallback refuses nothing along its path", () => {
    const { properties } = jsonSchema<{ city: t.Fallback<t.From<string, ["address", "city"]>, ""> }>();
    expect(properties).toMatchObject({ address: { anyOf: [{ type: "object" }, {}] } });
  });

  test("the keys of a Map are text in its schema, under coercion and a converter too", () => {
    expect(JSON.stringify(jsonSchema<Map<string, null>>({ coerce: true, converters: [trim] }))).not.toContain(
      "propertyNames",
    );
  });
});
