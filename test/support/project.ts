import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { printDeclarations } from "../../transformer/declarations.js";
import { openProject } from "../../transformer/hosts/project/open.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Setup {
  compilerOptions?: object;
  /** The options in the plugin entry. */
  plugin?: object;
  type?: "module" | "commonjs";
  /** The default is the one that this run of the suite is for. */
  compiler?: string;
  /** Packages to link from this repository's node_modules. */
  packages?: string[];
}

/** A small project in a temporary folder, with the built package behind a symlink. It goes when the test ends. */
export function createProject(files: Record<string, string>, setup: Setup = {}) {
  const { type = "module", compiler = process.env.COMPILER ?? "typescript", packages = [] } = setup;
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typemold-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    strict: true,
    skipLibCheck: true,
    types: [],
    rootDir: ".",
    outDir: "out",
    plugins: [{ transform: "typemold/transformer", ...setup.plugin }],
    ...setup.compilerOptions,
  };
  const place = (name: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    return join(folder, name);
  };
  const all = {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) writeFileSync(place(name), text);
  symlinkSync(ROOT, place("node_modules/typemold"), "junction");
  symlinkSync(join(ROOT, "node_modules", compiler), place("node_modules/typescript"), "junction");
  for (const name of packages) symlinkSync(join(ROOT, "node_modules", name), place(`node_modules/${name}`), "junction");

  const node = (...args: string[]) => {
    try {
      return execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });
    } catch (error) {
      const { stdout, stderr } = error as { stdout: string; stderr: string };
      throw new Error(stdout + stderr, { cause: error });
    }
  };
  const build = () => node(join(ROOT, "dist/cjs/hosts/cli.js"), "build");

  return {
    folder,
    node,
    build,
    /** Builds, and gives the errors. The output is written all the same. */
    buildErrors() {
      try {
        node(join(ROOT, "dist/cjs/hosts/cli.js"), "build", "--pretty", "false");
        return [];
      } catch (error) {
        const found = [...(error as Error).message.matchAll(/^(.+)\((\d+),\d+\): error TS(\d+): (.*)/gm)];
        if (found.length === 0) throw error;
        return found.map(([, file, line, code, message = ""]) => ({
          file,
          line: Number(line),
          code: Number(code),
          message,
        }));
      }
    },
    /** What the compile step makes of one file. */
    changes(file = "main.ts") {
      const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
      try {
        return project.changesOf(join(folder, file));
      } finally {
        project.close();
      }
    },
    /** The declarations that one file gains. */
    generated(file = "main.ts") {
      return printDeclarations(this.changes(file)?.declarations ?? []);
    },
    /** Builds with the `typemold` command, runs one output file, and gives what it printed. */
    run(file = "main.js") {
      build();
      return node(join("out", file)).trim();
    },
  };
}
