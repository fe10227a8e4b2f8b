import { caught, hasFailed } from "../calls/failure.js";
import type { Run } from "../calls/run.js";
import type { Faults } from "../issues/faults.js";
import { foldKey } from "../mapping/any-case.js";
import { isObject } from "../mapping/keys.js";
import type { losesKey } from "./exact.js";
import { declaredKeys, type Rival } from "./layouts.js";

// The table in which generated code describes the members of a union that overlap.

export type MapFunction = (input: unknown, ...rest: unknown[]) => unknown;

export interface Member extends Rival {
  readonly name: string;
  readonly map: MapFunction;
  /** Checks as `map` does, and runs no user code. Only where `map` would run some. */
  readonly probe?: MapFunction;
  /** Maps all but some properties, whose names come before the input. `builds` has those that run user code. */
  readonly partial?: MapFunction;
  readonly builds?: readonly string[];
  /** The values under its index signatures run user code. */
  readonly buildsEntries?: boolean;
  /** For a plain object: keys with the same number give the same result. Keys taken as they are have none. */
  readonly parts?: Readonly<Record<string, number>>;
  /** The values of the discriminant that choose this member. */
  readonly tags?: readonly unknown[];
  /** For a tuple, the literals that it can begin with. */
  readonly heads?: readonly unknown[];
  /** 1 converts the value and 2 coerces it. */
  readonly effort?: number;
  /** Something beneath it is converted, supplied or renamed, so another member may give a key another value. */
  readonly converts?: boolean;
  /** Makes something that cannot be merged with another member's result, such as an instance. */
  readonly isOpaque?: boolean;
  readonly isRecord?: boolean;
  /** Where it fits, no record gets these keys, as it has a property that goes one way. It comes before the records. */
  readonly guards?: readonly string[];
  /** The positions of the members to which it loses a tie. */
  readonly yieldsTo?: readonly number[];
}

export interface Choice {
  readonly expected: string;
  readonly members: readonly Member[];
  /** Keys that were read already. Their values come first among the arguments for a member. */
  readonly readKeys?: readonly string[];
  /** The key that `tags` are for. It is the last of `readKeys`. */
  readonly tagKey?: string;
  /** It is run again after each promise. So it makes no copy of the input, which a `Check` would take for a new value. */
  readonly waits?: boolean;
  /** For an exact union. It is handed in, so that no other union pays for it. */
  readonly losesKey?: typeof losesKey;
  /** Likewise, where a member may fill in or rename a key at a place where another has a record. */
  readonly withinRecords?: (winners: Attempt[], input: unknown, run?: Run) => Attempt[] | undefined;
}

export interface Attempt {
  readonly member: Member;
  readonly input: unknown;
  readonly result?: unknown;
  readonly faults?: Faults;
}

export function attempt(member: Member, probe: MapFunction | undefined, input: unknown, rest: unknown[]): Attempt {
  const result = (probe ?? member.map)(input, ...rest);
  return hasFailed() ? { member, input, faults: caught() } : { member, input, result };
}

export function countKeysUsed(member: Member, input: unknown): number {
  if (!isObject(input)) return 0;
  if (member.isRecord) return Object.keys(input).length;
  if (!member.anyCase) return declaredKeys(member).filter((key) => key in input && !(key in {})).length;
  const folded = new Set(declaredKeys(member).map(foldKey));
  return Object.keys(input).filter((key) => folded.has(foldKey(key))).length;
}

export function best<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b));
  return items.filter((_, i) => scores[i] === top);
}

export function candidatesFor(choice: Choice, tag: unknown): Member[] {
  return choice.members.filter(({ tags }) => !tags || tags.includes(tag));
}
