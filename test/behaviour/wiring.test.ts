import { InvalidValue, is, map, mapEach, mapper, MappingError, tryMap } from "typemold";
import type {
  Check,
  Default,
  Fallback,
  Flatten,
  From,
  Issue,
  Key,
  KeyedBy,
  Lazy,
  Min,
  MinLength,
  Secret,
  Variant,
  Via,
} from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages, watched } from "../support/results.js";

describe("Key", () => {
  type User = { id: Key<number, "ID">; name?: Key<string, ["name", "login"]> };

  test("names the key, beats keys, and gives aliases", () => {
    expect(map<User>({ ID: 1, login: "a" }, { keys: "snake_case" })).toEqual({ id: 1, name: "a" });
    expect(faults(tryMap<User>({ id: 1, login: 1 }))).toBe("missing_key ID, invalid_type login");
    expect(faults(tryMap<User>({ ID: 1, name: "a", login: "b" }))).toBe("duplicate_key login");
    expect(map<User>({ ID: 1, id: "other" }, { unknownKeys: "keep" })).toEqual({ id: 1 });
    expect(is<User>({ id: 1 })).toBe(true);
  });

  test("works on a discriminant and a constructor parameter", () => {
    class Cash {
      constructor(
        readonly kind: Key<"cash", "@type">,
        readonly sum: Key<Default<number, 0>, "SUM">,
      ) {}
    }
    const payments = mapper<Cash | { kind: Key<"card", "@type"> }>();
    expect(payments.map({ "@type": "cash" })).toStrictEqual(new Cash("cash", 0));
    expect(faults(payments.tryMap({ "@type": "x" }))).toBe("invalid_value @type");
  });

  test("passes through mapped types, inheritance, generics and aliases", () => {
    type Renamed<T, Name extends string> = Key<T, Name>;
    interface Base<Name extends string> {
      id: Renamed<number, Name>;
    }
    interface Admin extends User {
      level: number;
    }
    expect(map<Partial<Pick<Admin, "id">>>({ ID: 1 })).toEqual({ id: 1 });
    expect(map<Readonly<Omit<Admin, "level">>>({ ID: 1, login: "a" })).toEqual({ id: 1, name: "a" });
    expect(map<Base<"pk">>({ pk: 1 })).toEqual({ id: 1 });
  });
});

test("From reads a nested place, each step once", () => {
  type Row = { city: From<string, ["address", "city"]>; first?: From<string, ["address", "lines", 0]> };
  const { input, mostReads } = watched({ address: { city: "Oslo", lines: ["a"] } });
  expect(map<Row>(input, { unknownKeys: "reject" })).toEqual({ city: "Oslo", first: "a" });
  expect(mostReads()).toBe(1);
  expect(faults(tryMap<Row>({}))).toBe("missing_key address.city");
  expect(faults(tryMap<Row>({ address: 5 }))).toBe("invalid_type address");
  expect(faults(tryMap<Row>({ address: { city: 1, lines: {} } }))).toBe(
    "invalid_type address.city, invalid_type address.lines",
  );
});

test("Default fills a missing key, afresh each time", () => {
  let next = 0;
  const nextId = () => ++next;
  type Job = {
    id: Default<number, typeof nextId>;
    tags: Default<string[], ["a"]>;
    retry?: Default<{ max: number } | null, { max: 3 }>;
  };
  const [first, second] = map<Job[]>([{}, { id: 7, retry: null }]);
  expect([first, second]).toEqual([
    { id: 1, tags: ["a"], retry: { max: 3 } },
    { id: 7, tags: ["a"], retry: null },
  ]);
  expect(first.tags).not.toBe(second.tags);
  expect(nextId()).toBe(2);
  expect(faults(tryMap<Job>({ tags: null }))).toBe("invalid_type tags");
});

test("Fallback replaces a missing or unfit value, and tells onFallback of the unfit", () => {
  type Event = {
    role: Fallback<"a" | "other", "other">;
    body: Fallback<{ type: "x"; n: number } | { type: "unknown" }, { type: "unknown" }>;
  };
  const heard: Issue[] = [];
  const events = map<{ list: Event[] }>(
    { list: [{}, { role: "new", body: { type: "y" } }] },
    { onFallback: (issues) => heard.push(...issues) },
  );
  expect(events.list).toEqual(Array(2).fill({ role: "other", body: { type: "unknown" } }));
  expect(faults({ ok: false, issues: heard })).toBe("invalid_value list.1.role, invalid_value list.1.body.type");
  expect(map<Event | undefined>({ role: 1, body: 1 })).toEqual({ role: "other", body: { type: "unknown" } });
});

describe("Flatten", () => {
  type Address = { zipCode: string; city?: string };
  type Shop = { shopName: string; address: Flatten<Address> };

  test("with keys and reject", () => {
    const shops = mapper<Shop>({ keys: "snake_case", unknownKeys: "reject" });
    expect(shops.map({ shop_name: "a", zip_code: "1" })).toEqual({ shopName: "a", address: { zipCode: "1" } });
    expect(faults(shops.tryMap({ shop_name: "a", address: {} }))).toBe("missing_key zip_code, unknown_key address");
    expect(map<Shop>({ SHOP_NAME: "a", "zip code": "1" }, { keys: "anyCase", unknownKeys: "reject" }).address).toEqual({
      zipCode: "1",
    });
  });

  test("optional, a union, or a record of the rest", () => {
    expect(map<{ address?: Flatten<Address> }>({})).toStrictEqual({});
    expect(faults(tryMap<{ address?: Flatten<Address> }>({ city: "a" }))).toBe("missing_key zipCode");
    expect(map<{ id: 1; how: Flatten<{ by: "a"; n: 1 } | { by: "b" }> }>({ id: 1, by: "a", n: 1 })).toEqual({
      id: 1,
      how: { by: "a", n: 1 },
    });
    expect(map<{ id: 1; rest: Flatten<Record<string, string>> }>({ id: 1, a: "b" }, { unknownKeys: "reject" })).toEqual(
      { id: 1, rest: { a: "b" } },
    );
  });
});

test("KeyedBy turns a list into a Map or a Record", () => {
  type Item = { skuCode: string };
  type Stock = { map: KeyedBy<Map<string, Item>, "skuCode">; record?: KeyedBy<Record<string, Item>, "skuCode"> };
  const stock = mapper<Stock>({ keys: "snake_case" });
  const { map: byKey, record } = stock.map({ map: [{ sku_code: "a" }], record: [{ sku_code: "__proto__" }] });
  expect(byKey).toEqual(new Map([["a", { skuCode: "a" }]]));
  expect(Object.entries(record ?? {})).toEqual([["__proto__", { skuCode: "__proto__" }]]);
  expect(faults(stock.tryMap({ map: [{ sku_code: "a" }, { sku_code: "a" }], record: {} }))).toBe(
    "not_unique map.1.sku_code, invalid_type record",
  );
});

test("Via converts one property alone", () => {
  const toCents = (text: string) => {
    if (!/^[-\d.]+$/.test(text)) throw new InvalidValue("not a price");
    return Math.round(Number(text) * 100);
  };
  type Line = { price: Via<number & Min<0>, typeof toCents>; tip?: Via<number | null, typeof toCents>; count: number };
  expect(map<Line>({ price: "1.15", tip: null, count: 2 })).toEqual({ price: toCents("1.15"), tip: null, count: 2 });
  expect(faults(tryMap<Line>({ price: "-1", tip: "x", count: "2" }))).toBe(
    "too_small price, custom tip, invalid_type count",
  );
  expect(faults(tryMap<Line>({ price: 1, count: 2 }))).toBe("invalid_type price");
});

test("Lazy maps on first read, keeps the result, and throws with the full path", () => {
  type Doc = { body: Lazy<{ at: Date }>; notes?: Lazy<string[]> };
  const { docs } = map<{ docs: Doc[] }>({ docs: [{ body: { at: "2020-01-01" } }, { body: { at: 1 } }] });
  expect(docs[0].body).toBe(docs[0].body);
  expect(docs[0]).toEqual({ body: { at: new Date("2020-01-01") } });
  expect(() => docs[1].body).toThrow(MappingError);
  expect(() => docs[1].body).toThrow("$.docs[1].body.at: expected Date, got 1");
  expect(faults(tryMap<Doc>({}))).toBe("missing_key body");
});

test("Secret keeps every part of the value out of issues", () => {
  class Token {
    constructor(readonly value: Secret<string & MinLength<3>>) {
      throw new InvalidValue(`${value} has expired`);
    }
  }
  type Login = {
    password: Secret<string & MinLength<20>>;
    keys: Secret<{ own: Record<string, 1> }>;
    token: Token;
    pin: Secret<1 | 2>;
  };
  const result = tryMap<Login | { other: 1 }>({
    password: "hunter2",
    keys: { own: { hunter3: "hunter4" } },
    token: "hunter5",
    pin: 9876,
  });
  expect(JSON.stringify(result)).not.toMatch(/hunter|9876/);
  expect(faults(tryMap<Login>({ password: "a", keys: { own: { a: 2 } }, token: "a" }))).toBe(
    "too_small password, invalid_value keys.own.[secret], too_small token, missing_key pin",
  );
});

test("Variant is a discriminant that exists only on the wire", () => {
  class Cat {
    constructor(readonly name: string) {}
  }
  type Pet = (Cat & Variant<"Cat", "__typename">) | ({ name: string } & Variant<"Dog", "__typename">);
  const pets = mapper<Pet>({ unknownKeys: "reject" });
  expect(pets.map({ __typename: "Cat", name: "a" })).toStrictEqual(new Cat("a"));
  expect(pets.map({ __typename: "Dog", name: "a" })).toStrictEqual({ name: "a" });
  expect(faults(pets.tryMap({ __typename: "Eel", name: "a" }))).toBe("invalid_value __typename");
  expect(faults(tryMap<{ a: 1 } & Variant<"x">>({ a: 1 }))).toBe("missing_key type");
  expect(map<Pet>({ TypeName: "Cat", NAME: "a" }, { keys: "anyCase" })).toBeInstanceOf(Cat);
  expect(is<Pet>({ name: "a" })).toBe(true);
});

test("Secret keeps a message of the user's, unless that quotes the value", () => {
  class Account {
    constructor(
      readonly user: string,
      readonly password: Secret<string>,
    ) {
      throw new InvalidValue(user === "a" ? "the name is taken" : `${password.slice(0, 4).toUpperCase()}… is too weak`);
    }
  }
  const isStrong = (text: string) => text.length > 9;
  expect(messages(tryMap<Account>({ user: "a", password: "hunter2" }))).toEqual(["the name is taken"]);
  expect(messages(tryMap<Account>({ user: "b", password: "hunter2" }))).toEqual(["expected Account, got [secret]"]);
  expect(messages(tryMap<{ a: Secret<string & Check<typeof isStrong, "too weak">> }>({ a: "hunter2" }))).toEqual([
    "too weak",
  ]);
  expect(isStrong("hunter2")).toBe(false);
});

test("a message that quotes a Secret deeper in what the user's code was given is hidden", () => {
  type Login = { user: string; password: Secret<string> };
  const refuse = ({ user, password }: Login): boolean => {
    throw new InvalidValue(`not ${user === "ada" ? user : password}`);
  };
  class Team {
    constructor(readonly logins: Login[]) {
      logins.forEach(refuse);
    }
  }
  const said = (login: Login) =>
    [
      tryMap<Team>({ logins: [login] }),
      tryMap<boolean>(login, { converters: [refuse] }),
      tryMap<Login & Check<typeof refuse>>(login),
    ].flatMap(messages);
  expect(said({ user: "ada", password: "hunter2" })).toEqual(["not ada", "not ada", "not ada"]);
  expect(said({ user: "bob", password: "hunter2" })).toEqual(Array(3).fill(expect.stringMatching(/got \[secret]$/)));

  const isLong = ({ password }: Login) => password.length > 9;
  const short = { user: "ada", password: "password" };
  expect(messages(tryMap<Login & Check<typeof isLong, "short password">>(short))).toEqual(["short password"]);
  expect(isLong(short)).toBe(false);
});

describe("the issues of a Lazy or a Fallback", () => {
  type Pins = { lateOne: Lazy<number>; spareOne: Fallback<number, 0> };
  const input = { lateOne: "hunter2", spareOne: "hunter2" };

  test("show nothing of a Secret above them", () => {
    const heard: Issue[] = [];
    const { pins } = map<{ pins: Secret<Record<string, Pins>> }>(
      { pins: { hunter2: input } },
      { onFallback: (issues) => heard.push(...issues) },
    );
    expect(heard).toMatchObject([{ path: ["pins", "[secret]", "spareOne"], received: "[secret]" }]);
    expect(() => pins.hunter2?.lateOne).toThrow('$.pins["[secret]"].lateOne: expected number, got [secret]');
  });

  test("have the input's own spelling under anyCase", () => {
    const heard: Issue[] = [];
    const { myPins } = map<{ myPins: Pins }>(
      { MY_PINS: { late_one: "a", "spare one": "b" } },
      { keys: "anyCase", onFallback: (issues) => heard.push(...issues) },
    );
    expect(heard).toMatchObject([{ path: ["MY_PINS", "spare one"] }]);
    expect(() => myPins.lateOne).toThrow("$.MY_PINS.late_one:");
  });

  test("start with the record's position in mapEach", async () => {
    const heard: Issue[] = [];
    const results = mapEach<Pins>([input, input], { onFallback: (issues) => heard.push(...issues) });
    let position = 0;
    for await (const result of results)
      expect(() => result.ok && result.value.lateOne).toThrow(`$[${position++}].lateOne:`);
    expect(heard.map(({ path }) => path.join())).toEqual(["0,spareOne", "1,spareOne"]);
  });
});
