import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fromFile } from "../../extras/node/index.js";

const folder = mkdtempSync(join(tmpdir(), "typemold-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(name: string, text: string): unknown {
  writeFileSync(join(folder, name), text);
  return fromFile(join(folder, name));
}

test("JSON with comments keeps its texts and its long numbers", () => {
  const text = '/* a\r\n b */ { "url": "//a/*b*/,]", // c\n "ids": [12345678901234567891, /* d */ ], }// e';
  expect(read("a.JSONC", text)).toEqual({ url: "//a/*b*/,]", ids: [12345678901234567891n] });
});

test.each([
  ["/* a\nb */ [1 2]", "line 2, column 9"],
  ["[,]", "line 1, column 2"],
  ["[1,,]", "line 1"],
  ["[1] /* open", "line 1, column 5"],
  ["// nothing", "the file is empty"],
])("%j is no JSON with comments", (text, message) => {
  expect(() => read("a.jsonc", text)).toThrow(message);
});

test.each([".env", ".env.test.local", "app.env"])("%s is an env file", (name) => {
  const text = '\ufeffA = 1 # one\r\n\t\r\nexport B="x # y"\r\nKEY="-- top\r\n  middle\r\nend --" # a key\r\nC=\r\n';
  expect(read(name, text)).toEqual({ A: "1", B: "x # y", KEY: "-- top\n  middle\nend --", C: "" });
  expect(read(name, "")).toEqual({});
});

test("a line of an env file that sets nothing is refused, and not shown", () => {
  expect(() => read(".env", "A=1\nPASSWORD hunter2\nB=2")).toThrow(/line 2, column 1: expected NAME=value$/);
});
