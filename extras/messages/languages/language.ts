/** An issue code, or one case of a code whose wording depends on its `params`. */
export type Phrase =
  | "invalid_type"
  | "invalid_value"
  | "missing_key"
  | "unknown_key"
  | "duplicate_key"
  | "not_multiple"
  | "not_unique"
  | "no_union_match"
  | "ambiguous_union"
  | "too_deep"
  | "too_long"
  | "too_many_issues"
  | "min"
  | "minExclusive"
  | "minLength"
  | "max"
  | "maxExclusive"
  | "maxLength"
  | "format"
  | "pattern"
  | "syntax"
  | "syntaxAt";

export type Term =
  "string" | "number" | "integer" | "bigint" | "boolean" | "object" | "array" | "Date" | "function" | "undefined";

export interface Language {
  /** ICU text. An ASCII apostrophe starts a quotation there, so write ’. */
  readonly phrases: Readonly<Record<Phrase, string>>;
  /** The names of types, as they stand in `expected` and `received`. */
  readonly terms: Readonly<Record<Term, string>>;
}
