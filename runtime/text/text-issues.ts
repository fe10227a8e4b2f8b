import type { Issue } from "../issues/issue.js";
import { preview } from "../issues/preview.js";
import { LONGEST_HASHED_TEXT, MAX_COLLISIONS } from "../values/collisions.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Lines and columns count from 1. A line ends at LF, CRLF or CR. */
export function positionAt(text: string, offset: number, line = 1, column = 1): Position {
  let lineStart = 1 - column;
  for (let at = 0; at < offset; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) {
      line++;
      lineStart = at + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}

export function syntaxIssue(expected: string, received: string, cause: string, position?: Position): Issue {
  const place = position ? ` at line ${position.line}, column ${position.column}` : "";
  const message = `invalid ${expected}${place}: ${cause}`;
  return { code: "invalid_syntax", path: [], expected, received, message, params: { ...position } };
}

export function tooLongIssue(subject: string, maxBytes: number, details?: object): Issue {
  return {
    code: "too_long",
    path: [],
    expected: `at most ${maxBytes} bytes`,
    received: "more",
    message: `${subject} is longer than ${maxBytes} bytes (maxBytes)`,
    params: { maxBytes, ...details },
  };
}

export function longKeysIssue(): Issue {
  const expected = `at most ${MAX_COLLISIONS} keys of over ${LONGEST_HASHED_TEXT} characters`;
  const params = { limit: MAX_COLLISIONS, max: MAX_COLLISIONS, inclusive: true, unit: "items" };
  return { code: "too_big", path: [], expected, received: "more", message: `expected ${expected}, got more`, params };
}

export function wrongInputIssue(expected: string, input: unknown): Issue {
  // Text in the wrong place is the whole input, with any secrets in it.
  const received = typeof input === "string" ? "string" : preview(input);
  return { code: "invalid_type", path: [], expected, received, message: `expected ${expected}, got ${received}` };
}

export function failure(issue: Issue): { readonly ok: false; readonly issues: readonly Issue[] } {
  return { ok: false, issues: [issue] };
}
