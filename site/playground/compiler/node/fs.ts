// What the compile step uses of node:fs, over the files in memory.
import { installed } from "../files.ts";

export const existsSync = (path: string) => [...installed.keys()].some((file) => `${file}/`.startsWith(`${path}/`));

export const realpathSync = (path: string) => path;

export function readFileSync(path: string): string {
  const text = installed.get(path);
  if (text === undefined) throw new Error(`There is no file ${path}.`);
  return text;
}
