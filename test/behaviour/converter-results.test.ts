import { map, mapper, tryMap } from "typemold";
import type { Check, Default, Factory, Fallback, Format, Lazy, MaxLength, Min, MinLength } from "typemold";
import type { Secret, Unique, Via } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

type Word = string & MinLength<2>;
const words = (text: string) => text.split(" ");
const fromJson = (text: string) => JSON.parse(text);
const toNumber = (text: string) => Number(text);
const toDate = (text: string) => new Date(text);

describe("what a function returns is held to the constraints", () => {
  test("of a converter's own result type", () => {
    type Email = string & Format<"email">;
    const emails = mapper<Email[]>({ converters: [(user: string, host: string): Email => `${user}@${host}`] });
    expect(emails.map([{ user: "a", host: "b.org" }])).toEqual(["a@b.org"]);
    expect(faults(emails.tryMap([{ user: "", host: "" }]))).toBe("invalid_format 0");
    const trim = (word: Word): Word => word.trim();
    expect(faults(tryMap<Word>("a ", { converters: [trim] }))).toBe("too_small");
  });

  test("at any depth, and the result is not copied", () => {
    type Deep = { list: Word[]; set: Set<Word>; byKey: Map<Word, { n: number & Min<1> }>; pair: [1, Word?] };
    let made: Deep | undefined;
    const build = (word: string): Deep =>
      (made = {
        list: [word],
        set: new Set([word]),
        byKey: new Map([["ok", { n: word.length - 1 }]]),
        pair: [1, word],
      });
    expect(map<Deep>("ab", { converters: [build] })).toBe(made);
    expect(faults(tryMap<Deep>("a", { converters: [build] }))).toBe(
      "too_small list.0, too_small set.0, too_small byKey.ok.n, too_small pair.1",
    );
  });

  test("of a Via's property, inside and out", () => {
    const maybe = (text: string) => (text === "" ? null : Number(text));
    const rows = mapper<{ a: Via<Word[] & Unique, typeof words>; b: Via<(number & Min<1>) | null, typeof maybe> }>();
    expect(rows.map({ a: "ab cd", b: "" })).toEqual({ a: ["ab", "cd"], b: null });
    expect(faults(rows.tryMap({ a: "ab c", b: "0" }))).toBe("too_small a.1, too_small b");
    expect(faults(rows.tryMap({ a: "ab ab", b: null }))).toBe("not_unique a");
  });

  test("of the class that a Factory builds", () => {
    class Handle {
      private constructor(readonly name: Word) {}
      static parse(text: `@${string}`): Factory<Handle> {
        return new Handle(text.slice(1));
      }
    }
    expect(faults(tryMap<Handle[]>(["@ab", "@a"]))).toBe("too_small 1.name");
  });

  test("of a Default or Fallback", () => {
    let next = "";
    const supply = () => [next];
    type Row = { a: Default<Word[], typeof supply>; b: Fallback<Word[], typeof supply> };
    const rows = mapper<Row & { c: Fallback<Default<Word[], typeof supply>, ["ok"]> }>();
    expect([{}, { a: [], b: 1 }].map(rows.tryMap).map(faults)).toEqual([
      "too_small a.0, too_small b.0",
      "too_small b.0",
    ]);
    expect(rows.map({ a: [], b: [] }).c).toEqual(["ok"]);
    next = "ab";
    expect(rows.map({})).toEqual({ a: ["ab"], b: ["ab"], c: ["ab"] });
  });

  test("of the union member that it is", () => {
    type Shape = { kind: "dot" } | { kind: "ring"; r: number & Min<1> } | { tag: Word } | { tag: Word; at: Date };
    const rows = mapper<{ a: Via<Shape | Word[] | boolean[] | Word | null, typeof fromJson> }>();
    const outcome = (value: unknown) => rows.tryMap({ a: JSON.stringify(value) }).ok;
    const good = [{ kind: "dot" }, { kind: "ring", r: 1 }, { tag: "ab" }, ["ab"], [true], "ab", null];
    expect(good.filter((it) => !outcome(it))).toEqual([]);
    expect([{ kind: "ring", r: 0 }, { tag: "a" }, ["a"], "a"].filter(outcome)).toEqual([]);
  });

  test("of the class that it is an instance of, among several", () => {
    class Credit {
      constructor(readonly amount: number & Min<1>) {}
    }
    class Note {
      constructor(readonly amount: number) {}
    }
    const entries = mapper<(Credit | Note)[]>({
      converters: [(kind: "credit" | "note"): Credit | Note => (kind === "note" ? new Note(0) : new Credit(0))],
    });
    expect(entries.map(["note"])).toStrictEqual([new Note(0)]);
    expect(entries.tryMap(["credit"]).ok).toBe(false);
  });

  test("where it contains itself", () => {
    interface Folder {
      name: Word;
      parent?: Folder;
      children: Folder[];
    }
    const fromPath = (path: string): Folder => {
      const [name = "", ...names] = path.split("/");
      const root: Folder = { name, children: [] };
      root.children = names.map((each) => ({ name: each, parent: root, children: [] }));
      return root;
    };
    const folders = mapper<Folder>({ converters: [fromPath] });
    const root = folders.map("aa/bb/cc");
    expect(root.children[1].parent).toBe(root);
    expect(faults(folders.tryMap("aa/bb/c"))).toBe("too_small children.1.name");
  });

  test("only for the member of a union that wins", () => {
    type Row = { a: Via<Word[], typeof words>; n: number } | { a: string; n: string };
    expect(
      [
        { a: "x", n: "1" },
        { a: "x", n: 1 },
      ]
        .map(mapper<Row>().tryMap)
        .map(faults),
    ).toEqual(["ok", "too_small a.0"]);
  });
});

test("NaN, an infinity and an invalid Date are issues", () => {
  const numbers = (text: string) => ({ all: words(text).map(Number) });
  const noLimit = () => Infinity;
  const rows = mapper<{
    n: Via<number, typeof toNumber>;
    least: Via<number & Min<1>, typeof toNumber>;
    at: Via<Date | null, typeof toDate>;
    deep: Via<{ all: number[] }, typeof numbers>;
    most: Default<number, typeof noLimit>;
  }>();
  expect(faults(rows.tryMap({ n: "1e999", least: "1e999", at: null, deep: "1" }))).toBe(
    "invalid_type n, invalid_type least, invalid_type most",
  );
  expect(faults(rows.tryMap({ n: "x", least: "x", at: "x", deep: "1 x", most: 1 }))).toBe(
    "invalid_type n, invalid_type least, invalid_type at, invalid_type deep.all.1",
  );
  expect(faults(tryMap<Date>("x", { converters: [toDate] }))).toBe("invalid_type");
});

test("no issue about a result shows a secret", () => {
  type Pin = string & MaxLength<4>;
  type Card = { pin: Pin };
  const fromPin = (pin: Secret<string>): Card => ({ pin });
  const fromParts = (_user: string, pin: Secret<string>): Card => ({ pin });
  const lookUp = (_pin: Secret<string>): Card | undefined => undefined;
  const lookUpParts = (_user: string, _pin: Secret<string>): Card | undefined => undefined;
  const supply = () => "97531";
  const results = [
    tryMap<Card>("97531", { converters: [fromPin] }),
    tryMap<Card>({ _user: "u", pin: "97531" }, { converters: [fromParts] }),
    tryMap<Card>("97531", { converters: [lookUp] }),
    tryMap<Card>({ _user: "u", _pin: "97531" }, { converters: [lookUpParts] }),
    tryMap<{ a: Via<{ pin: Secret<Pin> }, typeof fromJson> }>({ a: '{"pin":"97531"}' }),
    tryMap<{ a: Secret<Via<Pin[], typeof words>> }>({ a: "97531" }),
    tryMap<{ a: Secret<Default<Pin, typeof supply>>; b: Secret<Fallback<Pin, typeof supply>> }>({ b: 1 }),
  ];
  expect(results.map(({ ok }) => ok)).not.toContain(true);
  expect(JSON.stringify(results)).not.toContain("975");
});

test("a Lazy in a result stays unread, and a lazy Via is checked when it is read", () => {
  type Post = { title: Word; body: Lazy<Word> };
  const post = map<Post>({ title: "ab", body: "x" }, { converters: [(it: Post) => it] });
  expect(() => post.body).toThrow("$.body");
  const row = map<{ a: Lazy<Via<Word[], typeof words>> }>({ a: "x" });
  expect(() => row.a).toThrow("$.a[0]");
});

test("a Check runs once for a value", () => {
  const seen: unknown[] = [];
  const isSeen = (value: unknown) => seen.push(value) > 0;
  type Seen = string & Check<typeof isSeen>;
  const trim = (text: Seen): Seen => text.trim();
  map<{ a: Via<Seen[] & Check<typeof isSeen>, typeof words> }>({ a: "a b" });
  map<Seen[]>(["c", " d"], { converters: [trim] });
  map<Seen>(1, { converters: [(n: number) => String(n)] });
  expect(seen).toEqual(["a", "b", ["a", "b"], "c", " d", "d", "1"]);
});
