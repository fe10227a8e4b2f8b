import { fail } from "../calls/failure.js";
import { MappingError } from "../issues/errors.js";
import { fromIssues } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { getKey, isObject, setKey, without, type Keyed } from "../mapping/keys.js";
import { isPlainObject, tagOf } from "../values/built-ins.js";
import { asNumbered, isUnchosenFile } from "./controls.js";
import { pathOfKey, startsDeclared, type Place, type Syntax } from "./key-paths.js";
import { INDEX, Nesting } from "./nesting.js";

type Entry = readonly [key: string, value: unknown];

const FORM: Syntax = { dot: ".", boundary: /[.[]/ };
/** For one list that qs has made into an object. */
const MAX_SKIPPED_ITEMS = 100;

/** Nests flat entries as the type reads them. Gives `unchanged`, if there is one, where none of them nests. */
export function nest(entries: Iterable<Entry>, place: Place, syntax: Syntax, unchanged?: object): object | undefined {
  try {
    const nesting = new Nesting();
    let isFlat = true;
    for (const [key, value] of entries) {
      const path = pathOfKey(key, value, place, syntax);
      isFlat &&= path.length === 1;
      nesting.add(key, path, value);
    }
    return (isFlat && unchanged) || nesting.build();
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return fail(fromIssues(error.issues, false));
  }
}

function cleaned(value: unknown, isForm: boolean): unknown {
  if (typeof value !== "object") return isForm && Number.isNaN(value) ? "" : value;
  if (!Array.isArray(value)) return isUnchosenFile(value) ? undefined : value;
  const isUpload = (value[0] as Blob | undefined)?.arrayBuffer !== undefined;
  return isUpload && value.some(isUnchosenFile) ? value.filter((it) => !isUnchosenFile(it)) : value;
}

/** Most objects need nothing, so this allocates nothing. */
function needOf(input: Keyed, isForm: boolean): "nothing" | "nesting" | "cleaning" {
  let need: "nothing" | "nesting" = "nothing";
  for (const key in input) {
    const value = input[key];
    if (typeof value !== "string" && !Object.is(cleaned(value, isForm), value)) return "cleaning";
    for (let at = 0; at < key.length; at++) if (key[at] === "." || key[at] === "[") need = "nesting";
  }
  return need;
}

/** The data in a `FormData`, a `URLSearchParams` or a flat object. Any other input is left as it is. */
export function readForm(input: unknown, place: Place, isForm: boolean): unknown {
  if (!isObject(input)) return input;
  const isPlain = isPlainObject(input);
  if (!isPlain && !/^(?:FormData|URLSearchParams)$/.test(tagOf(input))) return input;
  const need = isPlain ? needOf(input, isForm) : "cleaning";
  if (need === "nothing") return input;
  const sent = isPlain ? Object.entries(input) : Array.from(input as unknown as Iterable<Entry>);
  const entries = sent.map(([key, value]): Entry => [key, cleaned(value, isForm)]);
  return nest(
    entries.filter(([, value]) => value !== undefined),
    place,
    FORM,
    need === "nesting" ? input : undefined,
  );
}

/**
 * A lone value as a list of one. But qs makes a long list into an object, and rows may come as `rows[new1][sku]`. To take
 * either for one item would lose them, so an object that is no item is read by its indexes, or left for the list to refuse.
 */
export function toList(input: unknown, item: Place): unknown {
  if (input === null || input === undefined) return [];
  if (!isObject(input) || !isPlainObject(input)) return [input];
  const keys = Object.keys(input);
  if (keys.length === 0) return [input];
  const positions = keys.filter((key) => INDEX.test(key));
  const length = positions.reduce((most, key) => Math.max(most, +key + 1), 0);
  const isRecord = item.some((chartOf) => chartOf().entries);
  if (positions.length === keys.length && length <= keys.length + (isRecord ? 0 : MAX_SKIPPED_ITEMS))
    return asNumbered(Array.from({ length }, (_, index) => (input as Keyed)[index]));
  const isItem = positions.length === 0 && (item.length === 0 || keys.some((key) => startsDeclared(key, item, FORM)));
  return isRecord || isItem ? [input] : input;
}

function withoutPath(holder: unknown, [key, ...rest]: readonly PathKey[]): Keyed | undefined {
  if (key === undefined) return undefined;
  const others = without({ ...(holder as Keyed) }, new Set([`${key}`]));
  const inner = withoutPath(getKey(holder as Keyed, key), rest);
  if (inner) setKey(others, `${key}`, inner);
  return Object.values(others).some((it) => it !== undefined) ? others : undefined;
}

/** A parser that did not know the type has made `{ hub: { mode } }` of the declared key `hub.mode`. This undoes it. */
export function withFlatKeys(input: unknown, paths: readonly (readonly [string, readonly PathKey[]])[]): unknown {
  if (!isObject(input) || !isPlainObject(input)) return input;
  let result = input;
  for (const [key, path] of paths) {
    const value = path.reduce<unknown>(
      (it, step) => (typeof it === "object" && it ? getKey(it, step) : undefined),
      result,
    );
    if (value !== undefined && result[key] === undefined) result = { ...withoutPath(result, path), [key]: value };
  }
  return result;
}
