import { fail, hasFailed } from "../calls/failure.js";
import type { Run } from "../calls/run.js";
import { isFatal, type Faults } from "../issues/faults.js";
import { foldKey } from "../mapping/any-case.js";
import { ownedKeys, setKey, without, type Keyed } from "../mapping/keys.js";
import { compare } from "./compare.js";
import { ambiguous, explain, explainNonePossible } from "./faults.js";
import { declaredKeys } from "./layouts.js";
import { attempt, best, countKeysUsed, type Attempt, type Choice, type Member } from "./members.js";
import { Draft, merge } from "./merge.js";
import { plainKeysOf, shortlist } from "./shortlist.js";

/** Generated code settles a union by kind, discriminant and required keys. What it cannot settle comes here. */
export function choose(choice: Choice, input: unknown, ...rest: unknown[]): unknown {
  const tag = choice.readKeys && rest[choice.readKeys.length - 1];
  const keys = plainKeysOf(input);
  const { possible, needed } = shortlist(choice, tag, input, keys);
  if (possible.length === 0) return fail(explainNonePossible(choice, input, tag, rest));

  const isContested = possible.length > 1;
  const steady = isContested && keys && !choice.waits ? snapshot(input as Keyed, keys, choice.readKeys, rest) : input;
  const attempts: Attempt[] = [];
  for (const member of possible) {
    const share = member.isRecord ? unguarded(steady, member, attempts) : steady;
    const tried = attempt(member, isContested ? member.probe : undefined, share, rest);
    if (tried.faults && isFatal(tried.faults)) return fail(tried.faults);
    if (!tried.faults && needed === 1 && attempts.length === 0 && !(isContested && member.probe)) return tried.result;
    attempts.push(tried);
    if (attempts.length === needed && !attempts[0]?.faults) break;
  }
  const fitting = attempts.filter(({ faults }) => !faults);
  if (fitting.length === 0) return fail(explain(choice, attempts, input));

  // Only a recursive union is given a depth, which follows its run.
  const run = rest.length === (choice.readKeys?.length ?? 0) + 2 ? (rest.at(-2) as Run) : undefined;
  const loss = fitting.length < attempts.length && findLoss(choice, attempts, steady, run);
  if (loss) return fail(loss);

  const winners = rank(choice, fitting, steady, run);
  if (!Array.isArray(winners)) return fail(ambiguous(choice.expected, input, winners.tied));
  const sound = choice.withinRecords && winners.length > 1 ? choice.withinRecords(winners, steady, run) : winners;
  return sound ? build(choice, sound, steady, rest, run) : fail(ambiguous(choice.expected, input, namesOf(winners)));
}

/** In `Account | Record<string, unknown>`, the record must not take the key of the account's `OutputOnly`. */
function unguarded(input: unknown, record: Member, attempts: readonly Attempt[]): unknown {
  const guarded = attempts.flatMap(({ member, faults }) => (faults ? [] : (member.guards ?? []))).map(foldKey);
  if (guarded.length === 0) return input;
  const isWithheld = (key: string) => guarded.includes(foldKey(key)) && !declaredKeys(record).includes(key);
  return without(input as Keyed, new Set(Object.keys(input as Keyed).filter(isWithheld)));
}

/** The faults of the closest of the failed members that declare a key which the fitting ones would drop. */
function findLoss(
  { members, losesKey }: Choice,
  attempts: readonly Attempt[],
  input: unknown,
  run?: Run,
): Faults | undefined {
  const fitting = attempts.filter(({ faults }) => !faults).map(({ member }) => member);
  const losers = attempts.filter(({ member, faults }) => faults && losesKey?.(input, member, fitting, members, run));
  if (losers.length === 0) return undefined;
  const nearest = best(losers, ({ member }) => (member.isRecord ? 0 : countKeysUsed(member, input)));
  return best(nearest, ({ faults = [] }) => -faults.length)[0]?.faults;
}

/** Reads each property once, however many members then look at it. */
function snapshot(input: Keyed, keys: readonly string[], readKeys: readonly string[] = [], values: unknown[]): Keyed {
  const copy = {};
  for (const key of keys) {
    const position = readKeys.indexOf(key);
    setKey(copy, key, position < 0 ? input[key] : values[position]);
  }
  return copy;
}

interface Tie {
  readonly tied: string[];
}

const namesOf = (attempts: readonly Attempt[]) => attempts.map(({ member }) => member.name);

/** The members whose results make the value. Where two give one key different values, the one that counts is first. */
function rank(choice: Choice, fitting: readonly Attempt[], input: unknown, run?: Run): Attempt[] | Tie {
  let left = best(fitting, ({ member }) => -(member.effort ?? 0));
  const tie = (tied: readonly Attempt[]) => {
    const isAmongThem = (position: number) => tied.some(({ member }) => member === choice.members[position]);
    const firm = left.filter(({ member }) => !member.yieldsTo?.some(isAmongThem));
    return firm[0] && firm.length < left.length ? rank(choice, firm, input, run) : { tied: namesOf(tied) };
  };
  if (left.some(({ member }) => member.isOpaque)) {
    left = best(left, ({ member }) => countKeysUsed(member, input) + (member.isRecord ? 0 : 0.5));
    left = best(left, ({ result }) => Number(result instanceof Draft && result.isExact));
    if (left.length > 1 && left.some(({ member }) => member.isOpaque)) return tie(left);
  }
  const ranked: Attempt[] = [];
  let waiting = left;
  while (waiting.length > 1 && waiting.some(({ member }) => member.converts)) {
    // What the members before them have settled is no longer in dispute.
    const results = waiting.map(({ result }) =>
      [...ranked.map((it) => it.result), result].reduce((a, b) => merge(a, b, run)),
    );
    const comparisons = results.map((mine) => results.map((theirs) => compare(mine, theirs, () => input, run)));
    const unbeaten = [...waiting.keys()].filter((i) => comparisons[i]?.every(({ lead }) => lead >= 0));
    const next = waiting.filter((_, i) => unbeaten.includes(i));
    if (next.length === 0) return tie(waiting);
    if (unbeaten.some((i) => unbeaten.some((j) => comparisons[i]?.[j]?.differs))) return tie(next);
    ranked.push(...withFullestFirst(next, run));
    waiting = waiting.filter((it) => !next.includes(it));
  }
  return [...ranked, ...withFullestFirst(waiting, run)];
}

/** If one of the members that agree has all that the others have beneath its keys, nothing needs building twice. */
function withFullestFirst(agreeing: Attempt[], run?: Run): Attempt[] {
  if (agreeing.length < 2 || !agreeing.some(({ member }) => member.probe)) return agreeing;
  const covers = ({ result }: Attempt, other: Attempt) => {
    const merged = merge(result, other.result, run);
    return (
      merged === result || ((other.member.partial || !other.member.probe) && grownKeys(result, merged).length === 0)
    );
  };
  // A probe does not show what a converter of strings would change, and the value as it is wins over that.
  const ordered = [...agreeing].sort((a, b) => Number(!!a.member.probe) - Number(!!b.member.probe));
  const fullest = ordered.find((one) => ordered.every((other) => covers(one, other)));
  return fullest ? [fullest, ...ordered.filter((it) => it !== fullest)] : ordered;
}

/**
 * Runs user code, now that the winners are known. It runs twice for one value only where a later winner has more keys
 * beside it, as in `{ in: { at: Money; a: 1 } } | { in: { at: Money; b: 2 } }`.
 */
function build(choice: Choice, winners: readonly Attempt[], input: unknown, rest: unknown[], run?: Run): unknown {
  const isProbed = winners.some(({ member }) => member.probe);
  let value: unknown;
  let probed: unknown;
  for (const [position, { member, input: share, result }] of winners.entries()) {
    const before = probed;
    if (isProbed) probed = position === 0 ? result : merge(before, result, run);
    let part = result;
    if (member.probe && position === 0) part = member.map(share, ...rest);
    else if (member.probe && probed === before) continue;
    else if (member.probe) {
      const grown = member.partial ? grownKeys(before, probed) : [];
      // In a recursive type, to build twice at each level would take exponential time.
      if (run && (!member.partial || grown.some((name) => runsUserCodeFor(member, name))))
        return fail(ambiguous(choice.expected, input, namesOf(winners)));
      const given = () => new Set(ownedKeys(before as Keyed).filter((name) => !grown.includes(name)));
      part = member.partial ? member.partial(given(), share, ...rest) : member.map(share, ...rest);
    }
    if (hasFailed()) return undefined;
    value = position === 0 ? part : merge(value, part, run);
  }
  return value;
}

/** The properties of `before` beneath which a merge has added something. */
function grownKeys(before: unknown, after: unknown): string[] {
  return ownedKeys(before as Keyed).filter((key) => !Object.is((before as Keyed)[key], (after as Keyed)[key]));
}

function runsUserCodeFor(member: Member, name: string): boolean {
  return member.builds?.includes(name) === true || (!!member.buildsEntries && !declaredKeys(member).includes(name));
}
