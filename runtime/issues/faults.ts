import { asWritten } from "../text/current-text.js";
import type { Issue, PathKey } from "./issue.js";
import { escapeControls, preview, shorten } from "./preview.js";

/** What went wrong. It is worded only if it reaches the user: most of what a union tries never does. */
export interface Cause {
  readonly code: Issue["code"];
  readonly expected: string;
  readonly value: unknown;
  readonly params?: Issue["params"];
  /** Replaces "expected …, got …". */
  readonly message?: string;
  /** Replaces the preview of `value`. */
  readonly received?: string;
  /** A limit was reached, so no other key, item or union member is tried. */
  readonly isFatal?: boolean;
  /** The value had the right shape, and the user's own code refused it. */
  readonly isRejection?: boolean;
  /** The message stands in the type, so it quotes no input. */
  readonly isFixed?: boolean;
  /** The user's code gave the path, in the names of properties. */
  readonly isBlame?: boolean;
  /** What `rejectOn` caught. */
  readonly error?: unknown;
}

/** A cause and the way to it. Each level adds its key in front as the failure travels up, so success builds no path. */
export interface Fault {
  readonly cause: Cause;
  readonly key?: PathKey;
  readonly inner?: Fault;
}

export type Faults = readonly Fault[];

export function fault(cause: Cause): Fault[] {
  return [{ cause }];
}

export function unfit(code: Issue["code"], expected: string, value: unknown, params?: Issue["params"]): Fault[] {
  return fault({ code, expected, value, params });
}

export function wrongType(expected: string, value: unknown): Fault[] {
  return unfit("invalid_type", expected, value);
}

export function listChoices(choices: readonly unknown[]): string {
  return choices.map((choice) => (typeof choice === "string" ? JSON.stringify(choice) : String(choice))).join(" | ");
}

export function notAmong(choices: readonly unknown[], expected: string, value: unknown): Fault[] {
  return unfit("invalid_value", expected, value, { choices });
}

/** For choices whose text was not made at build time. */
export function wrongValue(choices: readonly unknown[], value: unknown): Fault[] {
  return notAmong(
    choices.filter((it) => it !== undefined),
    listChoices(choices),
    value,
  );
}

/** Adds `faults` to `issues` under an array position or a key that the input is known to have. */
export function atEntry(issues: Fault[] | undefined, key: PathKey, faults: Faults): Fault[] {
  // The first `push` to an empty array reserves room for seventeen, at every level of the way up.
  if (!issues) return faults.map((inner) => ({ cause: inner.cause, key, inner }));
  for (const inner of faults) issues.push({ cause: inner.cause, key, inner });
  return issues;
}

/** Adds `faults` to `issues` under a declared key, where `undefined` means that the key is missing. */
export function atKey(issues: Fault[] | undefined, key: PathKey, faults: Faults): Fault[] {
  const { cause, inner } = faults[0] as Fault;
  if (inner || cause.value !== undefined || cause.isFatal || cause.isRejection || cause.code === "missing_key")
    return atEntry(issues, key, faults);
  return badKey(issues, key, cause.expected, undefined);
}

/** The most common check of all, as one call that keeps generated functions small. */
export function badKey(issues: Fault[] | undefined, key: PathKey, expected: string, value: unknown): Fault[] {
  const message = value === undefined ? `expected ${expected}, but the key is missing` : undefined;
  const cause: Cause = { code: message ? "missing_key" : "invalid_type", expected, value, message };
  const added = { cause, key, inner: { cause } };
  return issues?.push(added) ? issues : [added];
}

export function atPath(issues: Fault[] | undefined, path: readonly PathKey[], faults: Faults): Fault[] {
  return join(
    issues,
    path.reduceRight((inner, key) => atEntry(undefined, key, inner), faults),
  );
}

export function join(issues: Fault[] = [], faults: Faults): Fault[] {
  for (const each of faults) issues.push(each);
  return issues;
}

export function isFatal(faults: Faults): boolean {
  return faults.some((each) => each.cause.isFatal);
}

export function pathOf(start: Fault): PathKey[] {
  let length = 0;
  for (let step = start; step.inner; step = step.inner) length++;
  const path = new Array<PathKey>(length);
  for (let step = start, index = 0; step.inner; step = step.inner)
    path[index++] = typeof step.key === "string" ? shorten(step.key) : (step.key as number);
  return path;
}

export function toIssue(each: Fault): Issue {
  const { cause } = each;
  const value = asWritten(cause.value);
  const { code, params, received = preview(value) } = cause;
  const expected = escapeControls(cause.expected);
  const given = cause.message;
  // Our messages have the type's text from `expected`, and a union's from its members too. The user's stay as written.
  const isSuspect = (expected !== cause.expected || code.includes("union")) && cause.isFixed === undefined;
  const worded = given && isSuspect && !cause.isRejection ? escapeControls(given) : given;
  // Text gives a bigint for an integer that a `number` would change.
  const isLong = typeof value === "bigint" && !Number.isSafeInteger(Number(value)) && !params;
  const advice = isLong ? ", which only a bigint can hold" : "";
  const message = shorten(worded ?? `expected ${expected}, got ${received}${advice}`);
  const path = pathOf(each);
  const issue: Issue = params
    ? { code, path, expected, received, message, params }
    : { code, path, expected, received, message };
  // It is not enumerable, so that no response shows it.
  return cause.error ? Object.defineProperty(issue, "cause", { value: cause.error }) : issue;
}

export function fromIssues(issues: readonly Issue[], isRejection: boolean): Fault[] {
  return issues.flatMap(({ path, cause: error, ...issue }) => {
    const value = issue.received === "undefined" ? undefined : null;
    return atPath(undefined, path, fault({ ...issue, error, value, isRejection, isFatal: issue.code === "too_deep" }));
  });
}
