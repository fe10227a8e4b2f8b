import { is, jsonSchema, map, parse, serialize, stringify, tryMap } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

export const lower = (text: string) => text.toLowerCase();
export const fromHex = (text: string) => parseInt(text, 16);
export const toHex = (value: number) => value.toString(16);

interface Staff {
  id: t.Key<number, "_id">;
  mail: t.Via<string, typeof lower>;
  level: t.Default<number, 1>;
  pin: t.InputOnly<string>;
  rank?: t.OutputOnly<string>;
  cache?: t.Ignore<string>;
}
const SENT = { _id: 1, mail: "A", pin: "hunter2", rank: "boss", cache: "x" };
const READ = { id: 1, mail: "a", level: 1, pin: "hunter2" };
const HELD = { ...READ, rank: "clerk", cache: "x" };
const WRITTEN = { _id: 1, mail: "a", level: 1, rank: "clerk" };

type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };
type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
interface Box<T> {
  content: T;
}

describe("every modifier follows its property", () => {
  type Listed = { [K in "id" | "mail" | "level" | "pin" | "rank" | "cache"]: Staff[K] };
  type Chosen<T> = T extends unknown ? { [K in keyof T as K extends "extra" ? never : K]: T[K] } : never;
  interface Again extends Staff {
    id: number;
    mail: string;
    level: number;
    pin: string;
    rank?: string;
    cache?: string;
  }
  type All = [
    Listed,
    Without<Staff, "none">,
    Frozen<Staff>,
    Chosen<Staff>,
    Again,
    Staff & { id: number; pin: string },
    Omit<Again, "none">,
  ];

  test("through mapped types, a new declaration and an intersection", () => {
    expect(map<All>(Array(7).fill(SENT))).toEqual(Array(7).fill(READ));
    expect(serialize<All>(Array(7).fill(HELD) as All)).toEqual(Array(7).fill(WRITTEN));
  });

  test("into a class that implements it", () => {
    class Clerk implements Staff {
      level = 5;
      rank?: string;
      cache?: string;
      constructor(
        readonly id: number,
        readonly mail: string,
        readonly pin: string,
      ) {}
    }
    const clerk = map<Clerk>(SENT);
    expect({ ...clerk }).toEqual({ ...READ, level: 5 });
    expect(serialize(Object.assign(clerk, { rank: "clerk", cache: "x" }) as Clerk)).toEqual({ ...WRITTEN, level: 5 });
  });

  test("and the key that it had without them is still read", () => {
    expect(map<[Again, Listed]>(Array(2).fill({ id: 1, mail: "a", pin: "hunter2" }))).toEqual([READ, READ]);
  });

  test("through a merge of two types", () => {
    type Merged<A, B> = { [K in keyof A | keyof B]: K extends keyof B ? B[K] : K extends keyof A ? A[K] : never };
    expect(serialize<Merged<Staff, { mail: number }>>({ ...HELD, mail: 1 })).toEqual({ ...WRITTEN, mail: 1 });
  });

  test("to a new name", () => {
    type Prefixed<T> = { [K in keyof T as `my${Capitalize<K & string>}`]: T[K] };
    type Camel<S> = S extends `${infer A}_${infer B}` ? `${A}${Capitalize<Camel<B>>}` : S;
    type Camels<T> = { [K in keyof T as Camel<K>]: T[K] };
    type Mine = Prefixed<Omit<Staff, "id">>;
    const mine = map<Mine>({ myMail: "A", myPin: "p", myRank: "boss" });
    expect(mine).toEqual({ myMail: "a", myLevel: 1, myPin: "p" });
    expect(serialize<Mine>(mine)).toEqual({ myMail: "a", myLevel: 1 });
    expect(serialize<Camels<{ old_pin: t.InputOnly<string>; user_id: number }>>({ oldPin: "p", userId: 1 })).toEqual({
      userId: 1,
    });
  });

  test("where Omit leaves only an index signature", () => {
    interface Open {
      n: number;
      pin: t.InputOnly<string>;
      rank?: t.OutputOnly<string>;
      [extra: string]: unknown;
    }
    type Named = Omit<Open, "pin">;
    interface Heir extends Omit<Open, "n"> {
      more?: 1;
    }
    const held = { pin: "hunter2", other: 1 };
    expect(stringify<[Omit<Open, "n">, Named, Heir, Partial<Named>]>([held, held, held, held])).not.toContain(
      "hunter2",
    );
    expect(map<Omit<Open, "n">>({ ...held, rank: "boss" })).toEqual(held);
  });

  test("by an index, and from a type argument", () => {
    interface Form<T extends Staff> {
      pin: T["pin"];
      mail: T["mail"] | null;
    }
    expect(serialize<{ again: Staff["pin"] | null; n: 1 }>({ again: "p", n: 1 })).toEqual({ n: 1 });
    expect(serialize<Form<Staff>>({ pin: "p", mail: null })).toEqual({ mail: null });
    expect(map<Form<Staff>>({ pin: "p", mail: "A" }).mail).toBe("a");
    expect(map<{ rank: Staff["rank"]; floor: Staff["level"] | null }>({ rank: "boss" })).toEqual({ floor: 1 });
    expect(serialize<[Box<t.InputOnly<string>>, Box<string>]>([{ content: "p" }, { content: "q" }])).toEqual([
      {},
      { content: "q" },
    ]);
  });

  test("and gives way to one that is written around it", () => {
    expect(map<{ floor: t.Default<Staff["level"], 5> }>({})).toEqual({ floor: 5 });
  });

  test("but an update fills nothing in, however it is written", () => {
    type Some = { [K in "level"]?: Staff[K] };
    expect(map<[Some, { level?: Staff["level"] }, Partial<Without<Staff, "id">>]>([{}, {}, {}])).toEqual([{}, {}, {}]);
  });

  test("with the type arguments of its base", () => {
    interface Sized<N extends number, Name extends string> {
      sizes: t.Key<t.Default<number[], [N]>, Name>;
    }
    interface Wide<N extends number> extends Sized<N, "s"> {}
    interface Fixed extends Wide<9> {}
    expect(serialize<Fixed>(map<Omit<Fixed, "none">>({}))).toEqual({ s: [9] });
  });
});

test("under docTags, @writeOnly is never written and @readOnly never read", () => {
  interface Member {
    name: string;
    /** @writeOnly */
    pin: string;
    /** @readOnly */
    rank?: string;
  }
  const member = { name: "a", pin: "p", rank: "boss" };
  expect(serialize<[Member, Without<Member, "name">]>([member, member], { docTags: true })).toEqual([
    { name: "a", rank: "boss" },
    { rank: "boss" },
  ]);
  expect(map<Member>(member, { docTags: true })).toEqual({ name: "a", pin: "p" });
  expect(serialize<Member>(map<Member>(member))).toEqual(member);
});

describe("a modifier of a value stands anywhere", () => {
  type Hex = t.Via<number, typeof fromHex, typeof toHex>;
  interface Tree<T> {
    value: T;
    kids: Tree<T>[];
  }
  interface Heir extends Box<Hex[]> {}
  interface List extends Array<Hex> {}
  interface Everywhere {
    nullable: Hex | null;
    list: readonly (Hex | null)[];
    plain: number[];
    set: Set<Hex>;
    pair: [number, Hex, ...Hex[]];
    record: Partial<Record<string, Hex>>;
    fixed: Record<"a", Hex>;
    byKey: Map<Hex, Hex[]>;
    open: { [key: string]: Hex };
    tree: Tree<Hex>;
    heir: Frozen<Heir>;
    items: List;
    either: (Box<Hex> | { other: number[] } | Hex[])[];
  }

  test("Via, in both directions", () => {
    const wire = {
      nullable: "a",
      list: ["b", null],
      plain: [1],
      set: ["c"],
      pair: [1, "d", "e", "f"],
      record: { a: "10" },
      fixed: { a: "11" },
      byKey: [["12", ["13"]]],
      open: { a: "14" },
      tree: { value: "15", kids: [{ value: "16", kids: [] }] },
      heir: { content: ["17"] },
      items: ["18"],
      either: [{ content: "19" }, { other: [1] }, ["1a"]],
    };
    const value = parse<Everywhere>(JSON.stringify(wire));
    expect(value).toMatchObject({
      nullable: 10,
      pair: [1, 13, 14, 15],
      heir: { content: [23] },
      either: [{ content: 25 }, { other: [1] }, [26]],
    });
    expect(is<Everywhere>(value)).toBe(true);
    expect(JSON.parse(stringify(value))).toEqual({ ...wire, byKey: expect.anything() as unknown });
    expect(value.byKey).toEqual(new Map([[18, [19]]]));
  });

  test("Via that an index in a generic alias reaches", () => {
    type MailsOf<T extends Staff> = T["mail"][];
    expect(map<{ all: MailsOf<Staff>[] }>({ all: [["A"]] })).toEqual({ all: [["a"]] });
  });

  test("Via and Secret on the items of a field that a constructor fills from its props", () => {
    class Palette {
      colours: Hex[];
      codes: t.Secret<number>[];
      constructor(props: { colours: number[]; codes: number[] }) {
        this.colours = props.colours;
        this.codes = props.codes;
      }
    }
    const wire = { colours: ["a"], codes: [1] };
    expect(map<Palette>(wire).colours).toEqual([10]);
    expect(serialize(map<Palette>(wire))).toEqual(wire);
    expect(messages(tryMap<Palette>({ colours: [], codes: ["hunter2"] }))).toEqual(["expected number, got [secret]"]);
  });

  test("nothing of the parameter whose value a call is given, but what describes that value", () => {
    const write = (colours: t.Key<Hex[], "c">) => serialize(colours);
    const find = (): Hex[] => [10];
    expect([write([10]), serialize<ReturnType<typeof find>>(find())]).toEqual([["a"], ["a"]]);
  });

  test("Via at the root, written or inferred", () => {
    const colours: Hex[] = map(["ff"]);
    expect([map<Hex>("ff"), colours, serialize(colours)]).toEqual([255, [255], ["ff"]]);
    expect(jsonSchema<Hex[]>()).toMatchObject({ items: { type: "string" } });
  });

  test("Message and Fallback", () => {
    type Count = t.Message<number, "Give a number">;
    type Size = t.Fallback<"s" | "m", "m">;
    expect(
      messages(
        tryMap<[Count[], Record<string, Count | null>, Box<Count>, number]>([[""], { a: "" }, { content: "" }, ""]),
      ),
    ).toEqual([...Array<string>(3).fill("Give a number"), 'expected number, got ""']);
    expect(messages(tryMap<Count>(""))).toEqual(["Give a number"]);
    expect(map<[Size[], Map<string, Size>, Record<string, Size>, Size]>([["s", 1], { a: 1 }, { a: 1 }, 1])).toEqual([
      ["s", "m"],
      new Map([["a", "m"]]),
      { a: "m" },
      "m",
    ]);
    expect(map<Size>("xl")).toBe("m");
    expect(faults(tryMap<Size[]>("s"))).toBe("invalid_type");
  });

  test("Secret, which leaves its neighbours in plain sight", () => {
    type Pin = t.Secret<number>;
    type Pins = {
      list: Pin[];
      n: number;
      pair: [number, Pin];
      byName: Record<string, Pin>;
      box: Box<Pin>;
      either: Pin | boolean;
    };
    const result = tryMap<Pins>({
      list: ["x"],
      n: "y",
      pair: [1, "x"],
      byName: { ada: "x" },
      box: { content: "x" },
      either: "x",
    });
    expect(result.ok || result.issues.map(({ path, received }) => `${path.join(".")} ${received}`)).toEqual([
      "list.0 [secret]",
      'n "y"',
      "pair.1 [secret]",
      "byName.ada [secret]",
      "box.content [secret]",
      "either [secret]",
    ]);
    expect(JSON.stringify([tryMap<Pin>("hunter2"), tryMap<Record<t.Secret<string>, 1>>({ hunter2: 2 })])).not.toContain(
      "hunter2",
    );
  });

  test("in a mapped type, with its key, and in the branch that a condition takes", () => {
    type Custom<T> = { [K in keyof T]: t.Key<T[K], [`${Uppercase<K & string>}__c`, K & string]> };
    type Lowered<T> = { [K in keyof T]: T[K] extends string ? t.Via<string, typeof lower> : T[K] };
    type Hidden<T> = { [K in keyof T]: K extends "pin" ? t.InputOnly<T[K]> : T[K] };
    type Site = Custom<{ region: string; level: t.Default<number, 1> }>;
    expect(serialize<Site>(map<Site>({ region: "EU" }))).toEqual({ REGION__c: "EU", LEVEL__c: 1 });
    expect(map<Lowered<{ a: string; n: number }>>({ a: "A", n: 1 })).toEqual({ a: "a", n: 1 });
    expect(serialize<Hidden<{ pin: string; name: string }>>({ pin: "p", name: "a" })).toEqual({ name: "a" });
  });

  test("through a recursive mapped type over a recursive type", () => {
    type Draft<T> = T extends (infer Item)[] ? Draft<Item>[] : T extends object ? { [K in keyof T]?: Draft<T[K]> } : T;
    interface Folder {
      colours: Hex[];
      folders: t.Key<Folder[], "dirs">;
    }
    expect(map<Draft<Folder>>({ dirs: [{ dirs: [{ colours: ["a"] }] }] })).toEqual({
      folders: [{ folders: [{ colours: [10] }] }],
    });
    expect(map<Draft<Tree<Hex>>>({ kids: [{ kids: [{ value: "a" }] }] })).toEqual({
      kids: [{ kids: [{ value: 10 }] }],
    });
  });
});
