import { readdirSync, watch, type FSWatcher } from "node:fs";
import { join } from "node:path";

function* foldersFrom(folder: string): Generator<string> {
  yield folder;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const isSkipped = entry.name === "node_modules" || entry.name.startsWith(".");
    if (entry.isDirectory() && !isSkipped) yield* foldersFrom(join(folder, entry.name));
  }
}

/**
 * Watches folders one by one. On Linux, Node's recursive watcher would walk all of node_modules, and chokidar takes a
 * watch for each file.
 */
export class FolderWatcher {
  readonly #onEvent: (name: string) => void;
  readonly #watchers = new Map<string, FSWatcher>();

  constructor(onEvent: (name: string) => void) {
    this.#onEvent = onEvent;
  }

  /** From now on watches `trees` with all that is beneath them, and `folders` alone. */
  watch(trees: Iterable<string>, folders: Iterable<string>): void {
    const wanted = new Set(folders);
    for (const tree of trees) {
      ifStillThere(() => {
        for (const folder of foldersFrom(tree)) wanted.add(folder);
      });
    }
    // A folder that was deleted and made again needs a new watcher, and nothing tells the two apart.
    const previous = new Map(this.#watchers);
    this.#watchers.clear();
    for (const folder of wanted) {
      ifStillThere(() => {
        const watcher = watch(folder, (_, name) => this.#onEvent(name ?? ""));
        this.#watchers.set(
          folder,
          watcher.on("error", () => this.#onEvent("")),
        );
        // What was put in a new folder before now has raised no event of its own.
        if (previous.size > 0 && !previous.has(folder)) for (const name of readdirSync(folder)) this.#onEvent(name);
      });
    }
    for (const watcher of previous.values()) watcher.close();
  }
}

/** Windows answers EPERM for a folder that is being deleted. */
function ifStillThere(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}
