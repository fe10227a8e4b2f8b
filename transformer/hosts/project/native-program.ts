import type * as Sync from "typescript-7/sync";
import type { FileChanges } from "../../changes.js";
import { nativeChecker, type NativeChecker } from "../../checker/native.js";
import { opaque, printDeclarations, type Declaration } from "../../declarations.js";
import { EditedText } from "../edits.js";
import { appendAboveMapComment, updateInlineMap, type SourceMap } from "../source-maps.js";
import { partitionDeclarations } from "../verbatim.js";
import { TARGET } from "./compiler-options.js";
import type { NativeTypeScript } from "./load-typescript.js";
import { referencedSourcesOf } from "./native-references.js";

export interface EmittedFile {
  readonly fileName: string;
  readonly sourceFileName: string;
  readonly text: string;
}

const USE_OF_IMPORTS = /^ *typemoldUses\(.*\);/m;
const BOUND_NAMES = /[\w$]+(?=,| \}| from | = )/g;

/**
 * Stands in for the verbatim code, and leaves nothing in the output. The call keeps the compiler from dropping the
 * imports. The declarations keep it from searching all globals for a name that may have been meant, which is slow.
 */
function standIn(fileName: string, { imports }: FileChanges, verbatim: readonly Declaration[]): Declaration {
  const declared = ["typemoldUses", ...verbatim.map(({ name }) => name)];
  const imported = imports.flatMap(({ text }) => text.split('"', 1)[0]?.match(BOUND_NAMES) ?? []);
  const declaration = /\.[cm]?tsx?$/.test(fileName) ? `declare var ${declared.join(", ")};` : "";
  return opaque("typemoldUses", `${declaration}\ntypemoldUses(${imported.join(", ")});`);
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
    // The compiler refuses the whole request over half a surrogate pair. This is what saving the text would make of it.
    const texts = [...overlays].map(([name, text]): [string, string] => [name, text.replace(/\p{Cs}/gu, "\uFFFD")]);
    const fileSystem = texts.length > 0 ? typescript.fs.createFileSystemLayer(texts) : undefined;
    const snapshot = api.createSnapshot({ createPrograms: [contents], fileSystem });
    this.#typescript = typescript;
    this.#snapshot = snapshot;
    this.raw = snapshot.operation.createdPrograms[0];
    const checker = nativeChecker(typescript, api, this.raw.getProject());
    // The checker reads text from the disk, which is quicker than asking the compiler for it.
    const [held, { textOf }] = [new Map(overlays), checker];
    let sources: ReadonlyMap<string, string> | undefined;
    this.checker = Object.assign(checker, {
      textOf: (fileName: string) => held.get(fileName) ?? textOf(fileName),
      referencedSources: () => (sources ??= referencedSourcesOf(api, contents.options?.projectReferences ?? [])),
    });
  }

  /** The JavaScript and source maps of some files, with their changes made and the maps leading to the originals. */
  emit(files: ReadonlyMap<string, FileChanges | undefined>): EmittedFile[] {
    if (files.size === 0) return [];
    const { inlineSourceMap, target = TARGET.esNext } = this.raw.getCompilerOptions();
    const texts = new Map<string, string>();
    const finishes = new Map<string, { readonly remap: (map: SourceMap) => SourceMap; readonly verbatim: string }>();
    for (const [fileName, changes] of files) {
      if (!changes) continue;
      const text = this.checker.sourceFile(fileName)?.text ?? "";
      const { compiled, verbatim } = partitionDeclarations(changes, target);
      const reduced = { ...changes, declarations: [...compiled, standIn(fileName, changes, verbatim)] };
      const edited = new EditedText(text, reduced);
      texts.set(fileName, edited.text);
      finishes.set(fileName, { remap: (map) => edited.toOriginal(map), verbatim: printDeclarations(verbatim).trim() });
    }

    return [...this.#emitWith(texts, [...files.keys()])].map(([fileName, { text, sourceFileName = "" }]) => {
      const finish = finishes.get(sourceFileName);
      if (finish && fileName.endsWith(".map")) {
        text = JSON.stringify(finish.remap(JSON.parse(text)));
      } else if (finish) {
        if (inlineSourceMap) text = updateInlineMap(text, finish.remap);
        text = appendAboveMapComment(text.replace(USE_OF_IMPORTS, ""), finish.verbatim);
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
