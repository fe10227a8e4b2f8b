import { posix, win32 } from "node:path";

// A compiler's file names have forward slashes on every system. On Windows they start with a drive or a network share.

const isOnWindows = (fileName: string) => /^([a-z]:|\/\/)/i.test(fileName);
const pathsFor = (fileName: string) => (isOnWindows(fileName) ? win32 : posix);
const withSlashes = (path: string, like: string) => (isOnWindows(like) ? path.replaceAll("\\", "/") : path);

/** Unlike `posix.join`, it keeps both slashes before a share's name. */
export function joinFileName(folder: string, path: string): string {
  return withSlashes(pathsFor(folder).join(folder, path), folder);
}

/** How `importer` names `target` in an import. No relative path leads to another drive, so that name stays whole. */
export function specifierFrom(importer: string, target: string): string {
  const paths = pathsFor(importer);
  const path = withSlashes(paths.relative(paths.dirname(importer), target), importer);
  return /^\.\.(\/|$)/.test(path) || paths.isAbsolute(path) ? path : `./${path}`;
}
