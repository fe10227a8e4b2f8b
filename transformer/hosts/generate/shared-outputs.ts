import { posix } from "node:path";
import { joinFileName, specifierFrom } from "../../checker/file-names.js";
import { isAnchored } from "../../joint.js";
import type { Project } from "../project/project.js";
import { modulesAmong, shareAmong, SHARED_FOLDER } from "../sharing/whole-program.js";
import { normalized, withHeading } from "./outputs.js";
import { adaptImport, specifierOf } from "./specifiers.js";

/** What a shared module's heading, and a message about it, name as its source. */
export const SHARED_ORIGIN = "several mold files";

export const isSharedOutput = (fileName: string): boolean =>
  posix.basename(posix.dirname(fileName)) === SHARED_FOLDER && fileName.endsWith(".gen.ts");

/** Has one project's mold files compiled together, where they repeat each other. It gives the files that they then share. */
export function sharedOutputs(project: Project, molds: readonly string[]): [fileName: string, text: string][] {
  // Each may make the project load a larger program.
  const checker = molds.map((mold) => project.checkerOf(mold)).at(-1);
  const [first] = molds;
  const file = first === undefined ? undefined : checker?.sourceFile(first);
  if (!checker || !file) return [];
  const ending = posix.extname(specifierOf(checker, file, `${posix.dirname(file.fileName)}/any.ts`));
  shareAmong(project.compilationWith(file.fileName), molds, {
    formatOf: () => "module",
    nameOf: (hash) => `${hash}.gen${ending}`,
    adapt(path) {
      if (!isAnchored(path)) return path;
      const { text } = adaptImport(checker, file, {
        position: 0,
        text: JSON.stringify(specifierFrom(file.fileName, path)),
      });
      return joinFileName(posix.dirname(file.fileName), JSON.parse(text) as string);
    },
    keepsEarlier: false,
  });
  return modulesAmong(molds.map((mold) => project.changesOf(mold))).map(({ path, code }) => [
    `${path.slice(0, path.length - ending.length)}.ts`,
    withHeading(normalized(code), SHARED_ORIGIN),
  ]);
}
