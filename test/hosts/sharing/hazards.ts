import type { Files } from "../support/project.js";

const pet = (home: string) => `console.log("${home} load");
export class Pet { constructor(readonly name: string) {} home() { return "${home}"; } }
`;

const petReader = (home: string) => `import { map } from "typemold";
import type { Pet } from "./${home}/pet.js";
export const home = () => map<{ pets: Pet[] }>({ pets: [{ name: "Rex" }] }).pets[0]!.home();
`;

/** Two of these differ in nothing but what their local class does. */
const caller = (mark: string) => `import { map, mapper, parse, stringify, tryMap } from "typemold";
import type { Paint, Point } from "./model.js";
class Own { constructor(readonly at: Point) {} mark() { return "${mark}"; } }
export const own = () => map<Own>({ at: { x: 1, label: "" } }).mark();
export const issuesOfOwn = () => tryMap<Own[]>([{ at: { x: "1", label: "" } }]);
export const paint = (input: unknown) => tryMap<Paint>(input);
export const write = (value: Paint) => stringify(value);
export const points = () => mapper<Point>();
export const read = (text: string) => parse<Point>(text);
export const unused = (input: unknown) => map<{ keyOfUnusedMapper: Date }>(input);
`;

/** All that sharing could get wrong, in one program. With the argument `crash` it fails on line 4 of lazy.ts. */
export const HAZARDS: Files = {
  "src/model.ts": `import type { Via } from "typemold";
export enum Colour { Red = "red", Blue = "blue" }
export const split = (text: string) => text.split("+");
export const join = (parts: string[]) => parts.join("+");
export interface Point { x: number; label: string }
export interface Paint { colour: Colour; layers: Via<string[], typeof split, typeof join>; under?: Paint }
`,
  "src/farm/pet.ts": pet("farm"),
  "src/town/pet.ts": pet("town"),
  "src/farmer.ts": petReader("farm"),
  "src/citizen.ts": petReader("town"),
  "src/first.ts": caller("first"),
  "src/second.ts": caller("second"),

  // The model calls a mapper while the file that has it is still waiting for the model to load.
  "src/circle-caller.ts": `import { is, map } from "typemold";
import { origin, Ring } from "./circle-model.js";
import type { Point } from "./model.js";
export function readRing(input: unknown) { return map<{ at: Point; ring?: Ring }>(input); }
export function isPoint(input: unknown) { return is<Point>(input); }
export const circle = () => [origin, readRing({ at: origin[0], ring: { size: 2 } }).ring instanceof Ring];
`,
  "src/circle-model.ts": `import { isPoint, readRing } from "./circle-caller.js";
export class Ring { constructor(readonly size: number) {} }
export const origin: unknown[] = [readRing({ at: { x: 0, label: "o" } }).at, isPoint(1)];
`,
  // This one needs nothing of the runtime.
  "src/guard.ts": `import { is } from "typemold";
export const guard = (input: unknown) => is<{ keyOfGuard: number }>(input);
`,
  "src/lazy.ts": `import { is, map } from "typemold";
import type { Point } from "./model.js";
export const guard = (input: unknown) => is<{ keyOfGuard: number }>(input);
export const route = (input: unknown) => map<Route>(input);
export const again = (input: unknown) => map<Route>(input).at;
interface Route { at: Point; keyOfLazyRoute?: Date }
`,
  "src/main.ts": `import { circle } from "./circle-caller.js";
import * as citizen from "./citizen.js";
import * as farmer from "./farmer.js";
import * as first from "./first.js";
import { guard } from "./guard.js";
import * as second from "./second.js";
declare const process: { argv: string[] };
const show = (...values: unknown[]) => console.log(JSON.stringify(values));

show(farmer.home(), citizen.home(), first.own(), second.own());
show(circle(), guard({ keyOfGuard: 1 }));
const painted = first.paint({ colour: "red", layers: "a+b", under: { colour: "blue", layers: "c" } });
show(painted.ok && [painted.value.layers, second.write(painted.value).length]);
for (const result of [second.paint({ colour: "green", layers: "" }), first.issuesOfOwn()]) {
  show(result.ok || result.issues.map(({ code, path }) => [code, ...path].join(" ")));
}
show(new Set([first.points(), first.points()]).size, new Set([first.points(), second.points()]).size);

const text = JSON.stringify({ x: 1, label: "a" });
for (let i = 0; i < 200_000; i++) first.read(text);
const { parse } = JSON;
let parses = 0;
JSON.parse = (json) => (parses++, parse(json));
show(first.read(text), parses, second.read(text), parses);

void import("./lazy.js").then(({ again, guard, route }) => {
  show([again(route(process.argv.includes("crash") ? 1 : { at: first.read(text) }))], guard(1));
});
`,
};

export const HAZARDS_OUTPUT = `town load
farm load
["farm","town","first","second"]
[[[{"x":0,"label":"o"},false],true],true]
[[["a","b"],70]]
[["invalid_value colour"]]
[["invalid_type 0 at x"]]
[1,2]
[{"x":1,"label":"a"},0,{"x":1,"label":"a"},1]
[[{"x":1,"label":"a"}],false]`;
