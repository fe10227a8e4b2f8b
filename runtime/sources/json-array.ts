import { ArrayReader } from "./array-reader.js";
import { recordsOf, type Chunks } from "./chunks.js";

/**
 * Whole text or bytes, or chunks of either: a Node stream, a web stream, or any iterable.
 * @example const input: JsonArrayInput = createReadStream(path);
 */
export type JsonArrayInput = Chunks;

/**
 * The options of `fromJsonArray`.
 * @example fromJsonArray(input, { maxBytes: 65_536 })
 */
export interface JsonArrayOptions {
  /** The size of one item. The default is 16 MiB. A `maxBytes` given to `mapEach` takes its place. */
  readonly maxBytes?: number;
}

/**
 * The items of one JSON array of any length, read as they are asked for. Bad syntax, and an array that is cut short,
 * give `mapEach` a last failure; iterated directly, they throw a `MappingError`.
 * @example for await (const result of mapEach<Order>(fromJsonArray(createReadStream(path)))) …
 */
export function fromJsonArray(input: JsonArrayInput, options?: JsonArrayOptions): AsyncIterable<unknown> {
  return recordsOf(input, options?.maxBytes, (...settings) => new ArrayReader(...settings));
}
