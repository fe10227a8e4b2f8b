import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMPILERS, installation, REPOSITORY, SCRATCH, TARBALL, TOOLS, type Version } from "./places.js";

/** These load the `typescript` that is nearest to their own files, so each installation needs a copy. */
const COMPILER_USERS = [
  [REPOSITORY, "ts-patch"],
  [TOOLS, "ttypescript"],
  [TOOLS, "@rollup/plugin-typescript"],
] as const;

const npm = (cwd: string, ...args: string[]) => execFileSync("npm", args, { cwd, encoding: "utf8" });

export default function installPackage(): void {
  const packed = join(SCRATCH, "packed");
  rmSync(SCRATCH, { recursive: true, force: true });
  mkdirSync(packed, { recursive: true });
  const name = npm(REPOSITORY, "pack", "--silent", "--ignore-scripts", "--pack-destination", SCRATCH).trim();
  renameSync(join(SCRATCH, name), TARBALL);
  writeFileSync(join(packed, "package.json"), "{}");
  npm(packed, "install", "--silent", "--prefer-offline", "--no-audit", "--no-fund", TARBALL);

  for (const [version, compiler] of Object.entries(COMPILERS)) {
    const packages = join(installation(version as Version), "node_modules");
    cpSync(join(packed, "node_modules"), packages, { recursive: true, verbatimSymlinks: true });
    // ts-patch looks for "typescript" again from the compiler's real path, where an alias would lead it to another.
    if (version === "5.9") cpSync(compiler, join(packages, "typescript"), { recursive: true });
    else symlinkSync(compiler, join(packages, "typescript"), "junction");
    for (const [owner, user] of COMPILER_USERS) {
      cpSync(join(owner, "node_modules", user), join(packages, user), { recursive: true });
    }
  }
}
