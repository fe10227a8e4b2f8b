import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { map, serialize, type Default, type Ignore, type InputOnly, type OutputOnly, type Patch } from "typemold";
declare const x: never;
interface Doc { id: OutputOnly<number>; pinned: Default<boolean, false> }
class Pad { pinned!: Default<boolean, false>; constructor(init: Partial<Pad>) { Object.assign(this, init); } }
`;

const FIXTURES: [source: string, codes: number[]][] = [
  ["map<Doc>(x);", [91037]],
  ['map<Omit<Doc, "id">>(x);', []],
  ["serialize<Doc>(x);", []],
  ["class A { cache!: Ignore<symbol> } map<A>(x);", [91037]],
  ["class B { constructor(readonly id: OutputOnly<number>) {} } map<B>(x);", [91037]],
  ["map<{ a?: OutputOnly<InputOnly<1>> }>(x);", [91034]],
  ["map<Partial<Doc>>(x);", []],
  ["type Edit = Partial<Doc> & { why: string }; map<Edit[]>(x);", []],
  ["map<Patch<Doc>>(x);", []],
  ["map<{ pinned?: Default<boolean, false> }>(x);", []],
  ["map<Pad>(x);", []],
];

test("a property with no way to get a value is an error", () => {
  const text = HEADER + FIXTURES.map(([source]) => source).join("\n");
  const { diagnostics } = createProject({ "main.ts": text }).changes();
  const lineOf = ({ span }) => text.slice(HEADER.length, span.start).split("\n").length - 1;
  const found = FIXTURES.map(([source], i) => [
    source,
    diagnostics.filter((it) => lineOf(it) === i).map(({ code }) => code),
  ]);
  expect(found).toEqual(FIXTURES);
});
