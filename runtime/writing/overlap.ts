import { caught, fail, hasFailed, passed } from "../calls/failure.js";
import { once } from "../calls/limits.js";
import type { Run } from "../calls/run.js";
import { unfit, type Faults } from "../issues/faults.js";
import { hasValue, isObject } from "../mapping/keys.js";
import { compare } from "../unions/compare.js";
import type { losesKey } from "../unions/exact.js";
import { ambiguous, noMatch } from "../unions/faults.js";
import type { Rival } from "../unions/layouts.js";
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
  /** The positions of the members that would write what this one keeps back, such as an `InputOnly`. */
  readonly bars?: readonly number[];
  /** The properties in which that is. Without them, it may be anywhere. */
  readonly withheld?: readonly string[];
  /** The positions of the members that could add nothing to what this one writes. */
  readonly covers?: readonly number[];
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

function rank({ required = [], optional = [], isRecord, isOpaque }: WrittenMember, value: object): number {
  if (isRecord) return Object.keys(value).length;
  let score = isOpaque ? 0.25 : 0.5;
  for (const name of required) if (hasValue(value, name)) score++;
  for (const name of optional) if (hasValue(value, name)) score++;
  return score;
}

interface Candidate {
  readonly member: WrittenMember;
  readonly score: number;
}

/** Where none is possible all are tried, for the issues of the closest. */
function candidatesOf(
  { members }: Overlap,
  possible: readonly boolean[],
  value: object,
  run?: Run,
  depth?: number,
): Candidate[] {
  const tried = possible.includes(true) ? members.filter((_, i) => possible[i]) : members;
  const barred: (WrittenMember | undefined)[] = [];
  for (const { bars, withheld, write } of tried) {
    if (bars && (withheld?.some((name) => hasValue(value, name)) ?? true) && passed(write(value, run, depth)))
      barred.push(...bars.map((position) => members[position]));
  }
  // Each is put in its place as it comes. For so few, `sort` would take longer than all the writing.
  const candidates: Candidate[] = [];
  for (const member of tried) {
    if (barred.includes(member)) continue;
    const score = member.isParameter ? rankParameter(member, value, run) : rank(member, value);
    let at = candidates.length;
    for (; at > 0 && (candidates[at - 1] as Candidate).score < score; at--)
      candidates[at] = candidates[at - 1] as Candidate;
    candidates[at] = { member, score };
  }
  return candidates;
}

/** What the members that have been tried make of one value. */
class Outcome {
  private readonly fitting: WrittenMember[] = [];
  private readonly failed: { member: WrittenMember; faults: Faults }[] = [];
  private written: unknown;
  /** The score of the last member that was written, and what those with a higher one had written before it. */
  private score = NaN;
  private settled: unknown;

  /** `run` is for a recursive union. */
  constructor(
    private readonly overlap: Overlap,
    private readonly value: object,
    private readonly run: Run | undefined,
  ) {}

  /** One that cannot be merged is tried only to learn whether it ties, or a bad value is about to be dropped. */
  needs({ member, score }: Candidate): boolean {
    if (this.fitting[0]?.covers?.includes(this.overlap.members.indexOf(member))) return false;
    return this.canMerge(member) || score === this.score || this.loses(member);
  }

  /** Takes what a member has just written, or its failure. Gives the faults that end the search. */
  add({ member, score }: Candidate, data: unknown): Faults | undefined {
    const { overlap, value, run, fitting } = this;
    if (hasFailed()) {
      const faults = caught();
      this.failed.push({ member, faults });
      return isBeyondJson(faults) ? faults : undefined;
    }
    if (score === this.score) {
      const mine = this.settled === undefined ? data : merge(this.settled, data, run);
      if (compare(this.written, mine, () => undefined, run).differs)
        return ambiguous(
          overlap.expected,
          value,
          [...fitting, member].map(({ name }) => name),
        );
    }
    if (!this.canMerge(member)) return undefined;
    if (score !== this.score) [this.score, this.settled] = [score, this.written];
    this.written = fitting.length > 0 ? merge(this.written, data, run) : data;
    fitting.push(member);
    return undefined;
  }

  result(): unknown {
    const { overlap, value, failed } = this;
    if (this.fitting.length > 0) {
      const loser = failed.find(({ member }) => this.loses(member));
      return loser ? fail(loser.faults) : this.written;
    }
    const [closest] = failed;
    return fail(
      closest
        ? noMatch(overlap.expected, value, closest.member.name, closest.faults)
        : unfit("no_union_match", overlap.expected, value),
    );
  }

  private canMerge(member: WrittenMember): boolean {
    const main = this.fitting[0];
    return !main || !(main.isOpaque || member.isOpaque);
  }

  private loses(member: WrittenMember): boolean {
    const { members, losesKey } = this.overlap;
    return losesKey?.(this.value, member, this.fitting, members, this.run) === true;
  }
}

/** Writes `value` as the member that has most of its properties, and adds the keys of the other members that it fits. */
export function writeOverlap(
  overlap: Overlap,
  possible: readonly boolean[],
  value: object,
  run?: Run,
  depth?: number,
): unknown {
  // This frame is on the stack at each level of a recursive value, so it holds little.
  const outcome = new Outcome(overlap, value, depth === undefined ? undefined : run);
  const candidates = candidatesOf(overlap, possible, value, run, depth);
  for (let index = 0, candidate; (candidate = candidates[index]); index++) {
    const faults = outcome.needs(candidate) && outcome.add(candidate, candidate.member.write(value, run, depth));
    if (faults) return fail(faults);
  }
  return outcome.result();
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
