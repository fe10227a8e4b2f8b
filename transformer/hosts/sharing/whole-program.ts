import { posix } from "node:path";
import type { FileChanges, ProgramModule } from "../../changes.js";
import { memoize } from "../../checker/shared.js";
import type { Compilation } from "../project/compilation.js";
import { findUp } from "../project/paths.js";
import { commonFolderOf, distribute, type ModuleStore } from "./program-modules.js";

export const SHARED_FOLDER = "_typemold";

/** With less code to save than this, a project is better off with outputs that each stand alone. */
const WORTH_SHARING = 100_000;

/** A file with another ending has its own module format. */
const SHAREABLE = /\.tsx?$/;

export interface SharingHost extends Pick<ModuleStore, "adapt"> {
  formatOf(fileName: string): ModuleStore["format"] | undefined;
  /** With the ending that an import gives it. */
  nameOf(hash: string): string;
  /** A watcher compiles only what an edit affects. Any other build gives what a clean one would. */
  readonly keepsEarlier: boolean;
}

/** Compiles the files one by one, only until it is plain that they repeat each other. */
function isWorthSharing(compilation: Compilation, fileNames: readonly string[]): boolean {
  const seen = new Set<string>();
  let repeated = 0;
  return fileNames.some((fileName) => {
    let own = 0;
    for (const { pieces } of compilation.changesOf(fileName)?.declarations ?? []) {
      const outline = pieces.join();
      if (seen.has(outline)) repeated += outline.length;
      seen.add(outline);
      own += outline.length;
    }
    return Math.max(own, repeated) > WORTH_SHARING;
  });
}

const stemOf = (path: string) => path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");

/** Has `compilation` compile those of `sources` that repeat each other as one, with one copy of each function. */
export function shareAmong(compilation: Compilation, sources: readonly string[], host: SharingHost): void {
  const manifestOf = memoize((folder: string) => findUp(folder, "package.json") ?? "");
  const groups = new Map<string, string[]>();
  for (const fileName of sources.filter((name) => SHAREABLE.test(name) && compilation.mayHaveCalls(name)).sort()) {
    const [format, manifest] = [host.formatOf(fileName), manifestOf(posix.dirname(fileName))];
    // A package often ships the outputs of `src` alone, and leaves those of its tests behind.
    const key = [format, manifest, fileName.startsWith(`${posix.dirname(manifest)}/src/`)].join();
    if (format && !groups.get(key)?.push(fileName)) groups.set(key, [fileName]);
  }
  for (const group of groups.values()) {
    const pending = compilation.pending(group);
    const files = host.keepsEarlier || pending.length === 0 ? pending : group;
    for (const fileName of files) if (compilation.memory.changes.get(fileName)?.modules) compilation.drop(fileName);
    const joint = files.length > 1 && isWorthSharing(compilation, files) && compilation.compileTogether(files);
    if (!joint) continue;
    const [first = ""] = group;
    const folder = `${commonFolderOf(group)}/${SHARED_FOLDER}`;
    // An edit to what a file imports affects it anyway. To name that here would make it affect all the others.
    // The options module holds for those that do not import it too.
    const imported = compilation.graph.closureOf(files);
    const readFrom = joint.readFrom.filter((name) => name === compilation.optionsModule || !imported.has(name));
    const store: ModuleStore = {
      format: host.formatOf(first) ?? "module",
      pathOf: (hash) => `${folder}/${host.nameOf(hash)}`,
      adapt: host.adapt,
      leadsBack(paths) {
        const stems = new Set(paths.map(stemOf));
        const closure = compilation.graph.closureOf(joint.readFrom.filter((name) => stems.has(stemOf(name))));
        return (fileName) => closure.has(fileName);
      },
    };
    for (const [fileName, changes] of distribute({ ...joint, readFrom }, store)) compilation.adopt(fileName, changes);
  }
}

export function modulesAmong(changes: readonly (FileChanges | undefined)[]): ProgramModule[] {
  return [...new Set(changes.map((it) => it?.modules))].flatMap((it) => it ?? []);
}
