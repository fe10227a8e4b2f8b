import { randomUUID } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import type { FileChanges } from "../../changes.js";
import { joinFileName, specifierFrom } from "../../checker/file-names.js";
import type { Project } from "../project/project.js";
import { isFile } from "../project/tsconfig.js";
import { fileNameOf } from "./modules.js";
import { manifestOf, share, virtualHome, type Home } from "./share.js";

// webpack and Rspack may take a calling file from their cache on disk, and then no code of ours has seen it. So their
// shared modules are files too.

const STORE = "node_modules/.cache/typemold/shared";

/** A watcher takes a file that was written during a build for an edit, and would build again. */
const LONG_AGO = new Date("2000-01-01");

const READ_ONLY = ["EACCES", "EPERM", "EROFS"];

const pathOf = (manifest: string, hash: string) => joinFileName(dirname(manifest), `${STORE}/${hash}.js`);

/** Rules see the name before `!=!`, and so do not take the module for a package's: not for Babel, nor for a vendor chunk. */
function storedHome(manifest: string): Home {
  const virtual = virtualHome(manifest);
  return {
    importer: joinFileName(dirname(manifest), `${STORE}/${fileNameOf("")}`),
    specifierOf: (hash, from) => `${virtual.specifierOf(hash, from)}!=!${specifierFrom(from, pathOf(manifest, hash))}`,
  };
}

/** A bundler follows the link, and from where that leads the modules' relative imports would miss. */
function isBehindLink(folder: string): boolean {
  let path = folder;
  return STORE.split("/").some((name) => {
    path = joinFileName(path, name);
    return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
  });
}

/** Other builds may be reading the same file, so it appears whole or not at all. */
function store(path: string, code: string): void {
  if (isFile(path) && readFileSync(path, "utf8") === code) return;
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, code);
  utimesSync(draft, LONG_AGO, LONG_AGO);
  renameSync(draft, path);
}

/**
 * A file whose name is new each time the store is made. webpack notes a deleted module as missing even though it is
 * stored again in the same build, and so would not notice a second deletion. It cannot have looked for this one before.
 */
function tokenOf(manifest: string): string {
  const folder = joinFileName(dirname(manifest), `${STORE}/token`);
  const known = existsSync(folder) ? readdirSync(folder).find((name) => name.endsWith(".txt")) : undefined;
  return joinFileName(folder, known ?? `${randomUUID()}.txt`);
}

/** The part of a loader's context that sharing needs. */
export interface SharingContext {
  readonly rootContext?: string;
  readonly fs?: { purge?(path: string): void };
  addDependency(fileName: string): void;
}

/** The file depends on each of its modules, so that it is compiled again, and stores them again, if one is deleted. */
export function shareOnDisk(
  context: SharingContext,
  project: Project,
  fileName: string,
  whole: FileChanges,
): FileChanges {
  const manifest = manifestOf(fileName);
  if (manifest === undefined) return whole;
  const home = storedHome(manifest);
  const { changes, modules } = share(project, fileName, whole, home, context.rootContext ?? ".");
  if (modules.length === 0 || isBehindLink(dirname(manifest))) return whole;
  const files = new Map(modules.map(({ hash, code }) => [pathOf(manifest, hash), code])).set(tokenOf(manifest), "");
  try {
    for (const [path, text] of files) store(path, text);
  } catch (error) {
    // The file keeps its own copy, which does the same.
    if (READ_ONLY.includes((error as NodeJS.ErrnoException).code ?? "")) return whole;
    throw error;
  }
  for (const path of [...files.keys()].map((name) => resolve(name))) {
    // webpack remembers that it found a deleted one missing, when it checked its cache.
    context.fs?.purge?.(path);
    context.addDependency(path);
  }
  return changes;
}
