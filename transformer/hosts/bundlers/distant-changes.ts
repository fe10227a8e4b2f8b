import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, utimesSync, watch, writeFileSync, type FSWatcher } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../errors.js";
import type { Compilation } from "../project/compilation.js";
import { reachesFar } from "../project/import-graph.js";
import { readMarkedText } from "../project/marked-text.js";
import { compilerPath, findUp, isInPackage, isTypeScriptSource } from "../project/paths.js";
import { stampOf } from "../project/stamps.js";
import type { ModuleFormat } from "../project/toolchain.js";
import { isFile } from "../project/tsconfig.js";
import type { Workspace, WorkspaceOptions } from "../project/workspace.js";

/** What was last seen of one project. It is kept beside the project's marker, for the next process. */
interface Survey {
  /** With `format`, this opens the project again. */
  readonly member: string;
  readonly format: ModuleFormat | undefined;
  readonly farReaching: readonly string[];
  readonly folders: readonly string[];
  /** Of its files and folders. While they hold, no program need be loaded. */
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

interface MarkerOptions extends WorkspaceOptions {
  /** Where the markers go. A bundler's cache is of no use without them, so the two are best kept together. */
  readonly cacheFolder?: string | undefined;
}

export interface Marker {
  /** The file for a module to depend on. */
  readonly path: string;
  /** The files that have begun to reach far since the project was last looked at. */
  readonly newcomers: readonly string[];
}

const hashOf = (data: unknown) => createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 16);

/** The cache folder may be missing, read-only, or half written by another process. */
function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const readSurvey = (marker: string) => ifPossible(() => JSON.parse(readFileSync(`${marker}.json`, "utf8")) as Survey);

/**
 * Any file may start to affect modules that do not import it, by gaining a `declare global`, a `declare module` or a
 * `MapperFor` parameter. If each module depended on every file for that, no cache would be of use. So each depends on
 * one marker file of its project, which changes just when that happens.
 */
export class DistantChanges {
  readonly #workspace: Workspace;
  readonly #folder: string;
  readonly #surveyed = new WeakMap<Compilation, string | undefined>();
  readonly #watchers = new Map<string, FSWatcher | undefined>();
  readonly #listeners = new Set<() => void>();
  #isWatching = false;

  constructor(workspace: Workspace, { root = ".", tsconfig, compiler, cacheFolder }: MarkerOptions) {
    this.#workspace = workspace;
    const home = dirname(findUp(root, "package.json") ?? resolve(root, "package.json"));
    const name = hashOf([resolve(root), tsconfig, compiler]);
    this.#folder = resolve(home, cacheFolder ?? "node_modules/.cache", "typemold", name);
  }

  /** Brings the marker of a file's project up to date. Nothing if it cannot be written. */
  markerOf(member: string, format?: ModuleFormat): Marker | undefined {
    const compilation = this.#workspace.projectOf(member, format).compilationWith(member);
    if (this.#surveyed.has(compilation)) {
      const path = this.#surveyed.get(compilation);
      return path === undefined ? undefined : { path, newcomers: [] };
    }
    const marker = this.#survey(compilation, member, format);
    this.#surveyed.set(compilation, marker?.path);
    return marker;
  }

  #survey(compilation: Compilation, member: string, format: ModuleFormat | undefined): Marker | undefined {
    const { stamps } = compilation.memory;
    const path = join(this.#folder, hashOf(compilation.configFiles[0] ?? ""));
    const before = readSurvey(path)?.farReaching;
    const now = compilation.graph.farReachingFiles();
    const known = new Set(before);
    const newcomers = before ? now.filter((name) => !known.has(name)) : [];
    // A file outside `include` joins the program only once the bundler has asked for it.
    const unseen = before?.filter((name) => !stamps.has(name) && isFile(name)) ?? [];
    const folders = compilation.folders();
    const survey: Survey = {
      member,
      format,
      farReaching: [...now, ...unseen],
      folders,
      stamps: [...stamps].filter(([name]) => !isInPackage(name)).concat(folders.map((it) => [it, stampOf(it)])),
    };
    this.#watchFolders(folders);
    return ifPossible(() => {
      mkdirSync(this.#folder, { recursive: true });
      const last = ifPossible(() => readFileSync(path, "utf8"));
      if (last === undefined || !before || newcomers.length > 0) writeFileSync(path, hashOf([before && last, now]));
      // A bundler distrusts all that depends on a file which was written during its build.
      if (last === undefined) utimesSync(path, new Date(Date.now() - 60_000), new Date(Date.now() - 60_000));
      writeFileSync(`${path}.json`, JSON.stringify(survey));
      return { path, newcomers };
    });
  }

  #markers(): string[] {
    const names = ifPossible(() => readdirSync(this.#folder)) ?? [];
    return names.filter((name) => !name.endsWith(".json")).map((name) => join(this.#folder, name));
  }

  #surveys(): Survey[] {
    return this.#markers().flatMap((marker) => readSurvey(marker) ?? []);
  }

  /** Of each marker. */
  stamps(): Map<string, string> {
    return new Map(this.#markers().map((marker) => [marker, stampOf(marker)]));
  }

  /** Brings every marker up to date, before a build asks its cache. Tells whether one has changed. */
  update(): boolean {
    const stale = this.#surveys().filter(({ stamps }) => stamps.some(([path, stamp]) => stampOf(path) !== stamp));
    try {
      if (stale.length > 0) this.#workspace.refresh();
      const markers = stale.map(({ member, format, stamps }) => {
        const present = [member, ...stamps.map(([name]) => name)].find((it) => isTypeScriptSource(it) && isFile(it));
        return present === undefined ? undefined : this.markerOf(present, format);
      });
      return markers.some((marker) => marker !== undefined && marker.newcomers.length > 0);
    } catch (error) {
      // The build meets the same fault, and has a place to report it.
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  /** From now on, keeps the markers up to date between builds too. No bundler watches a file that nothing imports. */
  watch(onChange?: () => void): void {
    if (onChange) this.#listeners.add(onChange);
    if (this.#isWatching) return;
    this.#isWatching = true;
    for (const { folders } of this.#surveys()) this.#watchFolders(folders);
  }

  #watchFolders(folders: readonly string[]): void {
    for (const folder of this.#isWatching ? folders : []) {
      if (this.#watchers.has(folder)) continue;
      const watcher = ifPossible(() =>
        watch(folder, (event, name) => this.#onEvent(compilerPath(folder, name ?? ""), event === "rename")),
      );
      this.#watchers.set(folder, watcher?.on("error", () => watcher.close()).unref());
    }
  }

  #onEvent(path: string, isNew: boolean): void {
    // An exception in a watcher's listener would end the bundler.
    ifPossible(() => {
      if (isFile(path)) {
        const text = /\.[cm]?tsx?$/.test(path) ? readMarkedText(path).text : "";
        const isKnown = () => this.#surveys().some(({ farReaching }) => farReaching.includes(path));
        if (text !== "" && reachesFar(text) && !isKnown() && this.update())
          for (const listener of this.#listeners) listener();
      } else if (isNew && !/\/(node_modules|\.[^/]*)$/.test(path)) {
        // A folder that was deleted and made again needs a new watcher.
        this.#watchers.get(path)?.close();
        this.#watchers.delete(path);
        const names = readdirSync(path);
        this.#watchFolders([path]);
        for (const name of names) this.#onEvent(`${path}/${name}`, true);
      }
    });
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher?.close();
    this.#watchers.clear();
    this.#listeners.clear();
    this.#isWatching = false;
  }
}
