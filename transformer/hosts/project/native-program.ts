import type * as Sync from "typescript-7/sync";
import type { FileChanges } from "../../changes.js";
import type { Checker } from "../../compiler/checker.js";
import { nativeChecker } from "../../compiler/native.js";
import { splice, splicedText, throughMap, updateInlineMap, type SourceMap } from "../splice.js";
import type { NativeTypeScript } from "./load-typescript.js";

export interface EmittedFile {
  readonly fileName: string;
  readonly sourceFileName: string;
  readonly text: string;
}

/** One state of one program in a TypeScript 7 process. */
export class NativeProgram {
  readonly checker: Checker;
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
    const { sourceMap, inlineSourceMap } = this.raw.getCompilerOptions();
    const texts = new Map<string, string>();
    const maps = new Map<string, SourceMap>();
    for (const [fileName, changes] of files) {
      if (!changes) continue;
      const text = this.checker.sourceFile(fileName)?.text ?? "";
      const spliced = sourceMap || inlineSourceMap ? splice(fileName, text, changes) : undefined;
      texts.set(fileName, spliced?.code ?? splicedText(text, changes));
      if (spliced) maps.set(fileName, spliced.map);
    }

    return [...this.#emitWith(texts, [...files.keys()])].map(([fileName, { text, sourceFileName = "" }]) => {
      const map = maps.get(sourceFileName);
      if (map && fileName.endsWith(".map")) text = JSON.stringify(throughMap(JSON.parse(text), map));
      else if (map && inlineSourceMap) text = updateInlineMap(text, (emitted) => throughMap(emitted, map));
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
