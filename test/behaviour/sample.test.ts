import { InvalidValue, is, map, serialize } from "typemold";
import type * as t from "typemold";
import { sample } from "typemold/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);

/** Every sample passes, a seed repeats itself, and seeds differ. */
function expectSamples<T>(make: (seed: number) => T, passes: (value: unknown) => boolean): T[] {
  const values = SEEDS.map(make);
  expect(values.filter((it) => !passes(it))).toEqual([]);
  expect(make(3)).toEqual(values[3]);
  expect(values).not.toEqual(SEEDS.map(() => values[0]));
  return values;
}

enum Access {
  Read = 1,
  Write = 4,
  Own = 64,
}

export const isEven = (value: number) => value % 2 === 0;
export const isLucky = (text: string) => text === "open sesame";
export const trim = (text: string) => text.trim();
export const toNumber = (text: string) => Number(text);
export const toDate = (text: string) => new Date(text);
export const isOrdered = ({ from, to }: { from: Date; to: Date }) => from < to;

export const contact = z.object({ mail: z.email(), age: z.number().min(18) });

class Email {
  constructor(readonly text: string) {
    if (!text.includes("@")) throw new TypeError("no address");
  }
}

class Account {
  readonly slug: string;
  readonly title: string;
  note?: string & t.MaxLength<4>;
  constructor(
    heading: string,
    readonly age: t.Int & t.Min<18>,
  ) {
    this.title = heading;
    this.slug = heading.toLowerCase();
  }
}

class Order {
  id!: t.PositiveInt;
  lines!: t.NonEmpty<string[]>;
  constructor(init: Partial<Order>) {
    Object.assign(this, init);
    Object.freeze(this);
  }
}

describe("sample", () => {
  test("makes each sort of leaf", () => {
    interface Leaves {
      scalars: [string, number, boolean, bigint, null, undefined, 5n, "a" | 1, Access];
      built: [Date, URL, Uint8Array, Buffer, RegExp, Float32Array];
      loose: [unknown, {}, object];
      none?: never;
    }
    expectSamples(
      (seed) => sample<Leaves>({ seed }),
      (it) => is<Leaves>(it),
    );
  });

  test("meets bounds and steps, however narrow or far", () => {
    interface Numbers {
      narrow: number & t.Above<0.0001> & t.Below<0.0002>;
      one: t.Int & t.Above<6> & t.Below<8>;
      negative: t.NegativeInt;
      huge: number & t.Above<1e300>;
      price: number & t.MultipleOf<0.05> & t.Min<1.15> & t.Max<1.3>;
      both: t.Int & t.MultipleOf<997> & t.MultipleOf<991> & t.Above<0>;
      long: bigint & t.Min<"90071992547409930"> & t.MultipleOf<7>;
      few: bigint & t.Above<-3> & t.Below<-1>;
      access: Access & t.Flags;
      old: Date & t.Max<"1900-01-01">;
      moment: Date & t.Above<"2030-01-01T10:00:00Z"> & t.Below<"2030-01-01T10:00:01Z">;
      even: number & t.Check<typeof isEven>;
    }
    expectSamples(
      (seed) => sample<Numbers>({ seed }),
      (it) => is<Numbers>(it),
    );
  });

  test("meets every format", () => {
    type FormatName =
      | "email"
      | "url"
      | "uuid"
      | "date"
      | "time"
      | "date-time"
      | "ipv4"
      | "ipv6"
      | "hostname"
      | "timezone"
      | "http-url"
      | "local-time"
      | "local-date-time"
      | "duration";
    type Formats = { [F in FormatName]: string & t.Format<F> };
    expectSamples(
      (seed) => sample<Formats>({ seed }),
      (it) => is<Formats>(it),
    );
  });

  test("meets patterns, templates and lengths together", () => {
    interface Texts {
      name: string & t.Pattern<"^\\p{Lu}\\p{Ll}+$">;
      greek: string & t.Pattern<"^\\p{Script=Greek}{3}[а-я😀-😎]$">;
      twice: string & t.Pattern<"^(?<word>[a-z]{3})-\\k<word>(?<=[a-m])$">;
      password: string & t.Pattern<"^(?=.*[A-Z])(?=.*\\d)(?=.*[!@#])\\S{8,20}$">;
      parts: string & t.Pattern<"[A-Z]"> & t.Pattern<"\\d"> & t.Pattern<"[!?]"> & t.MinLength<12>;
      long: string & t.Pattern<"^[a-f]+$"> & t.MinLength<64> & t.MaxLength<64>;
      slug: string & t.Pattern<"^[a-z]+(?:-[a-z]+)*$"> & t.MaxLength<3>;
      work: string & t.Format<"email"> & t.Pattern<"@acme\\.org$">;
      short: string & t.Format<"email"> & t.MaxLength<10>;
      id: `user-${t.PositiveInt}-${Uppercase<string>}`;
      shout: Uppercase<string> & `ID-${string}`;
      title: Capitalize<string> & t.MinLength<40>;
      empty: string & t.MaxLength<0>;
    }
    expectSamples(
      (seed) => sample<Texts>({ seed }),
      (it) => is<Texts>(it),
    );
  });

  test("fills collections within their limits", () => {
    interface Collections {
      all: ("a" | "b" | "c" | "d")[] & t.Unique & t.MinLength<4>;
      many: Set<t.Int> & t.MinLength<150>;
      map: Map<Date, boolean[]> & t.MinLength<2>;
      record: Record<`x-${string}`, number> & t.MinLength<2> & t.MaxLength<2>;
      byNumber: Record<number, string>;
      tuple: [string, number?, ...boolean[]];
      framed: [string, ...number[], Date];
      stock: t.KeyedBy<Map<string, { sku: string }>, "sku">;
      nothing: never[];
    }
    const values = expectSamples(
      (seed) => sample<Collections>({ seed }),
      (it) => is<Collections>(it),
    );
    for (const [key, { sku }] of values.flatMap((it) => [...it.stock])) expect(key).toBe(sku);
  });

  test("ends a recursive type, and reaches each member", () => {
    type Expression =
      number | { op: "+"; left: Expression; right: Expression } | { op: "f"; of: t.NonEmpty<Expression[]> };
    const values = expectSamples(
      (seed) => sample<Expression>({ seed }),
      (it) => is<Expression>(it),
    );
    expect(new Set(values.map((it) => (typeof it === "number" ? "n" : it.op))).size).toBe(3);
  });

  test("makes values that modifiers carry to the wire and back", () => {
    interface Wired {
      id: t.Key<number, "shop_id">;
      city: t.From<string, ["address", "city"]>;
      size: t.Flatten<{ width: t.Int }>;
      tags: t.Default<string[], []>;
      plan: t.Fallback<"free" | "pro", "free">;
      pin: t.Secret<string & t.Pattern<"^\\d{4}$">>;
      ids: t.Separated<t.Int[]>;
      day: Date & t.With<{ dates: "dd.MM.yyyy" }>;
      mail: t.Via<string & t.Format<"email">, typeof trim>;
      pet: ({ lives: number } & t.Variant<"cat">) | ({ tricks: string[] } & t.Variant<"dog">);
    }
    for (const value of expectSamples(
      (seed) => sample<Wired>({ seed }),
      (it) => is<Wired>(it),
    ))
      expect(map<Wired>(serialize<Wired>(value))).toEqual(value);
  });

  test("makes up what is only written, and leaves out what is ignored", () => {
    type Row = { id: t.OutputOnly<t.PositiveInt>; password: t.InputOnly<string>; cache?: t.Ignore<symbol> };
    expect(sample<Row>()).toEqual({ id: expect.any(Number), password: expect.any(String) });
  });

  test("finds what constructors, converters and checks take", () => {
    interface Built {
      email: Email;
      account: Account;
      order: Order;
      year: t.Via<t.Int & t.Min<1990> & t.Max<1991>, typeof toNumber>;
      at: t.Via<Date, typeof toDate>;
      span: { from: Date; to: Date } & t.Check<typeof isOrdered>;
      photo: File & { type: "image/png" };
    }
    const [first] = expectSamples(
      (seed) => sample<Built>({ seed }),
      (it) => is<Built>(it),
    );
    expect(first?.account.slug).toBe(first?.account.title.toLowerCase());
  });

  test("meets what tidies, edits or parses input, checks across fields, or asks another library", () => {
    interface Everyday {
      code: string & t.Trim & t.ToUpperCase & t.Pattern<"^[A-Z ]{3}$">;
      unit: ("cm" | "in") & t.ToLowerCase;
      count: t.PositiveInt & t.Preprocess<typeof toNumber>;
      sort: t.JsonText<{ by: string }[]>;
      span: { from: Date; to: Date } & t.CheckFields<["from", "to"], typeof isOrdered>;
      contact: t.Via<{ mail: string; age: number }, typeof contact>;
      data: t.Json;
    }
    const values = expectSamples(
      (seed) => sample<Everyday>({ seed }),
      (it) => is<Everyday>(it),
    );
    expect(values.filter((it) => !contact.safeParse(it.contact).success)).toEqual([]);
  });

  test("uses the call's converters, and classes that are in scope only there", () => {
    class Cents {
      private constructor(readonly amount: number) {}
      static of = (amount: t.Int): Cents => new Cents(amount);
    }
    const { price } = sample<{ price: Cents }>({ converters: [Cents.of] });
    expect([price instanceof Cents, Number.isInteger(price.amount)]).toEqual([true, true]);
  });

  test("freezes what the type says is frozen", () => {
    const value = sample<{ list: number[] } & t.With<{ freeze: true }>>();
    expect([value, value.list].map(Object.isFrozen)).toEqual([true, true]);
  });

  test("gives another value at each call that has no seed", () => {
    const make = () => sample<string & t.Format<"uuid">>();
    expect(make()).not.toBe(make());
  });

  test("names what no try could meet", () => {
    type Door = { doors: [{ word: string & t.Check<typeof isLucky, "wrong word"> }] };
    expect(() => sample<Door>({ seed: 1 })).toThrow(/doors\[0\]\.word with seed 1: none of 1000 tries .*isLucky/);
    class Picky {
      constructor(
        readonly size: number,
        readonly weight: number,
      ) {
        throw new InvalidValue("never right");
      }
    }
    expect(() => sample<Picky>()).toThrow(/Picky took none of 1000 tries .*never right/);
  });
});

describe("with", () => {
  test("goes through the constructor, under the property's name", () => {
    expect(sample<Account>({ with: { title: "Ada", age: 30, note: "hi" } })).toEqual(
      Object.assign(new Account("Ada", 30), { note: "hi" }),
    );
    expect(sample<Order>({ with: { id: 7 } }).id).toBe(7);
    expect(sample<Account>({ with: { slug: "own" } }).slug).toBe("own");
  });

  test("is taken as it is, in place of a converter or a check that cannot be met", () => {
    type Gate = {
      word: string & t.Check<typeof isLucky>;
      year: t.Via<number, typeof toNumber>;
      sent: Request;
      nick?: string;
    };
    const given = { word: "open sesame", year: 5, sent: new Request("https://example.com/") };
    expect(sample<Gate>({ with: { ...given, nick: undefined } })).toStrictEqual(given);
  });

  test("chooses the member of a union", () => {
    type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number } | null;
    for (const seed of SEEDS) {
      expect(sample<Shape>({ seed, with: { kind: "square" } })).toEqual({ kind: "square", side: expect.any(Number) });
      expect(sample<Shape>({ seed, with: { radius: 2 } })).toEqual({ kind: "circle", radius: 2 });
    }
  });

  test("is held to the type, and shows no secret", () => {
    expect(() => sample<Account>({ with: { age: 3 } })).toThrow(/age: expected at least 18/);
    type Login = { pins: t.Secret<(string & t.MinLength<9>)[]> };
    expect(() => sample<Login>({ with: { pins: ["hunter2"] } })).toThrow(/pins\[0\].*\[secret\]/);
  });

  test("may be handed on by a helper, and does not decide the type", () => {
    const anAccount = (given?: Partial<Account>) => sample<Account>({ with: given });
    expect([anAccount({ age: 40 }).age, anAccount() instanceof Account]).toEqual([40, true]);
    const inferred: Account = sample({ with: { age: 19 } });
    expect(inferred).toBeInstanceOf(Account);
  });
});
