import { WRITING_CALLS, type CallName, type Request } from "./calls.js";
import { Graph } from "./graph.js";
import type { Shape } from "./shapes.js";

/** The calls that read or write text, and do little else. */
const SPEED_BY_DEFAULT: readonly CallName[] = ["parse", "tryParse", "mapEach", "stringify", "stringifyEach", "writer"];

/** Code for speed grows with the properties, and a type with more than these would add tens of kilobytes unasked. */
const MAX_PROPERTIES_TO_WRITE = 300;
/** A reader is about as large as the mapping functions beside it, and gains as much on a large type as on a small one. */
const MAX_PROPERTIES_TO_READ = 2000;
/** Engines do not optimise the function for a much wider object, and it is then slower than `JSON`. */
const MAX_PROPERTIES_IN_ONE = 300;

function hasAtMost(properties: number, root: Shape): boolean {
  const counts = new Graph(root).shapes.map((shape) => (shape.kind === "object" ? shape.fields.length : 0));
  return counts.every((it) => it <= MAX_PROPERTIES_IN_ONE) && counts.reduce((sum, it) => sum + it) <= properties;
}

/** Whether a request gets code that reads or writes JSON text itself. */
export function favoursSpeed({ call, shape, optimize, strings }: Request): boolean {
  if (optimize !== undefined) return optimize === "speed";
  const writes = WRITING_CALLS.includes(call);
  const isWanted = SPEED_BY_DEFAULT.includes(call) || (strings === "shared" && !writes);
  return isWanted && hasAtMost(writes ? MAX_PROPERTIES_TO_WRITE : MAX_PROPERTIES_TO_READ, shape);
}
