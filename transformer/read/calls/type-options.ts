import type { Options } from "../../../runtime/api/options.js";
import type { Signature } from "../../compiler/checker.js";
import type { Reference } from "../../model/shapes.js";

/** One signature of a function of the user's that generated code calls. */
export interface UserFunction {
  readonly name: string;
  readonly signature: Signature;
  readonly callee: Reference;
  /** The same for equal functions, so that calls with equal options share their shapes. */
  readonly id: string;
}

/** The options that decide a type's shape. */
export interface TypeOptions extends Pick<
  Options,
  "unknownKeys" | "keys" | "coerce" | "looseNulls" | "permissiveTypes" | "freeze" | "omitNulls" | "accessors"
> {
  readonly dates?: readonly string[];
  readonly converters?: readonly UserFunction[];
  readonly serializers?: readonly UserFunction[];
  /** Only from `With`. The call's own is read at run time. */
  readonly maxDepth?: number;
}

export const NO_OPTIONS: TypeOptions = {};
