import { InvalidValue, map, mapEach, MappingError, serialize, tryMap, tryParse } from "typemold";
import type { Fallback, Flatten, From, Issue, Key, Lazy, MapperFor, MinLength, Result, Secret, Via } from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

const SECRET = "hunter2";

function expectHidden(...results: Result<unknown>[]) {
  expect(results.map(({ ok }) => ok)).not.toContain(true);
  for (const [i, result] of results.entries()) expect.soft(JSON.stringify(result), `result ${i}`).not.toContain(SECRET);
}

function thrownBy(run: () => unknown): Result<unknown> {
  try {
    return { ok: true, value: run() };
  } catch (error) {
    return { ok: false, issues: (error as MappingError).issues };
  }
}

interface Account {
  id: number;
  name: string;
  pin: Secret<number>;
  token: Secret<string & MinLength<20>>;
  home: Secret<{ code: number }>;
}
type Login = { user: string; password: Secret<string & MinLength<20>> };

export function toLogin(text: string): Login {
  throw new InvalidValue(`cannot read ${text}`);
}
export function fromLogin({ password }: Login): string {
  throw new InvalidValue(`cannot write ${password}`);
}

describe("a parent of a Secret", () => {
  test("is not shown when it is of the wrong kind, at any height", () => {
    type Config = { db: { logins: Login[] }; byName?: Map<string, Login>; pair?: [number, Login] };
    const db = { logins: [] };
    expectHidden(
      ...[SECRET, { db: SECRET }, { db: { logins: SECRET } }, { db: { logins: [SECRET] } }].map((it) =>
        tryMap<Config>(it),
      ),
      ...[SECRET, { a: SECRET }, [SECRET], [["a", SECRET]]].map((byName) => tryMap<Config>({ db, byName })),
      tryMap<Config>({ db, pair: [1, SECRET] }),
      tryMap<Config>({ DB: { LOGINS: SECRET } }, { keys: "anyCase" }),
      tryMap<Config>({ db: { logins: SECRET } }, { coerce: true }),
      tryParse<Config>(`"${SECRET}"`),
      tryMap<{ pin: From<Secret<number>, ["a", 0, "b"]> }>({ a: [SECRET] }),
      tryMap<{ all: Flatten<{ login: Key<Login, ["l", "m"]> }> }>({ m: SECRET }),
      tryMap<{ all: Flatten<Record<string, Login>> }>({ a: SECRET }),
      thrownBy(() => serialize<{ a: Key<Login, "b"> }>({ a: SECRET as never })),
    );
  });

  test("leaves its other properties, and a value with no content, in plain sight", () => {
    expect(messages(tryMap<{ port: number; a: Login; b: Login; c: Login }>({ port: "x", a: null, b: 12 }))).toEqual([
      'expected number, got "x"',
      "expected object, got null",
      "expected object, got [secret]",
      "expected object, but the key is missing",
    ]);
  });

  test("is hidden where a type parameter stands for the rest", () => {
    function unpack<T>(input: unknown, _mapper?: MapperFor<T>) {
      return tryMap<{ page: { items: T[] } }>(input);
    }
    function unpackPairs<T>(input: unknown, _mapper?: MapperFor<T>) {
      return unpack<[T, T]>(input);
    }
    expectHidden(
      unpack<Login>(SECRET),
      unpack<Login>({ page: { items: SECRET } }),
      unpackPairs<Login>({ page: SECRET }),
    );
    expect(messages(unpackPairs<number>({ page: "x" }))).toEqual(['expected object, got "x"']);
  });

  test("is hidden where text is given in place of records", async () => {
    for await (const result of mapEach<Login>(SECRET)) expectHidden(result);
    expect.assertions(2);
  });

  test("is hidden from onFallback and from a Lazy", async () => {
    type Late = { spare: Fallback<Login | null, null>; late: Lazy<Login> };
    const issues: Issue[] = [];
    const input = { spare: SECRET, late: SECRET };
    const onFallback = (heard: readonly Issue[]) => issues.push(...heard);
    expectHidden(thrownBy(() => map<Late>(input, { onFallback }).late));
    for await (const result of mapEach<Late>([input], { onFallback })) expect(result.ok).toBe(true);
    expect(faults({ ok: false, issues })).toBe("invalid_type spare, invalid_type 0.spare");
    expectHidden({ ok: false, issues });
  });
});

test("what is a Secret in one member of a union is hidden in the issues of all", () => {
  type Keys = { keys: Secret<Record<string, string>>; n: 1 } | { keys: Record<string, number> };
  expectHidden(
    tryMap<{ token: Secret<string>; scopes: string[] } | { token: number }>({ token: SECRET }),
    tryMap<{ token: Secret<string>; n: 1 } | { token: "a" } | { token: "b" }>({ token: SECRET }),
    tryMap<{ kind: "a"; key: Secret<string> } | { kind: "b"; key: number }>({ kind: "b", key: SECRET }),
    tryMap<{ a: Login; n: 1 } | { a: { password: number } | { b: 1 } }>({ a: { password: SECRET } }),
    tryMap<Keys>({ keys: { [SECRET]: "a" } }),
    tryMap<Login | number[]>(SECRET, { coerce: true }),
    tryMap<Login | "none">(SECRET),
  );
  expect(messages(tryMap<Login | { user: number; n: 1 }>({ user: "ada", password: "a", n: 1 }))[0]).toMatch(/closest/);
});

describe("a derived type keeps its Secret", () => {
  type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };
  type Loud<T> = T extends number | string ? T : { [P in keyof T as Uppercase<P & string>]: Loud<T[P]> };

  test("where the compiler keeps no link to the declaration", () => {
    type Renamed = { [P in keyof Account as P extends "pin" ? "name2" : never]: Account[P] };
    interface Extended extends Without<Account, "id"> {
      more?: 1;
    }
    expectHidden(
      tryMap<Without<Account, "id">>({ token: SECRET }),
      tryMap<Partial<Without<Account, "id">> & { a?: 1 }>({ token: SECRET }),
      tryMap<Extended>({ token: SECRET }),
      tryMap<Loud<{ account: Account }>>({ ACCOUNT: { TOKEN: SECRET, PIN: SECRET } }),
      tryMap<Renamed>({ name2: SECRET }),
      tryMap<{ [K in keyof { pin: true }]: Account[K] }>({ pin: SECRET }),
    );
    expect(messages(tryMap<Without<Account, "pin" | "token" | "home">>({ id: "x", name: "" }))).toEqual([
      'expected number, got "x"',
    ]);
  });

  test("through an index, wherever it stands", () => {
    interface Box<T> {
      content: T;
    }
    interface PinOf<T extends { pin: unknown }> {
      value: T["pin"];
    }
    interface Pins {
      [name: string]: Account["pin"];
    }
    type Get<T, K extends keyof T> = T[K] | null;
    type Entry<T> = { [K in keyof T]: { key: K; value: T[K] } }[keyof T];
    type Inferred<T> = T extends { pin: infer Pin } ? Pin : never;
    const account = { pin: 1 } as Account;
    const a = SECRET;
    expectHidden(
      tryMap<{ a: Account["pin"] | null }>({ a }),
      tryMap<{ a: NonNullable<Account["pin"]>[] }>({ a: [a] }),
      tryMap<{ a: Account["id" | "pin"] }>({ a }),
      tryMap<{ a: Account["home"]["code"] }>({ a }),
      tryMap<{ a: Get<Account, "pin"> }>({ a }),
      tryMap<{ a: Inferred<Account> }>({ a }),
      tryMap<{ a: typeof account.pin }>({ a }),
      tryMap<{ a: Pins }>({ a: { a } }),
      tryMap<PinOf<Account>>({ value: a }),
      tryMap<Box<Account["pin"]>>({ content: a }),
      tryMap<Entry<Account>>({ key: "pin", value: a }),
      tryMap<Account["pin"]>(a),
    );
    expect(messages(tryMap<{ a: Account["id"] | null }>({ a: `${account.pin}` }))[0]).toMatch(/got "1"/);
  });

  test("where the property is declared again", () => {
    interface Narrow extends Account {
      pin: 1 | 2;
    }
    class Base {
      pin: Secret<number> = 0;
    }
    class Sub extends Base {
      override pin = 1;
    }
    class Implementer implements Pick<Account, "pin"> {
      constructor(readonly pin: number) {}
    }
    const input = { pin: SECRET };
    expectHidden(
      tryMap<Narrow>(input),
      tryMap<Sub>(input),
      tryMap<Implementer>(input),
      tryMap<{ pin: Key<number, "pin"> } & Account>(input),
    );
  });
});

describe("the user's own code", () => {
  test("shows nothing of a wire form that stands for a type with a Secret", () => {
    const login = { user: "ada", password: SECRET };
    expectHidden(
      tryMap<Login[]>([SECRET], { converters: [toLogin] }),
      tryMap<{ a: Via<Login, typeof toLogin> }>({ a: SECRET }),
      thrownBy(() => serialize<Login[]>([login], { serializers: [fromLogin] })),
    );
  });

  test("cannot quote a secret from a value object, or from a setter of another property", () => {
    class Password {
      constructor(readonly text: Secret<string>) {}
    }
    class User {
      constructor(
        readonly name: string,
        readonly password: Password,
      ) {
        throw new InvalidValue(name === "" ? "no name" : `bad ${password.text}`);
      }
    }
    class Form {
      password: Secret<string> = "";
      get again(): string {
        return "";
      }
      set again(text: string) {
        throw new InvalidValue(`${text} is not ${this.password}`);
      }
    }
    expectHidden(
      tryMap<User>({ name: "ada", password: SECRET }),
      tryMap<Form>({ password: SECRET, again: "x" }, { accessors: true }),
    );
    expect(messages(tryMap<User>({ name: "", password: SECRET }))).toEqual(["no name"]);
  });
});

test("a Secret at each level of a recursive type hides each fault once", () => {
  interface Link {
    n: number;
    next?: Secret<Link>;
  }
  let input: unknown = { n: SECRET };
  for (let level = 0; level < 400; level++) input = { n: SECRET, next: input };
  const result = tryMap<Link>({ n: 1, next: input }, { maxIssues: 1000 });
  expectHidden(result);
  expect(faults(result).split(", ").at(-1)).toBe(`invalid_type ${"next.".repeat(401)}n`);
});
