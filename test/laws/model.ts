import type { Dice } from "../support/quick-path/dice.js";

/** What a row gives, or asks for as a part. An `object` is a `value` too, and a `property` may be any of the others. */
export type Sort = "object" | "value" | "guarded" | "property";

/** Why a law does not apply to a type. `laws.ts` says which law each one waives. */
export type Trait =
  /** A bad value may give a result all the same, as under a `Fallback`. */
  | "forgiving"
  /** Under `unions: "loose"` a bad key is dropped, and then reads as a missing one. */
  | "dropsBadKeys"
  /** Members of a union compete for one value, so another may take what was meant for the first. */
  | "contested"
  /** Two members are written alike, as `string` and `Date` are. */
  | "oneWireForm"
  /** Writing a result may be an issue: an `unknown` is left with what another member built, or two write a key differently. */
  | "unwritable"
  /** Undeclared keys reach the result. */
  | "keepsKeys"
  /** It has an `InputOnly`, which is not written and so cannot come back. */
  | "readOnce"
  /** Its schema accepts more than `map` does. */
  | "widerSchema"
  /** Its schema may refuse what `map` accepts. */
  | "narrowerSchema"
  /** It has a collection, so one place in the type stands for several values. */
  | "repeats";

/** How input is spelled at one place in a type. */
export interface Wire {
  readonly dice: Dice;
  readonly keyOf: (name: string) => string;
  readonly date: (date: Date) => unknown;
  readonly coerces: boolean;
  /** Whether an unknown key is an issue. */
  readonly rejects: boolean;
  /** What plain text and numbers are, beneath a modifier that protects them. */
  readonly marker?: { readonly text: string; readonly number: number };
  /** How many more levels a recursive type may have. */
  readonly levels: number;
  /** Notes that the input has one more value for this function of the user's. */
  readonly visit: (name: string) => void;
}

/** A type as source text, with a way to make valid input for it. */
export interface Sample {
  readonly type: string;
  /** May hold `Noted` parts. */
  readonly input: (wire: Wire) => unknown;
  /** What it is in JSON. */
  readonly kinds: readonly string[];
  /** One of its values, written as a type, for a `Default`. */
  readonly literal?: string | undefined;
  /** The property names of a plain object. */
  readonly keys?: readonly string[] | undefined;
  /** The modifiers around it, by their group, and the type inside them. */
  readonly modifiers?: readonly string[];
  readonly bare?: string;
  readonly isOptional?: boolean;
  /** It has a `With` of its own, which a second one might contradict. */
  readonly hasOptions?: boolean;
  /** The keys that a property adds to its parent's input. The default is one, after its name. */
  readonly place?: (name: string, input: unknown, wire: Wire) => object;
}

export interface Part extends Sample {
  /** Its name as a property, which no other in the type has. */
  readonly name: string;
}

/** What a row may ask for while it writes its type. */
export interface Scope {
  readonly id: number;
  readonly dice: Dice;
  /** Declares a type, and gives its name. */
  declare(stem: string, text: (name: string) => string): string;
  /** Declares a function whose calls are counted, and gives its name. */
  counted(stem: string, parameter: string, result: string): string;
  union(members: readonly string[]): string;
  option(name: "converters" | "serializers", item: string): void;
  trait(...traits: Trait[]): void;
  /** Says that an object with any of `siblings` has an `Ignore` under `name`. */
  ignores(name: string, siblings: readonly string[]): void;
}

/** One way to make a type out of others. */
export interface Row {
  readonly gives: Sort;
  readonly parts: readonly Sort[];
  /** How many of the parts it needs. The default is all. */
  readonly least?: number;
  readonly weight?: number;
  readonly traits?: readonly Trait[];
  /** Gives nothing where the row does not suit its parts. The first part then stands in its place. */
  make(scope: Scope, ...parts: Part[]): Sample | undefined;
}
