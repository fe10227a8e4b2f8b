import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";

/** An absolute path with forward slashes, as the compilers write them. */
export function compilerPath(...parts: string[]): string {
  return resolve(...parts).replaceAll(sep, "/");
}

export const LOCKFILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

export function isInPackage(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

export function isTypeScriptSource(fileName: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(fileName) && !/\.d\.[cm]?ts$/.test(fileName);
}

/** The nearest file called `name` in `directory` or above it. */
export function findUp(directory: string, name: string): string | undefined {
  for (let current = resolve(directory); ; current = dirname(current)) {
    if (existsSync(join(current, name))) return compilerPath(current, name);
    if (current === dirname(current)) return undefined;
  }
}
