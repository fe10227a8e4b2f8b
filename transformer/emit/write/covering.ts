import { areEqual } from "../../model/equality.js";
import { childrenOf, type Core, type Field, type ObjectShape, type Value } from "../../model/shapes.js";

// A value that `{ sku: string; price: number }` has written need not be written as `{ sku: string }` too.

const isPlain = (shape: ObjectShape) =>
  shape.indexes.length === 0 &&
  !shape.memberNames &&
  !shape.instanceOf &&
  shape.fields.every(({ role, source, direction }) => role === "property" && source.kind === "key" && !direction);

const settingsOf = ({ name, source, presence, omitsNull }: Field) =>
  JSON.stringify([name, source, presence, omitsNull]);

/** Whether `other` writes nothing of a value that `main` does not write alike. In doubt, it does. */
export function covers(main: Core, other: Core, open: readonly Core[] = []): boolean {
  if (main === other) return true;
  if (open.includes(main)) return false;
  const within = ({ members }: Value, theirs: Value) =>
    members.length === theirs.members.length &&
    // Between several objects, the two unions might choose differently.
    members.filter(({ core }) => childrenOf(core).length > 0).length < 2 &&
    theirs.members.every(({ core }, i) => members[i] && covers(members[i].core, core, [...open, main]));
  if (main.kind === "array" && other.kind === "array")
    return !main.separator && !other.separator && within(main.element, other.element);
  if (main.kind !== "object" || other.kind !== "object") return childrenOf(main).length === 0 && areEqual(main, other);
  if (!isPlain(main) || !isPlain(other) || other.fields.length > main.fields.length) return false;
  return other.fields.every((field) => {
    const mine = main.fields.find(({ name }) => name === field.name);
    return mine !== undefined && settingsOf(mine) === settingsOf(field) && within(mine.shape, field.shape);
  });
}
