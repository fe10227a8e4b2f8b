import { join } from "node:path";
import { buildWithTypemold, installPeers } from "../support/project.js";
import { buildTypia } from "./build-typia.js";

/** Installs the peers, and compiles the contenders that need it. */
export function prepare(workloads, names) {
  installPeers();
  for (const module of new Set(workloads.map((workload) => workload.module))) {
    const tsconfig = module === "index" ? "tsconfig.json" : `tsconfig.${module}.json`;
    buildWithTypemold(join(import.meta.dirname, "contenders/typemold", tsconfig));
    if (names.includes("typia")) buildTypia(module);
  }
}
