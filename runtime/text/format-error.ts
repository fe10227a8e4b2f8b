import type { Issue } from "../issues/issue.js";
import { syntaxIssue, type Position } from "./text-issues.js";

/** The places where parsers put a position: `linePos` in yaml, `mark` (from 0) in js-yaml, and so on. */
interface ParserError {
  readonly message?: unknown;
  readonly linePos?: readonly { readonly line: number; readonly col: number }[];
  readonly mark?: Position;
  readonly line?: unknown;
  readonly column?: unknown;
}

function positionOf({ linePos, mark, line, column }: ParserError): Position | undefined {
  if (linePos?.[0]) return { line: linePos[0].line, column: linePos[0].col };
  if (mark) return { line: mark.line + 1, column: mark.column + 1 };
  return typeof line === "number" && typeof column === "number" ? { line, column } : undefined;
}

/** The issue for what another format's parser threw. */
export function formatErrorIssue(thrown: unknown, language = "syntax"): Issue {
  const error: ParserError = typeof thrown === "object" && thrown ? thrown : { message: thrown };
  // Parsers quote the source after a colon, between quotes or on further lines, and it may hold secrets.
  const [cause = ""] = String(error.message)
    .slice(0, 200)
    .replace(/^\w+: /, "")
    .split(/\n|: | at line \d|(["'`]).*\1/, 1);
  return syntaxIssue(language, "text", cause.trim() || "the parser refused the text", positionOf(error));
}
