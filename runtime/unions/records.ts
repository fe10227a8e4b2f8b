import type { Run } from "../calls/run.js";
import { compare } from "./compare.js";
import type { Attempt } from "./members.js";
import { areAlike, entryTests, isCollection, merge, readerOf } from "./merge.js";

// In `Record<string, string> | { on: Default<boolean, false> }`, one member makes up a key that the other cannot hold.
// Merged, `{ b: "5" }` would become `{ b: "5", on: false }`, which is neither's.

/** What a merged value has beyond one of the results that it was made from. */
interface Surplus {
  /** A key that one of the result's records cannot hold. */
  isUnfit: boolean;
  /** A key outside its records. As a record takes all keys of the input, only such a one may be lost with the others. */
  isNeeded: boolean;
}

function surplusOf(part: unknown, whole: unknown, surplus: Surplus = { isUnfit: false, isNeeded: false }): Surplus {
  if (part === whole || !areAlike(part, whole)) return surplus;
  if (isCollection(part)) return surplusOf([...part], [...(whole as Iterable<unknown>)], surplus);
  const [mine, merged] = [readerOf(part), readerOf(whole)];
  const tests = entryTests.get(part as object);
  for (const key of Object.keys(whole as object)) {
    if (Object.hasOwn(part as object, key)) surplusOf(mine(key), merged(key), surplus);
    else if (!tests) surplus.isNeeded = true;
    else surplus.isUnfit ||= !tests.every((takes) => takes(key, merged(key)));
  }
  return surplus;
}

/** The winners, or as many of them as make a value of the union that lacks nothing. Nothing if there are none such. */
export function withinRecords(winners: Attempt[], input: unknown, run?: Run): Attempt[] | undefined {
  const mergeAll = (attempts: Attempt[]) => attempts.map(({ result }) => result).reduce((a, b) => merge(a, b, run));
  const whole = mergeAll(winners);
  const surpluses = winners.map(({ result }) => surplusOf(result, whole));
  const intact = winners.filter((_, i) => !surpluses[i]?.isUnfit);
  if (intact.length === winners.length) return winners;

  const rest = intact.length > 0 ? mergeAll(intact) : undefined;
  const isSpare = ({ result }: Attempt) =>
    merge(rest, result, run) === rest && compare(rest, result, () => input, run).lead >= 0;
  if (rest && winners.every((it) => intact.includes(it) || isSpare(it))) return intact;

  // A record would let input set an `OutputOnly`, and have an `InputOnly` written.
  if (winners.some(({ member }) => member.guards)) return undefined;
  const complete = winners.filter((_, i) => surpluses[i]?.isUnfit && !surpluses[i].isNeeded);
  const agree = (one: Attempt, other: Attempt) =>
    merge(one.result, other.result, run) === one.result && !compare(one.result, other.result, () => input, run).differs;
  const chosen = complete.find((one) => complete.every((other) => agree(one, other)));
  return chosen && [chosen];
}
