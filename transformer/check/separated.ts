import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import { isList, takes } from "../model/input-kinds.js";
import { separatorOf, valuesIn, type Core, type Member } from "../model/shapes.js";

const TEXT_KINDS = ["string", "number", "boolean"] as const;

/** Each item must have some form in text that its list's separator does not cut up. */
export function checkSeparated(list: Core): Problem[] {
  const isText = (member: Member) =>
    separatorOf(member) !== separatorOf(list) &&
    (isList(member) ? separatorOf(member) !== undefined : TEXT_KINDS.some((kind) => takes(member, kind)));
  const odd = valuesIn(list).find((item) => item.members.length > 0 && !item.members.some(isText));
  return odd ? [problems.separatedNoText(describe(odd))] : [];
}
