import type { Options } from "../api/options.js";
import { fail } from "../calls/failure.js";
import { DEFAULT_MAX_ISSUES, type Run } from "../calls/run.js";
import type { Faults } from "../issues/faults.js";
import type { Result } from "../issues/issue.js";
import type { Spelled } from "./spellings.js";

// Parsed data has lost what its text said of long numbers and of repeated keys. A call that needs either has an
// `Inspect`, which looks at the text once more. This file is all that `map` has to bundle for it.

/** The text that some data was parsed from. */
export interface TextSource {
  readonly text: string;
  readonly format?: Options["format"];
  /** Its numbers of note, once something has looked for them. */
  spelled?: Spelled;
  /** Its integers that a parser changes, likewise. */
  changed?: ReadonlyMap<string, bigint>;
  /** Each place in the type has been given its number as it reads it. */
  isSettled?: boolean;
}

/** Data, and its text. */
export type Parsed =
  { readonly ok: true; readonly value: unknown; readonly source?: TextSource } | Extract<Result<never>, { ok: false }>;

/**
 * Gives the data to map. With `isPart`, the type that asks is only some part of the whole, so nothing is changed yet:
 * notes are left for its mapper to find.
 */
export type Inspect = (data: unknown, source: TextSource, isPart?: boolean) => unknown;

/**
 * How a place in a type reads a number that its text spelled in another way than JavaScript does, or a boolean of a
 * format that needs no quotes around text. With no reading, it stays as it is in the data.
 * - `"number"`, `"boolean"`: one of that type stays what it is, whatever the other readings say. But an integer that a
 *   `number` would change is a bigint, and so is refused.
 * - `"whole"`, `"longLiteral"`: such an integer is a bigint, unless another reading takes it.
 * - `"bigint"`: as a bigint, if it is whole and has lost digits.
 * - `"integer"`: the same, but only if it has no point and no exponent.
 * - `"text"`: as it was spelled.
 * - `"digits"`: the same, but only if it has lost digits.
 * - `"textIfUnfit"`: the same, but only if no `number` can stand for it.
 */
export type Reading =
  "number" | "boolean" | "whole" | "longLiteral" | "bigint" | "integer" | "text" | "digits" | "textIfUnfit";

/** An object or a list. The key of an item is a number. */
export type Holder = Record<string | number, unknown>;
export type HolderPlace = (key: string | number, holder: Holder) => Place;
/** What generated code says of one place in a type. A list has the alternatives. */
export type Place = Reading | HolderPlace | readonly Place[] | false | undefined;

/** What the text said of an object or a list. It brings its own code, which so stays out of a bundle that only maps. */
export interface Note {
  readonly withDigits?: (place: Place) => unknown;
  /** On the global object, for input that has no note but may hold parts that do. */
  readonly withDigitsInParts?: (input: unknown, place: Place) => unknown;
  readonly repeatedKeys?: (count: number) => Faults;
}

// Registered symbols, as `fromFile` or a mapper may come from another copy of the package.
const NOTES: unique symbol = /* @__PURE__ */ Symbol.for("typemold.textNotes");
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("typemold.inspect");

type Realm = { [NOTES]?: WeakMap<object, Note> };

export function noteOn(input: unknown): Note | undefined {
  return (globalThis as Realm)[NOTES]?.get(input as object);
}

export function addNote(holder: object, note: Note): void {
  if (!(NOTES in globalThis)) Object.defineProperty(globalThis, NOTES, { value: new WeakMap() });
  (globalThis as Realm)[NOTES]?.set(holder, { ...noteOn(holder), ...note });
}

/** The input, or a copy of it with the numbers that `place` reads from their text. */
export function withDigits(input: unknown, place: Place): unknown {
  return noteOn(input)?.withDigits?.(place) ?? noteOn(globalThis)?.withDigitsInParts?.(input, place) ?? input;
}

export function failsForRepeatedKeys(input: unknown, run?: Run): boolean {
  const faults = noteOn(input)?.repeatedKeys?.((run?.maxIssues ?? DEFAULT_MAX_ISSUES) + 1);
  if (faults) fail(faults);
  return faults !== undefined;
}

/** For a generic function that parses text, and learns only now what its `MapperFor` needs. */
export function inspectFor(mapper: { [INSPECT]?: Inspect } | undefined, ...rest: Parameters<Inspect>): unknown {
  return mapper?.[INSPECT] ? mapper[INSPECT](...rest) : rest[0];
}
