/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
import type { Result } from "../issues/issue.js";
import type { Input } from "./input.js";
import type { Json } from "./json.js";
import type { DescribedMapper, Mapper } from "./mapper.js";
import { notCompiled } from "./not-compiled.js";
import type { Options } from "./options.js";
import type { Partly } from "./partly.js";
import type { DescribedSchema, Schema } from "./schema.js";

/**
 * Checks `input` and builds a fresh `T` from it.
 * @throws {MappingError} with every issue found.
 * @example const user = map<User>(await response.json());
 */
export function map<T>(input: unknown, options?: Options): T;
export function map(): never {
  throw notCompiled("map()");
}

/** Like `map`, but returns the issues instead of throwing them. */
export function tryMap<T>(input: unknown, options?: Options): Result<T>;
export function tryMap(): never {
  throw notCompiled("tryMap()");
}

/**
 * Like `map`, but waits for checks, converters and factories that are async. They run one at a time.
 * @example const signup = await mapAsync<Signup>(body, { converters: [findTeam] });
 */
export function mapAsync<T>(input: unknown, options?: Options): Promise<T>;
export function mapAsync(): never {
  throw notCompiled("mapAsync()");
}

/** Like `mapAsync`, but gives the issues instead of rejecting with them. */
export function tryMapAsync<T>(input: unknown, options?: Options): Promise<Result<T>>;
export function tryMapAsync(): never {
  throw notCompiled("tryMapAsync()");
}

/** Whether `input` is a `T` already. Converts nothing and builds nothing. */
export function is<T>(input: unknown, options?: Options): input is T;
export function is(): never {
  throw notCompiled("is()");
}

/**
 * Parses JSON text or bytes (or another `format`), then maps the result.
 * @throws {MappingError} for bad syntax as well as for data that does not fit.
 */
export function parse<T>(text: string | Uint8Array, options?: Options): T;
export function parse(): never {
  throw notCompiled("parse()");
}

/** Like `parse`, but returns the issues instead of throwing them. */
export function tryParse<T>(text: string | Uint8Array, options?: Options): Result<T>;
export function tryParse(): never {
  throw notCompiled("tryParse()");
}

/**
 * What is known so far of a `T` whose JSON text is still arriving. It is `undefined` until something is known, and what
 * `parse` gives once the text is whole.
 * @throws {MappingError} for what no more text could make right.
 * @example parsePartial<{ title: string }>('{"title":"Ba'); // { title: "Ba" }
 */
export function parsePartial<T>(text: string, options?: Options): Partly<T> | undefined;
export function parsePartial(): never {
  throw notCompiled("parsePartial()");
}

/** A reusable mapper, which is also a Standard Schema, and under `jsonSchema: true` a Standard JSON Schema. */
export function mapper<T>(options: Options & { readonly jsonSchema: true }): DescribedMapper<T>;
export function mapper<T>(options?: Options): Mapper<T>;
export function mapper(): never {
  throw notCompiled("mapper()");
}

/**
 * A Standard Schema, for a router, a form library or a model SDK. `In` is the type of the data that it takes.
 * Under `jsonSchema: true` it is a Standard JSON Schema too.
 * @example procedure.input(schema<Signup>());
 */
export function schema<T, In = Input<T>>(options: Options & { readonly jsonSchema: true }): DescribedSchema<T, In>;
export function schema<T, In = Input<T>>(options?: Options): Schema<T, In>;
export function schema(): never {
  throw notCompiled("schema()");
}

/**
 * Reads a function's parameters from the keys of the same name.
 * @example search(...mapArguments<typeof search>(query));
 */
export function mapArguments<F extends (...args: never[]) => unknown>(input: unknown, options?: Options): Parameters<F>;
export function mapArguments(): never {
  throw notCompiled("mapArguments()");
}

/** Maps a stream of records. Each gets a `Result`, with the record's position first in each issue's path. */
export function mapEach<T>(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  options?: Options,
): AsyncIterable<Result<T>>;
export function mapEach(): never {
  throw notCompiled("mapEach()");
}

/** Turns a `T` into plain JSON data that `map<T>` reads back. Only declared properties are written. */
export function serialize<T>(value: T, options: Options & { readonly serializers: unknown }): Json;
export function serialize<T>(value: T, options?: Options): Json<T>;
export function serialize(): never {
  throw notCompiled("serialize()");
}

/** The same text as `JSON.stringify(serialize<T>(value))`, without building the copy. */
export function stringify<T>(value: T, options?: Options): string;
export function stringify(): never {
  throw notCompiled("stringify()");
}

/** Streams the pieces of a JSON array, or JSON Lines under `lines`. */
export function stringifyEach<T>(values: Iterable<T> | AsyncIterable<T>, options?: Options): AsyncIterable<string>;
export function stringifyEach(): never {
  throw notCompiled("stringifyEach()");
}

/** The JSON Schema of what `map<T>` accepts. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The transformer reads T.
export function jsonSchema<T>(options?: Options): Record<string, unknown>;
export function jsonSchema(): never {
  throw notCompiled("jsonSchema()");
}

/**
 * The members of a union of literals, or of an enum, in the order in which they are written.
 * @example const sizes = literals<"small" | "large">();
 */
export function literals<T extends string | number | bigint | boolean | null | undefined>(): T[];
export function literals(): never {
  throw notCompiled("literals()");
}
