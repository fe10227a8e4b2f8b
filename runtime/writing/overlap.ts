import { caught, fail, hasFailed, passed } from "../calls/failure.js";
import { once } from "../calls/limits.js";
import type { Run } from "../calls/run.js";
import { unfit, type Faults } from "../issues/faults.js";
import { getKey, isObject } from "../mapping/keys.js";
import { noMatch } from "../unions/faults.js";
import { merge } from "../unions/merge.js";
import { isBeyondJson, toData } from "./plain-data.js";

// Generated code settles a union by kind, class, discriminant and scalar properties. What it cannot settle comes here.

export interface WrittenMember {
  readonly name: string;
  readonly write: (value: unknown, run?: Run, depth?: number) => unknown;
  readonly properties?: readonly string[];
  readonly isRecord?: boolean;
  /** Its wire form has no room for another member's keys: it has a `Variant`, or is a class, or is the user's work. */
  readonly isOpaque?: boolean;
  /** It stands for a type that only the caller of a generic function knows. */
  readonly isParameter?: boolean;
}

export interface Overlap {
  readonly expected: string;
  readonly members: readonly WrittenMember[];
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

function rank({ properties = [], isRecord, isOpaque }: WrittenMember, value: object): number {
  if (isRecord) return Object.keys(value).length;
  return properties.filter((name) => getKey(value, name) !== undefined).length + (isOpaque ? 0.25 : 0.5);
}

/** Writes `value` as the member that has most of its properties, and adds the keys of the other members that it fits. */
export function writeOverlap(
  { expected, members }: Overlap,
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
  let closest: { name: string; faults: Faults } | undefined;
  let written: { data: unknown } | undefined;
  for (const { member } of candidates) {
    if (written && member.isOpaque) continue;
    const data = member.write(value, run, depth);
    if (hasFailed()) {
      const faults = caught();
      if (isBeyondJson(faults)) return fail(faults);
      closest ??= { name: member.name, faults };
    } else if (member.isOpaque) return data;
    else written = { data: written ? merge(written.data, data, depth === undefined ? undefined : run) : data };
  }
  if (written) return written.data;
  return fail(
    closest ? noMatch(expected, value, closest.name, closest.faults) : unfit("no_union_match", expected, value),
  );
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
