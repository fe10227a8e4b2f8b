import { toBoolean } from "../mapping/coercion.js";
import { isObject } from "../mapping/keys.js";
import { isPlainObject } from "../values/built-ins.js";

// What browsers send for the controls of a form.

/** Marks a list whose items came with their positions. It is registered, as `fromForm` may be of another copy of the package. */
const NUMBERED = /* @__PURE__ */ Symbol.for("typemold.numbered");

export function asNumbered(items: unknown[]): unknown[] {
  return Object.defineProperty(items, NUMBERED, { value: true });
}

/** A checkbox after a hidden field of the same name sends both values when it is ticked. */
export function lastTick(input: unknown): unknown {
  if (!Array.isArray(input) || input.length === 0) return input;
  for (const each of input)
    if (typeof each !== "string" || (each !== "" && toBoolean(each) === undefined)) return input;
  return input.at(-1) || false;
}

/** A list of blank fields is empty. In one that `isChoice`, a blank at the start is the hidden field before a multiselect. */
export function withoutBlanks(input: unknown, isChoice: boolean): unknown {
  if (!Array.isArray(input) || input[0] !== "" || NUMBERED in input) return input;
  for (const each of input) if (each !== "") return isChoice ? input.slice(1) : input;
  return [];
}

/** What is sent for a file input with no file chosen. */
export function isUnchosenFile(value: unknown): boolean {
  const file = value as { name?: unknown; size?: unknown; arrayBuffer?: unknown } | null | undefined;
  return typeof file === "object" && file?.size === 0 && file.name === "" && file.arrayBuffer !== undefined;
}

/** A textarea counts a line break as one character, and sends it as two. */
export function withLineFeeds(input: unknown): unknown {
  return typeof input === "string" ? input.replace(/\r\n?/g, "\n") : input;
}

/** Form libraries give `NaN` for an empty number input. */
export function isBlankControl(input: unknown): boolean {
  return input === "" || Number.isNaN(input);
}

/** Whether it is an object with some fields, all of which were left blank. */
export function isBlankGroup(input: unknown): boolean {
  if (!isObject(input) || Object.keys(input).length === 0) return false;
  const parts = new Set<unknown>([input]);
  for (const part of parts) {
    if (part === undefined || isBlankControl(part) || isUnchosenFile(part)) continue;
    if (typeof part !== "object" || part === null || !(Array.isArray(part) || isPlainObject(part))) return false;
    for (const inner of Object.values(part)) parts.add(inner);
  }
  return true;
}
