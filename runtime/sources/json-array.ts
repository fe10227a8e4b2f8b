import { ArrayReader } from "./array-reader.js";
import { recordsOf, type Chunks } from "./chunks.js";

/** Whole text or bytes, or chunks of either: a Node stream, a web stream, or any iterable. */
export type JsonArrayInput = Chunks;

/** The options of `fromJsonArray`. */
export interface JsonArrayOptions {
  /** The size of one item. The default is 16 MiB. A `maxBytes` given to `mapEach` takes its place. */
  readonly maxBytes?: number;
}

/**
 * The items of one JSON array of any length, read as they are asked for. Bad syntax, and an array that is cut short,
 * give `mapEach` a last failure; iterated directly, they throw a `MappingError`.
 * @example
 * import { createReadStream } from "node:fs";
 * for await (const result of mapEach<User>(fromJsonArray(createReadStream("users.json")))) console.log(result);
 */
export function fromJsonArray(input: JsonArrayInput, options?: JsonArrayOptions): AsyncIterable<unknown> {
  return recordsOf(input, options?.maxBytes, (...settings) => new ArrayReader(...settings));
}
