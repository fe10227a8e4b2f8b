import type * as Yaml from "yaml";
import type { Issue, Result } from "../../runtime/issues/issue.js";
import { noteSpellings } from "../../runtime/text/exact-digits.js";
import { restoreIntegers } from "../../runtime/text/long-integers.js";
import { otherFormatHint } from "../../runtime/text/other-formats.js";
import { failure, positionAt, syntaxIssue } from "../../runtime/text/text-issues.js";
import { followIntoMerges } from "./merged-data.js";
import { expandAliases, MAX_DEPTH, TOO_DEEP, type YamlFault } from "./yaml-aliases.js";
import { explainYamlError } from "./yaml-errors.js";
import { tooManyTokensIssue } from "./yaml-size.js";
import { keepLeadingZeros, spellingsInYaml } from "./yaml-spellings.js";

function faultIssue(text: string, { offset, cause }: YamlFault): Issue {
  return cause === TOO_DEEP ? tooDeepIssue(text, offset) : syntaxIssue("YAML", "text", cause, positionAt(text, offset));
}

function tooDeepIssue(text: string, offset: number): Issue {
  const position = positionAt(text, offset);
  return {
    code: "too_deep",
    path: [],
    expected: `at most ${MAX_DEPTH} levels`,
    received: "more",
    message: `${TOO_DEEP} at line ${position.line}, column ${position.column}`,
    params: { maxDepth: MAX_DEPTH, ...position },
  };
}

/** Feeds the parser by hand, to stop as soon as the nesting is too deep. */
function readTokens(yaml: typeof Yaml, text: string): Result<Yaml.CST.Token[]> {
  const parser = new yaml.Parser();
  const tokens: Yaml.CST.Token[] = [];
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The stack also holds the document and the scalar being read. `expandAliases` counts exactly.
    if (parser.stack.length > MAX_DEPTH + 2) return failure(tooDeepIssue(text, parser.offset));
  }
  return { ok: true, value: [...tokens, ...parser.end()] };
}

function compose(yaml: typeof Yaml, tokens: Yaml.CST.Token[]): Yaml.Document.Parsed[] {
  const composer = new yaml.Composer({ merge: true, stringKeys: true, uniqueKeys: false, logLevel: "silent" });
  // Every token may be an error, and a stack trace for each would double the memory.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return [...composer.compose(tokens)];
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}

export function parseYaml(source: string, limitsTokens: boolean): Result<unknown> {
  // Loaded here, so that a program that reads only JSON never pays for it.
  const yaml = require("yaml") as typeof Yaml;
  // YAML counts a lone CR as a line break, but the package does not.
  const text = source.replace(/\r(?!\n)/g, "\n");
  const excess = limitsTokens && tooManyTokensIssue(yaml, text);
  if (excess) return failure(excess);
  const tokens = readTokens(yaml, text);
  if (!tokens.ok) return tokens;

  const [document, ...others] = compose(yaml, tokens.value);
  if (!document) return failure(faultIssue(text, { offset: 0, cause: "the file is empty but for comments" }));

  // The package cannot tell yet whether an alias names text.
  const isAliasAsKey = ({ code, pos }: Yaml.YAMLError) => code === "NON_STRING_KEY" && text[pos[0]] === "*";
  // A tag that the package does not know is only a warning to it, and would be dropped.
  const error =
    document.errors.find((it) => !isAliasAsKey(it)) ??
    document.warnings.find((warning) => warning.code === "TAG_RESOLVE_FAILED");
  if (error) return failure(faultIssue(text, explainYamlError(error, text)));
  // Lines of TOML, CSV or an env file are sound YAML: one long piece of text.
  const otherFormat = yaml.isScalar(document.contents) && document.contents.type === "PLAIN" && otherFormatHint(text);
  if (otherFormat) return failure(faultIssue(text, { offset: 0, cause: otherFormat }));
  const second = others.find(
    (other) => other.errors.length > 0 || other.contents?.range[0] !== other.contents?.range[1],
  );
  keepLeadingZeros(yaml, document);
  const fault = second
    ? { offset: second.range[0], cause: "a second document starts here, but a file may hold only one" }
    : expandAliases(yaml, document);
  if (fault) return failure(faultIssue(text, fault));

  let data: unknown;
  try {
    data = document.toJS();
  } catch {
    return failure(syntaxIssue("YAML", "text", 'a "<<" merges what is not a mapping, or an ordered map repeats a key'));
  }
  const spelled = spellingsInYaml(yaml, document, data);
  noteSpellings(spelled);
  followIntoMerges(spelled);
  return { ok: true, value: restoreIntegers(data, spelled) };
}
