import type { Result } from "../issues/issue.js";
import type { Inspect } from "./inspection.js";
import { findJsonFault, showCharacterAt } from "./json-fault.js";
import { otherFormatHint } from "./other-formats.js";
import { failure, positionAt, syntaxIssue } from "./text-issues.js";

export function parseJson(text: string, inspect?: Inspect, firstLine = 1): Result<unknown> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const fault = findJsonFault(text);
    // Sound JSON fails only when the engine has run out of something.
    if (!fault) throw error;
    const position = positionAt(text, fault.offset, firstLine);
    return failure(
      syntaxIssue("JSON", showCharacterAt(text, fault.offset), otherFormatHint(text) ?? fault.cause, position),
    );
  }
  return { ok: true, value: inspect ? inspect(data, text) : data };
}
