import { readFileSync, rmSync, statSync, utimesSync, writeFileSync, type Stats } from "node:fs";

/** What `tsc` may write that is wrong until typemold has written the files with calls over it. */
export interface Unfinished {
  /** The JavaScript and source maps of files that may have calls. */
  readonly outputs: readonly string[];
  /** The state of an incremental build, which would vouch for those outputs. */
  readonly buildInfo: string | undefined;
}

interface Saved {
  readonly stats: Stats;
  readonly bytes: Buffer | undefined;
}

function statsOf(file: string): Stats | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    // The compiler cannot write there either, and will say so.
    return undefined;
  }
}

function save(file: string, keepsBytes: boolean): Saved | undefined {
  const stats = statsOf(file);
  try {
    return stats && { stats, bytes: keepsBytes ? readFileSync(file) : undefined };
  } catch {
    return stats && { stats, bytes: undefined };
  }
}

function restore(file: string, saved: Saved | undefined): void {
  const now = statsOf(file);
  if (!now || (now.ctimeMs === saved?.stats.ctimeMs && now.size === saved.stats.size)) return;
  if (!saved?.bytes) return rmSync(file, { force: true });
  writeFileSync(file, saved.bytes);
  // To a tool that goes by dates, it must not look newer than its source.
  utimesSync(file, saved.stats.atime, saved.stats.mtime);
}

/** Gives a function that puts each output back as it is now, and removes what has since been made or vouched for. */
export function saveOutputs({ outputs, buildInfo }: Unfinished): () => void {
  const saved = new Map(buildInfo === undefined ? [] : [[buildInfo, save(buildInfo, false)]]);
  for (const file of outputs) saved.set(file, save(file, true));
  return () => {
    for (const [file, before] of saved) {
      try {
        restore(file, before);
      } catch (error) {
        console.error(`typemold: ${file} may be left uncompiled. Build again. (${(error as Error).message})`);
      }
    }
  };
}
