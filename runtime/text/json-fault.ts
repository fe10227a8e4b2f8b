import { preview } from "../issues/preview.js";
import { endOfString } from "./json-strings.js";

export interface JsonFault {
  readonly offset: number;
  readonly cause: string;
}

/** Shows only JSON's own punctuation and what the eye would miss. Anything else may be the start of a secret. */
export function showCharacterAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the end of the text";
  const character = String.fromCodePoint(code);
  // As a literal, it would load Unicode tables whenever the runtime is imported.
  const invisible = new RegExp("[\\p{C}\\p{Z}]", "u");
  if (invisible.test(character)) return `U+${code.toString(16).padStart(4, "0").toUpperCase()}`;
  return /[[\]{}:,"\u201c\u201d]/.test(character) || (character === "<" && offset === 0)
    ? preview(character)
    : "other text";
}

/**
 * Finds where and why `JSON.parse` refused the text. Its own message differs between engines, may lack a position,
 * and quotes the text.
 */
export function findJsonFault(text: string): JsonFault | undefined {
  let at = 0;
  const take = (token: RegExp): boolean => {
    token.lastIndex = at;
    if (!token.test(text)) return false;
    at = token.lastIndex;
    return true;
  };
  const peek = (): string | undefined => {
    if (text.charCodeAt(at) <= 32) take(/[ \t\r\n]*/y);
    return text[at];
  };
  const fault = (cause: string, offset = at): JsonFault => ({ offset, cause });
  const unexpected = (wanted: string): JsonFault => {
    if (/^(\/[/*]|#)/.test(text.slice(at, at + 2))) return fault("comments are not allowed");
    if (text.startsWith("```", at)) return fault("a Markdown code fence is not JSON");
    if (/^(NaN|Infinity)\b/.test(text.slice(at, at + 9))) return fault("JSON has no NaN or Infinity");
    if (text[at] === "'") return fault("strings take double quotes, not single quotes");
    return fault(`expected ${wanted}, got ${showCharacterAt(text, at)}`);
  };
  const skipString = (): JsonFault | undefined => {
    const start = at;
    const end = endOfString(text, start);
    const content = text.slice(start, end || undefined);
    const suspect = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|(\\|[^ -\uffff])/g;
    let match;
    do match = suspect.exec(content);
    while (match && !match[1]);
    at = match ? start + match.index : end;
    if (!match) return end ? undefined : fault("a string is never closed", start);
    if (text[at] === "\\") return fault("bad escape in a string; write a backslash as \\\\");
    return fault(
      /[\r\n]/.test(text[at]!) ? "line break in a string" : `unescaped ${showCharacterAt(text, at)} in a string`,
    );
  };

  if (peek() === undefined) return fault("the text is empty");
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}") {
      const keyFault = peek() === '"' ? skipString() : unexpected("a key in double quotes");
      if (keyFault) return keyFault;
      if (peek() !== ":") return unexpected('":"');
      at++;
    }

    const first = peek();
    if (first === "{" || first === "[") {
      at++;
      closers.push(first === "{" ? "}" : "]");
      if (peek() !== closers.at(-1)) continue;
    } else if (first === '"') {
      const stringFault = skipString();
      if (stringFault) return stringFault;
    } else if (!take(/true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\d.eExX])/y)) {
      return /[\d+.-]/.test(first ?? "") ? fault("malformed number") : unexpected("a value");
    }

    while (closers.length > 0 && peek() === closers.at(-1)) {
      closers.pop();
      at++;
    }
    const closer = closers.at(-1);
    if (!closer) return peek() === undefined ? undefined : unexpected("nothing after the value");
    if (peek() !== ",") return unexpected(`"," or "${closer}"`);
    const comma = at++;
    if (peek() === closer) return fault("a trailing comma is not allowed", comma);
  }
}
