import { Graph } from "../../model/graph.js";
import type { Member } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { distinctKeys, ignoredKeysOf, keysOf, objectIn } from "../../model/wire-keys.js";

/**
 * All the keys and names of a member that has a one-way property at any depth. In `Account | Record<string, unknown>`,
 * the record would let input set an `OutputOnly`. And if it kept a date as text, the result would be no `Account`, so
 * its `InputOnly` would be written.
 */
export function guardedKeysOf(member: Member): string[] {
  const object = objectIn(member);
  if (!object || !new Graph(object).shapes.some((it) => hasField(it, ({ direction }) => direction))) return [];
  const keys = distinctKeys([...keysOf(object), ...ignoredKeysOf(object)]);
  return [...new Set([...keys, ...object.fields.map(({ name }) => name)])];
}
