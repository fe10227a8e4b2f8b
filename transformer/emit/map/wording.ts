import { Graph } from "../../model/graph.js";
import type { Field } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { commas, js, literal, when, type Code } from "../code/code.js";

/** `faults` added to `issues` in the words of a `Message`, or as they are if there is none. Their paths are `depth` long so far. */
export function reworded(
  issues: Code,
  faults: Code,
  { wording, shape }: Pick<Field, "wording" | "shape">,
  depth: number,
): Code {
  if (!wording) return faults;
  const hasProperties = new Graph(shape).shapes.some((it) => hasField(it, () => true));
  return js`mold.reword(${commas([issues, faults, literal(wording), when(hasProperties, js`${depth}`)])})`;
}
