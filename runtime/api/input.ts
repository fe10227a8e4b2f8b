/**
 * The data that a `T` is read from: a date may be text, a `Set` a list, and a class its data.
 * It knows the type alone. Where options or modifiers ask for other data, the build of a `schema` fails.
 * `Optional` names the keys that a client may leave out, as they have defaults.
 * @example
 * interface Search { text: string; page: Default<number, 1> }
 * schema<Search, Input<Search, "page">>();
 */
export type Input<T, Optional extends (T extends unknown ? keyof T : never) = never> = unknown extends T
  ? T
  : T extends string
    ? Untagged<T, string>
    : T extends number
      ? Untagged<T, number>
      : T extends boolean
        ? Untagged<T, boolean>
        : T extends bigint
          ? bigint extends Untagged<T, bigint>
            ? bigint | number | string
            : T | `${T}`
          : T extends readonly unknown[]
            ? ListInput<T>
            : T extends object
              ? [Optional] extends [never]
                ? ObjectInput<T>
                : Merged<
                    Omit<InputObject<T>, Optional> & Partial<Pick<InputObject<T>, Optional & keyof InputObject<T>>>
                  >
              : T;

type Merged<T> = { [K in keyof T]: T[K] } & {};

/** Without brands and constraints. A constraint stays on a literal, where a plain value is assignable to it. */
type Untagged<T, Base> = Base extends T
  ? Base
  : keyof T extends keyof Base
    ? T
    : Record<never, never> extends Omit<T, keyof Base>
      ? T
      : Base;

type ListInput<T extends readonly unknown[]> = "0" extends keyof T
  ? TupleInput<T>
  : T extends readonly [...unknown[], unknown]
    ? TupleInput<T>
    : T["length"] extends 0
      ? T
      : T extends unknown[]
        ? Input<T[number]>[]
        : readonly Input<T[number]>[];

/** The compiler maps a tuple at once, which never ends if it holds itself. One that is spelled out can wait. */
type TupleInput<T extends readonly unknown[]> = [Extract<T[number], readonly unknown[]>] extends [never]
  ? MappedTuple<T>
  : T extends readonly [unknown]
    ? [Input<T[0]>]
    : T extends readonly [unknown, unknown]
      ? [Input<T[0]>, Input<T[1]>]
      : T extends readonly [unknown, unknown, unknown]
        ? [Input<T[0]>, Input<T[1]>, Input<T[2]>]
        : T extends readonly [unknown, unknown, unknown, unknown]
          ? [Input<T[0]>, Input<T[1]>, Input<T[2]>, Input<T[3]>]
          : T extends readonly [infer First, ...infer Rest]
            ? [First, ...Rest[number][]] extends T
              ? [Input<First>, ...Input<Rest[number]>[]]
              : MappedTuple<T>
            : MappedTuple<T>;

/** With a constraint or a brand it is no tuple to a mapped type, and is rebuilt item by item. */
type MappedTuple<T extends readonly unknown[]> = { [K in keyof T]: 0 } extends readonly unknown[]
  ? { [K in keyof T]: Input<T[K]> }
  : RebuiltTuple<T, []>;

type RebuiltTuple<T extends readonly unknown[], Done extends unknown[]> = `${Done["length"]}` extends keyof T
  ? (T extends Record<Done["length"], unknown> ? never : Done) | RebuiltTuple<T, [...Done, Input<T[Done["length"]]>]>
  : number extends T["length"]
    ? [...Done, ...Input<T[number]>[]]
    : Done;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- It stands for classes too, and is never called.
type Method = Function;
type Scalar = string | number | boolean;

/** Instances of the global classes of these names, as far as the project's libraries declare them. */
type Global<Name extends string> = Name extends unknown
  ? typeof globalThis extends Record<Name, { prototype: infer Instance }>
    ? Instance
    : never
  : never;

type PassedOn =
  | Method
  | RegExp
  | { readonly [Symbol.toStringTag]: string }
  | Global<"Blob" | "FileList" | "FormData" | "Headers" | "URLSearchParams" | "ReadableStream">;

type ObjectInput<T> = [keyof T, object] extends [never, T]
  ? T
  : T extends Date
    ? Date | string
    : T extends Uint8Array
      ? Uint8Array | string
      : T extends Iterable<infer Item>
        ? IterableInput<T, Item>
        : T extends { toJSON(): infer Written }
          ? [Extract<Written, Scalar>] extends [never]
            ? DataInput<T>
            : T | Extract<Written, Scalar>
          : DataInput<T>;

type IterableInput<T, Item> =
  T extends ReadonlyMap<infer K, infer V>
    ? | ReadonlyMap<Input<K>, Input<V>>
      | [Input<K>, Input<V>][]
      | ([K] extends [string | number] ? Entries<Input<K> & (string | number), V> : never)
    : T extends ReadonlySet<unknown>
      ? ReadonlySet<Input<Item>> | Input<Item>[]
      : Iterable<Item> extends T
        ? Iterable<Input<Item>> & object
        : DataInput<T>;

type Entries<K extends PropertyKey, V> =
  Record<never, never> extends Record<K, 0> ? { [Key in K]: Input<V> } : { [Key in K]?: Input<V> };

type DataInput<T> = T extends PassedOn ? T : [T, Error, "stack"] extends [Error, T, keyof T] ? T : InputObject<T>;

/** The `Input` of an object. It is exported only so that declaration files can name it, and need not spell it out. */
export type InputObject<T> = { -readonly [K in keyof T as DataKey<K, T[K]>]: Input<T[K]> };

/** A symbol is a brand's key. */
type DataKey<K, Value> = K extends symbol
  ? never
  : unknown extends Value
    ? K
    : [Value] extends [undefined]
      ? K
      : [Value] extends [Method | undefined]
        ? never
        : K;

// Without this line, a declaration file would export the other types too.
export {};
