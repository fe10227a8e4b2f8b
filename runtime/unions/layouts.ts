import { foldKey } from "../mapping/any-case.js";
import { toChoice } from "../mapping/coercion.js";
import { getKey, type Keyed } from "../mapping/keys.js";

// The tables in which generated code says which keys the members of an exact union declare, at every depth.

/** A function, as layouts may form a cycle. */
export type LayoutOf = () => Layout;

/** The layouts that a value may have. `true` takes it whole, as `unknown` does. */
export type Contents = readonly LayoutOf[] | true;

export interface Layout {
  readonly isList?: boolean;
  /** The keys, or a tuple's positions. Those counted from the end are negative. */
  readonly keys?: readonly string[];
  /** For the keys whose values have keys of their own. */
  readonly within?: Readonly<Record<string, Contents>>;
  /** Each is a key, or a key and its aliases. */
  readonly required?: readonly (string | readonly string[])[];
  /** The keys that may be discriminants, with their values. */
  readonly tags?: Readonly<Record<string, readonly unknown[]>>;
  /** A list's other items, or the keys of index signatures. */
  readonly others?: readonly { readonly covers?: (key: string) => boolean; readonly contents: Contents }[];
  /** The most items that a tuple has. */
  readonly longest?: number;
  /** Its keys are given folded. */
  readonly anyCase?: boolean;
  readonly isCoerced?: boolean;
}

/** What a layout has under a key of `input`, if it declares that key. */
export function contentsAt(layout: Layout, input: object, key: string): Contents | undefined {
  const { keys = [], within = {}, others = [] } = layout;
  const names = Array.isArray(input) ? [key, String(+key - input.length)] : [layout.anyCase ? foldKey(key) : key];
  const name = names.find((it) => keys.includes(it));
  if (name !== undefined) return (getKey(within, name) as Contents | undefined) ?? [];
  const covering = others.filter(({ covers }) => !covers || covers(key)).map(({ contents }) => contents);
  return covering.length > 0 ? covering.includes(true) || (covering as LayoutOf[][]).flat() : undefined;
}

function valueAt({ anyCase }: Layout, input: object, name: string): unknown {
  const key = anyCase ? Object.keys(input).find((it) => foldKey(it) === name) : name;
  return key === undefined ? undefined : getKey(input as Keyed, key);
}

/** A literal is a discriminant where another layout declares its key, and takes other values there. */
function discriminates(name: string, values: readonly unknown[], rivals: readonly Layout[]): boolean {
  return rivals.some(({ keys, tags = {}, isList }) => {
    const theirs = getKey(tags, name) as unknown[] | undefined;
    if (!theirs) return isList === true || keys?.includes(name) === true;
    return theirs.length !== values.length || theirs.some((value) => !values.includes(value));
  });
}

/** Whether the kind, the discriminants and the required keys leave a layout in the running. */
export function isInTheRunning(layout: Layout, input: object, rivals: readonly Layout[]): boolean {
  const { isList = false, longest = Infinity, required = [], tags = {} } = layout;
  if (isList !== Array.isArray(input) || (Array.isArray(input) && input.length > longest)) return false;
  if (!required.every((names) => [names].flat().some((name) => valueAt(layout, input, name) !== undefined)))
    return false;
  return Object.entries(tags).every(([name, values]) => {
    const value = valueAt(layout, input, name);
    const isMet = values.includes(value) || (layout.isCoerced && values.includes(toChoice(value, values)));
    return isMet || !discriminates(name, values, rivals);
  });
}
