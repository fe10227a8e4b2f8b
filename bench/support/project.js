import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BENCH, REPOSITORY } from "./paths.js";

export const compilerOptions = {
  target: "es2022",
  module: "nodenext",
  strict: true,
  skipLibCheck: true,
  types: [],
  outDir: "out",
};

export const sourceOf = (path) => readFileSync(join(BENCH, path), "utf8");

export function installPeers() {
  execFileSync(process.execPath, [join(REPOSITORY, "scripts/install.js"), "bench"], { stdio: "inherit" });
  // A `file:` dependency would copy the repository's own dependencies into this folder's lockfile.
  const link = join(BENCH, "node_modules/typemold");
  if (!existsSync(link)) symlinkSync(REPOSITORY, link, "junction");
}

export function buildWithTypemold(tsconfig) {
  const command = [join(REPOSITORY, "dist/cjs/hosts/cli.js"), "build", "--project", tsconfig];
  execFileSync(process.execPath, [...command, "--compiler", join(REPOSITORY, "node_modules/typescript")], {
    stdio: "inherit",
  });
}

/** Gives `use` a temporary project that holds these files and has the built package installed. */
export async function withProject(files, use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typemold-bench-")));
  try {
    const settings = { "package.json": '{ "type": "module" }', "tsconfig.json": JSON.stringify({ compilerOptions }) };
    for (const [name, text] of Object.entries({ ...settings, ...files })) writeFileSync(join(folder, name), text);
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(REPOSITORY, join(folder, "node_modules/typemold"), "junction");
    symlinkSync(join(REPOSITORY, "node_modules/@octokit"), join(folder, "node_modules/@octokit"), "junction");
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The same, with the TypeScript files compiled into `out`. */
export function withBuiltProject(files, use) {
  return withProject(files, (folder) => {
    buildWithTypemold(folder);
    return use(folder);
  });
}
