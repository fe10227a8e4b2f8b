import { caught, fail } from "../calls/failure.js";
import { abridge } from "../issues/choices.js";
import {
  atKey,
  fault,
  isFatal,
  listChoices,
  notAmong,
  toIssue,
  type Cause,
  type Fault,
  type Faults,
} from "../issues/faults.js";
import type { Issue, PathKey } from "../issues/issue.js";
import { formatPath } from "../issues/preview.js";
import { attempt, best, candidatesFor, countKeysUsed, type Attempt, type Choice, type Member } from "./members.js";

const LISTED_ISSUES = 5;

/** Worded on first use: in a recursive union, each level makes one, and only the outermost reaches the user. */
class NoMatch implements Cause {
  readonly code = "no_union_match";
  private listed: Issue[] | undefined;

  constructor(
    readonly expected: string,
    readonly value: unknown,
    readonly closest: string,
    readonly faults: Faults,
  ) {}

  get params(): { closest: string; issues: Issue[] } {
    return {
      closest: this.closest,
      issues: (this.listed ??= this.faults.slice(0, LISTED_ISSUES).map(rootOf).map(toIssue)),
    };
  }

  get message(): string {
    const reasons = this.params.issues.map(
      ({ path, message }) => (path.length > 0 ? `${formatPath(path).slice(1)}: ` : "") + message,
    );
    if (this.faults.length > LISTED_ISSUES) reasons.push("and more");
    return `expected ${this.expected}; the closest is ${this.closest} (${reasons.join("; ")})`;
  }
}

/** The fault at the bottom of any unions within, so that messages do not grow with the depth of the input. */
function rootOf(outermost: Fault): Fault {
  const path: PathKey[] = [];
  let root = outermost;
  for (; root.cause instanceof NoMatch; root = root.cause.faults[0] as Fault)
    for (let step = root; step.inner; step = step.inner) path.push(step.key as PathKey);
  return path.reduceRight<Fault>((inner, key) => ({ cause: inner.cause, key, inner }), root);
}

/** No member fits, and `closest` failed with `faults`. */
export function noMatch(expected: string, value: unknown, closest: string, faults: Faults): Faults {
  if (isFatal(faults) || faults.every((each) => each.cause.isRejection)) return faults;
  return fault(new NoMatch(expected, value, closest, faults));
}

/** A union's cause quotes the faults of its closest member. Any other is returned as it is. */
export function retell(cause: Cause, change: (reason: Fault) => Fault): Cause {
  if (!(cause instanceof NoMatch)) return cause;
  const reasons = cause.faults.map((each, i) => (i < LISTED_ISSUES ? change(rootOf(each)) : each));
  return new NoMatch(cause.expected, cause.value, cause.closest, reasons);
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
  const fewest = best(nearest, (each) => -(each.faults?.length ?? 0));
  // One that only the user's code refused has the right shape. Without this, the names would decide the issue's code.
  const [closest] = best(fewest, ({ faults = [] }) => Number(faults.every(({ cause }) => cause.isRejection)));
  const { member, faults = [] } = closest as Attempt;
  // A discriminant and the keys together leave no doubt about what was meant.
  const isPlainlyMeant = choice.readKeys !== undefined && nearest.length === 1;
  return isPlainlyMeant ? faults : noMatch(choice.expected, input, member.name, faults);
}

function wrongTag(choices: readonly unknown[], tag: unknown): Faults {
  const listed = choices.filter((it) => it !== undefined);
  return notAmong(listed, abridge(choices) ?? listChoices(choices), tag);
}

export function explainNonePossible(choice: Choice, input: unknown, tag: unknown, rest: unknown[]): Faults {
  const candidates = candidatesFor(choice, tag);
  if (choice.tagKey !== undefined && tag !== undefined && !candidates.some(({ tags }) => tags)) {
    const choices = new Set(choice.members.flatMap(({ tags = [] }) => tags));
    return atKey(undefined, choice.tagKey, wrongTag([...choices], tag));
  }
  // With its discriminant left out, the closest member may be one that the discriminant would have chosen.
  const isTagMissing = choice.tagKey !== undefined && tag === undefined;
  const nearest = best(isTagMissing ? choice.members : candidates, (member) => closeness(member, input));
  const unchosen = nearest.filter((member) => !candidates.includes(member));
  if (unchosen.length > 0) {
    const choices = new Set(unchosen.flatMap(({ tags = [] }) => tags));
    return atKey(undefined, choice.tagKey as string, wrongTag([...choices], tag));
  }
  const attempts = nearest.map((member) => attempt(member, member.probe, input, rest));
  const report =
    candidates.some(({ tags }) => tags) || choice.tagKey === undefined ? choice : { ...choice, readKeys: undefined };
  return explain(report, attempts, input);
}
