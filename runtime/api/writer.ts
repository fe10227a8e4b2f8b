/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
import type { Json } from "./json.js";
import type { DescribedMapper } from "./mapper.js";
import { notCompiled } from "./not-compiled.js";
import type { Options } from "./options.js";

/**
 * What `writer` returns. Each member takes exactly one argument and needs no `this`: `users.map(userWriter.serialize)`
 * works.
 */
export interface Writer<T, Written = Json | undefined> {
  // `Json<T>` itself would keep a `Writer<User>` from being a `Writer<Admin>`.
  readonly serialize: (value: T) => Written;
  readonly stringify: (value: T) => string;
}

/** A writer made with `jsonSchema: true`, which is a `StandardJSONSchemaV1` too. Its `output` is what it writes. */
export interface DescribedWriter<T, Written = Json | undefined> extends Writer<T, Written> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: T; readonly output: unknown } | undefined;
    readonly jsonSchema: DescribedMapper<T>["~standard"]["jsonSchema"];
  };
}

/**
 * The type of an optional parameter that the compiler fills in at each call.
 * @example
 * function post<T>(url: string, body: T, writer?: WriterFor<T>): Promise<Response> {
 *   return fetch(url, { method: "POST", body: stringify<T>(body) });
 * }
 */
export interface WriterFor<T> extends Writer<T> {}

/**
 * A reusable `serialize` and `stringify` for one type.
 * @example
 * const users = writer<User>({ keys: "snake_case" });
 * const text = users.stringify(user);
 */
export function writer<T>(options: Options & { readonly jsonSchema: true }): DescribedWriter<T, Json<T>>;
export function writer<T>(options?: Options): Writer<T, Json<T>>;
export function writer(): never {
  throw notCompiled("writer()");
}
