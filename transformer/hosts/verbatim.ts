import type { FileChanges } from "../changes.js";
import { TARGET } from "./project/compiler-options.js";

const LOGICAL_ASSIGNMENT = /(\?\?|\|\||&&)=/;

export interface Declarations {
  /** Must go through the compiler, which may rename what it refers to, or lower its syntax. */
  readonly compiled: string;
  /** Can be added to the emitted JavaScript as it is. */
  readonly verbatim: string;
}

/** Generated code often outweighs the source, and parsing and printing it would be most of typemold's cost. */
export function partitionDeclarations({ declarations, usedNames }: FileChanges, target: number): Declarations {
  // Nothing is lowered to ES5: that needs the checker to know the code, and the runtime is not ES5 either.
  const needsLowering = (text: string) =>
    target >= TARGET.es2015 && (target < TARGET.es2020 || (target === TARGET.es2020 && LOGICAL_ASSIGNMENT.test(text)));
  const needsCompiling = (text: string) => needsLowering(text) || usedNames.some((name) => text.includes(name));
  if (!needsCompiling(declarations)) return { compiled: "", verbatim: declarations.trim() };
  const parts = { compiled: [] as string[], verbatim: [] as string[] };
  for (const text of declarations.trim().split(/\n\n(?=function\*? |var )/)) {
    parts[needsCompiling(text) ? "compiled" : "verbatim"].push(text);
  }
  return { compiled: parts.compiled.join("\n\n"), verbatim: parts.verbatim.join("\n\n") };
}
