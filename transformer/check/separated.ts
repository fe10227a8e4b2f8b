import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import { isList, takes } from "../model/input-kinds.js";
import { childrenOf, membersOf, separatorOf, unrefined, type Shape } from "../model/shapes.js";

const TEXT_KINDS = ["string", "number", "boolean"] as const;

/** Each item must have some form in text that its list's separator does not cut up. */
export function checkSeparated(list: Shape): Problem[] {
  const isText = (member: Shape) =>
    separatorOf(member) !== separatorOf(list) &&
    (isList(member) ? separatorOf(member) !== undefined : TEXT_KINDS.some((kind) => takes(member, kind)));
  const odd = childrenOf(unrefined(list)).find((item) => item.kind !== "never" && !membersOf(item).some(isText));
  return odd ? [problems.separatedNoText(describe(odd))] : [];
}
