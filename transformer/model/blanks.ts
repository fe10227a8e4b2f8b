import { constraintOf, holdsRules } from "../constraints/rules.js";
import { fits } from "./fits.js";
import { isFromForm, isList, scalarKindOf, takesAnyText } from "./input-kinds.js";
import { hasLiteral, separatorOf, soleMember, type Member, type Value } from "./shapes.js";

/** Whether `""` fits as it is. "unknown": only code at run time can tell. */
export function takesBlank({ members }: Value): boolean | "unknown" {
  const answers = members.map(memberTakesBlank);
  return answers.includes(true) || (answers.includes("unknown") && "unknown");
}

function memberTakesBlank(member: Member): boolean | "unknown" {
  const { core, rules } = member;
  if (separatorOf(core) !== undefined) return takesEmptyList(member);
  if (core.kind === "prepared") return core.step.kind === "call" && "unknown";
  const isText = scalarKindOf(core) === "string";
  const answer =
    core.kind === "converted"
      ? (core.keepsType || (core.isVia === true && takesAnyText(core.inner))) && takesBlank(core.inner)
      : isText || core.kind === "anything";
  // The constraints are about what the reader gives.
  if (core.kind === "converted" && !core.keepsType) return answer;
  if (!answer || !holdsRules("", rules)) return false;
  if (isText && (!fits("", member) || (core.kind === "template" && core.texts.some(Boolean)))) return false;
  const isOpen =
    core.kind === "template" ||
    core.kind === "casing" ||
    rules.some((rule) => constraintOf(rule).holds(rule, "") === undefined);
  return isOpen ? "unknown" : answer;
}

/** Under `coerce: "form"`, what a blank becomes where it cannot be left out, as in a list. */
export function meaningOfBlank(value: Value): { readonly value: null | undefined | false } | undefined {
  if (!isFromForm(value) || value.members.some(isList) || takesBlank(value) !== false) return undefined;
  if (hasLiteral(value, null)) return { value: null };
  if (hasLiteral(value, undefined)) return { value: undefined };
  // The hidden field before a box that is not ticked.
  return soleMember(value)?.core.kind === "boolean" ? { value: false } : undefined;
}

/** Whether a list may have no items. */
export function takesEmptyList({ core, rules }: Pick<Member, "core" | "rules">): boolean {
  const hasMinimum = rules.some((rule) => rule.kind === "length" && rule.side === "min" && rule.limit > 0);
  return !hasMinimum && (core.kind !== "tuple" || core.required + core.trailing.length === 0);
}
