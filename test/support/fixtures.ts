import { expect } from "vitest";
import { createProject, type Setup } from "./project.js";

/** A line of source, and the codes that it must get. */
export type Fixture = [source: string, ...codes: number[]];

const IMPORTS = `import { is, jsonSchema, map, mapper, options, parse, schema, serialize, stringify, tryMap } from "typemold";
import type * as t from "typemold";
declare const x: never;
`;

/** Compiles the fixtures as one file, each in a block of its own, below `header`. */
export function expectCodes(header: string, fixtures: Fixture[], setup?: Setup, files: Record<string, string> = {}) {
  const top = `${IMPORTS}${header}\n`;
  const text = top + fixtures.map(([source]) => `{ ${source} }`).join("\n");
  const { diagnostics } = createProject({ ...files, "main.ts": text }, setup).changes();
  const lineOf = ({ span }) => text.slice(top.length, span.start).split("\n").length - 1;
  const found = fixtures.map(([source], i) => [
    source,
    ...diagnostics.filter((it) => lineOf(it) === i).map(({ code }) => code),
  ]);
  expect(found.map((it) => it.join(" "))).toEqual(fixtures.map((it) => it.join(" ")));
  return diagnostics;
}
