/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
/* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are phantom: only the transformer reads them. */

// Each of these wraps the whole annotation of a property or parameter, and is exactly T to the type checker.
// As intersections they would drop `null` from a union, break `unknown`, and stop a literal union from indexing a Record.

/** A constant that is `as const` will do for a list or an object that is not, as each use gets a copy. */
type AsConst<T> = T extends readonly (infer Item)[]
  ? readonly (Item | AsConst<Item>)[]
  : T extends object
    ? { readonly [K in keyof T]: T[K] | AsConst<T[K]> }
    : never;
type Preset<T> = T | AsConst<T> | (() => T | PromiseLike<T>);

/**
 * Renames a property: `In` is its key in the data. A list gives aliases, and `Out` is the key to write.
 * @example interface Shop { id: Key<number, "shop_id"> }
 */
export type Key<T, In extends string | readonly string[], Out extends string = never> = T;
/**
 * Reads the property from a nested place.
 * @example interface Shop { city: From<string, ["address", "city"]> }
 */
export type From<T, Path extends readonly (string | number)[]> = T;
/**
 * The default value for a missing key: a literal, a tuple or object of literals, or `typeof fn`.
 * @example interface Search { page: Default<number, 1>; tags: Default<string[], []> }
 */
export type Default<T, Value extends Preset<T>> = T;
/**
 * The value to use in place of a missing or invalid one. The issues of an invalid one go to `onFallback`.
 * @example interface Account { plan: Fallback<"free" | "pro" | "other", "other"> }
 */
export type Fallback<T, Value extends Preset<T>> = T;
/**
 * In the data, `T`'s keys are in the parent object.
 * @example interface Search { text: string; paging: Flatten<{ page: number; size: number }> }
 */
export type Flatten<T> = T;
/**
 * An array on the wire becomes a `Map` or `Record`, keyed by this property of its items.
 * @example interface Shop { stock: KeyedBy<Map<string, { sku: string; count: number }>, "sku"> }
 */
export type KeyedBy<T, Property extends string> = T;
/**
 * A value that is JSON inside a string, both when it is read and when it is written.
 * @example interface Query { sort: JsonText<{ by: string }[]> }
 */
export type JsonText<T> = T;
/**
 * Transforms this value alone, by a converter or a Standard Schema, and writes it by a serializer. A converter refuses
 * the value by returning `undefined`, or a `null` that `T` lacks.
 * @example
 * const toCents = (euros: number) => Math.round(euros * 100);
 * const toEuros = (cents: number) => cents / 100;
 * interface Item { price: Via<number, typeof toCents, typeof toEuros> }
 */
export type Via<
  T,
  Read extends
    | ((...args: never[]) => T | null | undefined | PromiseLike<T | null | undefined>)
    | {
        readonly "~standard": {
          readonly validate: unknown;
          readonly types?: { readonly output: T | undefined } | undefined;
        };
      },
  Write extends (value: T) => unknown = never,
> = T;
/**
 * The property is validated and built when it is first read. Its issues are thrown then.
 * @example interface Report { title: string; rows: Lazy<number[][]> }
 */
export type Lazy<T> = T;
/**
 * No issue shows any part of the value.
 * @example interface Login { name: string; password: Secret<string> }
 */
export type Secret<T> = T;
/**
 * Written, and never read: an id that the server gives, or a getter.
 * @example interface Post { id?: OutputOnly<number>; title: string }
 */
export type OutputOnly<T> = T;
/**
 * Read, and never written: a password.
 * @example interface Account { name: string; password: InputOnly<string> }
 */
export type InputOnly<T> = T;
/**
 * Neither read nor written, so `T` may be any type at all.
 * @example interface Job { name: string; onDone?: Ignore<() => void> }
 */
export type Ignore<T> = T;
/**
 * A custom error message for this value: one text, or one for each issue code and a `default`. `{min}` stands for that
 * param.
 * @example interface Signup { age: Message<number & Min<18>, { too_small: "must be {min} or older" }> }
 */
export type Message<T, Text extends string | { readonly [code: string]: string }> = T;
/**
 * Wraps the return type of a static method, which then builds its class.
 * @example
 * class Money {
 *   private constructor(readonly cents: number) {}
 *   static of(euros: number): Factory<Money> {
 *     return new Money(Math.round(euros * 100));
 *   }
 * }
 */
export type Factory<T> = T;

// Without this line, a declaration file would export `AsConst` and `Preset` too.
export {};
