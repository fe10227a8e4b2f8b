import { fits } from "./fits.js";
import { scalarKindOf } from "./input-kinds.js";
import { membersOf, separatorOf, unrefined, type Shape } from "./shapes.js";

/** Whether `""` fits as it is. "unknown": only code at run time can tell. */
export function takesBlank(shape: Shape): boolean | "unknown" {
  const answers = membersOf(shape).map(memberTakesBlank);
  return answers.includes(true) || (answers.includes("unknown") && "unknown");
}

function memberTakesBlank(member: Shape): boolean | "unknown" {
  if (member.kind === "converted") return member.keepsType && takesBlank(member.inner);
  if (separatorOf(member) !== undefined) return takesEmptyList(member);
  if (scalarKindOf(member) !== "string") return member.kind === "anything";
  const base = unrefined(member);
  if (!fits("", member) || (base.kind === "template" && base.texts.some(Boolean))) return false;
  const hasOpenRule = member.kind === "refined" && member.rules.some(({ kind }) => kind === "check" || kind === "text");
  return hasOpenRule || base.kind === "template" || base.kind === "casing" ? "unknown" : true;
}

/** Whether a list may have no items. */
export function takesEmptyList(list: Shape): boolean {
  const base = unrefined(list);
  const rules = list.kind === "refined" ? list.rules : [];
  const hasMinimum = rules.some((rule) => rule.kind === "length" && rule.side === "min" && rule.limit > 0);
  return !hasMinimum && (base.kind !== "tuple" || base.required + base.trailing.length === 0);
}
