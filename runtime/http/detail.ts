import { shorten } from "../issues/preview.js";
import { isFixedText } from "../issues/wording.js";
import { CHECK_TEXTS } from "../mapping/user-code.js";
import { maskValues, scalarsIn } from "./masking.js";

// A message is written for a log, and may quote a value. What a client is told quotes none.

/** A longer message may have been cut in the middle of a value, which could then not be found. */
const LONGEST_MESSAGE = 990;
/** In what a constructor says, such as "must be above 0", a shorter value is taken to be there by chance. */
const TELLING_LENGTH = 3;
/** A preview that is a value, and no mere kind such as `object`, `null` or `[secret]`. */
const VALUE = /^(?:["\d-]|(?:true|false|Infinity)$)/;
const BUILT_IN_CODE =
  /^(?:invalid_(?:type|value|format|syntax)|too_(?:small|big|deep|long|many_issues)|not_(?:multiple|unique)|(?:missing|duplicate)_key|no_union_match|ambiguous_union)$/;

/** Of another library's issue, only the message is certain. */
interface Worded {
  readonly message: string;
  readonly code?: unknown;
  readonly expected?: unknown;
  readonly received?: unknown;
  readonly params?: unknown;
}

const isBuiltIn = ({ code, expected, received }: Worded) =>
  typeof expected === "string" && typeof received === "string" && BUILT_IN_CODE.test(String(code));

/** The string that a preview stands for, as a constructor would quote it. */
function textsOf(preview: string): string[] {
  try {
    return preview.startsWith('"') ? [JSON.parse(preview) as string] : [];
  } catch {
    return [];
  }
}

/** A preview of 1 is not in "got 12". */
function withoutGot(text: string, preview: string): string {
  const got = `, got ${preview}`;
  return text.split(got).reduce((before, after) => before + (/^(?:\w|\.\d)/.test(after) ? got : "") + after);
}

/** An issue's message without the values in it. `input` is what the issue is about, where that is known. */
export function detailOf(issue: Worded, input: unknown): string {
  const { code, message } = issue;
  const expected = typeof issue.expected === "string" ? issue.expected : "";
  const { messageTemplate, issues, file } = (issue.params ?? {}) as Readonly<Record<string, unknown>>;
  const hasTemplate = typeof messageTemplate === "string";
  if (CHECK_TEXTS.has(message) || (hasTemplate && isFixedText(messageTemplate, isBuiltIn(issue))))
    return shorten(message);
  if (message.length > LONGEST_MESSAGE) return shorten(`expected ${expected || "another value"}`);
  // What it received is the key, which the pointer has too.
  if (code === "unknown_key" && expected) return message;

  const all = [issue, ...(code === "no_union_match" && Array.isArray(issues) ? (issues as Worded[]) : [])];
  const previews = all.flatMap(({ received }) =>
    typeof received === "string" && VALUE.test(received) ? received : [],
  );
  let text = previews.reduce(withoutGot, typeof file === "string" ? message.replace(`${file}: `, "") : message);
  // After its place comes the cause of a syntax error, which quotes the text.
  if (code === "invalid_syntax") text = text.replace(/(\binvalid [^:]*): .*/s, "$1");
  if (text === `expected ${expected}`) return text;

  // Our own wording and its translations quote only previews. The user's code and other libraries may quote anything.
  const isOurs = all.every(isBuiltIn);
  const texts = previews.flatMap(textsOf);
  const others = isOurs ? [] : scalarsIn(input).flatMap((it) => [it, JSON.stringify(it)]);
  const values = [
    ...previews.filter((it) => isBuiltIn(issue) || hasTemplate || it.length >= TELLING_LENGTH),
    ...[...(isOurs && !hasTemplate ? [] : texts), ...others].filter((it) => it.length >= TELLING_LENGTH),
    ...(typeof file === "string" ? [file] : []),
  ];
  const beginnings = texts.filter((it) => it.length > TELLING_LENGTH && it.endsWith("…")).map((it) => it.slice(0, -1));
  return maskValues(text, values, beginnings, expected);
}
