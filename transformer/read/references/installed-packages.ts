import { existsSync, readFileSync, realpathSync } from "node:fs";
import Module, { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";

/** Yarn's Plug'n'Play has no node_modules, and adds this to Node's module system. */
interface PlugAndPlay {
  findPnpApi?(fileName: string): { resolveToUnqualified(name: string, from: string): string | null } | null;
}

const PACKAGE_NAME = /^(?:@[^/]+\/)?[^./#][^/]*/;

function* foldersAbove(fileName: string): Generator<string> {
  for (let path = fileName; path !== dirname(path); path = dirname(path)) yield dirname(path);
}

function manifestIn(folder: string): { readonly name?: string; readonly version?: string } {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) ?? {};
  } catch {
    return {};
  }
}

/** A specifier that starts with `#` holds only within the package that defines it. */
export function isPrivateTo(specifier: string, importer: string, caller: string): boolean {
  const packageOf = (fileName: string) =>
    [...foldersAbove(fileName)].find((it) => existsSync(join(it, "package.json")));
  return specifier.startsWith("#") && packageOf(importer) !== packageOf(caller);
}

/** The folder that a package's name leads to from a file. */
function installedFor(fileName: string, name: string): string | undefined {
  const yarn = (Module as PlugAndPlay).findPnpApi?.(fileName);
  try {
    if (yarn) return yarn.resolveToUnqualified(name, fileName) ?? undefined;
  } catch {
    // Yarn refuses a package that the file's own does not depend on.
    return undefined;
  }
  const folders = [fileName, ...(existsSync(fileName) ? [realpathSync(fileName)] : [])].flatMap((path) => [
    ...foldersAbove(path),
  ]);
  const installed = folders.map((folder) => join(folder, "node_modules", name)).find(existsSync);
  // A package may import itself by name.
  return installed ?? folders.find((folder) => manifestIn(folder).name === name);
}

/**
 * What goes wrong if `caller` imports `value` by a specifier that `importer` uses. A name that is no installed package
 * for `importer` either is an alias or a module of the platform, and means the same in both.
 */
export function importProblem(value: string, specifier: string, importer: string, caller: string): Problem | undefined {
  const [name] = PACKAGE_NAME.exec(specifier) ?? [];
  if (name === undefined || importer === caller || isBuiltin(specifier)) return undefined;
  const [theirs, ours] = [installedFor(importer, name), installedFor(caller, name)];
  if (ours === undefined) {
    const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    const isPackage = theirs !== undefined || (installedFor(importer, types) && !installedFor(caller, types));
    return isPackage ? problems.packageOutOfReach(value, name) : undefined;
  }
  const [declared, imported] = [theirs && manifestIn(theirs).version, manifestIn(ours).version];
  const differ = declared && imported && declared !== imported;
  return differ ? problems.otherVersion(value, name, declared, imported) : undefined;
}
