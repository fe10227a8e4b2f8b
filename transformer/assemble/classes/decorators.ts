import type { Node } from "../../checker/syntax.js";
import { readDecorators } from "../../read/classes/decorators.js";
import { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Hands to the check stage what other libraries' decorators ask of these classes and members. */
export function watchDecorators(assembler: Assembler, name: string, nodes: readonly Node[], { typePath }: Place): void {
  const decorators = readDecorators(assembler.checker, nodes);
  const isWritten = assembler.purpose === "write";
  if (decorators.length > 0) assembler.checkLater({ kind: "decorators", name, decorators, isWritten }, typePath);
}
