import type * as Dotenv from "dotenv";
import type { Result } from "../../runtime/issues/issue.js";
import { failure, syntaxIssue } from "../../runtime/text/text-issues.js";

/** Node 20's `parseEnv` would not do: it loses the variable that follows a line with only a tab. */
export function parseEnv(text: string): Result<unknown> {
  const { parse } = require("dotenv") as typeof Dotenv;
  const variables = parse(text);
  // The package passes over a line that it cannot read, and `PORT 80` would then leave the default in force.
  const inValues = new Set(Object.values(variables).flatMap((value) => value.split("\n").map((it) => it.trim())));
  const isRead = (line: string) =>
    /^\s*(#|$)/.test(line) ||
    Object.keys(parse(line)).length > 0 ||
    [line, line.replace(/["'`]\s*(#[^"'`]*)?$/, "")].some((it) => inValues.has(it.trim()));
  const unread = text.split(/\r\n?|\n/).findIndex((line) => !isRead(line));
  if (unread < 0) return { ok: true, value: variables };
  return failure(syntaxIssue("env file", "text", "expected NAME=value", { line: unread + 1, column: 1 }));
}
