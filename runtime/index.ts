export * from "./api/calls.js";
export type {
  Above,
  Below,
  Check,
  CheckFields,
  Flags,
  Format,
  Int,
  Int16,
  Int32,
  Integer,
  Max,
  MaxLength,
  Min,
  MinLength,
  MultipleOf,
  NegativeInt,
  NonEmpty,
  NonNegativeInt,
  NonPositiveInt,
  Patch,
  PatchOf,
  Pattern,
  PositiveInt,
  Preprocess,
  Separated,
  SeparatedBy,
  ToLowerCase,
  ToUpperCase,
  Trim,
  Unique,
  Variant,
  With,
} from "./api/constraints.js";
export * from "./api/input.js";
export * from "./api/json.js";
export * from "./api/mapper.js";
export * from "./api/modifiers.js";
export * from "./api/options.js";
export * from "./api/partly.js";
export * from "./api/schema.js";
export * from "./api/writer.js";
export { InvalidValue, MappingError } from "./issues/errors.js";
export type { Issue, IssueCode, Result } from "./issues/issue.js";
