import { caught, fail } from "../calls/failure.js";
import {
  atKey,
  atPath,
  fault,
  isFatal,
  toIssue,
  wrongValue,
  type Cause,
  type Fault,
  type Faults,
} from "../issues/faults.js";
import { formatPath } from "../issues/preview.js";
import { attempt, best, candidatesFor, countKeysUsed, type Attempt, type Choice, type Member } from "./members.js";

interface UnionCause extends Cause {
  /** The fault at the bottom of any unions within, so that messages do not grow with the depth of the input. */
  readonly root?: Fault;
  /** The same cause, worded from changed reasons. */
  readonly retold?: (change: (reason: Fault) => Fault) => Cause;
}

const LISTED_ISSUES = 5;

function rootOf(each: Fault): Fault {
  const { root } = each.cause as UnionCause;
  return root ? (atPath(undefined, toIssue(each).path, [root])[0] as Fault) : each;
}

/** No member fits, and `closest` failed with `faults`. */
export function noMatch(expected: string, value: unknown, closest: string, faults: Faults): Faults {
  if (isFatal(faults) || faults.every((each) => each.cause.isRejection)) return faults;
  const roots = faults.slice(0, LISTED_ISSUES).map(rootOf);
  return fault(unionCause(expected, value, closest, roots, faults.length > LISTED_ISSUES));
}

function unionCause(expected: string, value: unknown, closest: string, roots: Faults, hasMore: boolean): UnionCause {
  const issues = roots.map(toIssue);
  const reasons = issues.map(
    ({ path, message }) => (path.length > 0 ? `${formatPath(path).slice(1)}: ` : "") + message,
  );
  if (hasMore) reasons.push("and more");
  const message = `expected ${expected}; the closest is ${closest} (${reasons.join("; ")})`;
  const params = { closest, issues };
  const retold: UnionCause["retold"] = (change) => unionCause(expected, value, closest, roots.map(change), hasMore);
  return { code: "no_union_match", expected, value, message, params, root: roots[0], retold };
}

/** A union's cause quotes the faults of its closest member. Any other is returned as it is. */
export function retell(cause: UnionCause, change: (reason: Fault) => Fault): Cause {
  return cause.retold?.(change) ?? cause;
}

/** The one member that could have fitted has just failed. */
export function mismatch(expected: string, value: unknown, closest: string): undefined {
  return fail(noMatch(expected, value, closest, caught()));
}

export function ambiguous(expected: string, value: unknown, members: readonly string[]): Faults {
  const message = `fits ${members.join(" and ")} equally well, and nothing tells them apart`;
  return fault({ code: "ambiguous_union", expected, value, message, params: { members } });
}

function closeness(member: Member, input: unknown): number {
  const missing = member.required?.filter((key) => !(key in (input as object))).length ?? 0;
  return countKeysUsed(member, input) - missing / 2 + (member.tags ? 1 : 0);
}

export function explain(choice: Choice, attempts: readonly Attempt[], input: unknown): Faults {
  const [headed, ...rivals] = attempts.filter(({ member }) => member.heads?.includes((input as unknown[])[0]));
  if (headed?.faults && rivals.length === 0) return headed.faults;
  const nearest = best(attempts, ({ member }) => closeness(member, input));
  const { member, faults = [] } = best(nearest, (each) => -(each.faults?.length ?? 0))[0] as Attempt;
  // A discriminant and the keys together leave no doubt about what was meant.
  const isPlainlyMeant = choice.readKeys !== undefined && nearest.length === 1;
  return isPlainlyMeant ? faults : noMatch(choice.expected, input, member.name, faults);
}

export function explainNonePossible(choice: Choice, input: unknown, tag: unknown, rest: unknown[]): Faults {
  const candidates = candidatesFor(choice, tag);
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
