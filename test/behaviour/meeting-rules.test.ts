import { is, map, serialize, stringify, tryMap, tryMapAsync } from "typemold";
import type * as t from "typemold";
import { fromForm } from "typemold/sources";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

export const always = (_: unknown) => true;
type Passing<T> = T & t.Check<typeof always>;

describe("a constraint hides nothing of what it is on", () => {
  test("a union stays exact", () => {
    type Fare = { zone: number } | { zone: number; cents: number };
    expect(faults(tryMap<Passing<Fare>>({ zone: 1, cents: "2" }))).toBe("invalid_type cents");
    expect(faults(tryMap<(Fare[] & t.MinLength<1>) | null>([{ zone: 1, cents: "2" }]))).toBe("invalid_type 0.cents");
  });

  test("a discriminant stays one, and a form's group a group", () => {
    type Tagged = { kind: Passing<"a">; n: number } | { kind: "b"; n: string };
    expect(faults(tryMap<Tagged>({ kind: "a", n: "" }))).toBe("invalid_type n");
    expect(map<{ flags: Passing<{ on: Passing<boolean> }> }>({}, { coerce: "form" })).toEqual({ flags: { on: false } });
  });

  test("an instance passes as its own member, and meets that member's check", () => {
    class Coin {
      #cents: number;
      constructor(euros: number, cents: number) {
        this.#cents = euros * 100 + cents;
      }
      isSmall() {
        return this.#cents < 100;
      }
    }
    const isSmall = (coin: Coin) => coin.isSmall();
    type Money = (Coin & t.Check<typeof isSmall>) | { iban: string };
    expect([0, 5].map((euros) => faults(tryMap<Money>(new Coin(euros, 1))))).toEqual(["ok", "custom"]);
  });
});

describe("what is never written", () => {
  interface Login {
    id: number;
    pin: t.InputOnly<string>;
    cache?: t.Ignore<string>;
  }
  const login = { id: 1, pin: "sesame", cache: "sesame" };

  test("is not written by another member of a union, at any depth", () => {
    expect([
      stringify<Login | Record<string, unknown>>(login),
      stringify<Login | { id: number; pin: string }>(login),
      stringify<{ user: Login } | { user: Record<string, string | number>; more?: 1 }>({ user: login }),
      stringify<Login[] | unknown[]>([login]),
      stringify<Map<string, Login> | Map<string, object>>(new Map([["a", login]])),
    ]).toEqual(['{"id":1}', '{"id":1}', '{"user":{"id":1}}', '[{"id":1}]', '{"a":{"id":1}}']);
  });

  test("costs the other members nothing where the value has none", () => {
    expect(serialize<Login | Record<string, unknown>>({ id: 1, note: "" })).toEqual({ id: 1, note: "" });
    expect(serialize<Login[] | unknown[]>([1])).toEqual([1]);
    expect(serialize<Login | (Login & { level: number })>({ ...login, level: 2 })).toEqual({ id: 1, level: 2 });
  });
});

test("a secret stays hidden as a lone item, and inside an unknown key", () => {
  type Team = { members: t.From<{ key: t.Secret<string>; a: 1; b: 1 }[], ["all", "of"]> } | { all: { of: { key: 1 } } };
  const sent = fromForm(new URLSearchParams('{"mail":"a@b.org","key":"sesame"}'));
  const results = [
    tryMap<Team>({ all: { of: { key: "sesame" } } }, { coerce: true }),
    tryMap<{ key?: t.Secret<string> }>(
      { ...(sent as object), '{"key":"sesame"}': "", kye: 1 },
      { unknownKeys: "reject" },
    ),
  ];
  expect(results.map(({ ok }) => ok)).toEqual([false, false]);
  expect(JSON.stringify(results)).not.toContain("sesame");
  expect(faults(results[1])).toContain("unknown_key kye");
});

test("what is joined to a built-in is checked, but for a brand", () => {
  type Coded = Error & { code: "E1"; __brand: "Coded" };
  const [good, bad] = ["E1", "E2"].map((code) => Object.assign(new Error(), { code }));
  expect([good, bad].map((it) => [faults(tryMap<Coded>(it)), is<Coded>(it)])).toEqual([
    ["ok", true],
    ["invalid_value code", false],
  ]);
  type Secure = URL & { protocol: "https:"; checked: true };
  expect(["https://a.org", "ftp://a.org"].map((it) => faults(tryMap<Secure>(it)))).toEqual([
    "ok",
    "invalid_value protocol",
  ]);
});

export const decode = (text: string) => JSON.parse(text);
export const isWord = (text: string) => /^\w+$/.test(text);
export const tidy = (text: string) => text.trim();

test("an any from a Via, and a literal Default, are held to their types", () => {
  expect(faults(tryMap<{ ids: t.Via<number[] & t.MaxLength<2>, typeof decode> }>({ ids: '["a"]' }))).toBe(
    "invalid_type ids.0",
  );
  expect(faults(tryMap<{ a: t.Default<(string & t.Check<typeof isWord>)[], ["a", ""]> }>({}))).toBe("custom a.1");
});

test("a flattened union judges the keys of its other members", () => {
  type Paid = { id: number; by: t.Flatten<{ kind: "cash" } | { kind: "card"; last4: string }> };
  const input = { id: 1, kind: "cash", last4: "1", more: 1 };
  expect(faults(tryMap<Paid>(input, { unknownKeys: "reject" }))).toBe("unknown_key last4, unknown_key more");
  expect(faults(tryMap<Paid>({ id: 1, kind: "card", last4: "1" }, { unknownKeys: "reject" }))).toBe("ok");
});

test("the text of a check beats a Message's default, and not its text for custom", () => {
  type Word = string & t.Check<typeof isWord, "one word">;
  type Form = { a: t.Message<Word, "Required">; b: t.Message<Word, { custom: "Own" }>; c: t.Message<Word, "Required"> };
  expect(messages(tryMap<Form>({ a: "", b: "" }))).toEqual(["one word", "Own", "Required"]);
});

test("under a converter of strings, its result may meet any member's constraints", () => {
  type Host = (string & t.Format<"ipv4">) | (string & t.Format<"ipv6">);
  const results = [" ::1", "1.2.3.4 ", "x"].map((it) => tryMap<Host>(it, { converters: [tidy] }));
  expect(results.map((it) => it.ok && it.value)).toEqual(["::1", "1.2.3.4", false]);
});

test("coercion on one property reads its blanks as the call's does", () => {
  type Row = { n: (number & t.With<{ coerce: true }>) | null; m?: number & t.With<{ coerce: true }> };
  expect(map<Row>({ n: "", m: "" })).toStrictEqual({ n: null });
});

test("Unique reads no lazy property", () => {
  type Pages = { body: t.Lazy<number> }[] & t.Unique;
  expect(
    [
      [{ body: "" }, { body: 1 }],
      [{ body: 1 }, { body: 1 }],
    ].map((it) => faults(tryMap<Pages>(it))),
  ).toEqual(["ok", "not_unique"]);
});

test("the input cannot make a check run more often than the type allows", async () => {
  let calls = 0;
  const exists = async (id: string) => ++calls > 0 && id !== "7";
  type Id = string & t.Check<typeof exists>;
  const ids = Array.from({ length: 50 }, (_, i) => `u${i}`);
  const byId = Object.fromEntries(ids.map((id) => [id, id]));
  type Many = {
    a: Id[] & t.MaxLength<3>;
    b: Set<Id> & t.MaxLength<3>;
    c: Record<string, Id> & t.MaxLength<3>;
    d: Map<string, Id> & t.MaxLength<3>;
  };
  expect(faults(await tryMapAsync<Many>({ a: ids, b: ids, c: byId, d: byId }))).toBe(
    "too_big a, too_big b, too_big c, too_big d",
  );
  expect(calls).toBe(0);
  expect(await tryMapAsync<(Id | number)[]>(["a", "7"], { coerce: true })).toEqual({ ok: true, value: ["a", 7] });
  expect(calls).toBe(2);
});
