import type { InputKind } from "./input-kinds.js";
import type { Literal } from "./shapes.js";

/** The alternatives that a type lets a client send. They are read on demand, as a type may have no end. */
export type InputForms = () => readonly InputForm[];

export type InputForm = { readonly text: () => string } & (
  | { readonly kind: "anything" }
  | { readonly kind: "scalar"; readonly is: InputKind; readonly only?: { readonly value: Literal } }
  /** Of a class, or a function. */
  | { readonly kind: "instance"; readonly is: InputKind }
  | { readonly kind: "array" | "set" | "iterable"; readonly items: InputForms }
  | { readonly kind: "tuple"; readonly items: readonly InputForms[] }
  | { readonly kind: "map"; readonly keys: InputForms; readonly values: InputForms }
  | ObjectInputForm
);

export interface ObjectInputForm {
  readonly kind: "object";
  readonly keys: ReadonlyMap<string, { readonly isOptional: boolean; readonly values: InputForms }>;
  /** The values of its index signatures. */
  readonly others: readonly InputForms[];
}
