import { execFile } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { AFTER_EDIT, app, BUILD_ERROR, CRASH_SITE, EDIT, FITS, MENDED, UNMAPPABLE } from "./support/app.js";
import { installNodes, nodeAt, NODES } from "./support/nodes.js";
import { TARBALL } from "./support/places.js";
import { outputOf, temporaryFolder, TestProject } from "./support/project.js";
import { QUICK_START } from "./support/readme.js";
import { expectToFailUntilAccepted, WARNED, WARNING, WARNING_AS_ERROR, withPluginEntry } from "./support/warning.js";

beforeAll(installNodes, 600_000);

const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

/** A Node may bring its own npm, which remarks on settings that were made for the machine's. */
const ON_NPM_SETTINGS = /^npm warn Unknown \w+ config .*\n?/gm;

/** Each way in which one format loads the other. Hooks have broken each of them in some version of Node. */
const INTEROP = {
  "node_modules/old/index.js": 'exports.old = typeof require.cache + " " + require("./new.mjs").word;',
  "node_modules/old/new.mjs": 'import "node:fs";\nexport const word = "new";',
  "src/kind.cts": 'enum Kind { Named = 3 }\nexport const kind = Kind.Named + " " + typeof require.extensions;',
  "src/main.ts": `import { old } from "old";
import { kind } from "./kind.cjs";
import { report } from "./report";
console.log(report(), old, kind);
import("./report.js").then(({ crash }) => crash()).catch((error) => console.log(error.stack.split("\\n")[1]));`,
};

describe.each(NODES)("on Node %s", (version) => {
  const start = (project: TestProject, ...args: string[]) =>
    project.start(nodeAt(version), ["--import", "typemold/register", ...args]);

  test("the README's quick start works as written", async () => {
    // With no package.json, npm would install in any folder above that has one.
    const files = { "package.json": {}, [QUICK_START.fileName]: QUICK_START.code };
    const project = new TestProject("7.1", files, temporaryFolder());
    const env = { ...QUIET_NPM, PATH: dirname(nodeAt(version)) + delimiter + process.env.PATH };
    const type = async (line: string) => {
      const [command = "", ...args] = line.split(" ");
      const packed = args.map((arg) => (command === "npm" && arg === "typemold" ? TARBALL : arg));
      return (await outputOf(project.start(command, packed, env).finished)).replace(ON_NPM_SETTINGS, "");
    };
    expect(await type("node --version")).toBe(`v${version}`);

    const outputs: string[] = [];
    for (const line of QUICK_START.commands) outputs.push(await type(line));
    expect(outputs.join()).not.toMatch(/EBADENGINE|install.script/);
    expect(outputs.at(-1)).toBe(QUICK_START.output);

    expect(await type(QUICK_START.alternative)).toBe("");
    expect(await type("node dist/app.js")).toBe(QUICK_START.output);
  });

  describe.each(["6.0", "7.1"] as const)("with TypeScript %s", (compiler) => {
    test.each(["module", "commonjs", undefined])("register runs a package of type %s in silence", async (type) => {
      const project = new TestProject(compiler, { ...app(), ...INTEROP, "package.json": { type } });
      const lines = (await outputOf(start(project, "src/main.ts").finished)).split("\n");
      expect(lines).toEqual([`${FITS} object new 3 object`, expect.stringMatching(CRASH_SITE)]);
    });
  });

  test("register also starts by --require", async () => {
    const project = new TestProject("7.1", app("commonjs"));
    const running = project.start(nodeAt(version), ["--require", "typemold/register", "src/main.ts"]);
    expect(await outputOf(running.finished)).toBe(FITS);
  });

  test("register prints a warning once, to standard error, and stops on it only if told to", async () => {
    const project = new TestProject("7.1", {
      ...app(),
      ...WARNED,
      "src/again.cts": 'require("./report.js");',
      "src/main.ts": 'import "./report.js";\nimport "./again.cjs";\nconsole.log("ran");\nprocess.exit();',
    });
    const args = ["--import", "typemold/register", "src/main.ts"];
    const { stdout, stderr } = await promisify(execFile)(nodeAt(version), args, { cwd: project.folder });
    expect(stdout).toBe("ran\n");
    expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(WARNING)]);

    project.write(withPluginEntry({ warnings: "error" }));
    const failed = await start(project, "src/main.ts").finished;
    expect(failed).toMatchObject({ status: 1, output: expect.stringMatching(WARNING_AS_ERROR) });
    await expectToFailUntilAccepted(project, () => start(project, "src/main.ts").finished);
  });

  test.each(["module", "commonjs"] as const)(
    "--watch follows a type in a %s package, from an error on",
    async (type) => {
      const project = new TestProject("7.1", { ...app(type), ...UNMAPPABLE });
      const watcher = start(project, "--watch", "src/main.ts");
      const runs = () => watcher.output().match(/(Completed|Failed) running/g)?.length;
      await expect.poll(runs).toBe(1);
      expect(watcher.output()).toMatch(BUILD_ERROR);
      project.write(MENDED);
      await expect.poll(watcher.output).toMatch(new RegExp(`${FITS}[^]*Completed running`));
      project.write(EDIT);
      await expect.poll(watcher.output).toContain(AFTER_EDIT);
    },
  );
});
