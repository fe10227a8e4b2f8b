import { describe, expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { is, map, mapArguments, mapper, options, tryMap } from "typemold";
import type { Above, Below, Check, Default, Factory, Fallback, Flatten, Format, From, Int, Key, KeyedBy, Lazy, MapperFor, Max, MaxLength, Min, MinLength, MultipleOf, Pattern, Secret, Unique, Variant, Via, With } from "typemold";
import { hidden, type Holder, type TypeOnly } from "./other.js";
declare const x: unknown;
`;

const OTHER = `class Hidden { constructor(readonly n: number) {} }
class TypeOnly { n = 1 }
export type { TypeOnly };
export interface Holder { inner: Hidden }
export function hidden() { class Local { n = 1 } return new Local(); }`;

/** Each is one line of source, the code that it must get, and a part of the message. */
const FIXTURES: [source: string, code: number, message: string][] = [
  ["map(x);", 91001, "map() has no type argument"],
  ["function get<T>(m?: MapperFor<T>) {} get();", 91001, "get() has no type argument"],
  ["[x].map(map);", 91002, "map is compiled at each call"],
  ["const api = { tryMap };", 91002, "tryMap is compiled at each call"],
  ["const bound = map<string>;", 91002, "cannot be used as a value"],
  ["map<1>(x, { unknownKey: 'drop' } as {});", 91004, 'Did you mean "unknownKeys"?'],
  ["const shared = { coerce: true, freez: true } as const; map<1>(x, shared);", 91004, 'Did you mean "freeze"?'],
  ["map<1>(x, { coerce: Math.random() > 0.5 });", 91005, '"coerce" is read at build time'],
  ["const loose = { coerce: true }; map<1>(x, loose);", 91005, "options({ … })"],
  ["const list = [(n: number) => new Date(n)]; map<Date>(x, { converters: list });", 91005, '"converters"'],
  ["map<Date>(x, { dates: 'dd.MM.qqqq' });", 91006, '"dates" has a wrong value'],
  ["map<{ a: 1 } & With<{ maxIssues: 1 }>>(x);", 91007, "cannot be set in With"],
  ["map<1>(...([x] as const));", 91008, "spread"],
  ["function open<T>() { map<{ a: T[] }>(x); }", 91010, ".a[]: the type parameter T"],
  ["function open<T>(m?: MapperFor<T>) { is<T>(x); }", 91010, "the type parameter T"],
  ["function open<T>() { map<Partial<T>>(x); }", 91011, "Partial<T> is computed"],
  ["function open<T>() { map<{ [K in keyof T]: 1 }>(x); }", 91011, "computed from a type parameter"],
  [
    "type Patch<T> = { id: 1 } & { [K in keyof T]?: T[K] }; function open<T>() { map<Patch<T>>(x); }",
    91011,
    "computed from a type parameter",
  ],
  ["function open<T>() { map<keyof T>(x); }", 91011, "keyof T"],
  ["map<{ a: Missing }>(x);", 91012, ".a: the type cannot be resolved"],
  ["map<import('./nowhere.js').Gone[]>(x);", 91012, "cannot be resolved"],
  ["map<{ a: symbol }>(x);", 91013, "a symbol"],
  ["const key = Symbol(); map<{ [key]: string; a: 1 }>(x);", 91013, "a key that is a symbol"],
  ["map<{ a: Promise<1> }>(x);", 91013, "a Promise"],
  ["const load = () => import('typemold'); async () => (await load()).map<1>(x);", 91009, "would not be evaluated"],
  ["(api?: typeof import('typemold')) => api?.map<1>(x);", 91009, "would not be evaluated"],
  ["class A { ok = (n: 1) => n > 0; run() { map<1 & Check<typeof this.ok>>(x); } }", 91022, "this.ok is not in scope"],
  ["class A<T> { m?: MapperFor<T>; run() { return function () { map<T>(x); }; } }", 91022, "this.m is not in scope"],
  [
    "type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T; map<Deep<{ m: Map<1, 1> }>>(x);",
    91013,
    "a branch for Map",
  ],
  ["type Grow<T> = { a?: Grow<T[]>; b?: Grow<[T]> }; map<Grow<1>>(x);", 91014, "Grow expands for ever"],
  [
    "map<[{ a: 1 }] & [...{ b: 2 }[], { d: 4 }]>(x);",
    91016,
    "the parts of this list type give one item different types",
  ],
  [
    "type Deep<T> = T extends object ? { [K in keyof T]?: [T] extends [1] ? 1 : Deep<T[K]> } : T; map<Deep<{ a: Int }>>(x);",
    91017,
    ".a: a mapped type has taken a constrained number",
  ],
  ["map<{ a: unknown }>(x, { permissiveTypes: false });", 91015, ".a: unknown accepts anything"],
  ["interface Order { items: { product: { load(): void } }[] } map<Order>(x);", 91020, "Order.items[].product.load: "],
  ["abstract class Base {} map<Base>(x);", 91020, "Base is an abstract class"],
  ["class Only { private constructor() {} } map<Only>(x);", 91020, "private or protected constructor"],
  ["class Bag extends Map<string, 1> {} map<Bag>(x);", 91020, "extends Map"],
  ["map<AsyncIterable<1>>(x);", 91020, "has the method"],
  ["map<number & import('typemold').Flags>(x);", 91070, "no enum"],
  ["map<(1 | 2) & import('typemold').Flags>(x);", 91070, "no enum"],
  ["type Tag = import('typemold').Flags; interface Bits extends Tag { a: 1 } map<Bits>(x);", 91070, "no enum"],
  ["enum Text { A = 'a' } map<Text & import('typemold').Flags>(x);", 91071, "every member of Text"],
  ["enum Late { A = 1, B = 'b'.length } map<Late & import('typemold').Flags>(x);", 91071, "every member of Late"],
  ["map<Holder>(x);", 91021, "Holder.inner: Hidden is not exported as a value from other.ts"],
  ["map<TypeOnly>(x);", 91021, "TypeOnly is not exported as a value"],
  ["map<ReturnType<typeof hidden>>(x);", 91022, "Local is not in scope"],
  ["class Two { constructor({ a }: { a: 1 }, b: 1) {} } map<Two>(x);", 91023, "destructured"],
  ["map<Date>(x, { converters: [() => new Date()] });", 91024, "has no parameter"],
  [
    "const a = (s: string) => new Date(s), b = (t: string) => new Date(t); map<Date>(x, { converters: [a, b] });",
    91025,
    "both build Date",
  ],
  ["map<string & Min<1>>(x);", 91030, "Min does not apply to string"],
  ["map<number & MinLength<1>>(x);", 91030, "MinLength does not apply to number"],
  ["map<string & Unique>(x);", 91030, "Unique"],
  [
    "const isOdd = (n: Int) => n % 2 > 0; map<string & Check<typeof isOdd>>(x);",
    91030,
    "Check does not apply to string",
  ],
  ["map<string & Pattern<'('>>(x);", 91031, "not a regular expression"],
  ["map<number & Min<number>>(x);", 91031, "not a numeric literal"],
  ["map<Date & Min<'soon'>>(x);", 91031, "not a date"],
  ["map<number & MultipleOf<0>>(x);", 91031, "above zero"],
  ["map<number & Check<(n: number) => boolean>>(x);", 91031, "does not name a function"],
  ["map<{ a: Key<1, string> }>(x);", 91031, "Key"],
  ["map<{ a: Default<number, number> }>(x);", 91031, "Default"],
  ["map<number & Min<5> & Max<1>>(x);", 91032, "at least 5 and at most 1"],
  ["map<Int & Above<1> & Below<2>>(x);", 91032, "can never hold"],
  ["map<string & MinLength<2> & MaxLength<1>>(x);", 91032, "can never hold"],
  ["map<string & Format<'email'> & Format<'uuid'>>(x);", 91032, "can never hold"],
  ["map<{ a: Key<string, 'b'>[] }>(x);", 91033, "Key must wrap the whole annotation"],
  ["map<{ a: Fallback<'a', 'a'> | number }>(x);", 91033, "Fallback must wrap the whole union"],
  ["map<Default<1, 1>>(x);", 91033, "Default must wrap"],
  ["map<{ a: Factory<1> }>(x);", 91033, "the return type of a static method"],
  ["map<{ a: Flatten<string> }>(x);", 91034, "Flatten needs a type with keys"],
  ["interface Loop { a?: Flatten<Loop>; b: 1 } map<Loop>(x);", 91034, "inside that same type"],
  ["map<{ a: Key<From<1, ['b']>, 'c'> }>(x);", 91034, "together with From"],
  ["map<{ a: KeyedBy<string[], 'id'> }>(x);", 91034, "needs a Map or a Record"],
  ["map<{ a: KeyedBy<Map<string, { n: 1 }>, 'id'> }>(x);", 91034, 'required property "id"'],
  ["class Eager { constructor(a: Lazy<1>, b: 1) {} } map<Eager>(x);", 91034, "Lazy cannot wrap a parameter"],
  ["map<string & Variant<'a'>>(x);", 91034, "Variant"],
  ["map<{ a: Key<1, 'b'>; b: 1 }>(x);", 91035, '"a" and "b" are both on the key "b"'],
  ["map<{ userId: 1; userID: 1 }>(x, { keys: 'snake_case' });", 91035, "user_id"],
  ["map<{ a_b: 1; aB: 1 }>(x, { keys: 'anyCase' });", 91035, "both on the key"],
  ["map<{ id: 1; more: Flatten<{ id: 1 }> }>(x);", 91035, "both on the key"],
  ["map<{ a: Default<number & Min<1>, 0> }>(x);", 91036, "the Default value 0 does not fit"],
  ["map<{ a: Fallback<{ s: string & Format<'email'> }, { s: 'no' }> }>(x);", 91036, "the Fallback value"],
];

test("every problem in a file is reported at its call, with a code, the way to the cause and a fix", () => {
  const text = HEADER + FIXTURES.map(([source]) => `{ ${source} }`).join("\n");
  const { diagnostics = [] } = createProject({ "main.ts": text, "other.ts": OTHER }).changes() ?? {};
  const firstLine = HEADER.split("\n").length;
  FIXTURES.forEach(([source, code, message], i) => {
    const own = diagnostics.filter(({ span }) => text.slice(0, span.start).split("\n").length === firstLine + i);
    const found = own.map((it) => `${it.code} ${it.message}`);
    expect.soft(found, source).toEqual([expect.stringMatching(new RegExp(`^${code} typemold: .+\\. Fix: .+`))]);
    expect.soft(found[0] ?? "", source).toContain(message);
  });
});

test("a type that leads to too many properties is an error, where it would be an endless build", () => {
  const source = `import { map } from "typemold";
    type Keys = \`\${0 | 1 | 2 | 3}\${Digit}\${Digit}\`;
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    map<{ [Row in Keys]: { [Column in Keys]: Row } }>({});`;
  expect(createProject({ "main.ts": source }).changes()?.diagnostics).toMatchObject([
    { code: 91018, message: expect.stringContaining("more than 100,000 properties") },
  ]);
});

describe("the project's settings", () => {
  const main =
    'import { tryMap } from "typemold";\nconsole.log(JSON.stringify(tryMap<{ userId: string }>({ user_id: null })));';
  const codes = (project: ReturnType<typeof createProject>) => project.changes()?.diagnostics.map(({ code }) => code);

  test("strictNullChecks must be on, and may be inherited", () => {
    expect(codes(createProject({ "main.ts": main }, { compilerOptions: { strict: false } }))).toEqual([91003]);
    const base = JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", outDir: "out", types: [] } });
    expect(
      codes(createProject({ "main.ts": main, "base.json": base, "tsconfig.json": '{ "extends": "./base.json" }' })),
    ).toEqual([]);
  });

  test("the plugin entry gives default options, which a call overrides", () => {
    const source = `import { tryMap } from "typemold";
      const paths = (result: any) => result.issues.map((issue: any) => issue.path[0] ?? issue.code);
      type Row = { userId: 1; b: 1 };
      console.log(paths(tryMap<Row>({})), paths(tryMap<Row>({}, { keys: "kebab-case", maxIssues: 5 })));`;
    const project = createProject({ "main.ts": source }, { plugin: { keys: "snake_case", maxIssues: 1 } });
    expect(project.run()).toBe("[ 'user_id', 'too_many_issues' ] [ 'user-id', 'b' ]");
  });

  test("a misspelt or wrong default is an error", () => {
    expect(codes(createProject({ "main.ts": main }, { plugin: { coerse: true, keys: "snake" } }))).toEqual([
      91004, 91006,
    ]);
  });
});

test("a build with problems fails, and the call that it emits throws the same text", () => {
  const project = createProject({ "main.ts": 'import { map } from "typemold";\nmap<{ a: symbol }>({});' });
  const message = project.changes()?.diagnostics[0]?.message;
  expect(() => project.build()).toThrow(`main.ts(2,1): error TS91013: ${message}`);
  expect(() => project.node("out/main.js")).toThrow(message);
});

test("a call that nothing compiled says how to set up the build", () => {
  const project = createProject({ "raw.js": 'import { map } from "typemold";\nmap({});' });
  expect(() => project.node("raw.js")).toThrow(/was not compiled.*typemold\/transformer/);
});

test("a type that cannot be resolved is named as it is written", () => {
  const source = 'import { map } from "typemold";\nimport type { Gone } from "./nowhere.js";\nmap<Gone>({});';
  expect(createProject({ "main.ts": source }).changes()?.diagnostics).toMatchObject([
    { code: 91012, message: expect.stringMatching(/\bGone: the type cannot be resolved/) },
  ]);
});
