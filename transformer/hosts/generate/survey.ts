import { readdirSync, type Dirent } from "node:fs";
import { posix } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { UserError } from "../errors.js";
import { readMarkedText } from "../project/marked-text.js";
import { compilerPath, findUp, isInPackage, shownPath } from "../project/paths.js";
import type { Toolchain } from "../project/toolchain.js";
import { isFile, readWrittenConfig } from "../project/tsconfig.js";
import { isMold, isNamedAsOutput, moldOf } from "./names.js";
import { existingAt } from "./outputs.js";
import { isSharedOutput } from "./shared-outputs.js";

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // The compiler too passes over a folder that has gone, or is closed to it.
    return [];
  }
}

/** Stops at the folder of another project. */
function* filesBeneath(folder: string): Generator<string> {
  for (const entry of entriesOf(folder)) {
    const path = compilerPath(folder, entry.name);
    if (!entry.isDirectory()) yield path;
    else if (entry.name !== "node_modules" && !entry.name.startsWith(".") && !isFile(`${path}/tsconfig.json`))
      yield* filesBeneath(path);
  }
}

/** TypeScript 7 does not count one among a config's errors. */
function hasSyntaxError(tsconfig: string): boolean {
  const errors: ParseError[] = [];
  parse(readMarkedText(tsconfig).text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return errors.length > 0;
}

/** Outputs made without some of the settings would look right, and might be committed. */
const unreadable = (tsconfig: string) =>
  new UserError(
    `error TS5083: Cannot read all of '${shownPath(tsconfig)}': it has a syntax error, or extends a file that is missing or has one. Run "tsc" to see which.`,
  );

/** What the disk shows of a project and those that it refers to, before any program is loaded. */
export class Survey {
  readonly configs: ReadonlySet<string>;
  /** The files that the configs include. */
  readonly listed = new Set<string>();
  /** Also those that no config includes: the project may import their outputs. */
  readonly molds: readonly string[];
  /** Files that typemold wrote, and whose mold files are gone. */
  readonly orphans: readonly string[];
  readonly #folders: ReadonlySet<string>;

  constructor(toolchain: Toolchain, tsconfig: string) {
    const configs = new Set([tsconfig]);
    for (const config of configs) {
      const { fileNames, references, hasErrors } = toolchain.readConfig(config);
      if ((hasErrors || hasSyntaxError(config)) && !readWrittenConfig(config).isComplete) throw unreadable(config);
      for (const name of fileNames) if (!isInPackage(name) || isInPackage(config)) this.listed.add(name);
      for (const reference of references.filter(isFile)) configs.add(reference);
    }
    this.configs = configs;
    this.#folders = new Set([...configs].map((config) => posix.dirname(config)));
    const nearby = [...this.#folders].flatMap((folder) => [...filesBeneath(folder)]);
    const all = [...new Set([...this.listed, ...nearby])].sort();
    this.molds = all.filter((name) => isMold(name) && isFile(name));
    this.orphans = all.filter(
      (name) =>
        isNamedAsOutput(name) && !isFile(moldOf(name)) && !["missing", "foreign"].includes(existingAt(name).kind),
    );
  }

  /** A file of a package, or of a project that is only imported, is for that one's own settings to compile. */
  owns(fileName: string): boolean {
    if (this.listed.has(fileName)) return true;
    const nearest = isInPackage(fileName) ? "" : findUp(posix.dirname(fileName), "tsconfig.json");
    return nearest === undefined || this.#folders.has(posix.dirname(nearest));
  }

  /**
   * The orphans that lie with the project's `sources`, or beneath a folder such as `src` that has some. Any other, such
   * as a copy among the build's outputs, is not ours to remove.
   */
  orphansAmong(sources: readonly string[]): string[] {
    const folders = new Set(sources.map((name) => posix.dirname(name)));
    const trees = [...folders].filter(
      (folder) => ![...this.#folders].some((own) => `${own}/`.startsWith(`${folder}/`)),
    );
    return this.orphans.filter(
      (name) => folders.has(posix.dirname(name)) || trees.some((tree) => name.startsWith(`${tree}/`)),
    );
  }

  /** Changes when a file comes or goes, other than by our own writing. */
  get outline(): string {
    const sources = [...this.listed].filter((name) => !isNamedAsOutput(name) || !isFile(moldOf(name)));
    return [...this.configs, ...sources, ...this.molds, ...this.orphans]
      .filter((name) => !isSharedOutput(name))
      .join("\n");
  }
}
