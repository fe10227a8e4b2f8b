import type * as Yaml from "yaml";
import { lineOf, otherFormatHint, templateHint } from "../../runtime/text/other-formats.js";
import { positionAt } from "../../runtime/text/text-issues.js";
import { KEY_IS_NO_TEXT, NO_BREAK_SPACE, type YamlFault } from "./yaml-aliases.js";

const QUOTE_IT = "if it is text, put it in quotes";

/** The package's own messages quote the file, and a password that lacks its quotes is the likeliest thing to be quoted. */
const CAUSES: Readonly<Partial<Record<Yaml.ErrorCode, string>>> = {
  ALIAS_PROPS: "an alias cannot have an anchor or a tag",
  BAD_ALIAS: `an anchor or alias has no name; ${QUOTE_IT}`,
  BAD_DIRECTIVE: "a directive is malformed",
  BAD_DQ_ESCAPE: "bad escape in double quotes; write a backslash as \\\\, or use single quotes",
  BAD_INDENT: "the indentation is wrong, or a bracket before this is never closed",
  BAD_PROP_ORDER: "an anchor or tag is in the wrong place",
  BAD_SCALAR_START: "a value that starts with this character must be in quotes",
  BLOCK_AS_IMPLICIT_KEY: `a value holds a colon and a space, or the next line is indented too far; ${QUOTE_IT}`,
  BLOCK_IN_FLOW: "a block cannot stand inside brackets; a comma or a closing bracket may be missing",
  KEY_OVER_1024_CHARS: "a key is longer than 1,024 characters",
  MISSING_CHAR: "a closing quote or bracket, a colon, a comma, a dash or a space is missing",
  MULTILINE_IMPLICIT_KEY: "a key runs over several lines; a colon, or the space after it, may be missing",
  MULTIPLE_ANCHORS: "a value has two anchors",
  MULTIPLE_TAGS: "a value has two tags",
  NON_STRING_KEY: KEY_IS_NO_TEXT,
  TAB_AS_INDENT: "Tabs are not allowed as indentation",
  TAG_RESOLVE_FAILED: `a tag is unknown, or does not fit its value; ${QUOTE_IT}`,
};

/** For what comes along when YAML is copied from a web page. */
function pastingHint(line: string): string | undefined {
  if (line.startsWith("```")) return "a Markdown code fence is not YAML";
  return /(^ *-?|:)\u00a0/.test(line) ? NO_BREAK_SPACE : undefined;
}

export function explainYamlError({ code, pos: [offset] }: Yaml.YAMLError, text: string): YamlFault {
  const line = lineOf(text, positionAt(text, offset).line);
  const hint = templateHint(line) ?? pastingHint(line) ?? otherFormatHint(text);
  return { offset, cause: hint ?? CAUSES[code] ?? `something unexpected starts here; ${QUOTE_IT}` };
}
