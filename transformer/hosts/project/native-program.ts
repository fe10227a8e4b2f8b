import type * as Sync from "typescript-7/sync";
import type { FileChanges } from "../../changes.js";
import { nativeChecker, type NativeChecker } from "../../compiler/native.js";
import { partitionDeclarations } from "../verbatim.js";
import { TARGET } from "./compiler-options.js";
import { appendAboveMapComment, splice, splicedText, throughMap, updateInlineMap, type SourceMap } from "../splice.js";
import type { NativeTypeScript } from "./load-typescript.js";

export interface EmittedFile {
  readonly fileName: string;
  readonly sourceFileName: string;
  readonly text: string;
}

const USE_OF_IMPORTS = /^ *typemoldUses\(.*\);/m;

/**
 * Stands in for the verbatim code, and leaves nothing in the output. The call keeps the compiler from dropping the
 * imports. The declarations keep it from searching all globals for a name that may have been meant, which is slow.
 */
function standIn(fileName: string, { imports }: FileChanges, verbatim: string): string {
  const declared = ["typemoldUses", ...(verbatim.match(/(?<=^function )[\w$]+|(?<=^var ).*(?=;)/gm) ?? [])];
  const imported = imports.map(({ text }) => /import (?:\* as )?(\S+)/.exec(text)?.[1]);
  const declaration = /\.[cm]?tsx?$/.test(fileName) ? `declare var ${declared.join(", ")};` : "";
  return `${declaration}\ntypemoldUses(${imported.join(", ")});`;
}

/** One state of one program in a TypeScript 7 process. */
export class NativeProgram {
  readonly checker: NativeChecker;
  readonly #typescript: NativeTypeScript;
  readonly #snapshot: Sync.Snapshot;
  readonly raw: Sync.Program;

  constructor(
    typescript: NativeTypeScript,
    api: Sync.API,
    contents: Sync.CreateSnapshotProgramParams,
    overlays: ReadonlyMap<string, string> = new Map(),
  ) {
    const fileSystem = overlays.size > 0 ? typescript.fs.createFileSystemLayer([...overlays]) : undefined;
    const snapshot = api.createSnapshot({ createPrograms: [contents], fileSystem });
    this.#typescript = typescript;
    this.#snapshot = snapshot;
    this.raw = snapshot.operation.createdPrograms[0];
    this.checker = nativeChecker(typescript, api, this.raw.getProject());
  }

  /** The JavaScript and source maps of some files, with their changes made and the maps leading to the originals. */
  emit(files: ReadonlyMap<string, FileChanges | undefined>): EmittedFile[] {
    if (files.size === 0) return [];
    const { sourceMap, inlineSourceMap, target = TARGET.esNext } = this.raw.getCompilerOptions();
    const texts = new Map<string, string>();
    const finishes = new Map<string, { readonly map: SourceMap | undefined; readonly verbatim: string }>();
    for (const [fileName, changes] of files) {
      if (!changes) continue;
      const text = this.checker.sourceFile(fileName)?.text ?? "";
      const { compiled, verbatim } = partitionDeclarations(changes, target);
      const reduced = { ...changes, declarations: `${compiled}\n${standIn(fileName, changes, verbatim)}` };
      const spliced = sourceMap || inlineSourceMap ? splice(fileName, text, reduced) : undefined;
      texts.set(fileName, spliced?.code ?? splicedText(text, reduced));
      finishes.set(fileName, { map: spliced?.map, verbatim });
    }

    return [...this.#emitWith(texts, [...files.keys()])].map(([fileName, { text, sourceFileName = "" }]) => {
      const { map, verbatim } = finishes.get(sourceFileName) ?? {};
      if (fileName.endsWith(".map")) {
        if (map) text = JSON.stringify(throughMap(JSON.parse(text), map));
      } else if (verbatim !== undefined) {
        if (map && inlineSourceMap) text = updateInlineMap(text, (emitted) => throughMap(emitted, map));
        text = appendAboveMapComment(text.replace(USE_OF_IMPORTS, ""), verbatim);
      }
      return { fileName, sourceFileName, text };
    });
  }

  #emitWith(texts: ReadonlyMap<string, string>, fileNames: readonly string[]): Sync.EmitOutput["outputFiles"] {
    if (texts.size === 0) return this.raw.getJavaScriptEmit(fileNames).outputFiles;
    const edited = this.#snapshot.update({
      fileSystem: this.#typescript.fs.createFileSystemLayer([...texts]),
      fileNotifications: { changed: [...texts.keys()] },
      ensurePrograms: true,
    });
    try {
      return (edited.getProgram(this.raw.id) as Sync.Program).getJavaScriptEmit(fileNames).outputFiles;
    } finally {
      edited.dispose();
    }
  }

  dispose(): void {
    this.#snapshot.dispose();
  }
}
