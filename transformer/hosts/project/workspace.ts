import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { includedComponents } from "../components/included.js";
import { UserError } from "../errors.js";
import type { PluginOptions } from "../plugin-options.js";
import { openToolchain } from "./open.js";
import { compilerPath, findUp, isInPackage } from "./paths.js";
import { Project, type ProjectSettings } from "./project.js";
import type { ModuleFormat, Toolchain } from "./toolchain.js";
import { configFileAt, isFile } from "./tsconfig.js";

export interface WorkspaceOptions extends PluginOptions {
  /** Where relative options, and the search for TypeScript, start. The default is the working directory. */
  readonly root?: string | undefined;
  readonly importsName?: ProjectSettings["importsName"];
  /** A compiler that the host has loaded already. */
  readonly toolchain?: Toolchain;
}

interface Listing {
  readonly fileNames: ReadonlySet<string>;
  readonly references: readonly string[];
}

function sharedFolders(a: string, b: string): number {
  const [foldersOfA, foldersOfB] = [a.split("/"), b.split("/")];
  return foldersOfA.findIndex((folder, i) => folder !== foldersOfB[i]);
}

/** Finds the project that each file belongs to, as an editor does. */
export class Workspace {
  readonly #options: WorkspaceOptions;
  readonly #root: string;
  readonly #listings = new Map<string, Listing>();
  readonly #projects = new Map<string, { readonly tsconfig: string | undefined; readonly project: Project }>();
  #toolchain: Toolchain | undefined;

  constructor(options: WorkspaceOptions = {}) {
    this.#options = options;
    this.#root = resolve(options.root ?? ".");
    this.#toolchain = options.toolchain;
  }

  #tools(): Toolchain {
    return (this.#toolchain ??= openToolchain(this.#root, this.#options.compiler));
  }

  #listingOf(tsconfig: string): Listing {
    let listing = this.#listings.get(tsconfig);
    if (!listing) {
      const { fileNames, references } = this.#tools().readConfig(tsconfig);
      listing = { fileNames: new Set([...fileNames, ...includedComponents(tsconfig)]), references };
      this.#listings.set(tsconfig, listing);
    }
    return listing;
  }

  /** A config and those that it refers to, at any distance. */
  #familyOf(tsconfig: string): string[] {
    const family = new Set([tsconfig]);
    for (const member of family) {
      for (const reference of this.#listingOf(member).references.filter(isFile)) family.add(reference);
    }
    return [...family];
  }

  #nearestConfig(fileName: string): string | undefined {
    if (this.#options.tsconfig !== undefined) {
      const chosen = configFileAt(resolve(this.#root, this.#options.tsconfig));
      if (!isFile(chosen)) throw new UserError(`typemold: the tsconfig option names ${chosen}, which does not exist.`);
      return compilerPath(realpathSync(chosen));
    }
    // A package's own tsconfig often extends files that were not published.
    const own = isInPackage(fileName) ? undefined : findUp(dirname(fileName), "tsconfig.json");
    return own ?? findUp(this.#root, "tsconfig.json");
  }

  #configFor(fileName: string): string | undefined {
    const nearest = this.#nearestConfig(fileName);
    if (nearest === undefined) return undefined;
    const family = this.#familyOf(nearest);
    const owner = family.findLast((member) => this.#listingOf(member).fileNames.has(fileName));
    if (owner !== undefined || family.length === 1) return owner ?? nearest;

    // A solution's own options are empty, so a file that nothing includes goes with its closest neighbours.
    const closeness = (member: string) =>
      [...this.#listingOf(member).fileNames].reduce((most, name) => Math.max(most, sharedFolders(name, fileName)), -1);
    return family.reduce((best, member) => (closeness(member) > closeness(best) ? member : best));
  }

  /** `format` is for hosts that want JavaScript from the project. */
  projectOf(file: string, format?: ModuleFormat): Project {
    const tsconfig = this.#configFor(compilerPath(file));
    const key = `${format}:${tsconfig}`;
    let project = this.#projects.get(key)?.project;
    if (!project) {
      project = new Project(this.#tools(), { tsconfig, format, importsName: this.#options.importsName ?? "source" });
      this.#projects.set(key, { tsconfig, project });
    }
    return project;
  }

  /** Looks for edited, new and deleted files. */
  refresh(): void {
    const before = new Map(this.#listings);
    this.#listings.clear();
    for (const [key, { tsconfig, project }] of this.#projects) {
      project.refresh();
      if (tsconfig === undefined) continue;
      const names = (listing?: Listing) => [...(listing?.fileNames ?? [])].join();
      if (!isFile(tsconfig)) this.#projects.delete(key);
      else if (names(this.#listingOf(tsconfig)) !== names(before.get(tsconfig))) project.invalidate();
    }
  }

  /** For hosts that are told of no edit and no build. It is cheap enough to call for each file. */
  refreshIfEdited(): void {
    const edited = [...this.#projects.values()].filter(({ project }) => project.isEdited());
    if (edited.length > 0) this.refresh();
    // A new file outside `include` may give an import another meaning.
    for (const { project } of edited) project.invalidate();
  }

  /** Ends the compiler's process. A later request starts a new one. */
  close(): void {
    this.#toolchain?.close();
    this.#toolchain = this.#options.toolchain;
    this.#listings.clear();
    this.#projects.clear();
  }
}
