import { fail } from "../calls/failure.js";
import { fault } from "../issues/faults.js";
import { isPlainObject } from "../values/built-ins.js";

/** A package may declare a class and not export it, and then nothing can be said. */
export function isOfOtherClass(value: object, type: unknown): boolean {
  return typeof type === "function" && Object.getPrototypeOf(value) !== type.prototype && !isPlainObject(value);
}

export function failOtherClass(expected: string, value: object): undefined {
  const message = `an instance of another class would be read back as ${expected}: list its class too`;
  return fail(fault({ code: "invalid_type", expected, value, message }));
}
