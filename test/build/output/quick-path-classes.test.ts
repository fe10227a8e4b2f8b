import { expect, test } from "vitest";
import { areSame, loadBothPaths } from "../../support/quick-path/both-paths.js";

// Each constructor has a second parameter, as one alone would also take a bare value, which is left to `map`.
const INERT = {
  Parameters: "{ constructor(readonly a: string, readonly when?: Date) {} }",
  Assigning: "{ a: string; #b; constructor(a: string, b?: number) { this.a = a; this.#b = b ?? -1; } }",
  Fields: "{ a!: string; tags: string[] = []; level = Level.Low; static count = note(); #show = () => note(); }",
  Derived: "extends Quiet { constructor(a: string, readonly b = 2) { super(a); } get c() { return note(); } }",
  Inheriting: "extends Quiet implements Object { c?: string }",
};
const ACTIVE = {
  Calling: "{ constructor(readonly a: string, readonly z?: 0) { note(); } }",
  Counting: "{ constructor(readonly a: string, readonly z?: 0) { state.count = 1; } }",
  Initialising: "{ private id = note(); constructor(readonly a: string, readonly z?: 0) {} }",
  Defaulting: "{ constructor(readonly a: string, readonly b: number = note()) {} }",
  Getting: "{ private id = state.count; constructor(readonly a: string, readonly z?: 0) {} }",
  Spreading: "{ private ids = [...state.ids()]; constructor(readonly a: string, readonly z?: 0) {} }",
  Setting: "{ constructor(readonly a: string, readonly z?: 0) { this.b = a; } set b(text: string) { note(); } }",
  Passing: "extends Quiet { constructor(a: string, z?: 0) { super((note(), a)); } }",
  LoudBase: "extends Loud {}",
  HeldBase: "extends Held {}",
  MadeBase: "extends loudly(Quiet) {}",
  Looking: "{ level = levels().Low; a!: string; }",
  Reaching: "{ level = state.Level.Low; a!: string; }",
  Patching: '{ declare a: string; static { Object.defineProperty(this.prototype, "a", { set: note }); } }',
  Merged: "{ declare a: string; } interface Merged { b?: number }",
  Tagged: '{ a!: string; get [Symbol.toStringTag]() { return "Tagged"; } }',
  Watched: "{ @watch a!: string; }",
  Recognising: "{ #a = 1; a!: string; static [Symbol.hasInstance]() { return note() < 0; } }",
};
const NAMES = [...Object.keys({ ...INERT, ...ACTIVE }), "Replaced", "Impostor", "Local"];

const SOURCE = `import { tryParse } from "typemold";
export const log: number[] = [];
const note = () => log.push(0);
const state = { get count() { return note(); }, set count(count) { note(); }, *ids() { yield note(); },
  get Level() { return note(), Level; } };
const levels = () => (note(), Level);
enum Level { Low, High }
class Quiet { constructor(readonly a: string, readonly z?: 0) {} }
class Loud { constructor(readonly a: string, readonly z?: 0) { note(); } }
const loudly = (Base: typeof Quiet): typeof Quiet => class extends Base { constructor(a: string) { super(a); note(); } };
const Held: typeof Quiet = Loud;
const watch = (target: undefined, context: unknown) => (value: string) => (note(), value);
const replace = (Base: typeof Quiet, context: unknown) => loudly(Base);
@replace class Replaced { constructor(readonly a: string, readonly z?: 0) {} }
interface Impostor extends Quiet {}
const Impostor: new (a: string, z?: 0) => Impostor = Loud;
${Object.entries({ ...INERT, ...ACTIVE })
  .map(([name, rest]) => `class ${name} ${rest}`)
  .join("\n")}
export function parsers() {
  class Local { constructor(readonly a: string, readonly z?: 0) {} }
  return { ${NAMES.map((name) => `${name}: (text: string) => tryParse<${name}[]>(text)`).join(",\n")} };
}
export const date = (text: string) => tryParse<Date[]>(text);`;

test("a reader makes an instance itself only where nobody could tell that one was thrown away", () => {
  const { quick, usual, counts, code } = loadBothPaths(SOURCE, { compilerOptions: { target: "es2022" } });
  for (const name of NAMES) {
    for (const [text, ok] of [
      ['[{"a":"x"},{"a":"y","b":3,"tags":["z"],"when":"2024-02-29T12:30:45.678Z"}]', true],
      ['[{"a":"x"},{"a":1}]', false],
      ['[{"a":"x"},', false],
    ] as const) {
      const [ours, theirs] = [quick, usual].map((it) => [it.parsers()[name](text), it.log.splice(0)]);
      expect([name, ours[0].ok, areSame(ours, theirs)]).toEqual([name, ok, true]);
    }
  }
  expect(counts.read).toBe(NAMES.length);
  const readers = code.split(/^(?=\S)/m).filter((it) => it.includes("mold.firstKey("));
  expect(NAMES.filter((name) => readers.some((it) => it.includes(`new ${name}(`)))).toEqual(Object.keys(INERT));
});

test("a date with any one character changed is read alike on both paths", () => {
  const { quick, usual } = loadBothPaths(SOURCE, { compilerOptions: { target: "es2022" } });
  const characters = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), "é", "٣", "😀"];
  const texts = ['["2024-02-29T23:59:59.999Z"]', '["1900-10-30T10:00:00.000Z"]'].flatMap((text) =>
    [...text].flatMap((_, at) => characters.map((it) => text.slice(0, at) + it + text.slice(at + 1))),
  );
  expect(texts.filter((text) => !areSame(quick.date(text), usual.date(text)))).toEqual([]);
  expect(quick.date('[ "0001-02-03T04:05:06.789Z"]').value).toEqual([new Date("0001-02-03T04:05:06.789Z")]);
});
