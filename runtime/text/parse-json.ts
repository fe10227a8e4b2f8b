import type { Result } from "../issues/issue.js";
import { findJsonFault, showCharacterAt } from "./json-fault.js";
import { failure, positionAt, syntaxIssue } from "./text-issues.js";

export function parseJson(text: string, firstLine = 1): Result<unknown> {
  try {
    return { ok: true, value: JSON.parse(text) };
  } catch (error) {
    const fault = findJsonFault(text);
    // Sound JSON fails only when the engine has run out of something.
    if (!fault) throw error;
    const position = positionAt(text, fault.offset, firstLine);
    return failure(syntaxIssue("JSON", showCharacterAt(text, fault.offset), fault.cause, position));
  }
}
