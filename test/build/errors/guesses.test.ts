import { expect, test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

test("a writer is derived only from a converter that plainly passes its input on", () => {
  const header = `export class Price { constructor(readonly amount: number, readonly unit = "EUR") {} }
    export class Cents { amount: number; constructor(amount: number) { this.amount = amount * 100; } }
    export class Bag { amount = 0; }
    export interface Plain { amount: number; unit: string }
    export const make = (amount: number, unit: string) => new Price(amount, unit);
    export declare function hidden(amount: number, unit: string): Price;`;
  const written = (type: string, converter: string) => `serialize<${type}>(x, { converters: [${converter}] });`;
  expectCodes(header, [
    [written("Price", "make")],
    [written("Price", "(amount: number, unit: string) => make(amount, unit)")],
    [written("Price", "({ amount, unit }: Plain) => (amount < 0 ? undefined : new Price(amount, unit))")],
    [
      written(
        "Price",
        "(it: Plain) => { if (!it.unit) throw new Error(); const { unit } = it; return new Price(it.amount, unit); }",
      ),
    ],
    [written("Plain", "(amount: number, unit: string): Plain => Object.freeze({ unit, amount })")],
    [written("Bag", "(amount: number) => { const bag = new Bag(); bag.amount = amount; return bag; }")],
    [written("Bag", "(amount: number): Bag => Object.assign(new Bag(), { amount })")],
    [written("Price", "(amount: number, unit: string) => new Price(amount * 100, unit)"), 91040],
    [written("Price", "(amount: number, unit: string) => new Price(amount, unit.toUpperCase())"), 91040],
    [written("Price", "(amount: number, unit: string) => { amount *= 2; return new Price(amount, unit); }"), 91040],
    [written("Price", "(amount: number, unit: string) => { amount++; return new Price(amount, unit); }"), 91040],
    [written("Price", "(it: Plain) => { it.amount = it.amount * 2; return new Price(it.amount, it.unit); }"), 91040],
    [written("Price", "(amount: number, unit: string) => (unit ? make(amount, unit) : make(0, unit))"), 91040],
    [written("Price", "(amount: number, unit: string) => new Price(amount)"), 91040],
    [written("Plain", "(amount: number, unit: string): Plain => ({ unit, amount: -amount })"), 91040],
    [written("Bag", "(amount: number) => { const bag = new Bag(); bag.amount += amount; return bag; }"), 91040],
    [written("Cents", "(amount: number) => new Cents(amount)"), 91040],
    [written("Price", "hidden"), 91040],
  ]);
});

test("keys refuses a name that it would mangle, and dates a list that it cannot tell apart", () => {
  expectCodes("", [
    [`map<{ region__c: 1 }>(x, { keys: "snake_case" });`, 92016],
    [`serialize<{ class_: 1 }>(x, { keys: { prefix: "A_", case: "CONSTANT_CASE" } });`, 92016],
    [`map<{ region__c: t.Key<1, "region__c">; __typename: 1; _: 1; a_b: 1 }>(x, { keys: "camelCase" });`],
    [`map<{ region__c: 1 }>(x, { keys: { prefix: "a" } });`],
    [`map<Date>(x, { dates: ["unix", "unix-ms"] });`, 91072],
    [`map<Date>(x, { dates: ["dd/MM/yyyy", "iso", "MM/dd/yyyy"] });`, 91072],
    [`map<Date>(x, { dates: ["yyyy-dd-MM", "iso"] });`, 91072],
    [`map<Date>(x, { dates: ["unix", "yyyyMMdd"], coerce: true });`, 91072],
    [`map<Date>(x, { dates: ["unix", "yyyyMMdd", "iso", "yyyy-MM-dd", "dd.MM.yyyy", "MM/dd/yyyy"] });`],
  ]);
});

test("a backslash that a string literal swallowed is an error, wherever the literal stands", () => {
  const header = String.raw`const DIGITS = "\d+"; type Whole<S extends string> = string & t.Pattern<${"`^${S}$`"}>;`;
  const [first] = expectCodes(header, [
    [String.raw`is<string & t.Pattern<"^\w{4}$">>(x);`, 91031],
    [String.raw`is<{ a: (string & t.Pattern<'^a\.b$'>)[] }>(x);`, 91031],
    [String.raw`is<string & t.Pattern<"\bword">>(x);`, 91031],
    [`is<string & t.Pattern<typeof DIGITS>>(x);`, 91031],
    [String.raw`is<Whole<"\s">>(x);`, 91031],
    [String.raw`is<string & t.Pattern<"^\\d\/\t\u00e9\\\\d\"$">>(x);`],
    [`is<string & t.Pattern<"d+">>(x);`],
  ]);
  expect(first.message).toContain(
    String.raw`has \w, whose backslash the string literal swallows. Fix: Give it each backslash doubled, as in \\w.`,
  );
});

test("an option inside a generic function cannot reach its type parameter", () => {
  const inside = (call: string) => `<T>(_?: t.MapperFor<T>, __?: t.WriterFor<T>) => ${call};`;
  expectCodes(
    "",
    [
      [inside(`map<T>(x, { unknownKeys: "reject" })`), 92015],
      [inside(`map<{ a: T[] } & t.With<{ coerce: true }>>(x)`), 92015],
      [inside(`map<T>(x, { rejectOn: [RangeError] })`), 92015],
      [inside(`map<T>(x, { converters: [(text: string) => text.trim()] })`), 92015],
      [inside(`stringify<T>(x, { omitNulls: true })`), 92015],
      [inside(`parse<T>(x, { keys: "snake_case", unknownKeys: "drop", maxBytes: 9 })`)],
      [inside(`map<[T, { a: 1 } & t.With<{ coerce: true }>]>(x)`)],
    ],
    { plugin: { keys: "snake_case" } },
  );
});

test("an option that a call cannot use is a warning where it is written out", () => {
  const diagnostics = expectCodes("const shared = options({ indent: 2, coerce: true });", [
    ["map<1>(x, { indent: 2 });", 92014],
    ["is<1>(x, { coerce: true });", 92014],
    ["stringify<1>(x, { maxBytes: 1 });", 92014],
    ["map<1>(x, shared); is<1>(x, { ...shared }); stringify<1>(x, shared);"],
  ]);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["warning", "warning", "warning"]);
});

test("Pick, Partial and Patch bypass no serializer and no decorator", () => {
  const header = `import { IsEmail } from "class-validator";
    export class Login { @IsEmail() email!: string; name!: string }
    export interface User { name: string; hash: string }
    const wire = options({ serializers: [({ name }: User) => ({ name })] });`;
  expectCodes(
    header,
    [
      ["map<Partial<Login>>(x);", 92050],
      ["map<t.Patch<Login>>(x);", 92050],
      [`map<Pick<Login, "email">>(x);`, 92050],
      [`map<Pick<Login, "name">>(x);`],
      ["serialize<Partial<User>>(x, wire);", 92023],
      ["serialize<t.Patch<User>>(x, wire);", 92023],
      [`type Short = Omit<User, "name">; serialize<Short[]>(x, wire);`, 92023],
      [`serialize<Pick<User, "hash">>(x, wire);`, 92023],
      [`serialize<Pick<User, "name">>(x, wire);`],
      ["serialize<Record<string, User>>(x, wire);"],
    ],
    { packages: ["class-validator"], compilerOptions: { experimentalDecorators: true } },
  );
});
