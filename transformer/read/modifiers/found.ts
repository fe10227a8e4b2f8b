import type { Node } from "../../checker/syntax.js";
import { areRivals, type ModifierName } from "../intrinsics.js";
import type { Derivation } from "./table.js";
import type { Written } from "./written.js";

// What the walk over the syntax of types finds, and how two finds combine.

export interface Modifier {
  readonly name: ModifierName;
  /** The type that it wraps, and then its other arguments. */
  readonly arguments: readonly Written[];
  readonly ways: readonly Derivation[];
  /** The property from which an index took it. */
  readonly from?: string;
  /** It is written on the property that a parameter fills. */
  readonly isInherited?: boolean;
  /** It came with the key alone, as in `{ [K in keyof User]: boolean }`, so an index does not take it. */
  readonly isOfKey?: boolean;
  /** The property that it was last declared on. */
  readonly declaredAt?: Node | undefined;
  /** It came through an `as` that may have left its property out, as in type-fest's `Merge`. */
  readonly isGuessed?: boolean;
  /** It is a `@readOnly` or a `@writeOnly`, and counts only under `docTags`. */
  readonly isDocTag?: boolean;
}

/** A list, an object type or a mapped type. `branch` is the member of a union that it belongs to. */
export type End = Written & { readonly branch?: Written; readonly omitted?: readonly string[] };

/** What an annotation comes to. */
export interface Found {
  /** Outermost first. */
  readonly modifiers: readonly Modifier[];
  readonly ends: readonly End[];
  /** Properties that it takes from a type that is not known here. */
  readonly open: readonly { readonly key?: string; readonly isRenamed?: boolean }[];
}

export const NOTHING: Found = { modifiers: [], ends: [], open: [] };

export const isSame = (one: Modifier, other: Modifier) => one.arguments[0]?.node === other.arguments[0]?.node;

export const merge = (all: readonly Found[]): Found =>
  all.length === 1
    ? (all[0] as Found)
    : {
        modifiers: [...new Set(all.flatMap((it) => it.modifiers))],
        ends: [...new Set(all.flatMap((it) => it.ends))],
        open: [...new Set(all.flatMap((it) => it.open))],
      };

export const by = (found: Found, ...ways: readonly Derivation[]): Found => ({
  ...found,
  modifiers: found.modifiers.map((it) => ({ ...it, ways: [...it.ways, ...ways] })),
});

export const only = (found: Found, ...names: ModifierName[]): Found => ({
  ...NOTHING,
  modifiers: found.modifiers.filter((it) => names.includes(it.name)),
});

/** Of two rivals, the nearer replaces the other. */
export function over(near: Found, far: Found): Found {
  const isReplaced = ({ name }: Modifier) =>
    name !== "Message" && near.modifiers.some((it) => !it.isDocTag && areRivals(it.name, name));
  return merge([near, { ...far, modifiers: far.modifiers.filter((it) => !isReplaced(it)) }]);
}

/** The members of a union. A modifier that all of them have is the union's. */
export function either(members: readonly (readonly [Written, Found])[]): Found {
  if (members.length < 2) return members[0]?.[1] ?? NOTHING;
  const isShared = (modifier: Modifier) =>
    members.every(([, { modifiers }]) => modifiers.some((it) => isSame(it, modifier)));
  return merge(
    members.map(([branch, { modifiers, ends, open }]) => ({
      modifiers: modifiers.map((it) => (isShared(it) ? it : { ...it, ways: [...it.ways, "beside"] })),
      ends: ends.map((it) => ({ branch, ...it })),
      open,
    })),
  );
}
