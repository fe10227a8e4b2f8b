/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
import type { Issue, Result } from "../issues/issue.js";

/** What `mapper` returns. Each member takes exactly one argument and needs no `this`: `rows.map(users.map)` works. */
export interface Mapper<T> {
  readonly map: (input: unknown) => T;
  readonly tryMap: (input: unknown) => Result<T>;
  readonly parse: (text: string | Uint8Array) => T;
  readonly tryParse: (text: string | Uint8Array) => Result<T>;
  /** Makes the mapper a `StandardSchemaV1<unknown, T>`. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
    readonly validate: (
      value: unknown,
      options?: object,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  };
}

/** A mapper made with `jsonSchema: true`, which is a `StandardJSONSchemaV1` too. */
export interface DescribedMapper<T> extends Mapper<T> {
  readonly "~standard": Mapper<T>["~standard"] & {
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => Record<string, unknown>;
      readonly output: (options: { readonly target: string }) => Record<string, unknown>;
    };
  };
}

/**
 * The type of an optional parameter that the compiler fills in at each call.
 * @example
 * async function getJson<T>(url: string, mapper?: MapperFor<T>): Promise<T> {
 *   return map<T>(await (await fetch(url)).json());
 * }
 */
export interface MapperFor<T> extends Mapper<T> {}
