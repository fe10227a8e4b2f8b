/*! typemold:intrinsics (the transformer knows the declarations in this file by this line) */
/* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are phantom: only the transformer reads them. */
/* eslint-disable @typescript-eslint/no-namespace -- See the end of the file. */
import type { Options } from "./options.js";

// A constraint has no keys, so a plain value is assignable, and so is `Min<5>` to `Min<0>`. Each is an interface, whose
// arguments the compiler reads late: a predicate may take the very type that it checks.

/**
 * A safe integer. `Int` is short for `number & Integer`.
 * @example type Count = number & Integer;
 */
export interface Integer {}
/**
 * At least `N`: a number, a bigint, or ISO text for a date.
 * @example
 * type Age = number & Min<18>;
 * type Recent = Date & Min<"2020-01-01">;
 */
export interface Min<N extends number | bigint | string> {}
/**
 * At most `N`: a number, a bigint, or ISO text for a date.
 * @example type Percent = number & Min<0> & Max<100>;
 */
export interface Max<N extends number | bigint | string> {}
/**
 * More than `N`: an exclusive minimum.
 * @example type Price = number & Above<0>;
 */
export interface Above<N extends number | bigint | string> {}
/**
 * Less than `N`: an exclusive maximum.
 * @example type Angle = number & Min<0> & Below<360>;
 */
export interface Below<N extends number | bigint | string> {}
/**
 * A multiple of `N`. It is exact for decimals: 1.15 is a multiple of 0.05.
 * @example type Price = number & MultipleOf<0.01>;
 */
export interface MultipleOf<N extends number> {}
/**
 * At least `N` code points, items or entries.
 * @example type Password = string & MinLength<12>;
 */
export interface MinLength<N extends number> {}
/**
 * At most `N` code points, items or entries.
 * @example type Tags = string[] & MaxLength<10>;
 */
export interface MaxLength<N extends number> {}
/**
 * No two items are equal by value.
 * @example type Tags = string[] & Unique;
 */
export interface Unique {}
/**
 * The regular expression matches somewhere in the string. It is text, or `typeof` a constant such as `/^\d{4}$/`.
 * @example type Slug = string & Pattern<"^[a-z0-9-]+$">;
 */
export interface Pattern<Source extends string | RegExp, Flags extends string = "u"> {}
/**
 * A string format. For a link that people paste, use `http-url`.
 * @example type Email = string & Format<"email">;
 */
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
/**
 * On a numeric enum: any combination of its members' bits.
 * @example
 * enum Access { Read = 1, Write = 2 }
 * type Granted = Access & Flags;
 */
export interface Flags {}
/**
 * A custom rule: your own predicate, and the message for a value that fails it. An async one needs `mapAsync`.
 * @example
 * const isEven = (n: number) => n % 2 === 0;
 * type Even = number & Check<typeof isEven, "must be even">;
 */
export interface Check<F extends (value: never) => boolean | PromiseLike<boolean>, Message extends string = string> {}
/**
 * A predicate on some of an object's properties. It runs once those have passed, even if others failed. Its issue is at
 * the last of them.
 * @example
 * interface Fields { password: string; again: string }
 * const areEqual = ({ password, again }: Fields) => password === again;
 * type Form = Fields & CheckFields<["password", "again"], typeof areEqual, "must match">;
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
 * @example
 * const splitLines = (text: string) => text.split("\n");
 * type Tags = string[] & Preprocess<typeof splitLines>;
 */
export interface Preprocess<F extends (input: never) => unknown> {}
/**
 * Options for this type and all beneath it.
 * @example type Legacy = { createdAt: Date } & With<{ keys: "snake_case"; dates: "unix" }>;
 */
export interface With<O extends Options> {}
/**
 * A discriminant that is in the data, and not in the type. Its key is `type`, unless `KeyName` gives another.
 * @example type Shape = ({ radius: number } & Variant<"circle">) | ({ side: number } & Variant<"square">);
 */
export interface Variant<Name extends string, KeyName extends string = "type"> {}
/** Marks a `Patch`. It is exported only so that declaration files can name it. */
export interface PatchOf<T> {}

type Changes<T> = {
  // The first test is for `any`, which would count as a function.
  [K in keyof T as 0 extends 1 & T[K] ? K : T[K] extends (...args: never[]) => unknown ? never : K]?: T[K];
};
/**
 * A plain object with only those keys of `T` that were sent. Nothing is filled in for the others.
 * @example const changes = map<Patch<User>>({ age: 37 });
 */
export type Patch<T> = Changes<T> & PatchOf<T>;
/**
 * What `Separated` adds to a list. Write `Separated`, which also takes `null` and `undefined`.
 * @example type Ids = number[] & SeparatedBy<";">;
 */
export interface SeparatedBy<Separator extends string> {}
/**
 * A list that is one text on the wire, such as `"1,2,3"`. Its items are coerced.
 * @example interface Query { ids: Separated<number[]>; words: Separated<string[], " "> }
 */
export type Separated<T, Separator extends string = ","> = T extends null | undefined ? T : T & SeparatedBy<Separator>;

/**
 * A safe integer.
 * @example interface Stock { change: Int }
 */
export type Int = number & Integer;
/**
 * An integer from -32,768 to 32,767.
 * @example interface Row { year: Int16 }
 */
export type Int16 = Int & Min<-32768> & Max<32767>;
/**
 * An integer from -2,147,483,648 to 2,147,483,647.
 * @example interface Row { id: Int32 }
 */
export type Int32 = Int & Min<-2147483648> & Max<2147483647>;
/**
 * An integer of 1 or more.
 * @example interface Item { quantity: PositiveInt }
 */
export type PositiveInt = Int & Above<0>;
/**
 * An integer of -1 or less.
 * @example interface Basement { floor: NegativeInt }
 */
export type NegativeInt = Int & Below<0>;
/**
 * An integer of 0 or more.
 * @example interface Page { offset: NonNegativeInt }
 */
export type NonNegativeInt = Int & Min<0>;
/**
 * An integer of 0 or less.
 * @example interface Penalty { points: NonPositiveInt }
 */
export type NonPositiveInt = Int & Max<0>;
/**
 * A string or a collection that is not empty.
 * @example interface Post { title: NonEmpty<string>; tags: NonEmpty<string[]> }
 */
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
