import { parse, posix } from "node:path";
import { globSync } from "tinyglobby";
import { isFile, readWrittenConfig } from "../project/tsconfig.js";
import { isComponent } from "./parts.js";

/** A tsconfig has only `*`, `?` and `**`, so `routes/[id]` and `(shop)` are plain names. */
const asGlob = (pattern: string) => pattern.replace(/[()[\]{}!+@|]/g, "\\$&");

/** The components that a tsconfig's patterns match. The compilers list only the kinds of file that they know. */
export function includedComponents(tsconfig: string): string[] {
  const { files, include, exclude = [] } = readWrittenConfig(tsconfig).patterns;
  const matches = (include ?? (files ? [] : [posix.dirname(tsconfig)])).flatMap((pattern) => {
    if (/\.([cm]?[jt]sx?|json)$/.test(pattern)) return [];
    const packages = `${asGlob(pattern.replace(/\/[^/]*[*?].*/, ""))}/**/{node_modules,bower_components,jspm_packages}`;
    // From any nearer folder, a pattern that starts above it would exclude nothing.
    const cwd = parse(pattern).root;
    return globSync(asGlob(pattern), { cwd, ignore: [packages, ...exclude.map(asGlob)], absolute: true });
  });
  return [...new Set([...(files ?? []), ...matches])].filter((name) => isComponent(name) && isFile(name));
}
