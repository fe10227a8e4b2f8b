import type * as Yaml from "yaml";
import type { Issue } from "../../runtime/issues/issue.js";

// The `yaml` package holds a syntax tree and a document at once, which take most of a kilobyte for each token. These
// two limits keep any file within a heap of 256 MB. A `maxBytes` takes the place of both.
export const DEFAULT_MAX_YAML_BYTES = 2_097_152;
const MAX_TOKENS = 250_000;

/** Counts keys, values, punctuation and line breaks, and keeps none of them. */
export function tooManyTokensIssue(yaml: typeof Yaml, text: string): Issue | undefined {
  if (text.length <= MAX_TOKENS) return undefined;
  let count = 0;
  let length = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (lexeme === yaml.CST.SCALAR) continue;
    length += lexeme.length;
    if (lexeme[0] === " " || ++count <= MAX_TOKENS) continue;
    return {
      code: "too_long",
      path: [],
      expected: `at most ${MAX_TOKENS} tokens`,
      received: "more",
      message: `the YAML has more than ${MAX_TOKENS} tokens; set maxBytes to allow it, or use JSON, which takes far less memory`,
      // Translations of this code speak of bytes, so they are told how much of this file was within the limit.
      params: { maxTokens: MAX_TOKENS, maxBytes: Math.min(length - lexeme.length, text.length - 1) },
    };
  }
  return undefined;
}
