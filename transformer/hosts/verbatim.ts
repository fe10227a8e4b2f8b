import type { FileChanges } from "../changes.js";
import type { Declaration } from "../declarations.js";
import { TARGET } from "./project/compiler-options.js";

const LOGICAL_ASSIGNMENT = /(\?\?|\|\||&&)=/;

export interface Partition {
  /** Must go through the compiler, which may rename what it refers to, or lower its syntax. */
  readonly compiled: readonly Declaration[];
  /** Can be added to the emitted JavaScript as it is. */
  readonly verbatim: readonly Declaration[];
}

/** Generated code often outweighs the source, and parsing and printing it would be most of typemold's cost. */
export function partitionDeclarations({ declarations, usedNames }: FileChanges, target: number): Partition {
  // Nothing is lowered to ES5: that needs the checker to know the code, and the runtime is not ES5 either.
  const needsLowering = (text: string) =>
    target >= TARGET.es2015 && (target < TARGET.es2020 || (target === TARGET.es2020 && LOGICAL_ASSIGNMENT.test(text)));
  const needsCompiling = ({ pieces, names }: Declaration) =>
    pieces.some(needsLowering) || usedNames.some((name) => names.includes(name));
  return { compiled: declarations.filter(needsCompiling), verbatim: declarations.filter((it) => !needsCompiling(it)) };
}
