import { isWritten } from "../../model/direction.js";
import { Graph } from "../../model/graph.js";
import { coresOf, valuesIn, type Core, type Field, type Shape, type Value } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { valueKindOf } from "../../model/written-unions.js";

// In `Account | Record<string, unknown>`, the record would write the password that `Account` keeps back.

const isWithheld = ({ direction }: Field) => !isWritten(direction);

/** Whether a property that is never written lies anywhere in a shape. */
export function withholds(shape: Shape): boolean {
  return new Graph(shape).shapes.some((it) => hasField(it, isWithheld));
}

/** The names of an object's properties that are, or hold, something that is never written. Nothing if any key may. */
export function withheldNamesOf(core: Core): string[] | undefined {
  if (core.kind !== "object" || core.indexes.some(({ value }) => withholds(value))) return undefined;
  return core.fields.filter((field) => isWithheld(field) || withholds(field.shape)).map(({ name }) => name);
}

/** Whether `other` may write some part of a value that `keeper` would keep back. */
export function mayExpose(other: Core, keeper: Core, assumed = new Map<Core, Set<Core>>()): boolean {
  const compared = assumed.get(other) ?? new Set();
  if (other === keeper || compared.has(keeper)) return false;
  assumed.set(other, compared.add(keeper));
  if (other.kind === "anything" || other.kind === "parameter") return withholds(keeper);
  const within = (theirs: readonly Value[], kept: Value) =>
    theirs.flatMap(coresOf).some((core) => coresOf(kept).some((each) => mayExpose(core, each, assumed)));
  if (other.kind !== "object" || keeper.kind !== "object")
    return valueKindOf(other) === valueKindOf(keeper) && valuesIn(keeper).some((kept) => within(valuesIn(other), kept));

  const entries = other.indexes.map(({ value }) => value);
  const writersOf = (name: string) => {
    const field = other.fields.find((it) => it.name === name && it.role !== "tag");
    return !field ? entries : isWithheld(field) ? [] : [field.shape];
  };
  return (
    keeper.fields.some((field) =>
      isWithheld(field) ? writersOf(field.name).length > 0 : within(writersOf(field.name), field.shape),
    ) || keeper.indexes.some(({ value }) => within(valuesIn(other), value))
  );
}
