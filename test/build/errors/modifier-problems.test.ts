import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { is, map, serialize } from "typemold";
import type * as t from "typemold";
declare const x: never;
const lengthOf = (text: string) => text.length;
interface Row { id: t.Key<number, "_id">; size: t.Via<number, typeof lengthOf>; pin: t.Secret<string>; name: string }
type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };
type Prefixed<T> = { [P in keyof T as \`app_\${P & string}\`]: T[P] };
`;

/** Each is one line of source, the code that it must get, and a part of the message. */
const FIXTURES: [source: string, code?: number, message?: string][] = [
  ["map<Without<Row, 'size'>>(x);"],
  ["map<Prefixed<Omit<Row, 'id'>>>(x);"],
  ["map<Prefixed<Row>>(x);", 92040, ".app_id: the Key that this type leads to names a key that a mapped type renames"],
  ["is<Prefixed<Row>>(x);"],
  ["map<{ row: Row; counts: Partial<Record<'id', number>> }>(x);"],
  ["map<{ a: Row['size'] | string }>(x);", 92040, "the Via that this type leads to is on one member of a union"],
  ["map<{ a: t.Via<Row['size'] | string, typeof lengthOf>; b: t.Lazy<Row['size']>; c: Row['id'][] }>(x);"],
  ["map<Record<Row['size'], 1>>(x);", 92040, "the key of a record"],
  ["interface Top extends Row { size: number } map<Top>(x);", 92040, "declared again"],
  ["interface Top extends Row { size: t.Via<number, typeof lengthOf> } map<Top>(x);"],
  [
    "interface Open { id: t.Key<1, '_id'>; n: 1; [key: string]: unknown } map<Omit<Open, 'n'>>(x);",
    92040,
    "index signature",
  ],
  ["interface Open { id: t.Key<1, '_id'>; [key: string]: unknown } map<Omit<Open, 'id'>>(x);"],
  ["interface A { id?: t.OutputOnly<1> } map<{ owner?: A['id'] }>(x);", 92040, "a property of another name"],
  ["interface A { id?: t.OutputOnly<1> } serialize<{ owner: A['id'] }>(x); map<A['id'][]>(x);"],
  ["interface A { pw: t.InputOnly<string> } serialize<A['pw'][]>(x);", 92040, "an item or the root"],
  ["interface A { pw: t.InputOnly<string> } map<A['pw'][]>(x);"],
  [
    "type Of<T> = T extends { pw: infer P } ? P : never; serialize<{ a: Of<{ pw: t.InputOnly<string> }> }>(x);",
    92040,
    "InputOnly",
  ],
  ["map<{ n: t.Default<number, 1> } & { n: t.Default<number, 2> }>(x);", 91034, "together with Default"],
  ["map<{ n: t.Default<number, 1> } & { n: t.Default<number, 1> }>(x);"],
  ["map<{ n: t.Secret<1> } & { n: t.From<1, ['a']> }>(x);", 92040, "intersection"],
  [
    "interface Box<T> { v: T } map<Box<Row['size']>>(x, { converters: [(_: string): Box<number> => x] });",
    92040,
    "a function builds",
  ],
  ["const ok = (it: { n: 1 }) => it.n > 0; map<Partial<{ n: 1 } & t.Check<typeof ok>>>(x);", 92044, "Patch"],
  [
    "type Flags<T> = T extends (infer U)[] ? Flags<U>[] : boolean; map<Flags<string[] & t.Unique>>(x);",
    92049,
    "a collection with Unique",
  ],
  [
    "type Copy<T> = T extends (infer U)[] ? U[] : T; map<Copy<(1[] & t.MaxLength<1>) | (1[] & t.MinLength<3>)>>(x);",
    92049,
    "a collection with M",
  ],
  ["const ok = (it: { n: 1 }) => it.n > 0; serialize<Partial<{ n: 1 } & t.Check<typeof ok>>>(x);"],
  ["map<{ /** @readOnly */ id: number }>(x, { docTags: true });", 92047, "@readOnly"],
  ["map<{ /** @readOnly */ id: number }>(x);"],
  [
    "interface Cell<T> { v: T } type In<T> = T extends { a: infer V } ? V : never; serialize<In<{ a: Cell<t.InputOnly<1>> }>>(x);",
    92040,
    "InputOnly",
  ],
  ["map<{ /** @readOnly */ id: number }>(x, { docTags: 'client' });"],
  ["serialize<Without<{ aB: 1 }, 'c'>>(x, { keys: 'snake_case' });", 92017, '"a_b"'],
  ["serialize<Without<{ a: 1; bC: 1 }, 'bC'> & Record<'dE', 1>>(x, { keys: 'anyCase' });"],
  ["serialize<{ a: Without<{ b: 1 }, 'c'>; d: Record<'eF', 1> }>(x, { keys: 'snake_case' });"],
  [
    "type At<T, K extends string> = T extends { [P in K]: infer V } ? V : never; serialize<{ [K in 'pw']: At<{ pw: t.InputOnly<string> }, K> }>(x);",
    92040,
    "InputOnly",
  ],
  [
    "interface Cell<T> { v: T } const cells: Cell<t.InputOnly<string>>[] = x; serialize(cells.slice(1));",
    92040,
    "InputOnly",
  ],

  ["map<t.Separated<string>>(x);", 91085, "string is none"],
  ["map<t.Separated<string[]> | 'all'>(x);"],
  ["map<t.Separated<{ a: 1 }[]>>(x);", 91086, "{ a } cannot be read"],
  ["map<t.Separated<t.Separated<string[]>[]>>(x);", 91086, "a separator of its own"],
  ["map<t.Separated<{ a: 1 }[]>>(x, { converters: [(_: string): { a: 1 } => x] });"],
  ["map<t.Separated<string[], ''>>(x);", 91031, "Separated"],
  ["map<{ on: t.Default<boolean, true> }>(x, { coerce: 'form' });", 92041, "unticked box"],
  ["class A { on = true } map<A>(x, { coerce: 'form' });", 92041, "A.on"],
  ["map<t.Patch<{ on: t.Default<boolean, true> }>>(x, { coerce: 'form' });"],
  ["map<{ on: t.Default<boolean, true> }>(x, { coerce: true });"],
];

test("a modifier whose meaning is not plain, or that cannot apply, fails the build", () => {
  const text = HEADER + FIXTURES.map(([source]) => `{ ${source} }`).join("\n");
  const { diagnostics = [] } = createProject({ "main.ts": text }).changes() ?? {};
  const firstLine = HEADER.split("\n").length;
  const foundAt = (i: number) =>
    diagnostics
      .filter(({ span }) => text.slice(0, span.start).split("\n").length === firstLine + i)
      .map(({ code, message }) => [code, message]);
  for (const [i, [source, code, message = ""]] of FIXTURES.entries())
    expect.soft(foundAt(i), source).toEqual(code ? [[code, expect.stringContaining(message)]] : []);
});

test("a type without a Secret gets no code for one", () => {
  const code = (type: string) => JSON.stringify(createProject({ "main.ts": `${HEADER}map<${type}>(x);` }).generated());
  expect(code("{ a: Omit<Row, 'pin'>[] | Row['name'] }")).not.toMatch(/shield|conceal/);
  expect(code("Row")).toContain("shieldFailure");
});
