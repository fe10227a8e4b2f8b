import { statSync, type Stats } from "node:fs";

/** The file system's clock lags behind `Date.now()` by up to a tick of the kernel, which on Windows is 15.6 ms. */
export const CLOCK_LAG_MS = process.platform === "win32" ? 20 : 10;

/** Equal to no stamp of a real file, so the file counts as changed. */
export const UNKNOWN = "unknown";

/** Nothing for a path that leads nowhere. Node 20 throws for one beneath a file, such as `README.md/1.ts`. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw error;
  }
}

/**
 * A text that changes whenever the file does.
 * @param readSince When the caller began to read. What it saw of a file written since then is unknown.
 */
export function stampOf(fileName: string, readSince = Infinity): string {
  const stats = statsOf(fileName);
  if (!stats) return "missing";
  const wasWrittenMeanwhile = stats.ctimeMs >= readSince - CLOCK_LAG_MS && stats.ctimeMs <= Date.now() + CLOCK_LAG_MS;
  return wasWrittenMeanwhile ? UNKNOWN : `${stats.ctimeMs}:${stats.mtimeMs}:${stats.size}`;
}

export function isSameStamp(a: string | undefined, b: string | undefined): boolean {
  return a === b && a !== UNKNOWN;
}
