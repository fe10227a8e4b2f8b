import { caught, fail, hasFailed, mustStop } from "../calls/failure.js";
import { isOverworked, once, overflowed, tooDeep, tooRepetitive, WORK_PER_SAMPLE } from "../calls/limits.js";
import type { Run } from "../calls/run.js";
import { atEntry, fault, isFatal, wrongType, type Fault, type Faults } from "../issues/faults.js";
import { setKey, type Keyed } from "../mapping/keys.js";
import { rejection } from "../mapping/user-code.js";
import { isDateObject, isPlainObject } from "../values/built-ins.js";

const EXPECTED = "JSON data";

/** For a place that cannot be left out, as a property can. `null` there would not map back. */
export function undefinedItem(): Faults {
  const message = "JSON has no undefined, and here it cannot be left out";
  return fault({ code: "invalid_type", expected: EXPECTED, value: undefined, message, isRejection: true });
}

/** A copy of a value of no declared type. What `JSON.stringify` would drop or turn into `null` or `{}` is refused. */
export function toData(value: unknown, run: Run, maxDepth = run.maxDepth): unknown {
  try {
    return copy(value, run, maxDepth, 0);
  } catch (error) {
    return overflowed(error, value, run);
  }
}

function copy(value: unknown, run: Run, maxDepth: number, depth: number, isFromToJson = false): unknown {
  if (typeof value !== "object" || value === null) {
    const isData = value == null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
    return isData ? value : fail(wrongType(EXPECTED, value));
  }
  if (depth >= maxDepth) return fail(tooDeep(maxDepth, value));
  if (isDateObject(value) && Number.isNaN(value.getTime())) return fail(invalidDate(value));
  if (!isFromToJson && typeof (value as Keyed).toJSON === "function") {
    let replacement: unknown;
    try {
      replacement = (value as { toJSON(): unknown }).toJSON();
    } catch (error) {
      return fail(rejection(error, EXPECTED, value, run));
    }
    return copy(replacement, run, maxDepth, depth, true);
  }
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  // Only its declared type could say what of an instance is hidden.
  if (keys && !isPlainObject(value)) return fail(wrongType(EXPECTED, value));
  const { length } = keys ?? (value as unknown[]);
  if ((run.work += length) > WORK_PER_SAMPLE && isOverworked(run, value, length)) return fail(tooRepetitive(value));

  const result = keys ? {} : [];
  let issues: Fault[] | undefined;
  for (let index = 0; index < length; index++) {
    const key = keys?.[index] ?? index;
    const part = (value as Keyed)[key];
    const item = run.memo ? copyOnce(part, run, maxDepth, depth + 1) : copy(part, run, maxDepth, depth + 1);
    if (item !== undefined) setKey(result, key as string, item);
    else if (hasFailed() || !keys) {
      issues = atEntry(issues, key, hasFailed() ? caught() : undefinedItem());
      if (mustStop(issues, run)) break;
    }
  }
  return issues ? fail(issues) : result;
}

/** While a recursive overlap is being settled, each of its levels may copy all that is beneath. */
function copyOnce(value: unknown, run: Run, maxDepth: number, depth: number): unknown {
  return once(run, copy, value, () => copy(value, run, maxDepth, depth));
}

export function invalidDate(value: Date): Faults {
  return fault({ code: "invalid_type", expected: "a valid Date", value, received: "Invalid Date", isRejection: true });
}

/** Whether a member of a union failed on something that is no sign that another member was meant. */
export function isBeyondJson(faults: Faults): boolean {
  const isUncarried = (value: unknown) => typeof value === "number" && !Number.isFinite(value);
  return (
    isFatal(faults) ||
    faults.every(({ cause }) => cause.isRejection || cause.expected === EXPECTED || isUncarried(cause.value))
  );
}
