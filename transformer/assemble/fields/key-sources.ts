import { wireKeyFor } from "../../model/key-case.js";
import type { Field, FieldSource } from "../../model/shapes.js";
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
    shape: { kind: "literal", value: name },
  };
}
