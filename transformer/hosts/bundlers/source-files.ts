import { isAbsolute } from "node:path";
import { isTypeScriptSource } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";

/** A first, rough filter, which a native bundler can apply without calling into JavaScript. */
export const TYPESCRIPT_ID = /\.([cm]?ts|tsx)(\?|$)/;

/** With these queries, the module's code is not the file's. */
const OTHER_CONTENT = /[?&](raw|url|worker|sharedworker)(&|$)/;

/** The TypeScript file that a bundler's module id stands for, if any. */
export function sourceFileOf(id: string): string | undefined {
  // On Windows a path may start with `\\?\`, which is no query.
  const fileName = id.replace(/(?<!^[\\/]{2})\?.*/s, "");
  const isSource = isAbsolute(fileName) && isTypeScriptSource(fileName) && !OTHER_CONTENT.test(id);
  return isSource && !id.includes("\0") && isFile(fileName) ? fileName : undefined;
}
