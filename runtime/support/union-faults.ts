import { atPath, fault, isFatal, toIssue, type Cause, type Fault, type Faults } from "../issues/faults.js";
import { formatPath } from "../issues/preview.js";
import { caught, fail } from "./failure.js";

interface UnionCause extends Cause {
  /** The fault at the bottom of any unions within, so that messages do not grow with the depth of the input. */
  readonly root?: Fault;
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
  const issues = roots.map(toIssue);
  const reasons = issues.map(
    ({ path, message }) => (path.length > 0 ? `${formatPath(path).slice(1)}: ` : "") + message,
  );
  if (faults.length > LISTED_ISSUES) reasons.push("and more");
  const message = `expected ${expected}; the closest is ${closest} (${reasons.join("; ")})`;
  const params = { closest, issues };
  const cause: UnionCause = { code: "no_union_match", expected, value, message, params, root: roots[0] };
  return fault(cause);
}

/** The one member that could have fitted has just failed. */
export function mismatch(expected: string, value: unknown, closest: string): undefined {
  return fail(noMatch(expected, value, closest, caught()));
}

export function ambiguous(expected: string, value: unknown, members: readonly string[]): Faults {
  const message = `fits ${members.join(" and ")} equally well, and nothing tells them apart`;
  return fault({ code: "ambiguous_union", expected, value, message, params: { members } });
}
