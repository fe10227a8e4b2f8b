type Whole = Date | Uint8Array | RegExp | { readonly href: string; readonly searchParams: unknown };
type Method = (...args: never[]) => unknown;
/** The keys that hold data. The first test is for `any`, which would count as a function. */
type DataKey<T, K extends keyof T> = 0 extends 1 & T[K] ? K : T[K] extends Method ? never : K;

/**
 * What may be known so far of a `T`: any key may be missing, at any depth, and any text but a literal may be cut short.
 * @example const soFar: Partly<User> | undefined = parsePartial<User>('{"name":"Ad');
 */
export type Partly<T> = unknown extends T
  ? T
  : T extends string
    ? {} extends Record<T, 1>
      ? string
      : T
    : T extends number | bigint | boolean | null | undefined | Whole
      ? T
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Partly<Value>>
        : T extends ReadonlySet<infer Item>
          ? Set<Partly<Item>>
          : T extends readonly (infer Item)[]
            ? number extends T["length"]
              ? Partly<Item>[]
              : { [K in keyof T]?: Partly<T[K]> }
            : { [K in keyof T as DataKey<T, K>]?: Partly<T[K]> };

// Without this line, a declaration file would export the helpers too.
export {};
