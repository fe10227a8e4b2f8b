import { expect } from "vitest";
import type { Files, Finished } from "./project.js";

export function tsconfig(compilerOptions: object = {}, rest: object = {}): object {
  return {
    compilerOptions: {
      target: "es2022",
      lib: ["es2022"],
      types: [],
      module: "nodenext",
      strict: true,
      skipLibCheck: true,
      rootDir: "src",
      outDir: "dist",
      plugins: [{ transform: "typemold/transformer" }],
      ...compilerOptions,
    },
    include: ["src"],
    ...rest,
  };
}

export const GLOBALS = { "src/globals.d.ts": "declare const console: { log(...values: unknown[]): void };\n" };

/**
 * The call is in report.ts. It reaches `Address` through two type-only imports, and `Address` reaches `City` through
 * a third, which declares nothing but an alias.
 */
export function app(type: "module" | "commonjs" = "module", compilerOptions: object = {}): Files {
  return {
    ...GLOBALS,
    "package.json": { type },
    "tsconfig.json": tsconfig(compilerOptions),
    "src/city.ts": "export type City = string;\n",
    "src/address.ts": `import type { City } from "./city.js";
export class Address {
  constructor(readonly city: City) {}
  label() { return "in " + this.city; }
}
`,
    "src/user.ts": `import type { Address } from "./address.js";
export interface User { name: string; born: Date; address: Address }
`,
    "src/report.ts": `import { tryMap } from "typemold";
import type { User } from "./user.js";

export function report(): string {
  const result = tryMap<
    User
  >({ name: "Ada", born: "1815-12-10", address: { city: "London" } });
  if (!result.ok) return result.issues.map((issue) => issue.code + " at " + issue.path.join(".")).join();
  return [result.value.name, result.value.born.getUTCFullYear(), result.value.address.label()].join(" ");
}

export function crash(): never {
  throw new Error("on line 13");
}
`,
    "src/main.ts": 'import { report } from "./report.js";\nconsole.log(report());\n',
    "src/crash.ts": 'import { crash } from "./report.js";\ncrash();\n',
  };
}

export const FITS = "Ada 1815 in London";
export const EDIT = { "src/city.ts": "export type City = number;\n" };
export const AFTER_EDIT = "invalid_type at address.city";
export const CRASH_SITE = /report\.ts:13:\d+/;

/** Makes the type of the call on line 5 of report.ts one that cannot be mapped. It is no type error. */
export const UNMAPPABLE = { "src/city.ts": "export type City = Promise<string>;\n" };
export const MENDED = { "src/city.ts": "export type City = string; // again\n" };
export const BUILD_ERROR = /src\/report\.ts\(5,18\): error TS91\d{3}: /;

export function expectBuildError({ status, output }: Finished): void {
  expect(output).toMatch(BUILD_ERROR);
  expect(status).not.toBe(0);
}

/** What the output of each module format has to get right. It prints `MODULES_OUTPUT`. */
export const MODULES: Files = {
  ...GLOBALS,
  "src/team.ts": `import { map } from "typemold";
import { Member } from "./member.js";
export class Team { constructor(readonly members: Member[]) {} }
export const readMember = (input: unknown) => map<Member>(input) instanceof Member;
`,
  "src/member.ts": `import { map } from "typemold";
import { Team } from "./team.js";
export class Member { constructor(readonly name: string) {} }
export const readTeam = (input: unknown) => map<Team>(input) instanceof Team;
`,
  "src/barrel.ts": 'export { map as build } from "typemold";\nexport { Shape } from "./shape.js";\n',
  "src/shape.ts": "export interface Shape { sides: number }\nexport default class Pen { ink = 1; }\n",
  "src/main.ts": `#!/usr/bin/env node
"use client";
import * as typemold from "typemold";
import { build, type Shape } from "./barrel.js";
import { readTeam } from "./member.js";
import type Pen from "./shape.js";
import { readMember } from "./team.js";

console.log(first());
function first() { return typemold.map<Shape>({ sides: 3, extra: 1 }).sides; }

export const Tag = class { constructor(readonly text: string) {} };
export class Note { constructor(readonly text: string) {} }
console.log(build<{ note: Note; pen: Pen }>({ note: { text: "é😀" }, pen: {} }).note instanceof Note);
console.log(build<InstanceType<typeof Tag>>({ text: "a" }) instanceof Tag);
console.log(readTeam({ members: [{ name: "a" }] }), readMember({ name: "a" }));

function load<T>(input: unknown, mapper?: typemold.MapperFor<T>): T { return mapper!.map(input); }
console.log(load<Shape>(typemold.map<Shape>({ sides: 4 })).sides);
`,
};
export const MODULES_OUTPUT = "3\ntrue\ntrue\ntrue true\n4";

/** Three module kinds in one project, each with a call. It prints `1 2 3`. */
export const MIXED_FORMATS: Files = {
  ...GLOBALS,
  "package.json": { type: "module" },
  "tsconfig.json": tsconfig(),
  "src/old.cts": `import typemold = require("typemold");
import type { Count } from "./count.cjs";
export const one = typemold.map<Count>({ n: 1 }).n;
`,
  "src/count.cts": "export class Count { constructor(readonly n: number) {} }\n",
  "src/new.mts": `import { map } from "typemold";
import type { Count } from "./count.cjs";
export const two = map<Count>({ n: 2 }).n;
`,
  "src/main.ts": `\uFEFFimport { map } from "typemold";\r
import { two } from "./new.mjs";\r
import { one } from "./old.cjs";\r
console.log(one, two, map<number>(3));\r
`,
};
