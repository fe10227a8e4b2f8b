import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { jsonSchema, mapper, serialize, stringify } from "typemold";
import type { Factory, Key, MapperFor, Via, WriterFor } from "typemold";
import type { Told, Twins, WithBase } from "./other.js";
declare const x: never;
class Money { constructor(readonly cents: number, readonly currency: string) {} }
declare function readMoney(text: string): Money;
`;

const OTHER = `class Cat { readonly kind = "cat"; lives = 9 }
class Dog { readonly kind = "dog" }
class Left { constructor(readonly n: number) {} }
class Right { constructor(readonly n: number) {} }
export class Base { constructor(readonly n: number) {} }
class Derived extends Base { constructor(n: number, readonly more: number) { super(n); } }
export type Told = Cat | Dog | Left;
export type Twins = Left | Right;
export type WithBase = Base | Derived;`;

/** Each is one line of source, the code that it must get, and a part of the message. */
const FIXTURES: [source: string, code: number, message: string][] = [
  ["class A { id = 1; hash = ''; toJSON() { return { id: 1 }; } } serialize<Omit<A, 'id'>>(x);", 91040, 'has "hash"'],
  ["serialize<{ a: Money[] }>(x, { converters: [readMoney] });", 91040, ".a[]: Money is built by readMoney"],
  ["serialize<Money>(x, { converters: [(cents: number) => new Money(cents, 'EUR')] });", 91040, "is built by"],
  ["serialize<Date>(x, { converters: [(n: number) => new Date(n)] });", 91040, "serializer that takes Date"],
  [
    "class A { n = 1; static of(text: string): Factory<A> { return new A(); } } serialize<A>(x);",
    91040,
    "built by A.of",
  ],
  ["abstract class A { n = 1 } stringify<A>(x);", 91040, "is an abstract class"],
  ["class A { private constructor() {} } serialize<A>(x);", 91040, "private or protected constructor"],
  ["interface A { run(): void } serialize<A>(x);", 91040, "has the method run()"],
  ["serialize<{ a: RegExp }>(x);", 91040, "RegExp has no form in JSON"],
  ["serialize<{ a: () => void }>(x);", 91040, "function has no form in JSON"],
  ["class A { #pin: number; constructor(pin: number) { this.#pin = pin; } } serialize<A>(x);", 91041, '"pin"'],
  ["class A { #pin: number; constructor(pin = 1) { this.#pin = pin; } } serialize<A>(x);", 91041, '"pin"'],
  ["class A { n: number; constructor(n: string) { this.n = +n; } } serialize<A>(x);", 91041, '"n"'],
  ["class A { a = 1; constructor(props: { a: 1; b: 1 }) {} } serialize<A>(x);", 91041, '"b"'],
  ["serialize<{ a: Via<Money, typeof readMoney> }>(x);", 91042, "Via<T, typeof readMoney, typeof write>"],
  ["serialize<Twins>(x);", 91043, "only instanceof can tell"],
  [
    "type Id = string & { id: 1 }; serialize<Id | (string & { b: 1 })>(x, { serializers: [(id: Id) => +id] });",
    91044,
    "one serializer",
  ],
  ["serialize<{ a: Key<1, 'a', 'b'>; b: 1 }>(x);", 91035, 'both on the key "b"'],
  ["serialize<1>(x, { serializers: [() => 1] });", 91024, "has no parameter"],
  ["jsonSchema<{ a: symbol }>();", 91013, "a symbol"],
  ["function f<T>(m?: MapperFor<T>) { jsonSchema<T>(); }", 91010, "type parameter T"],
  ["function f<T>(t: T, m?: MapperFor<T>) { serialize<T>(t); }", 91010, "writer?: WriterFor<T>"],
  ["function f<T>(m?: MapperFor<T>, w?: WriterFor<T>) {} f<RegExp>();", 91040, "RegExp"],
];

const diagnosticsOf = (text: string) => createProject({ "main.ts": text, "other.ts": OTHER }).changes()?.diagnostics;

test("what cannot be written so that it maps back is reported at its call, with a fix", () => {
  const text = HEADER + FIXTURES.map(([source]) => `{ ${source} }`).join("\n");
  const diagnostics = diagnosticsOf(text) ?? [];
  const firstLine = HEADER.split("\n").length;
  FIXTURES.forEach(([source, code, message], i) => {
    const own = diagnostics.filter(({ span }) => text.slice(0, span.start).split("\n").length === firstLine + i);
    const found = own.map((it) => `${it.code} ${it.message}`);
    expect
      .soft(found, source)
      .toEqual([expect.stringMatching(new RegExp(`^${code} typemold: .+\\. Fix: .+ See \\S+/refused\\.md#${code}$`))]);
    expect.soft(found[0] ?? "", source).toContain(message);
  });
});

test("a class need not be exported where its properties tell it apart, nor for a schema", () => {
  const main = `${HEADER}
    const told = stringify<Told[]>([{ kind: "cat", lives: 1 }, { kind: "dog" }, { n: 1 }]);
    console.log(told, stringify<WithBase>({ n: 1, more: 2 }), Object.keys(jsonSchema<Twins>().$defs as object).join());`;
  expect(createProject({ "main.ts": main, "other.ts": OTHER }).run()).toBe(
    '[{"kind":"cat","lives":1},{"kind":"dog"},{"n":1}] {"n":1,"more":2} Left,Right',
  );
});

test("the plugin entry gives defaults for writing and for schemas", () => {
  const main = `${HEADER}
    const described = <T,>(given?: MapperFor<T>) => "jsonSchema" in mapper<T[]>()["~standard"] && "jsonSchema" in given!["~standard"];
    console.log(JSON.stringify([stringify({ someKey: "<" }), jsonSchema<1>(), described<1>()]));`;
  const plugin = { keys: "snake_case", htmlSafe: true, target: "openapi-3.0", jsonSchema: true };
  expect(JSON.parse(createProject({ "main.ts": main, "other.ts": OTHER }, { plugin }).run())).toEqual([
    '{"some_key":"\\u003c"}',
    { type: "number", enum: [1] },
    true,
  ]);
});
