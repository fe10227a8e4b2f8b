import { atKey, isFatal, wrongValue, type Faults } from "../issues/faults.js";
import { foldKey } from "./any-case.js";
import { caught, fail, hasFailed } from "./failure.js";
import { getKey, isObject, setKey, without, type Keyed } from "./keys.js";
import { ambiguous, noMatch } from "./union-faults.js";
import { compare, merge } from "./union-merge.js";

// Generated code settles a union by kind, discriminant and required keys. What it cannot settle comes here.

type MapFunction = (input: unknown, ...rest: unknown[]) => unknown;

export interface Member {
  readonly name: string;
  readonly map: MapFunction;
  /** Checks as `map` does, and runs no user code. Only where `map` would run some. */
  readonly probe?: MapFunction;
  /** Maps the keys that are there and asks for no others. With `builds`, the keys whose values run user code. */
  readonly partial?: MapFunction;
  readonly builds?: readonly string[];
  readonly required?: readonly string[];
  readonly optional?: readonly string[];
  readonly anyCase?: boolean;
  /** The values of the discriminant that choose this member. */
  readonly tags?: readonly unknown[];
  /** 1 converts the value and 2 coerces it. */
  readonly effort?: number;
  /** Makes something that cannot be merged with another member's result, such as an instance. */
  readonly isOpaque?: boolean;
  readonly isRecord?: boolean;
}

export interface Choice {
  readonly expected: string;
  readonly members: readonly Member[];
  /** Keys that were read already. Their values come first among the arguments for a member. */
  readonly readKeys?: readonly string[];
  /** The key that `tags` are for. It is the last of `readKeys`. */
  readonly tagKey?: string;
}

interface Attempt {
  readonly member: Member;
  readonly result?: unknown;
  readonly faults?: Faults;
}

export function choose(choice: Choice, input: unknown, ...rest: unknown[]): unknown {
  const tag = rest[(choice.readKeys?.length ?? 0) - 1];
  const candidates = choice.members.filter(({ tags }) => !tags || tags.includes(tag));
  const possible = candidates.filter(({ required = [] }) => required.every((key) => key in (input as object)));
  if (possible.length === 0) return fail(explainNonePossible(choice, candidates, input, tag, rest));

  const steady = possible.length > 1 && isObject(input) ? snapshot(input, possible, choice.readKeys) : input;
  const attempts: Attempt[] = [];
  for (const member of possible) {
    const tried = attempt(member, possible.length > 1 ? member.probe : undefined, steady, rest);
    if (tried.faults && isFatal(tried.faults)) return fail(tried.faults);
    attempts.push(tried);
  }
  const fitting = attempts.filter(({ faults }) => !faults);
  if (fitting.length === 0) return fail(explain(choice, attempts, input));
  if (possible.length === 1) return fitting[0]?.result;

  const winners = rank(fitting, steady);
  if (!Array.isArray(winners)) return fail(ambiguous(choice.expected, input, winners.tied));
  return build(winners, steady, rest);
}

function attempt(member: Member, probe: MapFunction | undefined, input: unknown, rest: unknown[]): Attempt {
  const result = (probe ?? member.map)(input, ...rest);
  return hasFailed() ? { member, faults: caught() } : { member, result };
}

function declaredKeys({ required = [], optional = [] }: Member): string[] {
  return [...required, ...optional];
}

/** Reads each property once, however many members then look at it. */
function snapshot(input: Keyed, members: readonly Member[], readKeys: readonly string[] = []): Keyed {
  const prototype: unknown = Object.getPrototypeOf(input);
  // An instance is not copied: a member may want it as it is.
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return input;
  const copy = {};
  for (const key of new Set([...Object.keys(input), ...members.flatMap(declaredKeys)])) {
    if (readKeys.includes(key) && Object.hasOwn(input, key)) {
      Object.defineProperty(copy, key, { get: () => input[key], enumerable: true });
    } else if (Object.hasOwn(input, key)) setKey(copy, key, getKey(input, key));
  }
  return copy;
}

function countKeysUsed(member: Member, input: unknown): number {
  if (!isObject(input)) return 0;
  if (member.isRecord) return Object.keys(input).length;
  if (!member.anyCase) return declaredKeys(member).filter((key) => key in input && !(key in {})).length;
  const folded = new Set(declaredKeys(member).map(foldKey));
  return Object.keys(input).filter((key) => folded.has(foldKey(key))).length;
}

function best<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b));
  return items.filter((_, i) => scores[i] === top);
}

/** The members whose results make the value, the main one first. */
function rank(fitting: readonly Attempt[], input: unknown): Attempt[] | { tied: string[] } {
  let left = best(fitting, ({ member }) => -(member.effort ?? 0));
  const tie = () => ({ tied: left.map(({ member }) => member.name) });
  if (left.some(({ member }) => member.isOpaque)) {
    left = best(left, ({ member }) => countKeysUsed(member, input) + (member.isRecord ? 0 : 0.5));
    if (left.length > 1 && left.some(({ member }) => member.isOpaque)) return tie();
  }
  let main = left[0] as Attempt;
  let isTorn = false;
  for (const other of left.slice(1)) {
    const comparison = compare(main.result, other.result, () => input, { lead: 0, isTorn: false });
    if (comparison.lead < 0) [main, isTorn] = [other, false];
    else if (comparison.lead === 0) isTorn ||= comparison.isTorn;
  }
  return isTorn ? tie() : [main, ...left.filter((other) => other !== main)];
}

/** Runs user code, now that the winners are known, and never twice for one value. */
function build(winners: readonly Attempt[], input: unknown, rest: unknown[]): unknown {
  const taken = new Set<string>();
  let value: unknown;
  for (const [position, { member, result }] of winners.entries()) {
    let part = result;
    if (member.probe && position === 0) part = member.map(input, ...rest);
    else if (member.probe) {
      const built = new Set(member.builds?.filter((key) => taken.has(key)));
      part = member.partial?.(without(input as Keyed, built), ...rest);
    }
    if (hasFailed()) return undefined;
    value = position === 0 ? part : merge(value, part);
    for (const key of declaredKeys(member)) taken.add(key);
  }
  return value;
}

function closeness(member: Member, input: unknown): number {
  const missing = member.required?.filter((key) => !(key in (input as object))).length ?? 0;
  return countKeysUsed(member, input) - missing / 2 + (member.tags ? 1 : 0);
}

function explain(choice: Choice, attempts: readonly Attempt[], input: unknown): Faults {
  const nearest = best(attempts, ({ member }) => closeness(member, input));
  const { member, faults = [] } = best(nearest, (each) => -(each.faults?.length ?? 0))[0] as Attempt;
  // A discriminant and the keys together leave no doubt about what was meant.
  const isPlainlyMeant = choice.readKeys !== undefined && nearest.length === 1;
  return isPlainlyMeant ? faults : noMatch(choice.expected, input, member.name, faults);
}

function explainNonePossible(
  choice: Choice,
  candidates: readonly Member[],
  input: unknown,
  tag: unknown,
  rest: unknown[],
): Faults {
  if (choice.tagKey !== undefined && tag !== undefined && !candidates.some(({ tags }) => tags)) {
    const choices = new Set(choice.members.flatMap(({ tags = [] }) => tags));
    return atKey(undefined, choice.tagKey, wrongValue([...choices], tag));
  }
  // With its discriminant left out, the closest member may be one that the discriminant would have chosen.
  const isTagMissing = choice.tagKey !== undefined && tag === undefined;
  const nearest = best(isTagMissing ? choice.members : candidates, (member) => closeness(member, input));
  const unchosen = nearest.filter((member) => !candidates.includes(member));
  if (unchosen.length > 0) {
    const choices = new Set(unchosen.flatMap(({ tags = [] }) => tags));
    return atKey(undefined, choice.tagKey as string, wrongValue([...choices], tag));
  }
  const attempts = nearest.map((member) => attempt(member, member.probe, input, rest));
  const report =
    candidates.some(({ tags }) => tags) || choice.tagKey === undefined ? choice : { ...choice, readKeys: undefined };
  return explain(report, attempts, input);
}
