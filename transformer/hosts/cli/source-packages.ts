import { dirname } from "node:path";
import { problems } from "../../catalogue/problems.js";
import { memoize } from "../../checker/shared.js";
import { linkedDependenciesOf, type LinkedPackage } from "../../read/references/installed-packages.js";
import { isSourceOnly } from "../../read/references/package-entries.js";
import { refuseSetUp } from "../errors.js";
import type { Compilation } from "../project/compilation.js";
import { compilerPath, isTypeScriptSource, shownPath } from "../project/paths.js";
import { pluginEntryOf, readWrittenConfig } from "../project/tsconfig.js";

/** The workspace's packages that Node would run from their TypeScript, which no build has compiled. */
export function sourcePackagesOf(tsconfig: string): LinkedPackage[] {
  const found = new Map<string, LinkedPackage>();
  const folders = new Set([dirname(tsconfig)]);
  for (const folder of folders)
    for (const linked of linkedDependenciesOf(folder).filter(({ root }) => isSourceOnly(root))) {
      found.set(linked.root, linked);
      folders.add(linked.root);
    }
  return [...found.values()];
}

/** @throws {UserError} if one of `packages` has a call, in a file that the outputs load and the build does not emit. */
export function refuseCallsIn(
  packages: readonly LinkedPackage[],
  sources: readonly string[],
  compilation: Compilation,
  tsconfig: string,
): void {
  if (packages.length === 0) return;
  const { graph } = compilation;
  const emitted = new Set(sources);
  const [known, loaded] = [[...graph.closureOf(sources)], graph.loadedBy(sources)];
  // Generated code imports a class that the source knows only as a type.
  const addedImports = memoize((source: string) => compilation.preview(source)?.imports ?? []);
  for (const { name, root } of packages) {
    const isOwn = (it: string) => it.startsWith(`${compilerPath(root)}/`) && isTypeScriptSource(it) && !emitted.has(it);
    const callers = known.filter((it) => isOwn(it) && compilation.preview(it));
    const gainsImport = (source: string) =>
      addedImports(source).some(({ text }) => text.includes(`"${name}"`) || text.includes(`"${name}/`));
    const caller = callers.find((it) => loaded.has(it)) ?? callers.slice(0, 1).find(() => sources.some(gainsImport));
    if (caller)
      refuseSetUp(
        problems.sourceOnlyPackage(name, shownPath(caller)),
        pluginEntryOf(readWrittenConfig(tsconfig)) ?? {},
      );
  }
}
