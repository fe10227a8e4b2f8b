import type { Options } from "../api/options.js";
import { isBytes } from "../values/built-ins.js";
import { decode, utf8Length, withoutByteOrderMark } from "./encoding.js";
import { formatErrorIssue } from "./format-error.js";
import type { Inspect, Parsed } from "./inspection.js";
import { finishReading, parseJson } from "./parse-json.js";
import { failure, tooLongIssue, wrongInputIssue } from "./text-issues.js";

export const DEFAULT_MAX_BYTES = 268_435_456;

/** Decodes and parses text or bytes, as JSON or in `options.format`. */
export function readText(
  text: string | Uint8Array,
  options?: Pick<Options, "maxBytes" | "format">,
  inspect?: Inspect,
): Parsed {
  const isString = typeof text === "string";
  if (!isString && !isBytes(text)) return failure(wrongInputIssue("text or bytes", text));

  const maxBytes = options?.maxBytes ?? DEFAULT_MAX_BYTES;
  // A code unit takes one to three bytes, so few strings need counting.
  if (text.length > maxBytes || (isString && text.length * 3 > maxBytes && utf8Length(text) > maxBytes)) {
    return failure(tooLongIssue("the text", maxBytes));
  }

  const decoded = isString ? text : decode(text);
  if (typeof decoded !== "string") return failure(decoded);
  const source = withoutByteOrderMark(decoded);
  const format = options?.format;
  if (!format) return parseJson(source, inspect);
  let data: unknown;
  try {
    data = format.parse(source);
  } catch (error) {
    return failure(formatErrorIssue(error, source));
  }
  return finishReading(data, { text: source, format }, inspect);
}
