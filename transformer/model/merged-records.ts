import { hasRivals } from "./overlaps.js";
import { calleesOf, coresOf, isConstrained, type Index, type Member, type Shape, type Value } from "./shapes.js";
import type { Traits } from "./traits.js";

const takesAnything = (value: Value) => coresOf(value).some((it) => it.kind === "anything" && it.except === "nothing");

const isRecord = (shape: Shape) => shape.kind === "object" && !shape.builder && shape.indexes.length > 0;

/** A `Check` does not count, as one on the whole union is on each member, and sees the merged result. */
export const limitsEntries = ({ rules }: Member): boolean => rules.some(({ kind }) => kind !== "check");

/** Whether some key, or some value, would be wrong in it. That is so for all records but `Record<string, unknown>`. */
function isLimitedRecord(shape: Shape): boolean {
  if (shape.kind === "member") return limitsEntries(shape) && isRecord(shape.core);
  const limits = ({ key, value }: Index) => isConstrained(key) || isConstrained(value) || !takesAnything(value);
  return shape.kind === "object" && isRecord(shape) && shape.indexes.some(limits);
}

/**
 * The unions in which a member may fill in or rename a key where another has a record, and all that leads from them to
 * those records.
 */
export function shapesWithMergedRecords({ leadingTo, converts }: Traits): ReadonlySet<Shape> {
  const leading = leadingTo(isLimitedRecord);
  const found = new Set([...leading].filter((it) => it.kind === "value" && converts.has(it) && hasRivals(it)));
  for (const shape of found)
    for (const callee of calleesOf(shape)) if (leading.has(callee) || isRecord(callee)) found.add(callee);
  return found;
}
