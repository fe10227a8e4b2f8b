/** The built-in codes of issues. An `InvalidValue` may give a code of your own. */
export type IssueCode =
  | "invalid_type"
  | "invalid_value"
  | "invalid_format"
  | "missing_key"
  | "unknown_key"
  | "duplicate_key"
  | "too_small"
  | "too_big"
  | "not_multiple"
  | "not_unique"
  | "no_union_match"
  | "ambiguous_union"
  | "custom"
  | "invalid_syntax"
  | "too_deep"
  | "too_long"
  | "too_many_issues";

export type PathKey = string | number;

/** One validation error: what is wrong, and where in the input. */
export interface Issue {
  readonly code: IssueCode | (string & {});
  /** In the input's own keys; array positions are numbers. */
  readonly path: readonly PathKey[];
  readonly expected: string;
  /** A short escaped preview, never the value itself. */
  readonly received: string;
  /** English, without the path. */
  readonly message: string;
  readonly params?: Readonly<Record<string, unknown>>;
  /** The error that `rejectOn` caught. It is not enumerable, and is left out where it could hold a secret. */
  readonly cause?: unknown;
}

/** The value, or else the issues. Test `ok` to tell which. */
export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly issues: readonly Issue[] };
