import type { Issue, Result } from "../../runtime/index.js";
import type { Loaded } from "./compile.js";

/** All that one call did. */
export interface Outcome {
  /** Whether there is a value, and each `Lazy` in it could be read. */
  readonly ok: boolean;
  readonly value?: unknown;
  readonly issues: readonly Issue[];
  /** What `onFallback` was told. */
  readonly heard: readonly Issue[];
  readonly called: readonly string[];
}

export const issuesOf = (error: unknown): Issue[] => {
  if ((error as Error).name !== "MappingError") throw error;
  return (error as { issues: Issue[] }).issues;
};

/** Each object in a value. Reading them sets off every `Lazy`. */
export function objectsIn(value: unknown, onIssues = (_: Issue[]) => {}): object[] {
  if (typeof value !== "object" || value === null) return [];
  if (value instanceof Map || value instanceof Set) return [...value.values()].flatMap((it) => objectsIn(it, onIssues));
  const parts = Object.keys(value).flatMap((key) => {
    try {
      return objectsIn(Reflect.get(value, key), onIssues);
    } catch (error) {
      onIssues(issuesOf(error));
      return [];
    }
  });
  return [value, ...parts];
}

export async function outcomeOf(
  { called, heard }: Loaded,
  call: () => Result<unknown> | Promise<Result<unknown>>,
): Promise<Outcome> {
  called.length = heard.length = 0;
  const result = await call();
  const issues = result.ok ? [] : [...result.issues];
  if (result.ok) objectsIn(result.value, (late) => issues.push(...late));
  const ok = result.ok && issues.length === 0;
  return { ok, ...(ok && { value: result.value }), issues, heard: [...heard], called: [...called] };
}

/** A value as plain data, without what a spelling may change: the names of classes, and the order of keys. */
export function dataOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date || value instanceof URL || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(dataOf);
  if (value instanceof Map || value instanceof Set) return { [value.constructor.name]: [...value].map(dataOf) };
  const entries = Object.entries(value).filter(([, it]) => it !== undefined);
  const data = Object.fromEntries(entries.map(([key, it]) => [key, dataOf(it)]));
  return Object.getPrototypeOf(value) === Object.prototype ? data : { instance: data };
}

/** What two calls have to agree on. A message names types, so only one that the user worded counts. */
export function gistOf({ ok, value, issues }: Outcome, keeps = (_step: unknown) => true): unknown {
  if (ok) return { value: dataOf(value) };
  // A list that is too long is refused before any check runs for its items.
  const tooLong = issues.flatMap(({ code, path }) => (code === "too_big" ? [path] : []));
  const isItem = ({ path }: Issue) =>
    tooLong.some((it) => it.length < path.length && it.every((key, i) => key === path[i]));
  const said = issues
    .filter((it) => !isItem(it))
    .map(({ code, path, message }) =>
      [code, path.filter(keeps).join("."), /^Worded \d+/.exec(message) ?? ""].join(" ").trim(),
    );
  return { issues: said.sort() };
}
