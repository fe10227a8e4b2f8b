import { execFileSync } from "node:child_process";
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { LTS_NODE } from "../../hosts/support/nodes.js";
import { COMPILERS, REPOSITORY } from "../../hosts/support/places.js";
import { TestProject, type Files, type Running } from "../../hosts/support/project.js";
import { PACKED } from "./pack.js";

const ENVIRONMENT = {
  PATH: `${dirname(LTS_NODE)}${delimiter}${process.env.PATH}`,
  CI: "1",
  DO_NOT_TRACK: "1",
  // Vitest's own would make a framework build for tests.
  NODE_ENV: undefined,
  TEST: undefined,
  VITEST: undefined,
};

/**
 * A project of one stack. `test/stacks/<stack>` has the package.json and lockfile of its packages, and the project
 * lies beneath them, with the packed typemold. It goes when the test ends.
 */
export class StackProject extends TestProject {
  readonly #packages: string;

  /** Without a `compiler`, the stack's own TypeScript is used. */
  constructor(stack: string, files: Files, compiler?: "6.0" | "7.1") {
    const home = join(REPOSITORY, "test/stacks", stack);
    const env = { ...process.env, PATH: ENVIRONMENT.PATH };
    execFileSync(LTS_NODE, [join(REPOSITORY, "scripts/install.js"), home], { env });
    super(compiler ?? "6.0", files, home);
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 }));
    this.#packages = join(home, "node_modules");
    cpSync(join(PACKED, "node_modules"), this.path("node_modules"), { recursive: true, verbatimSymlinks: true });
    if (compiler) symlinkSync(COMPILERS[compiler], this.path("node_modules/typescript"), "junction");
  }

  /** A file of one of the stack's packages, such as `nuxt/bin/nuxt.mjs`, or `.bin/typemold`. */
  override tool(name: string): string {
    return join(name === ".bin/typemold" ? this.path("node_modules") : this.#packages, name);
  }

  override start(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Running {
    return super.start(command === process.execPath ? LTS_NODE : command, args, { ...ENVIRONMENT, ...env });
  }
}
