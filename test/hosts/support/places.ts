import { join, resolve } from "node:path";

export const REPOSITORY = resolve(import.meta.dirname, "../../..");
export const TOOLS = join(REPOSITORY, "test/hosts/tools");

/** Projects sit beneath the tools, so that each finds the bundlers and test runners without an install of its own. */
export const SCRATCH = join(TOOLS, ".scratch");
export const TARBALL = join(SCRATCH, "typemold.tgz");

export const COMPILERS = {
  "4.9": join(TOOLS, "node_modules/typescript-4"),
  "5.9": join(TOOLS, "node_modules/typescript-5"),
  "6.0": join(REPOSITORY, "node_modules/typescript"),
  "7.1": join(REPOSITORY, "node_modules/typescript-7"),
} as const;

export type Version = keyof typeof COMPILERS;

/** A folder whose node_modules holds the packed typemold and one version of TypeScript. */
export const installation = (version: Version) => join(SCRATCH, version);
