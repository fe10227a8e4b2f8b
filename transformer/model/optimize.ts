import type { CallName, Request } from "./calls.js";
import { Graph } from "./graph.js";
import type { Shape } from "./shapes.js";

/** The calls that read or write text, and do nothing else. */
const SPEED_BY_DEFAULT: readonly CallName[] = ["parse", "tryParse", "mapEach", "stringify", "stringifyEach"];

/** Code for speed grows with the properties, and a type with more than these would add tens of kilobytes unasked. */
export const MAX_PROPERTIES_FOR_SPEED = 300;

function countProperties(root: Shape): number {
  return new Graph(root).shapes.reduce((sum, shape) => sum + (shape.kind === "object" ? shape.fields.length : 0), 0);
}

/** Whether a request gets code that reads or writes JSON text itself. */
export function favoursSpeed({ call, shape, optimize }: Request): boolean {
  if (optimize !== undefined) return optimize === "speed";
  return SPEED_BY_DEFAULT.includes(call) && countProperties(shape) <= MAX_PROPERTIES_FOR_SPEED;
}
