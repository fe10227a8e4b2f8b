import type { Data, Reference, Value } from "./shapes.js";

export const CALL_NAMES = [
  "map",
  "tryMap",
  "mapAsync",
  "tryMapAsync",
  "is",
  "parse",
  "tryParse",
  "parsePartial",
  "mapper",
  "schema",
  "mapArguments",
  "mapEach",
  "serialize",
  "stringify",
  "stringifyEach",
  "writer",
  "jsonSchema",
  "literals",
  "sample",
] as const;

export type CallName = (typeof CALL_NAMES)[number];

export const WRITING_CALLS: readonly CallName[] = ["serialize", "stringify", "stringifyEach", "writer"];

/** The calls in which async functions apply. A JSON Schema says what any of them accepts. */
export const WAITING_CALLS: readonly CallName[] = ["mapAsync", "tryMapAsync", "schema", "jsonSchema"];

export const SCHEMA_TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"] as const;
export type SchemaTarget = (typeof SCHEMA_TARGETS)[number];

/** One function that a file needs: the stand-in for a call, or the maker of a `MapperFor` or `WriterFor` argument. */
export interface Request {
  readonly call: CallName;
  readonly shape: Value;
  readonly target?: SchemaTarget | "llm-strict";
  readonly canonical?: boolean;
  /** As the call or the plugin entry says. `favoursSpeed` knows the defaults. */
  readonly optimize?: "speed" | "size";
  readonly strings?: "independent" | "shared";
  readonly duplicateKeys?: "last" | "reject";
  /** For a mapper or a schema under `jsonSchema: true`, the shape with its documentation. */
  readonly described?: Value;
  /** For a schema of what `serialize` writes, that shape with its documentation. */
  readonly written?: Value;
  /** For `sample`, what the whole result must meet. */
  readonly verifier?: Value;
  /** The options that the call passes and that generated code has to read at run time. */
  readonly runTimeOptions: readonly string[];
  /** The run-time options of the plugin entry and its options module. */
  readonly runTimeDefaults: { readonly [option: string]: Data };
  /** Those of the module that are no literals, such as `rejectOn`. */
  readonly importedDefaults: { readonly [option: string]: Reference };
}

/** How generated code imports: `import * as x`, `import x = require(…)` or `var x = require(…)`. */
export type ImportForm = "namespace" | "importEquals" | "require";

/** The calls that may parse text themselves. */
export const TEXT_CALLS: readonly CallName[] = ["parse", "tryParse", "parsePartial", "mapper", "mapEach"];
