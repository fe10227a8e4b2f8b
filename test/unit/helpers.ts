import { MappingError } from "../../runtime/issues/errors.js";
import type { Issue, Result } from "../../runtime/issues/issue.js";

export function onlyIssue(result: Result<unknown> | undefined): Issue {
  if (!result || result.ok || result.issues.length !== 1) throw new Error(`Not one issue: ${JSON.stringify(result)}`);
  return result.issues[0]!;
}

/** Any other exception fails the test. */
export function attempt<T>(action: () => T): Result<T> {
  try {
    return { ok: true, value: action() };
  } catch (error) {
    if (error instanceof MappingError) return { ok: false, issues: error.issues };
    throw error;
  }
}

export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
};

export const OTHER_ENCODINGS: typeof ENCODINGS = {
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};
