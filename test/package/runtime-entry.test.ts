import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as runtime from "../../runtime/generated.js";
import { FORMATS } from "../../transformer/model/rules.js";

const EMITTERS = join(import.meta.dirname, "../../transformer/emit");

/** Templates write `mold.name`. The printer, which settles the namespace's name, writes `${…}.name`. */
const RUNTIME_NAME = /(?:(?<!type)mold|\(RUNTIME_SPECIFIER\)\})\.(\w+)/g;

test("the runtime's entry exports what the emitters call, and nothing else", () => {
  const files = readdirSync(EMITTERS, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const source = files.map((name) => readFileSync(join(EMITTERS, name), "utf8")).join("\n");
  const called = new Set([...Array.from(source.matchAll(RUNTIME_NAME), ([, name]) => name), ...Object.values(FORMATS)]);
  expect(Object.keys(runtime).sort()).toEqual([...called].sort());
});
