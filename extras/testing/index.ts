/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
import { notCompiled } from "../../runtime/api/not-compiled.js";
import type { Options } from "../../runtime/api/options.js";

/** @internal Generated code calls it. */
export { sampleRoot } from "./root.js";

/**
 * What `sample` takes.
 * @example const ada: SampleOptions<User> = { seed: 7, with: { name: "Ada" } };
 */
export interface SampleOptions<T> extends Pick<Options, "converters" | "accessors" | "docTags"> {
  /** The same seed gives the same value. Without one, each call takes the next of a fixed series. */
  readonly seed?: number;
  /** Properties to use as they are. Of a union, they choose the member. */
  // The index keeps T from being inferred from the few properties that are given.
  readonly with?: Partial<[T][T extends unknown ? 0 : never]>;
}

/**
 * Makes up a `T` for a test. It passes `is<T>`, and its classes are built by their constructors.
 * @throws {Error} that names the `Check` or converter for which no value was found.
 * @example const adult = sample<User>({ seed: 1, with: { age: 30 } });
 */
export function sample<T>(options?: SampleOptions<T>): T;
export function sample(): never {
  throw notCompiled("sample()");
}
