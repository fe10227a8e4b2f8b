import { coercedMembers } from "./input-kinds.js";
import {
  coresOf,
  isContainer,
  NEVER,
  valueFrom,
  valuesIn,
  type Container,
  type Core,
  type Field,
  type Member,
  type ObjectShape,
  type PathKey,
  type PreparedShape,
  type Shape,
  type Value,
} from "./shapes.js";
import { objectsIn } from "./wire-keys.js";

// Who reads each part of the input. Every table and schema that follows the input, and not the result, is made from this.

/** Under `coerce`, a lone value stands for a list of one. This is what it is then read as. */
export function loneItemOf({ core }: Member): Value | undefined {
  const list = core.kind === "keyed" ? core.list : core;
  if (list.kind === "array" || list.kind === "set") return list.element;
  if (list.kind !== "tuple" || list.required + list.trailing.length > 1) return undefined;
  return list.trailing[0] ?? list.leading[0] ?? list.rest;
}

/** Whether it has a `Preprocess`, whose function may read any part of the input, or leave all of it as it is. */
export const isEdited = (shape: Shape): shape is PreparedShape & { step: { kind: "call" } } =>
  shape.kind === "prepared" && shape.step.kind === "call";

export const isJsonText = (shape: Shape): boolean => shape.kind === "prepared" && shape.step.kind === "json";

/** The values that may be handed the very input of this one: a converter's parameter, and a list's lone item. */
export function handedOn(value: Value): Value[] {
  const parameters = coresOf(value).flatMap((core) => (core.kind === "converted" || isEdited(core) ? core.inner : []));
  return [...parameters, ...coercedMembers(value).flatMap((member) => loneItemOf(member) ?? [])];
}

/** A value, and all to which its input may be handed on. */
export function valuesAt(root: Value): Value[] {
  const values = new Set([root]);
  for (const value of values) for (const next of handedOn(value)) values.add(next);
  return [...values];
}

/** The cores that look at the input itself. */
export function readersOf(value: Value): Core[] {
  return [...new Set(valuesAt(value).flatMap(coresOf))].filter(({ kind }) => kind !== "converted");
}

/** The objects and lists that the input may be read as. A `KeyedBy` is its list. */
export function containersAt(value: Value): Container[] {
  return readersOf(value)
    .map((core) => (core.kind === "keyed" ? core.list : core))
    .filter(isContainer);
}

/** Whether it hands on its value with all the keys within. */
export function takesWhole(value: Value): boolean {
  return readersOf(value).some((it) => ["anything", "parameter", "serialized"].includes(it.kind) || isEdited(it));
}

export const UNNAMED = { name: undefined, freeze: false, maxDepth: undefined } as const;

const alongPath = new WeakMap<Field, Value>();

/**
 * What reads the value at a field's own key. For `From<string, ["address", "city"]>` that is `{ city?: string }`, so
 * nothing that follows the input needs to know of paths.
 */
export function wireValueOf(field: Field): Value {
  if (field.source.kind !== "path") return field.shape;
  let value = alongPath.get(field);
  if (!value) alongPath.set(field, (value = field.source.path.slice(1).reduceRight(holding, field.shape)));
  return value;
}

function holding(shape: Value, key: PathKey): Value {
  if (typeof key === "number") {
    // Nothing reads the positions that the path passes over.
    const leading = [...Array<Value>(key).fill(NEVER), shape];
    return valueFrom({ kind: "tuple", ...UNNAMED, leading, required: 0, rest: NEVER, trailing: [] });
  }
  const source = { kind: "key", keys: [key], out: key, anyCase: false } as const;
  const fields = [{ name: key, role: "property", presence: "optional", source, shape } as const];
  return valueFrom({ kind: "object", ...UNNAMED, fields, indexes: [], unknownKeys: "drop" });
}

/** An object, and those that share its input by `Flatten`. */
export function withFlattened(shape: ObjectShape): ObjectShape[] {
  const flattened = shape.fields.flatMap((field) => (field.source.kind === "flatten" ? objectsIn(field.shape) : []));
  return [shape, ...flattened.flatMap(withFlattened)];
}

/** The values that read what a container holds, as the input has it. */
export function wireValuesIn(container: Container): readonly Value[] {
  if (container.kind !== "object") return valuesIn(container);
  return [...container.fields.map(wireValueOf), ...container.indexes.map(({ value }) => value)];
}
