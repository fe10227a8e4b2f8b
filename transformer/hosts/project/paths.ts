import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/**
 * An absolute path with forward slashes, as the compilers write them. On Windows one file has several spellings, and
 * names are compared as text. So a drive's letter is a capital, as in a real path, and no `\\?\` comes before it.
 */
export function compilerPath(...parts: string[]): string {
  const path = resolve(...parts);
  if (sep === "/") return path;
  return path
    .replaceAll(sep, "/")
    .replace(/^\/\/\?\/(?:(?=[a-z]:)|(UNC\/))/i, (_, isShare) => (isShare ? "//" : ""))
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** As the compilers name a file in a message: from the working directory, and with forward slashes. */
export function shownPath(fileName: string): string {
  return relative(compilerPath("."), compilerPath(fileName)).replaceAll(sep, "/");
}

/** For a bundler that tells modules apart by their ids: in the system's own form, and spelled as `neighbour` is. */
export function spelledLike(neighbour: string, fileName: string): string {
  return resolve(dirname(neighbour), relative(dirname(neighbour), fileName));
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
