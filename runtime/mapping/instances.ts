import { isStackOverflow } from "../calls/limits.js";
import { InvalidValue, MappingError } from "../issues/errors.js";
import { unfit, wrongType, type Faults } from "../issues/faults.js";
import { Draft } from "../unions/merge.js";
import { firstRepeat } from "../values/unique.js";
import { isObject, type Keyed } from "./keys.js";
import { rejection } from "./user-code.js";

/** A package may declare a class and not export it. No JSON has functions, so its methods then tell an instance. */
export function isDeclaredInstance(value: unknown, type: unknown, methods: readonly string[]): boolean {
  if (typeof type === "function") return value instanceof type;
  return methods.length > 0 && isObject(value) && methods.every((name) => typeof value[name] === "function");
}

export function needClass(type: unknown, name: string): void {
  if (typeof type === "function") return;
  throw new TypeError(
    `typemold: the class ${name} is declared, but its package does not export it at run time. Pass a converter that returns ${name}.`,
  );
}

/** Whatever a value type throws means that it cannot read the input. Its own words are no part of our interface. */
export function unreadable(error: unknown, name: string, value: unknown): Faults {
  if (error instanceof InvalidValue || error instanceof MappingError || isStackOverflow(error))
    return rejection(error, name, value);
  return unfit("invalid_format", name, value, { format: name });
}

/** A date and a date-time each read the other's text, so in a union the one that would write it has the better claim. */
export function draftValue(name: string, value: { toJSON(): unknown }, input: unknown): Draft {
  return new Draft(name, 1, value.toJSON() === input);
}

/** A subclass of `Date` takes any text, and does not throw. */
export function unlessInvalidDate<T>(value: T): T {
  if (value instanceof Date && Number.isNaN(value.getTime())) throw new RangeError("Invalid Date");
  return value;
}

/** A property whose own first value does not fit its type is one whose key was needed. */
export function unlessMissing(faults: Faults, given: unknown, expected: string): Faults {
  return given === undefined ? wrongType(expected, undefined) : faults;
}

/** A frozen instance may well have made an equal value for itself. */
export function trySetting(instance: Keyed, name: string, value: unknown): boolean {
  return Reflect.set(instance, name, value) || firstRepeat([instance[name], value]) >= 0;
}

export function unsettable(value: unknown): Faults {
  return unfit("invalid_value", "the value that the constructor gives it, as it cannot be assigned", value);
}
