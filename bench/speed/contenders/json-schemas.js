// The benchmark's types as JSON Schema, for fast-json-stringify and Ajv.
import { eventsShape, orderShape } from "./shapes.js";

const optionals = new WeakSet();

const words = {
  string: { type: "string" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  object: (properties) => ({
    type: "object",
    properties,
    required: Object.keys(properties).filter((key) => !optionals.has(properties[key])),
  }),
  array: (items) => ({ type: "array", items }),
  literal: (value) => ({ type: "string", const: value }),
  union: (anyOf) => ({ anyOf }),
  optional(schema) {
    const copy = { ...schema };
    optionals.add(copy);
    return copy;
  },
  nullable: (schema) => ({ ...schema, nullable: true }),
  oneOf: (...values) => ({ type: "string", enum: values }),
};

export const orderSchema = orderShape(words);
export const eventsSchema = eventsShape(words);
