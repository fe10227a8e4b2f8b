import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { BENCH, REPOSITORY } from "../support/paths.js";
import { buildWithTypemold } from "../support/project.js";
import { buildTypia } from "./build-typia.js";

/** Installs the peers, and compiles the contenders that need it. */
export function prepare(workloads, names) {
  execFileSync(process.execPath, [join(REPOSITORY, "scripts/install.js"), "bench"], { stdio: "inherit" });
  // A `file:` dependency would copy the repository's own dependencies into this folder's lockfile.
  const link = join(BENCH, "node_modules/typemold");
  if (!existsSync(link)) symlinkSync(REPOSITORY, link, "junction");

  for (const module of new Set(workloads.map((workload) => workload.module))) {
    const tsconfig = module === "index" ? "tsconfig.json" : `tsconfig.${module}.json`;
    buildWithTypemold(join(import.meta.dirname, "contenders/typemold", tsconfig));
    if (names.includes("typia")) buildTypia(module);
  }
}
