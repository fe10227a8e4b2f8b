import { dirname } from "node:path";
import { problems } from "../../catalogue/problems.js";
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

/** @throws {UserError} if one of `packages` has a call, in a file that the program holds and the build does not emit. */
export function refuseCallsIn(
  packages: readonly LinkedPackage[],
  unemitted: readonly string[],
  compilation: Compilation,
  tsconfig: string,
): void {
  for (const { name, root } of packages) {
    const isOwn = (fileName: string) => fileName.startsWith(`${compilerPath(root)}/`) && isTypeScriptSource(fileName);
    const caller = unemitted.find((it) => isOwn(it) && compilation.hasCalls(it));
    if (caller)
      refuseSetUp(
        problems.sourceOnlyPackage(name, shownPath(caller)),
        pluginEntryOf(readWrittenConfig(tsconfig)) ?? {},
      );
  }
}
