import { expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";

const SCRIPT = String.raw`import { createCompiler } from "typemold/compiler";
const compiler = createCompiler();
const call = 'import { is } from "typemold"; import type { User } from "./user.js"; is<User>(1);';
const report = (name, text) => {
  const { code, map, diagnostics } = compiler.compile(name, text);
  console.log(code.includes("born"), map.sources[0] === name, diagnostics.length);
};
// Its text must not pass for that of the real user.ts.
compiler.compile("\0src/user.ts", "export interface User { other: string }");
report("\0src/main.ts", call);
report("src/guide.md/1.ts", call.replace("./", "../"));
report("src/cut.ts", "// \ud83d\n" + call);
compiler.close();
`;

test.each(["6.0", "7.1"] as const)(
  "typemold/compiler takes names and text that no disk holds, on %s",
  async (version) => {
    const project = new TestProject(version, {
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig(),
      "src/user.ts": "export interface User { born: string }",
      "src/guide.md": "",
      "compile.js": SCRIPT,
    });
    expect((await outputOf(project.node("compile.js"))).split("\n")).toEqual(Array(3).fill("true true 0"));
  },
);
