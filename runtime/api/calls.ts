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
 * Validates `input`, and builds a new `T` from it, with real dates, sets and class instances.
 * @throws {MappingError} with every issue found.
 * @example const user = map<User>(await response.json());
 */
export function map<T>(input: unknown, options?: Options): T;
export function map(): never {
  throw notCompiled("map()");
}

/**
 * Like `map`, but returns the issues instead of throwing them.
 * @example
 * const result = tryMap<User>(json);
 * console.log(result.ok ? result.value : result.issues);
 */
export function tryMap<T>(input: unknown, options?: Options): Result<T>;
export function tryMap(): never {
  throw notCompiled("tryMap()");
}

/**
 * Like `map`, but waits for checks, converters and factories that are async. They run one at a time.
 * @example
 * const isFree = async (name: string) => (await fetch(`/users/${encodeURIComponent(name)}`)).status === 404;
 * const signup = await mapAsync<{ name: string & Check<typeof isFree, "is taken"> }>(json);
 */
export function mapAsync<T>(input: unknown, options?: Options): Promise<T>;
export function mapAsync(): never {
  throw notCompiled("mapAsync()");
}

/**
 * Like `mapAsync`, but gives the issues instead of rejecting with them.
 * @example
 * const result = await tryMapAsync<User>(json);
 * console.log(result.ok ? result.value : result.issues);
 */
export function tryMapAsync<T>(input: unknown, options?: Options): Promise<Result<T>>;
export function tryMapAsync(): never {
  throw notCompiled("tryMapAsync()");
}

/**
 * A type guard: whether `input` is a `T` already. It converts nothing and builds nothing.
 * @example if (is<User>(json)) console.log(json.name);
 */
export function is<T>(input: unknown, options?: Options): input is T;
export function is(): never {
  throw notCompiled("is()");
}

/**
 * Parses JSON text or bytes (or another `format`), then validates and builds a `T` as `map` does.
 * @throws {MappingError} for bad syntax as well as for invalid data.
 * @example const user = parse<User>('{"name":"Ada","age":36}');
 */
export function parse<T>(text: string | Uint8Array, options?: Options): T;
export function parse(): never {
  throw notCompiled("parse()");
}

/**
 * Like `parse`, but returns the issues instead of throwing them.
 * @example
 * const result = tryParse<User>(await response.text());
 * console.log(result.ok ? result.value : result.issues);
 */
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

/**
 * A reusable mapper, which is also a Standard Schema, and under `jsonSchema: true` a Standard JSON Schema.
 * @example
 * const users = mapper<User>({ unknownKeys: "reject" });
 * const user = users.map(json);
 */
export function mapper<T>(options: Options & { readonly jsonSchema: true }): DescribedMapper<T>;
export function mapper<T>(options?: Options): Mapper<T>;
export function mapper(): never {
  throw notCompiled("mapper()");
}

/**
 * A Standard Schema, for a router, a form library or a model SDK. `In` is the type of the data that it takes.
 * Under `jsonSchema: true` it is a Standard JSON Schema too.
 * @example
 * const userSchema = schema<User>();
 * const result = await userSchema["~standard"].validate(json);
 */
export function schema<T, In = Input<T>>(options: Options & { readonly jsonSchema: true }): DescribedSchema<T, In>;
export function schema<T, In = Input<T>>(options?: Options): Schema<T, In>;
export function schema(): never {
  throw notCompiled("schema()");
}

/**
 * Reads a function's parameters from the keys of the same name.
 * @example
 * const search = (text: string, page = 1) => `${text}, page ${page}`;
 * search(...mapArguments<typeof search>({ text: "owls" }));
 */
export function mapArguments<F extends (...args: never[]) => unknown>(input: unknown, options?: Options): Parameters<F>;
export function mapArguments(): never {
  throw notCompiled("mapArguments()");
}

/**
 * Maps a stream of records. Each gets a `Result`, with the record's position first in each issue's path.
 * @example
 * for await (const result of mapEach<User>(fromJsonLines(await response.text()))) {
 *   console.log(result.ok ? result.value : result.issues);
 * }
 */
export function mapEach<T>(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  options?: Options,
): AsyncIterable<Result<T>>;
export function mapEach(): never {
  throw notCompiled("mapEach()");
}

/**
 * Turns a `T` into plain JSON data that `map<T>` reads back. Only declared properties are written.
 * @example serialize<{ tags: Set<string> }>({ tags: new Set(["a"]) }); // { tags: ["a"] }
 */
export function serialize<T>(value: T, options: Options & { readonly serializers: unknown }): Json;
export function serialize<T>(value: T, options?: Options): Json<T>;
export function serialize(): never {
  throw notCompiled("serialize()");
}

/**
 * The same text as `JSON.stringify(serialize<T>(value))`, without building the copy.
 * @example const text = stringify<User>(user, { indent: 2 });
 */
export function stringify<T>(value: T, options?: Options): string;
export function stringify(): never {
  throw notCompiled("stringify()");
}

/**
 * Streams the pieces of a JSON array, or JSON Lines under `lines`.
 * @example for await (const piece of stringifyEach<User>([user], { lines: true })) process.stdout.write(piece);
 */
export function stringifyEach<T>(values: Iterable<T> | AsyncIterable<T>, options?: Options): AsyncIterable<string>;
export function stringifyEach(): never {
  throw notCompiled("stringifyEach()");
}

/**
 * The JSON Schema of what `map<T>` accepts.
 * @example const described = jsonSchema<User>({ target: "openapi-3.1" });
 */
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
