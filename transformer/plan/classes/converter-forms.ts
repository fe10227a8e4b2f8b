import type { ParameterFacts } from "./facts.js";
import { takesFlatInput } from "./constructions.js";

/** A further way for a converter's parameters to be read, beside the usual one. */
export function planSecondForm(parameters: readonly ParameterFacts[], isFactory: boolean): "flat" | "key" | undefined {
  const [first] = parameters;
  if (parameters.length > 1) return takesFlatInput(parameters) ? "flat" : undefined;
  // A factory stands in for the constructor, whose lone parameter takes both its key and the bare value.
  return isFactory && first?.form === "bare" && !first.isRest && !first.isDestructured ? "key" : undefined;
}
