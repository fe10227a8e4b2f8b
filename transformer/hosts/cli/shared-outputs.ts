import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { isAnchored } from "../../joint.js";
import type { Compilation } from "../project/compilation.js";
import { emittedFormat, jsxEndingOf, type NumericOptions } from "../project/compiler-options.js";
import { hashOf } from "../sharing/groups.js";
import { shareAmong, SHARED_FOLDER } from "../sharing/whole-program.js";
import { writeIfDifferent, type BuildRecord } from "./build-record.js";
import type { BuildSettings } from "./builder.js";

type Options = NumericOptions & { readonly outDir?: string | undefined; readonly outFile?: string | undefined };

/** The modules that the files of one build share. They lie among its outputs, in a folder of their own. */
export class SharedOutputs {
  readonly #compilation: Compilation;
  readonly #sources: readonly string[];
  readonly #outDir: string | undefined;
  /** Two configs may build into one folder, and neither may remove the other's modules. */
  readonly #prefix: string = "";

  /** Has the compilation share code among `sources`, so it comes before anything asks for their changes. */
  constructor(compilation: Compilation, sources: readonly string[], options: Options, settings: BuildSettings) {
    this.#compilation = compilation;
    this.#sources = sources;
    this.#outDir = options.outFile === undefined && !settings.checkOnly ? options.outDir : undefined;
    if (this.#outDir === undefined) return;
    this.#prefix = `${hashOf(relative(this.#outDir, settings.tsconfig).replaceAll("\\", "/")).slice(0, 4)}-`;
    shareAmong(compilation, sources, {
      formatOf: (fileName) => emittedFormat(options, () => compilation.isNodeModule(fileName)),
      nameOf: (hash) => `${this.#prefix}${hash}.js`,
      // The compiler does this to the relative imports of the files that it emits.
      adapt: (path) =>
        isAnchored(path) ? path.replace(/(?<=\.[cm]?)ts$/, "js").replace(/\.tsx$/, jsxEndingOf(options)) : path,
      keepsEarlier: settings.watch,
    });
  }

  /** Once the outputs of the sources are written, which shows where their folders are. */
  write(record: BuildRecord): void {
    if (this.#outDir === undefined) return;
    const wanted = new Set<string>();
    const written = new Set<unknown>();
    const folders = new Set<string>();
    for (const source of this.#sources) {
      const { modules } = this.#compilation.changesOf(source) ?? {};
      const output = record.outputOf(source);
      if (output === undefined) continue;
      for (let at = dirname(output); !relative(this.#outDir, at).startsWith("..") && !folders.has(at); at = dirname(at))
        folders.add(at);
      if (written.has(modules)) continue;
      written.add(modules);
      for (const { path, code } of modules ?? []) {
        const fileName = join(dirname(output), relative(dirname(source), path));
        writeIfDifferent(fileName, code);
        wanted.add(fileName);
      }
    }
    for (const folder of folders)
      for (const fileName of filesIn(join(folder, SHARED_FOLDER)))
        if (basename(fileName).startsWith(this.#prefix) && !wanted.has(fileName)) rmSync(fileName, { force: true });
  }
}

const filesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);
