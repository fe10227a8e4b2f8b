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

/** This property's key on the wire. A list gives aliases; `Out` is the key to write. */
export type Key<T, In extends string | readonly string[], Out extends string = never> = T;
/** Reads the property from a nested place. */
export type From<T, Path extends readonly (string | number)[]> = T;
/** For a missing key: a literal, a tuple or object of literals, or `typeof fn`. */
export type Default<T, Value extends Preset<T>> = T;
/** For a missing or unfit value. Unfit ones go to `onFallback`. */
export type Fallback<T, Value extends Preset<T>> = T;
/** `T`'s keys sit in the parent object. */
export type Flatten<T> = T;
/** An array on the wire becomes a `Map` or `Record`, keyed by this property of its items. */
export type KeyedBy<T, Property extends string> = T;
/**
 * JSON inside a text, both ways.
 * @example interface Query { sort: JsonText<{ by: string }[]> }
 */
export type JsonText<T> = T;
/**
 * A converter or a Standard Schema, and a serializer, for this property alone. A converter refuses the value by
 * returning `undefined`, or a `null` that `T` lacks.
 * @example interface Order { address: Via<Address, typeof zodAddress> }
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
/** Mapped on first read. Issues are thrown then. */
export type Lazy<T> = T;
/** No issue shows any part of the value. */
export type Secret<T> = T;
/** Written, and never read: an id that the server gives, or a getter. */
export type OutputOnly<T> = T;
/** Read, and never written: a password. */
export type InputOnly<T> = T;
/** Neither read nor written, so `T` may be any type at all. */
export type Ignore<T> = T;
/** The wording of this property's issues: one text, or one for each code and a `default`. `{min}` stands for that param. */
export type Message<T, Text extends string | { readonly [code: string]: string }> = T;
/** Wraps the return type of a static method, which then builds its class. */
export type Factory<T> = T;

// Without this line, a declaration file would export `AsConst` and `Preset` too.
export {};
