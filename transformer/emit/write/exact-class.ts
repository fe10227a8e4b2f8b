import { describe } from "../../model/describe.js";
import type { Shape } from "../../model/shapes.js";
import { Code, js, NOTHING } from "../code/code.js";
import { Writer } from "./writer.js";

/** Refuses an instance of any other class, which would be read back as this one. A plain object has no class to lose. */
export function refuseOtherClasses({ module }: Writer, shape: Shape): Code {
  if (shape.kind !== "object" || !shape.isExactClass || !shape.instanceOf) return NOTHING;
  const isOther = js`mold.isOfOtherClass(input, ${module.reference(shape.instanceOf)})`;
  return js`if (${isOther}) return mold.failOtherClass(${describe(shape)}, input);`;
}
