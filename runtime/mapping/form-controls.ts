import { toBoolean } from "./coercion.js";

/** A checkbox after a hidden field of the same name sends both values when it is ticked. */
export function lastTick(input: unknown): unknown {
  if (!Array.isArray(input) || input.length === 0) return input;
  for (const each of input)
    if (typeof each !== "string" || (each !== "" && toBoolean(each) === undefined)) return input;
  return input.at(-1) || false;
}

/** A list of blank fields is empty. Unless items `mayBeBlank`, a blank at the start is a hidden field before a choice. */
export function withoutBlanks(input: unknown, mayBeBlank: boolean): unknown {
  if (!Array.isArray(input) || input[0] !== "") return input;
  for (const each of input) if (each !== "") return mayBeBlank ? input : input.slice(1);
  return [];
}
