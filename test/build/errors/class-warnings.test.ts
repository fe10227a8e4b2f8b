import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const SOURCE = `import { map, serialize } from "typemold";
declare const x: never;
class Fan { #speed = 0; get speed() { return this.#speed; } set speed(it: number) { this.#speed = it; } }
class Note { text: string; constructor(json: any) { this.text = json.body ?? json.text; } }
class Door { #open; constructor(open: boolean) { this.#open = open; } get open() { return this.#open; } set open(it) { this.#open = it; } }
export const calls = () => [
  map<Fan>(x),
  serialize<Fan>(x),
  map<Note>(x),
  map<Fan>(x, { accessors: false }),
  map<Door>(x),
];`;

test("a pair that is left out, and a key that an untyped constructor is never given, are errors", () => {
  const { diagnostics } = createProject({ "main.ts": SOURCE }).changes();
  expect(diagnostics.map(({ severity, code, message }) => `${severity} ${code} ${message}`)).toEqual([
    expect.stringMatching(/^error 92010 .*Fan has a getter and a setter for "speed".*accessors: true/),
    expect.stringMatching(/^error 92010 /),
    expect.stringMatching(/^error 92011 .*Note reads "body"/),
  ]);
});

test("an accessor field is data, and show prints each class's plan", () => {
  const project = createProject({
    "main.ts": `import { map, stringify } from "typemold";
class Bulb { accessor lumens!: number; constructor(readonly id: string) {} }
console.log(stringify(map<Bulb>({ id: "a", lumens: 5 })));`,
  });
  expect(project.run()).toBe('{"id":"a","lumens":5}');
  expect(project.node("node_modules/typemold/dist/cjs/hosts/cli.js", "show", "main.ts")).toContain(
    [
      "// class Bulb",
      "//   made from keys, by new Bulb(id), then assigning lumens",
      "//   written as { id, lumens }",
      "//   recognised by instanceof",
    ].join("\n"),
  );
});
