import { resolve } from "node:path";
import type { FileChanges } from "../../changes.js";
import { quote } from "../../emit/code/code.js";
import type { Project } from "../project/project.js";
import { HASH_LENGTH } from "./groups.js";
import { fileNameOf, NAMESPACE_IMPORTS, SHARED_FILE, type SharedModule } from "./modules.js";
import { addedSpecifiers, manifestOf, rebased, share, virtualHome } from "./share.js";

export type Adjustment = (changes: FileChanges) => FileChanges;

/** Asks the bundler. Nothing for an import that it cannot find. */
export type Resolve = (
  specifier: string,
  importer: string,
) => Promise<{ readonly id: string; readonly isExternal: boolean } | undefined>;

export interface Import {
  readonly specifier: string;
  readonly importer: string;
}

/**
 * A shared module is in no folder, so a name of this form stands in for each of its imports of real modules. The
 * bundler then need not ask the plugin about any other import of the build.
 */
const STAND_IN = new RegExp(`typemold-[0-9a-f]{${HASH_LENGTH}}-[0-9]+\\.js$`);

/** Matches the imports that `idOf` or `importOf` may know. */
export const SHARED_IMPORT = new RegExp(`${SHARED_FILE.source}|${STAND_IN.source}`);

/**
 * It is no absolute path, which would move the root of `preserveModules`, and no bare name, which many builds take
 * for a package to leave out. It has no null character, which would hide it from Babel.
 */
const idFor = (fileName: string) => `./${fileName}`;

const PROBE = idFor(fileNameOf("0".repeat(HASH_LENGTH)));

/**
 * The shared modules of a bundler that compiles each calling file at least once in each process. A name never comes to
 * mean other code, so nothing here can go stale.
 */
export class VirtualModules {
  readonly #codes = new Map<string, string>();
  readonly #imports = new Map<string, Import>();

  /** Nothing for a file that keeps its functions. */
  async adjustmentFor(
    project: Project,
    fileName: string,
    root: string,
    find: Resolve,
  ): Promise<Adjustment | undefined> {
    const manifest = manifestOf(fileName);
    const onDisk = manifest === undefined ? undefined : project.changesOf(fileName);
    if (manifest === undefined || !onDisk) return undefined;
    // A build may leave out even relative imports, as one does that bundles each file alone.
    const probe = await find(PROBE, fileName);
    if (probe?.id !== PROBE || probe.isExternal) return undefined;

    const importer = resolve(manifest);
    const agreed = new Set<string>();
    for (const specifier of addedSpecifiers(onDisk)) {
      const here = await find(specifier, fileName);
      const there = await find(rebased(specifier, fileName, manifest), importer);
      // A path that is left out of the bundle may be kept as it is written.
      const isKeptPath = here?.isExternal && specifier.startsWith(".");
      if (here && !isKeptPath && here.id === there?.id && here.isExternal === there.isExternal) agreed.add(specifier);
    }
    const home = { ...virtualHome(manifest), agreesOn: (specifier: string) => agreed.has(specifier) };
    return (whole) => {
      const { changes, modules } = share(project, fileName, whole, home, root);
      for (const module of modules) this.#add(module, importer);
      return changes;
    };
  }

  #add({ hash, code }: SharedModule, importer: string): void {
    let count = 0;
    const withStandIns = code.replace(NAMESPACE_IMPORTS, (_, start: string, quoted: string) => {
      const standIn = idFor(fileNameOf(`${hash}-${count++}`));
      this.#imports.set(standIn, { specifier: JSON.parse(quoted) as string, importer });
      return `${start}${quote(standIn)};`;
    });
    this.#codes.set(idFor(fileNameOf(hash)), withStandIns);
  }

  /** The id of the module that an import means, if it is one of these. */
  idOf(specifier: string): string | undefined {
    const id = idFor(SHARED_FILE.exec(specifier)?.[0] ?? "");
    return id === PROBE || this.#codes.has(id) ? id : undefined;
  }

  /** The import that `specifier` stands in for, if any. */
  importOf(specifier: string): Import | undefined {
    return this.#imports.get(specifier);
  }

  codeOf(id: string): string | undefined {
    return this.#codes.get(id);
  }
}
