import { atPath, unfit, wrongType, type Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { foldKey } from "../mapping/any-case.js";
import { getKey, isExactNumberKey, isObject, setKey, unknownKey, type Keyed } from "../mapping/keys.js";
import type { FieldForm, Form, ListForm, MapForm, ObjectForm, PlaceOf } from "./places.js";

// How an open object or list is taken apart, and how what is known of its parts is put together.

export interface Part {
  /** The keys to it in the input. A flattened value has none. */
  readonly path: readonly PathKey[];
  readonly input: unknown;
  /** With none, it is taken as it is. */
  readonly place?: PlaceOf;
  readonly gives?: FieldForm["gives"];
  /** It is the key of a `Map`'s entry, and of no use until it has ended. */
  readonly isKey?: boolean;
  /** A fault in it only leaves it out. */
  readonly isForgiven?: boolean;
}

export type Report = (faults: Faults) => void;

export function reads(form: Form, input: unknown): boolean {
  if (Array.isArray(input)) return form.into !== "object";
  return isObject(input) && (form.into === "object" || (form.into === "map" && form.objectKeys !== undefined));
}

export function partsOf(form: Form, input: unknown, report: Report): Part[] {
  if (form.into === "object") return partsOfObject(form, input as Keyed, report);
  return form.into === "map" ? partsOfMap(form, input as Keyed, report) : partsOfList(form, input as unknown[], report);
}

function keyTest(keys: readonly string[], anyCase: boolean | undefined): (key: string) => boolean {
  const known = new Set(anyCase ? keys.map(foldKey) : keys);
  return (key) => known.has(anyCase ? foldKey(key) : key);
}

function partsOfObject(form: ObjectForm, object: Keyed, report: Report): Part[] {
  const present = Object.keys(object);
  const isKnown = keyTest(form.keys, form.anyCase);
  const parts = form.fields.flatMap((field): Part[] => {
    const { place, gives, keys, path, share = [], anyCase } = field;
    if (!keys && !path) {
      const isOwn = keyTest(share, anyCase);
      const own = present.filter((key) => isOwn(key) || (field.takesRest && !isKnown(key)));
      const input = Object.fromEntries(own.map((key) => [key, object[key]]));
      return own.length > 0 ? [{ path: [], input, place, gives, isForgiven: field.isLazy }] : [];
    }
    const spellings = keys && anyCase ? present.filter(keyTest(keys, true)) : keys;
    return (spellings?.map((key) => [key]) ?? [path as PathKey[]]).flatMap((path): Part | [] => {
      const input = valueAt(object, path, report);
      const mayBeBlank = input === "" && (field.mayTakeBlank || field.emptyIsNull);
      if (input === undefined || (field.blanks?.includes(input) && !mayBeBlank)) return [];
      return { path, input, place, gives, isForgiven: mayBeBlank || field.isLazy };
    });
  });
  for (const key of present.filter((it) => !isKnown(it))) {
    const part = { path: [key], input: object[key], gives: [[key] as const] };
    const covering = form.indexes?.filter(([covers]) => covers(key)) ?? [];
    for (const [, place] of covering) parts.push({ ...part, place });
    if (covering.length > 0) continue;
    if (form.others === "reject") report(unknownKey(undefined, key));
    // A kept key never stands in for a property that is read from elsewhere.
    else if (form.others && !form.fields.some(({ gives }) => gives.some(([name]) => name === key))) parts.push(part);
  }
  return parts;
}

/** Nothing, or `null`, on the way means that the key is missing. */
function valueAt(root: Keyed, path: readonly PathKey[], report: Report): unknown {
  let value: unknown = root;
  for (const [i, key] of path.entries()) {
    if (value === undefined || value === null) return undefined;
    const isItem = typeof key === "number";
    if (isItem ? !Array.isArray(value) : !isObject(value))
      return void report(atPath(undefined, path.slice(0, i), wrongType(isItem ? "array" : "object", value)));
    value = getKey(value, key);
  }
  return value;
}

function partsOfList({ leading = [], rest, hasTrailing }: ListForm, list: unknown[], report: Report): Part[] {
  const limit = leading.length;
  if (!rest && !hasTrailing && list.length > limit)
    report(
      unfit("too_big", `at most ${limit} items`, list.length, { limit, max: limit, inclusive: true, unit: "items" }),
    );
  return (rest ? list : list.slice(0, limit)).map((input, i) => ({ path: [i], input, place: leading[i] ?? rest }));
}

function partsOfMap(form: MapForm, input: Keyed | unknown[], report: Report): Part[] {
  if (!Array.isArray(input))
    return Object.keys(input).flatMap((key) => [
      {
        path: [key],
        input: form.objectKeys === "numbers" && isExactNumberKey(key) ? +key : key,
        place: form.key,
        isKey: true,
      },
      { path: [key], input: input[key], place: form.value },
    ]);
  return input.flatMap((pair, i): Part[] => {
    if (!Array.isArray(pair) || pair.length > 2)
      return report(atPath(undefined, [i], wrongType("[key, value]", pair))) ?? [];
    // Until its value has begun, the key may be open.
    if (pair.length < 2) return [];
    return [
      { path: [i, 0], input: pair[0], place: form.key, isKey: true },
      { path: [i, 1], input: pair[1], place: form.value },
    ];
  });
}

/** `openKey` is that of the item that has not ended, if there is one. */
export function assemble(form: Form, known: readonly (readonly [Part, unknown])[], openKey?: PathKey): unknown {
  if (form.into === "object") {
    const object = {};
    for (const [{ gives = [] }, value] of known)
      for (const [property, key] of gives) {
        const given = key === undefined ? value : getKey(Object(value), key);
        if (given !== undefined) setKey(object, property, given);
      }
    return object;
  }
  if (form.into === "map") {
    const keys = new Map(known.flatMap(([{ isKey, path }, key]) => (isKey ? [[path[0], key]] : [])));
    const values = known.filter(([{ isKey, path }]) => !isKey && keys.has(path[0]));
    return new Map(values.map(([{ path }, value]) => [keys.get(path[0]), value]));
  }
  // An item is known by its position, so none follows a gap.
  const gap = known.findIndex(([{ path }], i) => path[0] !== i);
  const items = (gap < 0 ? known : known.slice(0, gap)).map(([, item]) => item);
  if (form.keyedBy === undefined) return form.into === "set" ? new Set(items) : items;
  // The key of an open item may still grow.
  const entries = items.flatMap((item, i) =>
    i === openKey ? [] : [[(item as Keyed)[form.keyedBy as string], item] as const],
  );
  return form.into === "keyedMap" ? new Map(entries) : Object.fromEntries(entries);
}
