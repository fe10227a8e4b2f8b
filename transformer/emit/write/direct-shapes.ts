import { isList, mayGiveUndefined } from "../../model/input-kinds.js";
import { coreOf, separatorOf, type ObjectShape, type Shape } from "../../model/shapes.js";
import { writtenFields } from "../../model/wire-keys.js";

// Which shapes can be written as text from left to right.

/** Whether the order of an object's keys is known without building it. */
function hasFixedOrder(shape: ObjectShape): boolean {
  const [fields, { indexes }] = [writtenFields(shape), shape];
  return indexes.length > 0
    ? indexes.length === 1 && fields.length === 0
    : fields.every(({ source }) => source.kind === "key");
}

/** Properties are read in the order of their declarations, but an object puts its integer keys first. */
function isWrittenAsDeclared(shape: ObjectShape): boolean {
  const keys = writtenFields(shape).map(({ source }) => (source.kind === "key" ? source.out : ""));
  const written = Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
  return keys.every((key, i) => key === written[i]);
}

/** Whether a shape has a function that puts its JSON in an output. Any other gives data, for `JSON.stringify`. */
export function isPutDirectly(shape: Shape): boolean {
  if (mayGiveUndefined(shape)) return false;
  if (shape.kind === "value") return shape.members.some(isPutDirectly);
  const core = coreOf(shape);
  if (core.kind === "serialized") return isPutDirectly(core.inner);
  return core.kind === "object" ? hasFixedOrder(core) && isWrittenAsDeclared(core) : isList(core) && !separatorOf(core);
}
