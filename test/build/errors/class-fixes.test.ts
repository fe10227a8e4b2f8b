import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const PACKAGE = {
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "exports": "./index.js" }',
  "node_modules/kit/index.d.ts": `
    export declare class Colour { private constructor(); static parse(text: string): Colour; toJSON(): string; }
    interface Socket { open(): void }
    declare class Pool { constructor(socket: Socket); socket: Socket; }
    export declare class Client { constructor(pool: Pool); pool: Pool; }`,
  "node_modules/kit/index.js": `
    export class Client {}
    export class Colour {
      static parse(text) { return Object.assign(new Colour(), { hex: /^#\\w{6}$/.exec(text)[0] }); }
      toJSON() { return this.hex; }
    }`,
};

const HEADER = `import { serialize, tryMap } from "typemold";
import { DateTime, Duration } from "luxon";
import { Colour, type Client } from "kit";
abstract class Shape { abstract area(): number }
class Disc extends Shape { constructor(readonly radius: number) { super(); } area() { return 3; } }
class Tile extends Shape { constructor(readonly side: number) { super(); } area() { return 1; } }
interface Sender { send(): void }
class Mail implements Sender { constructor(readonly to: string) {} send() {} }
class Code { private constructor(readonly text: string) {} static of(text: string) { return new Code(text); } }
abstract class Box<T> { abstract open(): T }
class Gift extends Box<string> { constructor(readonly note: string) { super(); } open() { return this.note; } }
export const results: unknown[] = [];
`;

/** Each is a type, input that must make the round trip once the fix is in, and input that must be an issue. */
const FIXTURES: [type: string, good: unknown, bad: unknown][] = [
  ["Shape", { side: 2 }, { side: "2" }],
  ["Sender", { to: "a" }, {}],
  ["Box<string>", { note: "n" }, {}],
  ["Code", "a", 1],
  ["Colour", "#00ff00", "green"],
  ["DateTime", "2025-06-01T10:00:00.000Z", "2025-13-01"],
  ["DateTime<true>", "2025-06-01T10:00:00.000Z", "soon"],
  ["Duration", "P1DT2H", "long"],
];
const FIRST_LINE = HEADER.split("\n").length;
const SETUP = { packages: ["luxon", "@types/luxon"] };

test("each fix that is spelt out as code compiles when it is pasted, and works", () => {
  // Each fixture has two lines: the first reads, and the second writes.
  const sourceWith = (fixAt: (line: number) => string) =>
    HEADER +
    FIXTURES.map(([type, good, bad], i) => {
      const [read, write] = [fixAt(FIRST_LINE + 2 * i), fixAt(FIRST_LINE + 2 * i + 1)];
      return `{ const [good, bad] = ${JSON.stringify([good, bad])}.map((it) => tryMap<{ it: ${type} }>({ it }, ${read}));
        results.push([good?.ok && serialize(good.value, ${write}), bad?.ok]); }`;
    }).join("\n");
  const project = createProject({ ...PACKAGE, "main.ts": sourceWith(() => "{}") }, SETUP);
  const errors = project.buildErrors();
  expect(errors.filter(({ code }) => code !== 91020 && code !== 91040)).toEqual([]);
  const fixOf = (line: number) => /as in (\{.*\] \})/.exec(errors.find((it) => it.line === line)?.message ?? "")?.[1];
  FIXTURES.forEach(([type], i) => expect(fixOf(FIRST_LINE + 2 * i), type).toBeDefined());
  expect(fixOf(FIRST_LINE + 1)).toBe("{ converters: [(value: Disc | Tile): Shape => value] }");

  // A writer's error with no code in it is mended by the reader's converter, which it mirrors.
  const pasted = sourceWith((line) => fixOf(line) ?? fixOf(line - 1) ?? "");
  const ending = 'import { Settings } from "luxon"; console.log(JSON.stringify(results));';
  writeFileSync(join(project.folder, "main.ts"), `Settings.defaultZone = "utc";\n${pasted}\n${ending}`);
  expect(JSON.parse(project.run())).toEqual(FIXTURES.map(([, good]) => [{ it: good }, false]));
});

test("an error inside a package's class names the class that the user wrote", () => {
  const main = `${HEADER}tryMap<{ client: Client }>(0);\nserialize<{ client: Client }>(0 as never);`;
  const { diagnostics = [] } = createProject({ ...PACKAGE, "main.ts": main }, SETUP).changes() ?? {};
  expect(diagnostics.map(({ code }) => code)).toEqual([91020, 91040]);
  for (const { message } of diagnostics) {
    expect(message).toMatch(
      /\.client: Client has .* Fix: Pass a (converter that returns|serializer that takes) Client/,
    );
    expect(message).not.toMatch(/Pool|Socket/);
  }
});
