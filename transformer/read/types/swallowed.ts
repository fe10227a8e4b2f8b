import type { Node } from "../../checker/syntax.js";

/** The escapes that mean the same to a string as to a regular expression, or that only a string needs. */
const ESCAPES = /\\(?:[\\'"`/nrtfv0xu\r\n]|\$\{|(.))/gsu;

/** The first escape that is lost in a string literal, such as the `\d` of `"\d"`, which is `"d"`. */
export function swallowedEscapeIn(literal: Node): string | undefined {
  return Array.from(literal.getText().matchAll(ESCAPES)).find(([, lost]) => lost !== undefined)?.[0];
}

/** Whether the text of a literal is part of a pattern, with no backslash of the pattern's own before it. */
export function isPartOf(pattern: string, { text = "" }: Node): boolean {
  return pattern
    .split(text)
    .slice(0, -1)
    .some((before) => !/(?<!\\)(?:\\\\)*\\$/.test(before));
}
