import { getKey } from "../mapping/keys.js";
import { atKey, toIssue, type Fault, type Faults } from "./faults.js";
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

function isOfInnerProperty(start: Fault): boolean {
  for (let step = start; step.inner; step = step.inner) if (typeof step.key === "string") return true;
  return false;
}

/**
 * The faults of a value in the words of its `Message`. Where it `hasProperties`, those have their own wording. `isKey`
 * says that the value is a property's, where `undefined` is a missing key. `ownCodes` are those of a list's own
 * length, whose texts are not meant for the length of an item.
 */
export function reword(
  faults: Faults,
  texts: Readonly<Record<string, string>>,
  isKey: boolean,
  hasProperties = false,
  ownCodes: readonly string[] = [],
): Faults {
  const own = isKey ? atKey(undefined, "", faults).map(({ inner }) => inner as Fault) : faults;
  return own.map((each) => {
    if (each.cause.isFatal || (hasProperties && isOfInnerProperty(each))) return each;
    const { code, params, expected, received } = toIssue({ cause: each.cause });
    // The text of a `Check`, or of a `Message` further in, says more than one for all issues.
    const isWorded = each.cause.isFixed !== undefined && each.cause.message !== undefined;
    const forCode = each.inner && ownCodes.includes(code) ? undefined : (getKey(texts, code) as string | undefined);
    for (const text of [forCode, isWorded ? undefined : texts.default]) {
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
}
