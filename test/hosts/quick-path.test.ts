import { beforeAll, expect, test } from "vitest";
import { MEMORY_PROGRAM, NOTHING_KEPT } from "../support/quick-path/memory.js";
import { installNodes, nodeAt } from "./support/nodes.js";
import { outputOf, TestProject } from "./support/project.js";
import { programIn } from "./support/runtimes.js";

beforeAll(installNodes, 600_000);

const NODES = ["20.19.3", "22.23.3", "24.16.0", "26.10.0"] as const;

// When a string shares its characters with another is up to the engine.
test.each(NODES)("on Node %s, neither a result nor a buffer keeps a large text", async (version) => {
  const project = new TestProject("7.1", { "package.json": { type: "module" }, "src/main.ts": MEMORY_PROGRAM });
  const running = project.start(nodeAt(version), ["--expose-gc", "--import", "typemold/register", "src/main.ts"]);
  expect(await outputOf(running.finished)).toBe(NOTHING_KEPT);
});

const ENCODING_PROGRAM = `import { parse } from "typemold";
declare const console: { log(text: string): void };

const read = (text: string) => parse<{ first: string; last: string }>(text);
// The last two are halves of a surrogate pair, which UTF-8 cannot hold.
const texts = ["a", "é", "ÿ", "日", "😀", "\\ud83d", "\\ude00"].flatMap((it) =>
  [1, 20].map((count) => \`{"first":"\${it.repeat(count)}","other":"\${"b".repeat(120)}\${it}","last":"z\${it}"}\`),
);
const expected = texts.map((text) => JSON.parse(text));
let [wholeTexts, wrong] = [0, 0];
const { parse: engine } = JSON;
JSON.parse = (text: string) => ((wholeTexts += Number(texts.includes(text))), engine(text));
for (let round = 0; round < 5000; round++) {
  if (round === 2000) wholeTexts = 0;
  for (const [i, text] of texts.entries()) {
    const { first, last } = read(text);
    wrong += Number(first !== expected[i].first || last !== expected[i].last);
  }
}
console.log(JSON.stringify({ wholeTexts, wrong }));
`;

test("a hot reader gets text of any script right in every runtime", async () => {
  const project = new TestProject("7.1", {
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { module: "nodenext", rootDir: "src", outDir: "dist", types: [] } },
    "src/main.ts": ENCODING_PROGRAM,
  });
  await outputOf(project.typemold("build"));
  const env = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: project.path(".deno") };
  for (const [program = "", ...args] of [
    ...NODES.map((version) => [nodeAt(version), "dist/main.js"]),
    [programIn("@oven", "bin/bun"), "--no-install", "dist/main.js"],
    [programIn("@deno", "deno"), "run", "--cached-only", "dist/main.js"],
  ])
    expect(await outputOf(project.start(program, args, env).finished), program).toBe('{"wholeTexts":0,"wrong":0}');
});
