// arktype checks its input and hands it back, so it is left out where the result must differ from the input.
import { scope, type } from "arktype";
import { eventsShape, orderShape, smallShape } from "./shapes.js";

const words = {
  string: type.string,
  number: type.number,
  boolean: type.boolean,
  object: (fields) => type(fields),
  array: (item) => item.array(),
  literal: (value) => type.unit(value),
  union: (members) => type.or(...members),
  optional: (schema) => schema.optional(),
  nullable: (schema) => schema.or("null"),
  oneOf: (...values) => type.enumerated(...values),
};

export const small = smallShape(words).assert;
export const smallStrict = smallShape({ ...words, object: (fields) => type({ "+": "reject", ...fields }) }).assert;
export const smallIs = smallShape(words).allows;
export const order = orderShape(words).assert;
const checkOrder = orderShape(words);
// arktype looks for the faults only when its result is read.
export const orderFaults = (input) => [...checkOrder(input)];
export const events = eventsShape(words).assert;
export const tree = scope({ tree: { id: "number", label: "string", children: "tree[]" } }).export().tree.assert;

export const constraints = type({
  id: "string.uuid",
  email: "string.email",
  address: "string.ip.v4",
  created: "string.date.iso",
  handle: /^[a-z0-9_]+$/,
  name: "1 <= string <= 80",
  age: "18 <= number.integer <= 150",
  rating: "0 <= number <= 5",
  tags: "(string >= 1)[] <= 8",
}).assert;
