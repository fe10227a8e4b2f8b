import { constraintOf, holdsRules } from "../constraints/rules.js";
import { fits } from "./fits.js";
import { scalarKindOf } from "./input-kinds.js";
import { separatorOf, type Member, type Value } from "./shapes.js";

/** Whether `""` fits as it is. "unknown": only code at run time can tell. */
export function takesBlank({ members }: Value): boolean | "unknown" {
  const answers = members.map(memberTakesBlank);
  return answers.includes(true) || (answers.includes("unknown") && "unknown");
}

function memberTakesBlank(member: Member): boolean | "unknown" {
  const { core, rules } = member;
  if (separatorOf(core) !== undefined) return takesEmptyList(member);
  const isText = scalarKindOf(core) === "string";
  const answer =
    core.kind === "converted" ? core.keepsType && takesBlank(core.inner) : isText || core.kind === "anything";
  if (!answer || !holdsRules("", rules)) return false;
  if (isText && (!fits("", member) || (core.kind === "template" && core.texts.some(Boolean)))) return false;
  const isOpen =
    core.kind === "template" ||
    core.kind === "casing" ||
    rules.some((rule) => constraintOf(rule).holds(rule, "") === undefined);
  return isOpen ? "unknown" : answer;
}

/** Whether a list may have no items. */
export function takesEmptyList({ core, rules }: Pick<Member, "core" | "rules">): boolean {
  const hasMinimum = rules.some((rule) => rule.kind === "length" && rule.side === "min" && rule.limit > 0);
  return !hasMinimum && (core.kind !== "tuple" || core.required + core.trailing.length === 0);
}
