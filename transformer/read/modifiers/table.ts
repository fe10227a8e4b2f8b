import type { ModifierName } from "../intrinsics.js";

/**
 * - `keep`: the modifier holds in the derived type.
 * - `refuse`: its meaning there is not plain, or it would change what is stored, so the build fails.
 * - `apart`: what it speaks of is not in the derived type at all. `author: User["id"]` has the value of `id` and not its
 *   key, and `{ [K in keyof User]: boolean }` has its key and not its value.
 */
export type Verdict = "keep" | "refuse" | "apart";

/** `Via` is a `tidy` where its reader takes the type itself and it has no writer. */
const COLUMNS = [
  "secret",
  "hidden",
  "OutputOnly",
  "Key",
  "path",
  "Lazy",
  "Default",
  "Fallback",
  "Message",
  "tidy",
  "form",
] as const;
export type Column = (typeof COLUMNS)[number];

const [K, R, _] = ["keep", "refuse", "apart"] as const;

/** What an alias or a type argument holds counts as written in its place, so neither needs a row. */
// prettier-ignore
const TABLE = {
  //            secret  hidden  OutputOnly  Key  path  Lazy  Default  Fallback  Message  tidy  form
  /** `{ [K in keyof User]: User[K] }` */
  mapped:      [K,      K,      K,          K,   K,    K,    K,       K,        K,       K,    K],
  /** A mapped type or a new declaration gives the property a type that the modifier does not fit. */
  retyped:     [K,      K,      K,          K,   _,    K,    _,       _,        K,       _,    _],
  /** `{ [K in "a" | "b"]: User[K] }` */
  listed:      [K,      K,      K,          K,   K,    K,    K,       K,        K,       K,    K],
  /** `{ [K in keyof User as Uppercase<K>]: User[K] }` */
  renamed:     [K,      K,      K,          R,   R,    K,    K,       K,        K,       K,    K],
  /** `Omit<User, "id">` where `User` has an index signature, which is all that the compiler leaves of it. */
  absorbed:    [K,      K,      K,          R,   R,    K,    K,       K,        K,       K,    R],
  /** Declared again, under `extends` or `implements`. */
  redeclared:  [K,      K,      K,          K,   K,    K,    K,       K,        K,       K,    R],
  /** `A & B`, where both give the property modifiers. */
  joined:      [K,      K,      K,          K,   R,    K,    K,       K,        K,       K,    R],
  /** `id: User["id"]` */
  indexed:     [K,      K,      K,          _,   _,    _,    K,       K,        K,       K,    K],
  /** `author: User["id"]` */
  borrowed:    [K,      K,      R,          _,   _,    _,    K,       K,        K,       K,    K],
  /** `User["id"][]` */
  indexedItem: [K,      R,      _,          _,   _,    _,    _,       K,        K,       K,    K],
  /** `T["id"]` in a generic object type. */
  generic:     [K,      K,      K,          K,   K,    K,    K,       K,        K,       K,    R],
  /** Written on an item, an entry or the root. */
  item:        [K,      R,      R,          R,   R,    R,    R,       K,        K,       K,    K],
  /** In a union, beside more than `null` and `undefined`. */
  beside:      [K,      K,      K,          R,   R,    R,    K,       R,        R,       R,    R],
  /** Inside a type that the syntax does not explain. */
  computed:    [K,      R,      R,          R,   R,    K,    R,       R,        R,       R,    R],
} as const satisfies Record<string, readonly Verdict[] & { length: (typeof COLUMNS)["length"] }>;

export type Derivation = keyof typeof TABLE;

export const COLUMN_OF: Readonly<Record<ModifierName, Column>> = {
  Secret: "secret",
  InputOnly: "hidden",
  Ignore: "hidden",
  OutputOnly: "OutputOnly",
  Key: "Key",
  From: "path",
  Flatten: "path",
  Factory: "path",
  Lazy: "Lazy",
  Default: "Default",
  Fallback: "Fallback",
  Message: "Message",
  Via: "form",
  KeyedBy: "form",
  JsonText: "form",
};

/** For a modifier that came by all of these ways, the verdict and the way that decides it. */
export function verdictOn(column: Column, ways: readonly Derivation[]): [Verdict, Derivation?] {
  for (const verdict of [_, R]) {
    const way = ways.find((it) => TABLE[it][COLUMNS.indexOf(column)] === verdict);
    if (way) return [verdict, way];
  }
  return [K];
}
