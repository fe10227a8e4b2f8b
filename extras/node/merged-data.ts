import { copyOf, gather } from "../../runtime/text/exact-digits.js";
import { addNote, noteOn, type Holder, type Place } from "../../runtime/text/inspection.js";
import { holdersIn, type Spelled } from "../../runtime/text/spellings.js";
import { isPlainObject } from "../../runtime/values/built-ins.js";

// `{ ...fromFile(path), port }` has no note, but the objects and lists in it are still those of the file.

/** How many levels of a program's own objects may lie above the parts of a file. */
const MAX_DEPTH = 16;

/** `barren` has the objects that are being searched, or have been in vain. */
function withDigitsInParts(input: unknown, place: Place, depth = 0, barren?: Set<unknown>): unknown {
  if (typeof input !== "object" || input === null) return input;
  const noted = noteOn(input)?.withDigits;
  if (noted) return noted(place);
  const isList = Array.isArray(input);
  if (depth >= MAX_DEPTH || barren?.has(input) || !(isList || isPlainObject(input))) return input;
  const holder = input as Holder;
  let copy: Holder | undefined;
  for (const key of isList ? input.keys() : Object.keys(input)) {
    // A getter is for the mapping to run.
    const part: unknown = isList ? holder[key] : Object.getOwnPropertyDescriptor(input, key)?.value;
    // Any long list would be gone through twice, if its items were searched too.
    if (typeof part !== "object" || (isList && !noteOn(part))) continue;
    const places = [...gather(place, new Set())].map((it) => typeof it === "function" && it(key, holder));
    if (!places.some(Boolean)) continue;
    const read = withDigitsInParts(part, places, depth + 1, (barren ??= new Set()).add(input));
    if (read !== part) (copy ??= copyOf(input))[key] = read;
  }
  if (copy) barren?.delete(input);
  return copy ?? input;
}

/** Has `map` search for the parts of a file, from the first file on with a number whose spelling could be lost. */
export function followIntoMerges(root: Spelled | undefined): void {
  const parts = [...holdersIn(root)].flatMap((holder) => [...(holder.parts?.values() ?? [])]);
  if (parts.some(({ value }) => typeof value === "number")) addNote(globalThis, { withDigitsInParts });
}
