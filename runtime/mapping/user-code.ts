import type { Mapper } from "../api/mapper.js";
import { callerNotCompiled } from "../api/not-compiled.js";
import { fail } from "../calls/failure.js";
import { isStackOverflow } from "../calls/limits.js";
import type { Run } from "../calls/run.js";
import { InvalidValue, MappingError } from "../issues/errors.js";
import { atPath, fault, fromIssues, type Faults } from "../issues/faults.js";
import type { Keyed } from "./keys.js";

/** Turns what a constructor, converter or check threw into faults. Anything unlooked for is a bug, and is thrown on. */
export function rejection(error: unknown, expected: string, value: unknown, run?: Run): Faults {
  if (error instanceof MappingError && error.issues.length > 0) return fromIssues(error.issues, true);
  if (error instanceof AggregateError && error.errors[0] instanceof InvalidValue)
    return error.errors.flatMap((each) => rejection(each, expected, value, run));
  if (error instanceof InvalidValue) {
    const { code, message, params, path } = error;
    const faults = fault({ code, expected, value, message, params, isRejection: true, isBlame: path !== undefined });
    return path ? atPath(undefined, path, faults) : faults;
  }
  if (isStackOverflow(error) || !run?.options?.rejectOn?.some((listed) => error instanceof listed)) throw error;
  return fault({ code: "custom", expected, value, message: (error as Error).message, isRejection: true, error });
}

/** Each argument takes room on the stack, which holds about 120,000. */
const MAX_ARGUMENTS = 50_000;

/** A list for a rest parameter. */
export function asArguments(list: readonly unknown[] = []): readonly unknown[] {
  if (list.length <= MAX_ARGUMENTS) return list;
  throw new InvalidValue(`expected at most ${MAX_ARGUMENTS} items, got ${list.length}`, { code: "too_big" });
}

/** For a converter that returned `undefined`, or a `null` that the type lacks. */
export function noResult(name: string, value: unknown): Faults {
  return fault({ code: "custom", expected: `a value that converts to ${name}`, value, isRejection: true });
}

/** To Node, the default export of CommonJS is all of `module.exports`, and it may miss the names. Bundlers unwrap it. */
export function exportOf(namespace: Keyed, name: string): unknown {
  const exports = namespace.default as Keyed | undefined;
  return name === "default" ? (exports?.default ?? exports) : (namespace[name] ?? exports?.[name]);
}

/** Those of the checks that have failed. They stand in types, so a response may show them whatever the input was. */
export const CHECK_TEXTS = /* @__PURE__ */ new Set<string | undefined>();

/** Runs a `Check`, and gives its faults if it has any. */
export function check(
  predicate: (value: unknown) => boolean,
  value: unknown,
  expected: string,
  message: string | undefined,
  run?: Run,
): Faults | undefined {
  try {
    if (predicate(value)) return undefined;
    CHECK_TEXTS.add(message);
    return fault({ code: "custom", expected, value, message, isRejection: true, isFixed: true });
  } catch (error) {
    return rejection(error, expected, value, run);
  }
}

/** Maps a type parameter with the `MapperFor` that the caller was given. */
export function mapWith(mapper: Mapper<unknown> | undefined, input: unknown): unknown {
  if (!mapper) throw callerNotCompiled("MapperFor");
  const result = mapper.tryMap(input);
  return result.ok ? result.value : fail(fromIssues(result.issues, false));
}
