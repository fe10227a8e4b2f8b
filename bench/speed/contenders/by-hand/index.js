// Mappers in the style of a careful programmer who writes for speed, with no generator or schema. They make the checks
// that typemold makes on JSON input, and report every fault with its path. The repetition is on purpose: a shared
// helper would cost a call, and would show V8 many shapes at one read.
import { mapAccount } from "./account.js";
import { mapEvents } from "./events.js";
import { issues, orThrow } from "./issues.js";
import { mapOrder } from "./order.js";
import { mapSmall, mapSmallStrictly } from "./small.js";
import { mapSnakeOrder } from "./snake-order.js";
import { writeEvents, writeOrder } from "./stringify.js";
import { mapTree } from "./tree.js";
import { mapTrip } from "./trip.js";

export { isSmall as smallIs } from "./small.js";
export const small = (input) => orThrow(mapSmall(input));
export const smallStrict = (input) => orThrow(mapSmallStrictly(input));
export const order = (input) => orThrow(mapOrder(input));
export const events = (input) => orThrow(mapEvents(input));
export const tree = (input) => orThrow(mapTree(input, 0));
export const classes = (input) => orThrow(mapTrip(input));
export const constraints = (input) => orThrow(mapAccount(input));
export const snakeCase = (input) => orThrow(mapSnakeOrder(input));
export const stringifyOrder = (value) => orThrow(writeOrder(value));
export const stringifyEvents = (value) => orThrow(writeEvents(value));

export function orderFaults(input) {
  const value = mapOrder(input);
  return issues.length === 0 ? { ok: true, value } : { ok: false, issues: issues.splice(0) };
}
