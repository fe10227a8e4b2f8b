import type { Except, Get, Merge, MergeDeep, OmitDeep, PickDeep } from "type-fest";
import { map, serialize, tryMap, type Result } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";

interface Login {
  name: string;
  pin: t.InputOnly<string>;
  rank?: t.OutputOnly<string>;
}
interface Cell<T> {
  value: T;
}
const ALL = { name: "a", pin: "1234", rank: "boss" };
const READ = { name: "a", pin: "1234" };
const WRITTEN = { name: "a", rank: "boss" };

const received = (result: Result<unknown>) => (result.ok ? [] : result.issues.map((it) => it.received));

describe("type-fest", () => {
  test("a utility of many conditional types is built, and protects", () => {
    expect(serialize<Get<{ all: Login[] }, "all.0">>(ALL)).toEqual(WRITTEN);
    expect(serialize<MergeDeep<{ it: Login }, { it: { age?: 1 } }>>({ it: ALL })).toEqual({ it: WRITTEN });
    expect(map<OmitDeep<{ it: Login }, "it.name">>({ it: ALL })).toEqual({ it: { pin: "1234" } });
    expect(map<PickDeep<{ it: Login }, "it.rank" | "it.name">>({ it: ALL })).toEqual({ it: { name: "a" } });
  });

  test("a property that is replaced takes nothing from the old one", () => {
    expect(serialize<Merge<Login, { pin: boolean }>>({ name: "a", pin: true })).toEqual({ name: "a", pin: true });
    expect(serialize<Merge<Login, { name: string }>>(ALL)).toEqual(WRITTEN);
    interface Anew extends Except<Login, "pin"> {
      pin: string;
    }
    interface Again extends Except<Login, "name"> {
      pin: string;
    }
    expect(serialize<[Anew, Again]>([ALL, ALL])).toEqual([ALL, { rank: "boss" }]);
  });
});

describe("a protecting modifier is followed", () => {
  type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };

  test("into a class that extends a mixin", () => {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the compiler asks this of a mixin
    const withLogin = <Base extends new (...args: any[]) => object>(base: Base) =>
      class extends base {
        pin: t.InputOnly<string> = "";
        rank?: t.OutputOnly<string>;
      };
    class Named {
      name = "";
    }
    class Clerk extends withLogin(Named) {
      override pin = "";
      declare rank?: string;
    }
    expect(map<Clerk>(ALL)).toEqual(READ);
    expect(serialize<Clerk>(Object.assign(new Clerk(), ALL))).toEqual(WRITTEN);
  });

  test("through listed keys, the type of a spread, a computed key and `this`", () => {
    const login: Login = ALL;
    const copy = { ...login };
    const PIN = "pin";
    interface Computed {
      name: string;
      [PIN]: t.InputOnly<string>;
      rank?: this["pin"];
    }
    expect(serialize<{ [K in keyof Login & string]?: string }>(ALL)).toEqual(WRITTEN);
    expect(serialize<Without<typeof copy, "age">>(copy)).toEqual(WRITTEN);
    expect(serialize<Without<Computed, "age">>(ALL)).toEqual({ name: "a" });
  });

  test("as a type argument, from functions and values", async () => {
    class Vault {
      spare = new Map<string, t.Secret<number>>();
      async open(): Promise<Cell<t.InputOnly<string>>> {
        return { value: "1234" };
      }
      unlock(_door: number, _pin: t.Key<t.Secret<number>, "code">) {}
    }
    type Content<T> = T extends Cell<infer U> ? U : never;
    const cell = await new Vault().open();
    expect([serialize(cell), serialize(await new Vault().open()), serialize({ cell })]).toEqual([{}, {}, { cell: {} }]);
    expect(serialize<Awaited<ReturnType<Vault["open"]>>>(cell)).toEqual({});
    expect(serialize<Content<Cell<Cell<t.InputOnly<string>>>>>(cell)).toEqual({});
    expect(received(tryMap<Parameters<Vault["unlock"]>>(["x", "y"]))).toEqual(['"x"', "[secret]"]);
    expect(received(tryMap<Vault>({ spare: { a: "x" } }))).toEqual(["[secret]"]);
  });

  test("from a setter, and from a getter to its field", () => {
    class Pair {
      #pin = "1234";
      get pin(): string {
        return this.#pin;
      }
      set pin(pin: t.InputOnly<string>) {
        this.#pin = pin;
      }
    }
    class Backed {
      constructor(private readonly _pin: string) {}
      get pin(): t.InputOnly<string> {
        return this._pin;
      }
    }
    expect([serialize<Pair>(new Pair()), serialize<Backed>(new Backed("1234"))]).toEqual([{}, {}]);
    expect(map<Backed>({ _pin: "1" }).pin).toBe("1");
  });

  test("where Omit leaves its key to be kept as unknown", () => {
    expect(map<Omit<Login, "rank">>({ ...ALL, age: 1 }, { unknownKeys: "keep" })).toStrictEqual({ ...READ, age: 1 });
  });
});

describe("a modifier stays away", () => {
  test("from a property that Pick left out and that is declared anew", () => {
    interface Shown extends Pick<Login, "name"> {
      pin: string;
      rank: string;
    }
    expect([serialize<Shown>(ALL), map<Shown>(ALL)]).toEqual([ALL, ALL]);
  });

  test("from what a mapped type makes of the keys", () => {
    type Texts<T> = { [K in keyof T]-?: T[K] extends string ? K : never }[keyof T];
    type OneOf<T> = { [K in keyof T]-?: Required<Pick<T, K>> & Partial<T> }[keyof T];
    type Change<T> = { [K in keyof T]-?: { field: K; value: T[K] } }[keyof T];
    expect(serialize<{ sort: Texts<Login> }>({ sort: "name" })).toEqual({ sort: "name" });
    expect(serialize<OneOf<Login>>(ALL)).toEqual(WRITTEN);
    const changes: Change<Login>[] = [
      { field: "name", value: "a" },
      { field: "pin", value: "1234" },
    ];
    expect(serialize(changes)).toEqual([{ field: "name", value: "a" }, { field: "pin" }]);
  });

  test("from the other positions of a tuple, unless a secret could slip into them", () => {
    expect(received(tryMap<[number, t.Secret<number>]>(["x", "y"]))).toEqual(['"x"', "[secret]"]);
    expect(received(tryMap<[t.Secret<number>, ...number[]]>(["x", "y"]))).toEqual(["[secret]", '"y"']);
    expect(received(tryMap<[number?, t.Secret<string>?]>(["x"]))).toEqual(["[secret]"]);
  });
});

test("keys reaches a listed property, however its value is wrapped", () => {
  type Plain<T> = { [K in keyof T]: T[K] } & {};
  type Nullable<T> = Plain<{ [P in Exclude<keyof T, "id">]: T[P] | null }>;
  const rows = map<Nullable<{ lastName: string }>[]>([{ last_name: "a" }, { lastName: "b" }], { keys: "snake_case" });
  expect(rows).toEqual([{ lastName: "a" }, { lastName: "b" }]);
});

test("a client reads what is @readOnly, writes what is @writeOnly, and keeps the constraints", () => {
  interface Pet {
    /** @readOnly */
    id: number;
    /** @writeOnly */
    chip?: string;
    /** @minimum 0 */
    age: number;
  }
  const pet = { id: 1, chip: "c", age: 2 };
  expect([map<Pet>(pet, { docTags: "client" }), serialize<Pet>(pet, { docTags: "client" })]).toEqual([pet, pet]);
  expect(received(tryMap<Pet>({ ...pet, age: -1 }, { docTags: "client" }))).toEqual(["-1"]);
});

test("no issue shows a client what is @writeOnly", () => {
  interface Pet {
    /** @writeOnly */
    chip: number;
    /** @writeOnly */
    codes?: number[];
  }
  const input = { chip: "hush", codes: ["hush"] };
  const results = [
    tryMap<Pet>(input, { docTags: "client" }),
    tryMap<Partial<Pet>[]>([input], { docTags: "client" }),
    tryMap<{ tag: Pet["chip"] }>({ tag: "hush" }, { docTags: "client" }),
    tryMap<Pet | Record<string, boolean>>(input, { docTags: "client" }),
  ];
  expect(results.map(({ ok }) => ok)).toEqual([false, false, false, false]);
  expect(JSON.stringify(results)).not.toContain("hush");
});
