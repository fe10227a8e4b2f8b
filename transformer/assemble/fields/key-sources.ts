import { wireKeyFor } from "../../model/key-case.js";
import { valueFrom, type Field, type FieldSource } from "../../model/shapes.js";
import { keysOfField } from "../../model/wire-keys.js";
import type { Place, Variant } from "../place.js";

export function keySource(name: string, keys: Place["options"]["keys"]): FieldSource {
  const key = wireKeyFor(name, keys);
  return { kind: "key", keys: [key], out: key, anyCase: keys === "anyCase" };
}

export function tagField({ name, key }: Variant, { options }: Place): Field {
  return {
    name: key,
    role: "tag",
    presence: "required",
    source: keySource(key, options.keys === "anyCase" ? "anyCase" : undefined),
    shape: valueFrom({ kind: "literal", value: name }),
  };
}

/** A key that a property had before its class's `Key` applied, and that stored data may still have. */
export function withFormerKey(source: FieldSource, own: FieldSource): FieldSource {
  if (source.kind !== "key" || own.kind !== "key" || source.keys.includes(own.out)) return source;
  return { ...source, keys: [...source.keys, own.out], former: own.out };
}

export function withoutTakenFormerKeys(fields: readonly Field[]): Field[] {
  return fields.map((field) => {
    const { source } = field;
    if (source.kind !== "key" || source.former === undefined) return field;
    const isTaken = fields.some((it) => it !== field && keysOfField(it).some(({ key }) => key === source.former));
    const keys = source.keys.slice(0, -1) as [string];
    return isTaken ? { ...field, source: { ...source, keys, former: undefined } } : field;
  });
}
