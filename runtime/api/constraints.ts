/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
/* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are phantom: only the transformer reads them. */
/* eslint-disable @typescript-eslint/no-namespace -- See the end of the file. */
import type { Options } from "./options.js";

// A constraint has no keys, so a plain value is assignable, and so is `Min<5>` to `Min<0>`. Each is an interface, whose
// arguments the compiler reads late: a predicate may take the very type that it checks.

/** A safe integer. */
export interface Integer {}
/** At least `N`: a number, a bigint, or ISO text for a date. */
export interface Min<N extends number | bigint | string> {}
/** At most `N`. */
export interface Max<N extends number | bigint | string> {}
/** More than `N`. */
export interface Above<N extends number | bigint | string> {}
/** Less than `N`. */
export interface Below<N extends number | bigint | string> {}
/** Exact for decimals: 1.15 is a multiple of 0.05. */
export interface MultipleOf<N extends number> {}
/** At least `N` code points, items or entries. */
export interface MinLength<N extends number> {}
/** At most `N` code points, items or entries. */
export interface MaxLength<N extends number> {}
/** No two items are equal by value. */
export interface Unique {}
/** The regular expression matches somewhere in the string. It is text, or `typeof` a constant such as `/^\d{4}$/`. */
export interface Pattern<Source extends string | RegExp, Flags extends string = "u"> {}
/** A string format. For a link that people paste, use `http-url`. */
export interface Format<
  F extends
    | "email"
    | "url"
    | "uuid"
    | "date"
    | "time"
    | "date-time"
    | "ipv4"
    | "ipv6"
    | "hostname"
    | "timezone"
    | "http-url"
    | "local-time"
    | "local-date-time"
    | "duration",
> {}
/** On a numeric enum: any combination of its members' bits, as in `Access & Flags`. */
export interface Flags {}
/** Your own predicate, as in `number & Check<typeof isEven, "must be even">`. An async one needs `mapAsync`. */
export interface Check<F extends (value: never) => boolean | PromiseLike<boolean>, Message extends string = string> {}
/**
 * A predicate on some of an object's properties. It runs once those have passed, even if others failed, and blames the last.
 * @example type Form = Fields & CheckFields<["password", "again"], typeof areEqual, "must match">;
 */
export interface CheckFields<
  Keys extends readonly [string, ...string[]],
  F extends (fields: never) => boolean | PromiseLike<boolean>,
  Message extends string = string,
> {}
/**
 * Takes the white space off both ends of a text, before any constraint is checked.
 * @example type Name = string & Trim & MinLength<1>;
 */
export interface Trim {}
/**
 * Puts a text in lower case, before any constraint is checked.
 * @example type Email = string & ToLowerCase & Format<"email">;
 */
export interface ToLowerCase {}
/**
 * Puts a text in upper case, before any constraint is checked.
 * @example type Currency = ("EUR" | "USD") & ToUpperCase;
 */
export interface ToUpperCase {}
/**
 * Edits raw input that fits the function's parameter. The result, or any other input, is then mapped as usual.
 * @example type Tags = string[] & Preprocess<typeof splitLines>;
 */
export interface Preprocess<F extends (input: never) => unknown> {}
/** Options for this type and all beneath it. */
export interface With<O extends Options> {}
/** A discriminant that exists only on the wire. */
export interface Variant<Name extends string, KeyName extends string = "type"> {}
/** Marks a `Patch`. It is exported only so that declaration files can name it. */
export interface PatchOf<T> {}

type Changes<T> = {
  // The first test is for `any`, which would count as a function.
  [K in keyof T as 0 extends 1 & T[K] ? K : T[K] extends (...args: never[]) => unknown ? never : K]?: T[K];
};
/** A plain object with only those keys of `T` that were sent. Nothing is filled in for the others. */
export type Patch<T> = Changes<T> & PatchOf<T>;
/** What `Separated` adds to a list. */
export interface SeparatedBy<Separator extends string> {}
/** A list that is one text on the wire, such as `"1,2,3"`. Its items are coerced. */
export type Separated<T, Separator extends string = ","> = T extends null | undefined ? T : T & SeparatedBy<Separator>;

export type Int = number & Integer;
export type Int16 = Int & Min<-32768> & Max<32767>;
export type Int32 = Int & Min<-2147483648> & Max<2147483647>;
export type PositiveInt = Int & Above<0>;
export type NegativeInt = Int & Below<0>;
export type NonNegativeInt = Int & Min<0>;
export type NonPositiveInt = Int & Max<0>;
export type NonEmpty<T> = T & MinLength<1>;

// To the compiler no interface is a `Record<string, unknown>`, unless it is merged with a namespace that has a value. These
// are the constraints that go on objects. They are exported as types only, so the value cannot be reached.
export declare namespace Check {
  const isPlain: never;
}
export declare namespace CheckFields {
  const isPlain: never;
}
export declare namespace Preprocess {
  const isPlain: never;
}
export declare namespace With {
  const isPlain: never;
}
export declare namespace Variant {
  const isPlain: never;
}
export declare namespace PatchOf {
  const isPlain: never;
}
export declare namespace MinLength {
  const isPlain: never;
}
export declare namespace MaxLength {
  const isPlain: never;
}

// Without this line, a declaration file would export `Changes` too.
export {};
