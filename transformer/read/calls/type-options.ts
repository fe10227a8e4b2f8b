import type { Options } from "../../../runtime/api/options.js";
import type { Problem } from "../../catalogue/problem.js";
import type { Signature } from "../../checker/checker.js";
import type { Coercion, Reference } from "../../model/shapes.js";
import type { ConverterSource } from "../../plan/converters.js";

/** One signature of a function of the user's that generated code calls. */
export interface UserFunction {
  readonly name: string;
  readonly signature: Signature;
  readonly callee: Reference;
  /** The same for equal functions, so that calls with equal options share their shapes. */
  readonly id: string;
  readonly source?: ConverterSource;
  /** It is listed in options that other calls may use too, for other types. */
  readonly isShared?: boolean;
  /** Why generated code cannot call it. That matters only where it applies. */
  readonly obstacle?: Problem;
}

/** The options that decide a type's shape. */
export interface TypeOptions extends Pick<
  Options,
  | "unknownKeys"
  | "unions"
  | "keys"
  | "looseNulls"
  | "permissiveTypes"
  | "freeze"
  | "omitNulls"
  | "accessors"
  | "docTags"
> {
  readonly coerce?: Coercion;
  readonly dates?: readonly string[];
  readonly converters?: readonly UserFunction[];
  readonly serializers?: readonly UserFunction[];
  /** Only from `With`. The call's own is read at run time. */
  readonly maxDepth?: number;
  /** From `Separated`. It holds for one list, and not for what is beneath it. */
  readonly separator?: string;
}

export const NO_OPTIONS: TypeOptions = {};

/** What holds for an option that is not set, where that can be written. */
export const DEFAULTS: TypeOptions = {
  unknownKeys: "drop",
  unions: "exact",
  coerce: false,
  looseNulls: false,
  dates: ["iso"],
  permissiveTypes: true,
  docTags: false,
  freeze: false,
  omitNulls: false,
};
