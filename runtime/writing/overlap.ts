import { caught, fail, hasFailed, passed } from "../calls/failure.js";
import { once } from "../calls/limits.js";
import type { Run } from "../calls/run.js";
import { unfit, type Faults } from "../issues/faults.js";
import { getKey, isObject } from "../mapping/keys.js";
import type { losesKey } from "../unions/exact.js";
import { noMatch } from "../unions/faults.js";
import { declaredKeys, type Rival } from "../unions/layouts.js";
import { merge } from "../unions/merge.js";
import { isBeyondJson, toData } from "./plain-data.js";

// Generated code settles a union by kind, class, discriminant and scalar properties. What it cannot settle comes here.

export interface WrittenMember extends Rival {
  readonly name: string;
  readonly write: (value: unknown, run?: Run, depth?: number) => unknown;
  readonly isRecord?: boolean;
  /** Its wire form has no room for another member's keys: it has a `Variant`, or is a class, or is the user's work. */
  readonly isOpaque?: boolean;
  /** It stands for a type that only the caller of a generic function knows. */
  readonly isParameter?: boolean;
}

export interface Overlap {
  readonly expected: string;
  readonly members: readonly WrittenMember[];
  /** For an exact union. It is handed in, so that no other union pays for it. */
  readonly losesKey?: typeof losesKey;
}

/** The position of the one `true`, or -1. */
export function onlyOne(flags: readonly boolean[]): number {
  const first = flags.indexOf(true);
  return first === flags.lastIndexOf(true) ? first : -1;
}

/** Only what it writes shows how much of the value it has. It loses a tie, unless it makes of it something else. */
function rankParameter({ write }: WrittenMember, value: object, run?: Run): number {
  const data = write(value, run);
  if (!passed(data)) return 0;
  return isObject(data) ? Object.keys(data).length : Number.MAX_SAFE_INTEGER;
}

function rank(member: WrittenMember, value: object): number {
  if (member.isRecord) return Object.keys(value).length;
  return (
    declaredKeys(member).filter((name) => getKey(value, name) !== undefined).length + (member.isOpaque ? 0.25 : 0.5)
  );
}

/** Writes `value` as the member that has most of its properties, and adds the keys of the other members that it fits. */
export function writeOverlap(
  { expected, members, losesKey }: Overlap,
  possible: readonly boolean[],
  value: object,
  run?: Run,
  depth?: number,
): unknown {
  // Where none is possible all are tried, for the issues of the closest.
  const candidates = members
    .filter((_, i) => possible[i] || !possible.includes(true))
    .map((member) => ({ member, score: member.isParameter ? rankParameter(member, value, run) : rank(member, value) }))
    .sort((a, b) => b.score - a.score);
  const memoRun = depth === undefined ? undefined : run;
  const fitting: WrittenMember[] = [];
  const failed = new Map<WrittenMember, Faults>();
  let written: unknown;
  for (const { member } of candidates) {
    const [main] = fitting;
    const isMerged = !main?.isOpaque && !(main && member.isOpaque);
    // One whose result is not wanted is tried only to learn whether a bad value is about to be dropped.
    if (!isMerged && !losesKey?.(value, member, fitting, members, memoRun)) continue;
    const data = member.write(value, run, depth);
    if (hasFailed()) {
      const faults = caught();
      if (isBeyondJson(faults)) return fail(faults);
      failed.set(member, faults);
    } else if (isMerged) {
      written = main ? merge(written, data, memoRun) : data;
      fitting.push(member);
    }
  }
  for (const [member, faults] of failed) {
    if (fitting.length === 0) return fail(noMatch(expected, value, member.name, faults));
    if (losesKey?.(value, member, fitting, members, memoRun)) return fail(faults);
  }
  return fitting.length > 0 ? written : fail(unfit("no_union_match", expected, value));
}

/** Each member of a recursive union writes the same children, so they are remembered to keep time linear. */
export function writeRecursiveOverlap(
  overlap: Overlap,
  possible: readonly boolean[],
  value: object,
  run: Run,
  depth: number,
): unknown {
  return remembering(run, overlap, value, () => writeOverlap(overlap, possible, value, run, depth));
}

/** For an object with several recursive index signatures, each of which writes the keys that it covers. */
export function writeOverlappingKeys(write: WrittenMember["write"], value: unknown, run: Run, depth: number): unknown {
  return remembering(run, write, value, () => write(value, run, depth));
}

function remembering(run: Run, question: unknown, value: unknown, write: () => unknown): unknown {
  const isOutermost = run.memo === undefined;
  const data = once(run, question, value, write);
  if (!isOutermost) return data;
  run.memo = undefined;
  // A remembered result may now stand in many places. The copy counts them, and so ends a value that repeats too much.
  return hasFailed() ? undefined : toData(data, run, Infinity);
}

/** A member's own recursive parts are written again from each level above, as long as an overlap is being settled. */
export function writeLevel(write: WrittenMember["write"], value: unknown, run: Run, depth: number): unknown {
  return run.memo ? once(run, write, value, () => write(value, run, depth)) : write(value, run, depth);
}
