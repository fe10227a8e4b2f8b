import type { InputKind } from "./input-kinds.js";
import type { Literal } from "./shapes.js";

/** The alternatives that a type lets a client send. They are read on demand, as a type may have no end. */
export type Offers = () => readonly Offer[];

export type Offer = { readonly text: () => string } & (
  | { readonly kind: "anything" }
  | { readonly kind: "scalar"; readonly is: InputKind; readonly only?: { readonly value: Literal } }
  /** Of a class, or a function. */
  | { readonly kind: "instance"; readonly is: InputKind }
  | { readonly kind: "array" | "set" | "iterable"; readonly items: Offers }
  | { readonly kind: "tuple"; readonly items: readonly Offers[] }
  | { readonly kind: "map"; readonly keys: Offers; readonly values: Offers }
  | ObjectOffer
);

export interface ObjectOffer {
  readonly kind: "object";
  readonly keys: ReadonlyMap<string, { readonly isOptional: boolean; readonly values: Offers }>;
  /** The values of its index signatures. */
  readonly others: readonly Offers[];
}
