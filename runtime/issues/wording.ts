import { getKey } from "../mapping/keys.js";
import { join, toIssue, type Fault, type Faults } from "./faults.js";
import { escapeControls } from "./preview.js";

/** Nothing if the text asks for something that the issue does not have. */
function fill(text: string, values: Readonly<Record<string, unknown>>): string | undefined {
  let isWhole = true;
  const filled = text.replace(PLACEHOLDER, (_, name: string) => {
    const value = getKey(values, name);
    isWhole &&= value !== undefined;
    return escapeControls(Array.isArray(value) ? value.join(", ") : String(value));
  });
  return isWhole ? filled : undefined;
}

export const PLACEHOLDER = /\{([a-z_]\w*)}/gi;
/** These come from the type, so a message with no others can show no secret. */
export const FIXED_PARAMS = [
  "min",
  "max",
  "limit",
  "unit",
  "inclusive",
  "multipleOf",
  "format",
  "pattern",
  "choices",
  "mask",
  "expected",
];

/** Whether all that `text` asks for comes from the type. The params of a rejection come from the user's code. */
export function isFixedText(text: string, hasOwnParams: boolean): boolean {
  return [...text.matchAll(PLACEHOLDER)].every(([, name = ""]) => hasOwnParams && FIXED_PARAMS.includes(name));
}

function isOfInnerProperty(start: Fault, depth: number): boolean {
  for (let step = start, at = 0; step.inner; step = step.inner, at++)
    if (at >= depth && typeof step.key === "string") return true;
  return false;
}

/**
 * Adds `faults` to `issues` in the words of a `Message`. From `depth` on, a key that is text is another property, which
 * has its own wording.
 */
export function reword(
  issues: Fault[] | undefined,
  faults: Faults,
  texts: Readonly<Record<string, string>>,
  depth = Infinity,
): Fault[] {
  const worded = faults.map((each) => {
    if (each.cause.isFatal || isOfInnerProperty(each, depth)) return each;
    const { code, params, expected, received } = toIssue({ cause: each.cause });
    for (const text of [getKey(texts, code) as string | undefined, texts.default]) {
      if (text === undefined) continue;
      const message = fill(text, { expected, received, ...params });
      if (message === undefined) continue;
      const isFixed = isFixedText(text, !each.cause.isRejection);
      // By the template, a translation knows to leave the text alone, and a response what it may quote.
      const cause = { ...each.cause, message, isFixed, params: { ...params, messageTemplate: text } };
      return { ...each, cause };
    }
    return each;
  });
  return join(issues, worded);
}
