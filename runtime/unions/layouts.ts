import { lastTick } from "../forms/controls.js";
import { foldKey, getInAnyCase } from "../mapping/any-case.js";
import { toChoice } from "../mapping/coercion.js";
import { getKey, hasValue, type Keyed } from "../mapping/keys.js";

// The tables in which generated code says which keys the members of a union declare. Those of a loose union have only
// `required`, `optional` and `anyCase`.

/** A function, as layouts may form a cycle. */
export type LayoutOf = () => Layout;

/** The layouts that a value may have. `true` takes it whole, as `unknown` does. */
export type Contents = readonly LayoutOf[] | true;

export interface Layout {
  /** With `optional`, the keys, or a tuple's positions. Those counted from the end are negative. */
  readonly required?: readonly string[];
  readonly optional?: readonly string[];
  readonly anyCase?: boolean;
  /** The keys of its `Ignore`s, folded. No record loses one of those to it. */
  readonly ignored?: readonly string[];
  /** Of each of these lists one key must be there: the spellings of a required property, or the last position that a tuple needs. */
  readonly spellings?: readonly (readonly string[])[];
  /** For the keys whose values have keys of their own. */
  readonly within?: Readonly<Record<string, Contents>>;
  /** The keys that may be discriminants, with their values. */
  readonly literals?: Readonly<Record<string, readonly unknown[]>>;
  readonly isCoerced?: boolean;
  /** A list's other items, or the keys of index signatures. */
  readonly others?: readonly { readonly covers?: (key: string) => boolean; readonly contents: Contents }[];
  readonly isList?: boolean;
  /** The most items that a tuple has. */
  readonly longest?: number;
}

/** A member of a union. One that is an object type is its own layout. */
export interface Rival extends Layout {
  readonly layouts?: Contents;
}

export function declaredKeys({ required = [], optional = [] }: Layout): string[] {
  return [...required, ...optional];
}

/** The layout's own spelling of `key`, if it declares it. */
function nameIn(layout: Layout, key: string): string | undefined {
  if (layout.anyCase) return declaredKeys(layout).find((it) => foldKey(it) === foldKey(key));
  return layout.required?.includes(key) || layout.optional?.includes(key) ? key : undefined;
}

/** What a layout has under a key of `input`, if it declares that key. */
export function contentsAt(layout: Layout, input: object, key: string): Contents | undefined {
  const { within = {}, others = [] } = layout;
  const name = nameIn(layout, key) ?? (Array.isArray(input) ? nameIn(layout, String(+key - input.length)) : undefined);
  if (name !== undefined) return (getKey(within, name) as Contents | undefined) ?? [];
  return joinContents(others.map(({ covers, contents }) => (!covers || covers(key) ? contents : undefined)));
}

export function joinContents(all: readonly (Contents | undefined)[]): Contents | undefined {
  let joined: Contents | undefined;
  for (const contents of all) {
    if (contents === true) return true;
    if (contents) joined = joined ? [...new Set([...(joined as LayoutOf[]), ...contents])] : contents;
  }
  return joined;
}

/** A literal is a discriminant where another layout declares its key, and takes other values there. */
function discriminates(key: string, values: readonly unknown[], rivals: readonly Layout[]): boolean {
  return rivals.some((rival) => {
    const name = nameIn(rival, key);
    const theirs = getKey(rival.literals ?? {}, name ?? key) as unknown[] | undefined;
    if (!theirs) return rival.isList === true || name !== undefined;
    return theirs.length !== values.length || theirs.some((value) => !values.includes(value));
  });
}

/** The quickest and most common reason to be no candidate. */
export function lacksKey({ required }: Layout, input: object): boolean {
  // From the end, where a member that extends another has the keys of its own.
  for (let index = (required?.length ?? 0) - 1; index >= 0; index--)
    if (!hasValue(input, required?.[index] as string)) return true;
  return false;
}

/** Whether the kind, the required keys and the discriminants of `input` allow a layout. */
export function isCandidate(layout: Layout, input: object, rivals: readonly Layout[]): boolean {
  const { isList = false, longest = Infinity, spellings = [], literals = {} } = layout;
  if (isList !== Array.isArray(input) || (Array.isArray(input) && input.length > longest)) return false;
  const valueAt = (key: string) => (layout.anyCase ? getInAnyCase(input as Keyed, foldKey(key)) : getKey(input, key));
  const isThere = (key: string) => valueAt(key) !== undefined;
  if (lacksKey(layout, input) || !spellings.every((keys) => keys.some(isThere))) return false;
  return Object.entries(literals).every(([key, values]) => {
    const value = valueAt(key);
    const isMet = values.includes(value) || (layout.isCoerced && values.includes(toChoice(lastTick(value), values)));
    return isMet || !discriminates(key, values, rivals);
  });
}
