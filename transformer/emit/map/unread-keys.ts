import { isRead } from "../../model/direction.js";
import { Graph } from "../../model/graph.js";
import type { Field, Member } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { ignoredKeysOf, keysOf, objectIn } from "../../model/wire-keys.js";

const isUnread = ({ direction }: Field) => !isRead(direction);
const guards = (field: Field) => isUnread(field) || new Graph(field.shape).shapes.some((it) => hasField(it, isUnread));

/**
 * The keys and names of a member that are, or hold, what is never read. In `Account | Record<string, unknown>`, the
 * record would otherwise let input set the account's `OutputOnly`.
 */
export function unreadKeysOf(member: Member): string[] {
  const object = objectIn(member);
  if (!object) return [];
  const keys = [...keysOf(object), ...ignoredKeysOf(object)].filter(({ field }) => guards(field));
  return [...new Set([...keys.map(({ key }) => key), ...object.fields.filter(guards).map(({ name }) => name)])];
}
