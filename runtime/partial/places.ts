import type { Run } from "../calls/run.js";
import type { Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";

// What generated code says of a type, for the values that have not ended. All others go to its map functions.

export type Kind = "object" | "array" | "string" | "number" | "boolean" | "null";
export type MapFunction = (input: unknown, run: Run, depth: number) => unknown;
/** A function, since the places of a recursive type form a cycle. */
export type PlaceOf = () => Place;

export interface Place {
  readonly expected: string;
  readonly map: MapFunction;
  /** The same without the user's constructors and converters, where it has any. */
  readonly probe?: MapFunction;
  /** One for each member that reads an object or a list. */
  readonly forms?: readonly Form[];
  /** Where text is given as far as it goes, this does to it what `Trim` and its kin say. */
  readonly showText?: (text: string) => string;
  /** Whatever comes is given as it is. */
  readonly showsAll?: boolean;
  /** Text must be the beginning of one of these, unless it is shown or awaited. */
  readonly choices?: readonly string[];
  /** Nothing can be said of a value of these kinds until it has ended. */
  readonly awaits?: readonly Kind[];
  readonly hasFallback?: boolean;
  readonly reword?: (faults: Faults) => Faults;
}

export type Form = (ObjectForm | ListForm | MapForm) & {
  /** A converter gets it, so it is checked and not shown. */
  readonly isWithheld?: boolean;
  /** It counts as a level of a recursive type. */
  readonly isLevel?: boolean;
  readonly maxDepth?: number;
};

export interface ObjectForm {
  readonly into: "object";
  readonly fields: readonly FieldForm[];
  /** Every key that it, or what it flattens, reads by name. */
  readonly keys: readonly string[];
  readonly anyCase?: boolean;
  readonly indexes?: readonly (readonly [covers: (key: string) => boolean, place: PlaceOf])[];
  readonly others?: "keep" | "reject";
}

export interface FieldForm {
  readonly place: PlaceOf;
  /** Its key and any aliases, or else a `From` path. With neither, it is flattened. */
  readonly keys?: readonly string[];
  readonly path?: readonly PathKey[];
  readonly anyCase?: boolean;
  /** A flattened value's keys. A record has all that are left, too. */
  readonly share?: readonly string[];
  readonly takesRest?: boolean;
  /** The properties of the result that get its value, or one key of that. */
  readonly gives: readonly (readonly [property: string, key?: string])[];
  readonly blanks?: readonly unknown[];
  readonly mayTakeBlank?: boolean;
  readonly emptyIsNull?: boolean;
  readonly isLazy?: boolean;
}

export interface ListForm {
  readonly into: "array" | "set" | "keyedMap" | "keyedRecord";
  readonly leading?: readonly PlaceOf[];
  readonly rest?: PlaceOf;
  /** What follows `leading` may be the end of the tuple, which shows only once that has come. */
  readonly hasTrailing?: boolean;
  readonly keyedBy?: string;
}

export interface MapForm {
  readonly into: "map";
  readonly key: PlaceOf;
  readonly value: PlaceOf;
  /** Where it may come as an object, and not only as pairs. */
  readonly objectKeys?: "text" | "numbers";
}
