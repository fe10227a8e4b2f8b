import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./places.js";

export const PACKAGES = join(REPOSITORY, "test/hosts/runtimes/node_modules");

/** Install scripts are not run, so the program is taken from the package that npm chose for this system. */
export function programIn(scope: string, path: string): string {
  const name = process.platform === "win32" ? `${path}.exe` : path;
  const found = readdirSync(join(PACKAGES, scope)).map((folder) => join(PACKAGES, scope, folder, name));
  return found.sort((a, b) => a.length - b.length).find(existsSync) ?? name;
}
