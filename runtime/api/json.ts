/**
 * JSON data. `Json<T>` is what `serialize` gives for a `T`: an object, a list or a scalar, as far as the type alone tells.
 * Its keys are not named, as options and modifiers can change them.
 * @example const row: Json<User> = serialize(user);
 */
export type Json<T = unknown> = unknown extends T
  ? string | number | boolean | null | Json[] | { [key: string]: Json }
  : T extends undefined
    ? undefined
    : T extends null
      ? null
      : T extends { toJSON(): unknown } | string | number | boolean | bigint
        ? Json
        : T extends readonly unknown[]
          ? Json[]
          : T extends Iterable<unknown>
            ? Json
            : T extends Record<string, unknown>
              ? { [key: string]: Json }
              : // A class with one property may be written as its bare value.
                true extends HasSeveral<DataKeys<T>>
                ? { [key: string]: Json }
                : Json;

type DataKeys<T> = keyof { [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K]: 0 };
type HasSeveral<Keys, All = Keys> = Keys extends unknown ? ([All] extends [Keys] ? false : true) : never;

// Without this line, a declaration file would export the other types too.
export {};
