import type { Issue } from "../issues/issue.js";
import { lineOf, templateHint } from "./other-formats.js";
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

/** Words that tell nothing of a secret, and without which a message could say the opposite. */
const COMMON_WORD = /^(an?|and|are|as|at|be|cannot|in|is|keys?|must|not?|of|on|or|the|to|with)$/;

/** The parser's own words. It may quote the text in any way, and the text may hold secrets. */
function withoutSource(message: string, text: string): string {
  // Most quote it after a colon, between quotes or on further lines. What comes before a first colon names the parser.
  const [cause = ""] = message
    .slice(0, 200)
    .replace(/^(\w*(Error|Exception)|[A-Z\d]+|Invalid \w+ document): /, "")
    .split(/\n|: | at line \d|(["'`]).*\1/, 1);
  const lowered = text.toLowerCase();
  return cause.trim().replace(/\S+/g, (word) => {
    const bare = /^\(?([a-z]+(-[a-z]+)*)[),.;]?$/.exec(word.toLowerCase())?.[1];
    return bare && (COMMON_WORD.test(bare) || !lowered.includes(bare)) ? word : "…";
  });
}

/** The issue for what another format's parser threw at `text`. */
export function formatErrorIssue(thrown: unknown, text: string): Issue {
  const error: ParserError = typeof thrown === "object" && thrown ? thrown : { message: thrown };
  const position = positionOf(error);
  const cause = (position && templateHint(lineOf(text, position.line))) ?? withoutSource(String(error.message), text);
  return syntaxIssue("syntax", "text", cause || "the parser refused the text", position);
}
