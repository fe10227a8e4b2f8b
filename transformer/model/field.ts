import type { Literal, PathKey, Reference } from "./core.js";
import type { Direction } from "./direction.js";
import type { Value } from "./value.js";

export interface Field {
  readonly name: string;
  /** A "tag" is a `Variant`'s key: it is checked, and is no part of the result. */
  readonly role: "property" | "argument" | "restArgument" | "tag";
  readonly source: FieldSource;
  /** Without the `undefined` that being optional adds. */
  readonly shape: Value;
  /** "unlessSet": a declaration file hides initialisers, so only the built instance shows whether the key was needed. */
  readonly presence: "required" | "optional" | "unlessSet";
  readonly default?: Supplied;
  readonly isLazy?: boolean;
  /** Assigning it runs the user's code. */
  readonly hasSetter?: boolean;
  /** What a class gives a property whose key is missing: a value made from the arguments, or any other. */
  readonly ownValue?: "computed" | "initial";
  /** Values that count as a missing key, under `looseNulls` and `coerce`. */
  readonly blanks?: readonly (null | "")[];
  /** Only at run time can it be told whether `""` fits, in which case it is no blank. */
  readonly mayTakeBlank?: boolean;
  readonly missingIsNull?: boolean;
  /** An object that has only blank fields is a blank itself. */
  readonly mayBeBlankGroup?: boolean;
  /** An object or a `Map` in a form. If it needs none of its keys, its own may be missing too. */
  readonly isFormGroup?: boolean;
  /** Where it does not go both ways. It stays in the model for either direction. */
  readonly direction?: Direction;
  /** In a `Patch`, empty text clears a nullable key. */
  readonly emptyIsNull?: boolean;
  readonly omitsNull?: boolean;
  readonly documentation?: string;
  /** From the aliases and indexed types behind its annotation. */
  readonly descriptions?: { readonly whole?: string; readonly item?: string };
  readonly annotations?: Annotations;
}

/** The texts of a `Message`, by issue code or `default`. */
export type Wording = Readonly<Record<string, string>>;

export type FieldSource =
  /** The first key, and any aliases. */
  | {
      readonly kind: "key";
      readonly keys: readonly [string, ...string[]];
      readonly out: string;
      readonly anyCase: boolean;
      /** One of `keys` that is read only for the sake of stored data, and that no schema names. */
      readonly former?: string;
    }
  | { readonly kind: "path"; readonly path: readonly [string, ...PathKey[]] }
  /** The object that holds the field. The field's shape then leaves unknown keys to that object. */
  | { readonly kind: "flatten" };

export type Data = Literal | bigint | readonly Data[] | { readonly [key: string]: Data };

/** Keywords from doc tags that a schema shows, and that limit nothing. */
export type Annotations = { readonly [keyword: string]: Data };

/** The value of a `Default` or `Fallback`. It is of the property's own type, not of its wire form. */
export type Supplied = { readonly verifier?: Value } & (
  | { readonly kind: "data"; readonly data: Data }
  | { readonly kind: "call"; readonly callee: Reference; readonly isAsync?: boolean }
);
