import { win32 } from "node:path";
import { expect, test } from "vitest";
import { isInToolFolder } from "../../transformer/hosts/cli/init-generated.js";

test.each([
  ["C:/app/.nuxt/tsconfig.app.json", "C:\\app", true],
  ["C:/app/node_modules/.cache/tool/tsconfig.json", "c:\\app", true],
  ["C:/app/.svelte-kit/tsconfig.json", "C:\\app\\.svelte-kit", true],
  ["D:/app/.nuxt/types/tsconfig.json", "C:\\app", true],
  ["//server/share/app/.nuxt/tsconfig.json", "\\\\server\\share\\app", true],
  ["C:/app/.storybook/tsconfig.json", "C:\\app", false],
  ["C:/node_modules/app/tsconfig.json", "c:\\node_modules\\app", false],
])("on Windows, whether %s is in a tool's folder, seen from %s, is %s", (tsconfig, from, expected) => {
  expect(isInToolFolder(tsconfig, from, win32)).toBe(expected);
});
