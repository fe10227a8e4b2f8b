import { abridge } from "../../runtime/issues/choices.js";
import type { Literal } from "../model/shapes.js";
import { js, literal, type Code } from "./code/code.js";

/** The faults of a value that is none of `choices`. Where those are many, only `params` has them all. */
export function wrongValue(choices: readonly Literal[], value: Code): Code {
  const expected = abridge(choices);
  if (!expected) return js`mold.wrongValue(${literal(choices)}, ${value})`;
  return js`mold.unfit("invalid_value", ${expected}, ${value}, ${literal({ choices: choices.filter((it) => it !== undefined) })})`;
}
