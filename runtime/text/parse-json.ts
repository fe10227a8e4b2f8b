import type { Inspect, Parsed, TextSource } from "./inspection.js";
import { findJsonFault, showCharacterAt } from "./json-fault.js";
import { hasManyLongKeys } from "./json-strings.js";
import { otherFormatHint } from "./other-formats.js";
import { failure, longKeysIssue, positionAt, syntaxIssue } from "./text-issues.js";

/** The last step from text to data, whatever the parser. */
export function finishReading(data: unknown, source: TextSource, inspect?: Inspect): Parsed {
  return { ok: true, value: inspect ? inspect(data, source) : data, source };
}

export function parseJson(text: string, inspect?: Inspect, firstLine?: number, firstColumn?: number): Parsed {
  if (hasManyLongKeys(text)) return failure(longKeysIssue());
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const fault = findJsonFault(text);
    // Sound JSON fails only when the engine has run out of something.
    if (!fault) throw error;
    const position = positionAt(text, fault.offset, firstLine, firstColumn);
    return failure(
      syntaxIssue("JSON", showCharacterAt(text, fault.offset), otherFormatHint(text) ?? fault.cause, position),
    );
  }
  return finishReading(data, { text }, inspect);
}
