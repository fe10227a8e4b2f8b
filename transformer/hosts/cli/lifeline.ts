import { spawn, type ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Each line of input lists the processes to kill. The input ends only when typemold has died. */
const SCRIPT = String.raw`
while read -r line; do pids=$line; done
kill -9 $pids
[ -d "$1" ] || exit
while IFS= read -r file; do
  [ "$file" -ot "$1/unfinished" ] || printf '%s\0' "$file"
done < "$1/unfinished" | xargs -0 rm -f
rm -rf "$1"`;

/**
 * A shell that waits on a pipe, and cleans up if this process dies with no chance to do so, as by SIGKILL.
 * Windows has no such shell, but there Node's children end with it.
 */
export class Lifeline {
  /** Is removed however this process ends. There is none where nothing temporary may be written. */
  readonly folder: string | undefined;
  readonly #shell: ChildProcess | undefined;
  readonly #closed: Promise<unknown> | undefined;
  readonly #pids = new Set<number>();

  constructor() {
    this.folder = ifWritable(() => mkdtempSync(join(tmpdir(), "typemold-")));
    if (process.platform === "win32") return;
    const args = ["-c", SCRIPT, "typemold", this.folder ?? ""];
    // Detached, so that it also outlives a signal to the whole process group.
    const shell = spawn("/bin/sh", args, { stdio: ["pipe", "ignore", "ignore"], detached: true });
    // A container may have no shell. The build works without one.
    this.#closed = new Promise((resolve) => shell.on("error", resolve).on("exit", resolve));
    shell.stdin?.on("error", () => {});
    this.#shell = shell;
  }

  /** Call the result once the process has ended, as its id may then go to another. */
  hold(pid: number): () => void {
    const tell = () => void this.#shell?.stdin?.write(`${[...this.#pids].join(" ")}\n`);
    this.#pids.add(pid);
    tell();
    return () => void (this.#pids.delete(pid) && tell());
  }

  /** The files to remove if they are written from now on. */
  setUnfinished(files: readonly string[]): void {
    const { folder } = this;
    const lines = files.filter((file) => !file.includes("\n")).map((file) => `${file}\n`);
    if (folder && this.#shell) ifWritable(() => writeFileSync(join(folder, "unfinished"), lines.join("")));
  }

  async close(): Promise<void> {
    const { folder } = this;
    if (folder) ifWritable(() => rmSync(folder, { recursive: true, force: true }));
    if (this.#shell?.pid !== undefined) this.#shell.kill("SIGKILL");
    await this.#closed;
  }
}

function ifWritable<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
