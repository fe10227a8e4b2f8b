import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { sourceAt, sourceCandidates } from "../../transformer/hosts/node/specifiers.js";

test.each([
  ["./user.js", ["C:\\app\\src\\user.ts", "C:\\app\\src\\user.tsx"]],
  ["..\\lib\\user.cjs", ["C:\\app\\lib\\user.cts"]],
  ["./user", []],
  ["user.js", []],
  [".hidden/user.js", []],
])("on Windows, %s may stand for %j", (specifier, candidates) => {
  expect(sourceCandidates(specifier, "C:\\app\\src\\main.ts", win32)).toEqual(candidates);
});

test("elsewhere, a backslash is part of a name", () => {
  expect(sourceCandidates(".\\user.js", "/app/main.ts", posix)).toEqual([]);
});

test.each([
  ["file:///C:/My%20App/%23one/main.ts?v=2", "C:\\My App\\#one\\main.ts"],
  ["file://server/share/main.mts", "\\\\server\\share\\main.mts"],
  ["file:///C:/app/types.d.ts", undefined],
  ["node:fs", undefined],
])("on Windows, the source at %s is %s", (url, fileName) => {
  expect(sourceAt(url, win32)).toBe(fileName);
});
