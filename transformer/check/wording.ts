import type { IssueCode } from "../../runtime/issues/issue.js";
import { FIXED_PARAMS, PLACEHOLDER } from "../../runtime/issues/wording.js";
import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { Graph } from "../model/graph.js";
import { isJsonText } from "../model/readers.js";
import type { Shape, Value, Wording } from "../model/shapes.js";
import { referencesIn } from "../model/traits.js";

const CODES: Readonly<Record<IssueCode | "default", boolean>> = {
  default: true,
  invalid_type: true,
  invalid_value: true,
  invalid_format: true,
  missing_key: true,
  unknown_key: true,
  duplicate_key: true,
  too_small: true,
  too_big: true,
  not_multiple: true,
  not_unique: true,
  no_union_match: true,
  ambiguous_union: true,
  custom: true,
  // These are about the whole input.
  invalid_syntax: false,
  too_deep: false,
  too_long: false,
  too_many_issues: false,
};
const USABLE_CODES = Object.entries(CODES).flatMap(([code, isUsable]) => (isUsable ? code : []));
const PLACEHOLDERS = [...FIXED_PARAMS, "received", "index", "closest", "members"];

/** A misspelt code or placeholder would leave the built-in message in place, and nobody would know why. */
export function checkWording(wording: Wording, root: Value): Problem[] {
  // The user's own code may give any code and any params, and a `JsonText` has issues of syntax.
  const runsUserCode = (shape: Shape) => referencesIn(shape).length > 0;
  if (new Graph(root).shapes.some((it) => runsUserCode(it) || isJsonText(it))) return [];
  const names = Object.values(wording).flatMap((text) =>
    Array.from(text.matchAll(PLACEHOLDER), ([, name = ""]) => name),
  );
  return [
    ...Object.keys(wording).flatMap((code) =>
      USABLE_CODES.includes(code) ? [] : problems.unusedWording(`the code "${code}"`, USABLE_CODES),
    ),
    ...names.flatMap((name) =>
      PLACEHOLDERS.includes(name) ? [] : problems.unusedWording(`the param {${name}}`, PLACEHOLDERS),
    ),
  ];
}
