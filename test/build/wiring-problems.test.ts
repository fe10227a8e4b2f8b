import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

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
  ["map<Without<Row, 'size'>>(x);", 92040, 'loses the Key of "id"'],
  ["serialize<Partial<Without<Row, 'size' | 'pin'>>>(x);", 92040, 'loses the Key of "id"'],
  ["map<Prefixed<Omit<Row, 'id'>>>(x);", 92040, '.app_size: a mapped type that is not over "keyof T"'],
  ["map<Without<Row, 'id' | 'size'>>(x);"],
  ["map<Omit<Row, 'size'>>(x);"],
  ["map<{ row: Row; counts: Partial<Record<'id', number>> }>(x);"],
  ["is<Without<Row, 'name'>>(x);"],
  ["map<{ a: Row['size'] | null }>(x);", 92042, "Row['size'] is inside another type here, so it loses its Via"],
  ["map<{ a: t.Via<Row['size'] | null, typeof lengthOf>; b: t.Lazy<Row['size']>; c: Row['id'][] }>(x);"],
  ["interface Top extends Row { id: 1 } map<Top>(x);", 92043, "loses the Key"],
  ["class A { p: t.InputOnly<string> = '' } class B extends A { p = 'b' } serialize<B>(x);", 92043, "the InputOnly"],
  ["interface Top extends Row { id: t.Key<1, '_id'>; pin: '1' } map<Top>(x);"],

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

test("wiring that cannot be followed, or cannot apply, is a warning or an error", () => {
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
  const code = (type: string) =>
    JSON.stringify(createProject({ "main.ts": `${HEADER}map<${type}>(x);` }).changes()?.declarations);
  expect(code("{ a: Omit<Row, 'pin'>[] | Row['name'] }")).not.toMatch(/shield|conceal/);
  expect(code("Row")).toContain("shieldFailure");
});
