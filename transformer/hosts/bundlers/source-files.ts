import { isAbsolute } from "node:path";
import { isComponent } from "../components/parts.js";
import { compilerPath, isInPackage, isTypeScriptSource } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";

/** A first, rough filter, which a native bundler can apply without calling into JavaScript. */
export const TYPESCRIPT_ID = /\.([cm]?ts|tsx)(\?|$)/;

export const TYPESCRIPT_OR_COMPONENT_ID = /\.([cm]?ts|tsx|vue|svelte|astro)(\?|$)/;

/** With these queries, the module's code is not the file's. */
const OTHER_CONTENT = /[?&](raw|url|worker|sharedworker)(&|$)/;

/** A framework's plugin asks for each script, style and template by such a query. */
const PART_OF_COMPONENT = /[?&](vue|svelte|astro)&|[?&]type=/;

function fileOf(id: string, isWanted: (fileName: string) => boolean): string | undefined {
  // On Windows a path may start with `\\?\`, which is no query.
  const fileName = id.replace(/(?<!^[\\/]{2})\?.*/s, "");
  const isSource = isAbsolute(fileName) && isWanted(fileName) && !OTHER_CONTENT.test(id);
  return isSource && !id.includes("\0") && isFile(fileName) ? fileName : undefined;
}

/** The TypeScript file that a bundler's module id stands for, if any. */
export const sourceFileOf = (id: string): string | undefined => fileOf(id, isTypeScriptSource);

/** The component that a module id stands for as a whole. Packages have many, and each would cost a new program. */
export function componentOf(id: string, text: string): string | undefined {
  const isForeign = isInPackage(compilerPath(id)) && !text.includes("typemold");
  return isForeign || PART_OF_COMPONENT.test(id) ? undefined : fileOf(id, isComponent);
}

/** The component, if the id is that of one of its scripts for the browser. */
export function astroOwnerOf(id: string): string | undefined {
  return id.includes("?astro&type=script&") && !isInPackage(compilerPath(id)) ? fileOf(id, isComponent) : undefined;
}
