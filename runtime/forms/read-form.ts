import { fail } from "../calls/failure.js";
import { MappingError } from "../issues/errors.js";
import { fromIssues } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { getKey, isObject, setKey, without, type Keyed } from "../mapping/keys.js";
import { isPlainObject, tagOf } from "../values/built-ins.js";
import { asNumbered, isUnchosenFile } from "./controls.js";
import { pathOfKey, type Place, type Syntax } from "./key-paths.js";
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

/** The data in a `FormData`, a `URLSearchParams` or a flat object. Any other input is left as it is. */
export function readForm(input: unknown, place: Place, isForm: boolean): unknown {
  if (!isObject(input)) return input;
  const isPlain = isPlainObject(input);
  if (!isPlain && !/^(?:FormData|URLSearchParams)$/.test(tagOf(input))) return input;
  const isClean = (key: string) => Object.is(cleaned(input[key], isForm), input[key]);
  const keys = isPlain ? Object.keys(input) : undefined;
  const unchanged = keys?.every(isClean) ? input : undefined;
  if (unchanged && !keys?.some((key) => FORM.boundary.test(key))) return input;
  const sent = isPlain ? Object.entries(input) : Array.from(input as unknown as Iterable<Entry>);
  const entries = sent.map(([key, value]): Entry => [key, cleaned(value, isForm)]);
  return nest(
    entries.filter(([, value]) => value !== undefined),
    place,
    FORM,
    unchanged,
  );
}

/** A lone value as a list of one. But qs makes a long list into an object, whose items are no fields of one item. */
export function toList(input: unknown, itemIsRecord: boolean): unknown {
  if (input === null || input === undefined) return [];
  const keys = isObject(input) && isPlainObject(input) ? Object.keys(input) : [];
  const positions = keys.filter((key) => INDEX.test(key));
  if (positions.length === 0) return [input];
  const length = positions.reduce((most, key) => Math.max(most, +key + 1), 0);
  if (positions.length < keys.length || length > keys.length + (itemIsRecord ? 0 : MAX_SKIPPED_ITEMS))
    return itemIsRecord ? [input] : input;
  return asNumbered(Array.from({ length }, (_, index) => (input as Keyed)[index]));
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
