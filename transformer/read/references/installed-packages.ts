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

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly main?: string;
  readonly module?: string;
  readonly types?: string;
  readonly exports?: unknown;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly devDependencies?: object;
}

export function manifestIn(folder: string): Manifest {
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

/** Another package of the workspace, which is a link in node_modules until the program is deployed. */
export interface LinkedPackage {
  readonly name: string;
  readonly root: string;
}

const isInstalledCopy = (path: string) => /[\\/]node_modules[\\/]/.test(path);

/** The named package that holds a file. A package.json with only a `type` starts none. */
export function packageAround(fileName: string): LinkedPackage | undefined {
  for (const root of foldersAbove(fileName)) {
    const { name } = manifestIn(root);
    if (name !== undefined) return { name, root };
  }
  return undefined;
}

/** Nothing for a file in node_modules, nor for one in, above or beneath the caller's own package. */
export function siblingAround(fileName: string, caller: string): LinkedPackage | undefined {
  const [theirs, ours] = isInstalledCopy(fileName) ? [] : [packageAround(fileName), packageAround(caller)];
  if (!theirs || caller.startsWith(`${theirs.root}/`)) return undefined;
  const isLinked = installedFor(caller, theirs.name) !== undefined;
  return isLinked || !ours || !fileName.startsWith(`${ours.root}/`) ? theirs : undefined;
}

export const isInstalledFor = (fileName: string, name: string): boolean => installedFor(fileName, name) !== undefined;

export function linkedDependenciesOf(folder: string): LinkedPackage[] {
  const manifest = join(folder, "package.json");
  const { dependencies, peerDependencies, devDependencies } = manifestIn(packageAround(manifest)?.root ?? folder);
  return Object.keys({ ...dependencies, ...peerDependencies, ...devDependencies }).flatMap((name) => {
    const installed = installedFor(manifest, name);
    const root = installed !== undefined && existsSync(installed) ? realpathSync(installed) : undefined;
    return root === undefined || isInstalledCopy(root) ? [] : { name, root };
  });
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
