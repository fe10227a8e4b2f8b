import type { Issue } from "../issues/issue.js";

/** A way to spell property names in the data, for the `keys` option. */
export type KeyCase = "camelCase" | "PascalCase" | "snake_case" | "kebab-case" | "CONSTANT_CASE";

/** Options come from the plugin entry in tsconfig.json, then the module that it names, then the call, then `With<…>` on a type. The nearer wins. */
export interface Options {
  // Read at build time, so they must be literals.

  /** What to do with keys that the type does not declare. The default is `"drop"`. */
  readonly unknownKeys?: "drop" | "reject" | "keep";
  /** Under `"loose"`, any member of a union that fits will do, and a bad value under a key that only a larger member declares is dropped. The default is `"exact"`, where it is an issue. */
  readonly unions?: "loose" | "exact";
  /** How property names are spelled on the wire. */
  readonly keys?: KeyCase | "anyCase" | { readonly case?: KeyCase; readonly prefix: string };
  /** Reads numbers, booleans and lists from text, and a query or a form by its type. `"form"` adds what browsers do, and `"env"` is for `process.env`. */
  readonly coerce?: boolean | "form" | "env";
  /** A missing nullable key becomes `null`, and `null` for an optional key means absent. */
  readonly looseNulls?: boolean;
  /** `"iso"`, `"unix"`, `"unix-ms"` or a pattern such as `"dd.MM.yyyy"`. The first of a list is used for writing. */
  readonly dates?: string | readonly string[];
  /** When `false`, `unknown`, `any`, `object` and `{}` are build errors. */
  readonly permissiveTypes?: boolean;
  /**
   * Reads JSON Schema's keywords, such as `minimum` and `format`, from the tags of doc comments. A `"client"` also
   * reads what is `@readOnly`, and writes what is `@writeOnly`.
   */
  readonly docTags?: boolean | "client";
  /** Deeply freezes the result. */
  readonly freeze?: boolean;
  /** Leaves out properties that are `null` when writing. */
  readonly omitNulls?: boolean;
  /** Whether a class's getter and setter pairs are read and written. Unset, such a pair is a build error. */
  readonly accessors?: boolean;
  /**
   * `"speed"` adds code that reads and writes the type's JSON text itself, with the same results. It is the default for
   * `parse`, `tryParse`, `mapEach`, `stringify` and `stringifyEach`, unless the type is very large.
   */
  readonly optimize?: "speed" | "size";
  /**
   * Under `"shared"`, long strings that are read from JSON text may be slices of it. That is quicker, and any one of them
   * keeps all of the text alive, so it suits values that go with their request. The default is `"independent"`.
   */
  readonly strings?: "independent" | "shared";
  /** What to do with a key that an object in JSON text has twice. The default is `"last"`, as for `JSON.parse`. */
  readonly duplicateKeys?: "last" | "reject";
  /** Makes a `mapper`, a `schema` or a `writer` a Standard JSON Schema. */
  readonly jsonSchema?: boolean;
  /** Under `"serialize"`, `jsonSchema` and the `output` of a Standard JSON Schema describe what is written. The default is `"map"`. */
  readonly describes?: "map" | "serialize";
  /**
   * The dialect that `jsonSchema` writes. The default is `"draft-2020-12"`. `"llm-strict"` is for a language model's
   * strict mode, and turns on `looseNulls`, as such a model sends `null` for what it leaves out.
   */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | "openapi-3.1" | "llm-strict";
  /**
   * A schema gives the one form to send, and not each form that is accepted. It is the default where a tool asks a
   * Standard JSON Schema for OpenAPI.
   * @example jsonSchema<{ page: number }>({ coerce: true, canonical: true });
   */
  readonly canonical?: boolean;

  // Signatures read at build time, functions called at run time.

  /** Each applies wherever its return type is the type to build. */
  readonly converters?: readonly ((...args: never[]) => unknown)[];
  /** Each applies wherever its parameter type is the type to write. */
  readonly serializers?: readonly ((value: never) => unknown)[];

  // Read at run time.

  /** Levels of a recursive type. The default is 512. */
  readonly maxDepth?: number;
  /** Issues collected before work stops. The default is 100. */
  readonly maxIssues?: number;
  /** The size of text to parse. The default is 256 MiB, and 16 MiB for a line. */
  readonly maxBytes?: number;
  /** Errors of these classes, thrown by a constructor, converter or check, become issues. */
  readonly rejectOn?: readonly (abstract new (...args: never[]) => Error)[];
  /** Hears of each invalid value that a `Fallback` replaced. */
  readonly onFallback?: (issues: readonly Issue[]) => void;
  /** Replaces JSON, for example with the `yaml` package. */
  readonly format?: { parse(text: string): unknown; stringify?(value: unknown): string };
  /** Spaces per level in written JSON. */
  readonly indent?: number;
  /** Escapes `<`, `>`, `&`, U+2028 and U+2029 in written JSON. */
  readonly htmlSafe?: boolean;
  /** Makes `stringifyEach` write JSON Lines. */
  readonly lines?: boolean;
}

/**
 * Returns its argument with every literal kept in its type, for options shared between calls.
 * @example
 * const api = options({ keys: "snake_case", unknownKeys: "reject" });
 * const user = map<User>(json, api);
 */
export function options<const O extends Options>(value: O): O {
  return value;
}
