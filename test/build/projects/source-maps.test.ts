import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const SOURCE = `import { is, map } from "typemold"
declare const first: unknown, second: unknown, third: unknown, fourth: unknown;
export const text = "é😀" + map<{
  name: string;
}>(first).name + String(is<number>(map<unknown>(second)));
export const before = third, after = is<1>(before) && fourth;
`;

/** The line and column of the last occurrence. */
function placeOf(word: string, text: string) {
  const lines = text.slice(0, text.lastIndexOf(word)).split("\n");
  return [lines.length - 1, lines.at(-1)!.length] as const;
}

test.each([
  ["LF", SOURCE],
  ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
  ["a byte order mark", `\uFEFF${SOURCE}`],
])("a map leads to the exact column in and after a call, in a file with %s", (_, source) => {
  const project = createProject({ "main.ts": source }, { compilerOptions: { sourceMap: true, lib: ["es2022"] } });
  project.build();
  const read = (name: string) => readFileSync(join(project.folder, "out", name), "utf8");
  const map = new SourceMap(JSON.parse(read("main.js.map")));
  const emitted = read("main.js").split("\nfunction ")[0]!;
  for (const word of ["first", "String", "second", "third", "after", "fourth"]) {
    const { originalLine, originalColumn } = map.findEntry(...placeOf(word, emitted)) as Record<string, number>;
    expect([word, originalLine, originalColumn]).toEqual([word, ...placeOf(word, SOURCE)]);
  }
});
