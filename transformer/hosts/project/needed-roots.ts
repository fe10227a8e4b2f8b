import { existsSync } from "node:fs";
import { posix } from "node:path";
import { joinFileName } from "../../checker/file-names.js";
import { memoize } from "../../checker/shared.js";
import { writtenImportsOf } from "./written-imports.js";

const SOURCE = /(?<!\.d(?:\.[^./]+)?)\.(?:[cm]?ts|tsx)$/;
const IN_FOLDER = ["/package.json", "/index.ts", "/index.tsx"];
const BESIDE_FOLDER = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

/** The files that a relative import may mean, as the compiler tries them. The list may stop short. */
function candidatesFor(folder: string, specifier: string): string[] {
  const path = joinFileName(folder, specifier).replace(/\/$/, "");
  if (/(^|\/)\.{0,2}$/.test(specifier)) return IN_FOLDER.map((ending) => path + ending);
  if (path.endsWith(".js")) return [`${path.slice(0, -2)}ts`, `${path.slice(0, -2)}tsx`];
  if (/\.([cm]?[jt]s|[jt]sx)$/.test(path)) return [path.replace(/js(x?)$/, "ts$1")];
  return [...BESIDE_FOLDER, ...IN_FOLDER].map((ending) => path + ending);
}

/** Each is a root file, or a text that is the same only for imports that lead to the same file. */
interface Targets {
  readonly certain: readonly string[];
  readonly possible: readonly string[];
}

/** Gives nothing for a file that may do more than import and export. */
function targetFinder(roots: ReadonlySet<string>, textOf: (fileName: string) => string) {
  const exists = memoize((path: string) => roots.has(path) || existsSync(path));
  /** The nearest folder that can give a package's name a meaning of its own. */
  const scopeOf = memoize((folder: string): string => {
    const isScope = exists(`${folder}/package.json`) || exists(`${folder}/node_modules`);
    return isScope || posix.dirname(folder) === folder ? folder : scopeOf(posix.dirname(folder));
  });
  const rootsNamedFrom = memoize((folder: string) =>
    memoize((specifier: string) => {
      const found = candidatesFor(folder, specifier).find(exists);
      return found !== undefined && roots.has(found) ? found : undefined;
    }),
  );

  return memoize((fileName: string): Targets | undefined => {
    const imports = roots.has(fileName) && SOURCE.test(fileName) ? writtenImportsOf(textOf(fileName)) : undefined;
    if (!imports) return undefined;
    const folder = posix.dirname(fileName);
    // The file's format, and the form of the import, choose among a package's entries.
    const from = (place: string, name: string) => `${posix.extname(fileName)} in ${place}: ${name}`;
    function targetOf(specifier: string, isCall = false): string {
      const name = isCall ? `(${specifier})` : specifier;
      if (!/^\.\.?(\/|$)/.test(specifier)) return from(scopeOf(folder), name);
      return rootsNamedFrom(folder)(specifier) ?? from(folder, name);
    }
    const certain = imports.certain.map((specifier) => targetOf(specifier));
    const possible = imports.possible.map(({ specifier, isCall }) => targetOf(specifier, isCall));
    const implied = fileName.endsWith("x") ? [from(scopeOf(folder), "the JSX runtime")] : [];
    return { certain: certain.concat(implied), possible: possible.concat(implied) };
  });
}

/**
 * The root files that a program needs in order to give `wanted` the same types as the whole project does. Reading the
 * rest would be most of the compiler's work.
 *
 * A root is left out if it leads only to plain modules among the roots, and to what an earlier root has surely loaded.
 * So all that can add to a type from afar is still loaded, and in the same order, which decides among overloads.
 */
export function neededRoots(
  roots: readonly string[],
  wanted: (fileName: string) => boolean,
  textOf: (fileName: string) => string,
): string[] {
  const targetsOf = targetFinder(new Set(roots), textOf);
  const loaded = new Set<string>();
  const harmless = new Set<string>();

  function addsNothing(root: string): boolean {
    const reached = new Set([root]);
    for (const target of reached) {
      if (loaded.has(target) || harmless.has(target)) continue;
      const targets = targetsOf(target);
      if (!targets) return false;
      for (const next of targets.possible) reached.add(next);
    }
    for (const target of reached) harmless.add(target);
    return true;
  }

  function load(root: string): void {
    const pending = [root];
    for (const target of pending) {
      if (!loaded.has(target)) pending.push(...(targetsOf(target)?.certain ?? []));
      loaded.add(target);
    }
  }

  return roots.filter((root) => {
    const isNeeded = wanted(root) || !addsNothing(root);
    if (isNeeded) load(root);
    return isNeeded;
  });
}
