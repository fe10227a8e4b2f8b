import type { Options } from "../api/options.js";
import { unwrap } from "../calls/failure.js";
import { withoutByteOrderMark } from "../text/encoding.js";
import type { Inspect, TextSource } from "../text/inspection.js";
import { DEFAULT_MAX_BYTES, readText } from "../text/read-text.js";
import { failure, wrongInputIssue } from "../text/text-issues.js";
import { complete, type Completion } from "./completion.js";

export interface Beginning extends Completion {
  readonly data: unknown;
  readonly source: TextSource | undefined;
}

/** Nothing where no value has begun. It throws for a text that no ending could make JSON. */
export function readOpenText(text: string, options?: Options, inspect?: Inspect): Beginning | undefined {
  if (typeof text !== "string") return unwrap(failure(wrongInputIssue("text", text)));
  const maxBytes = options?.maxBytes ?? DEFAULT_MAX_BYTES;
  const completion = text.length > maxBytes ? { text } : complete(withoutByteOrderMark(text));
  if (!completion) return undefined;
  // What closes a text is never longer than the rest of it would be.
  const parsed = readText(completion.text, { maxBytes }, inspect);
  return { ...completion, data: unwrap(parsed), source: parsed.ok ? parsed.source : undefined };
}
