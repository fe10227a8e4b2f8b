import { FORMATS } from "../constraints/format.js";
import type { Annotations, Data } from "./shapes.js";

// JSON Schema's keywords in a doc comment, as people and the generators of OpenAPI types write them.

const CONSTRAINTS = [
  "minimum",
  "maximum",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "multipleOf",
  "integer",
  "minLength",
  "maxLength",
  "pattern",
  "format",
  "minItems",
  "maxItems",
  "uniqueItems",
  "minProperties",
  "maxProperties",
] as const;

const UNCHECKED = [
  "additionalProperties",
  "contains",
  "dependentRequired",
  "maxContains",
  "minContains",
  "patternProperties",
  "propertyNames",
] as const;

const FLAGS = ["deprecated", "readOnly", "writeOnly"] as const;
const TEXTS = ["title", "description", "contentEncoding", "contentMediaType"] as const;
const VALUES = ["default", "example", "examples"] as const;

export type ConstraintKeyword = (typeof CONSTRAINTS)[number];
type Keyword =
  `x-${string}` | ConstraintKeyword | (typeof UNCHECKED | typeof FLAGS | typeof TEXTS | typeof VALUES)[number];

/** By lower-case name. */
const KEYWORDS = new Map<string, Keyword>([
  ...[...CONSTRAINTS, ...UNCHECKED, ...FLAGS, ...TEXTS, ...VALUES].map((it) => [it.toLowerCase(), it] as const),
  ["min", "minimum"],
  ["max", "maximum"],
  ["exclusivemin", "exclusiveMinimum"],
  ["exclusivemax", "exclusiveMaximum"],
  ["defaultvalue", "default"],
]);

const isExtension = (name: string): name is `x-${string}` => name.startsWith("x-");
const keywordOf = (name: string) => (isExtension(name) ? name : KEYWORDS.get(name.toLowerCase()));

export interface DocTag {
  readonly keyword: ConstraintKeyword | (typeof UNCHECKED)[number];
  readonly value: string;
  /** Levels of lists between the documented type and what the tag is for, as in `@items.maxLength`. */
  readonly depth: number;
}

export interface DocComment {
  /** Those that limit the value. */
  readonly tags: readonly DocTag[];
  readonly annotations: Annotations;
}

const isAmong = <T extends string>(list: readonly T[], keyword: string): keyword is T => list.includes(keyword as T);

export const isChecked = (keyword: DocTag["keyword"]): keyword is ConstraintKeyword => isAmong(CONSTRAINTS, keyword);

/** The format of ours that a doc comment's stands for, if there is one. */
export function knownFormat(name: string): keyof typeof FORMATS | undefined {
  return name === "uri" ? "url" : Object.hasOwn(FORMATS, name) ? (name as keyof typeof FORMATS) : undefined;
}

export const unquoted = (value: string): string => value.replace(/^(["'`])(.*)\1$/s, "$2");

/** Code, where nothing is a tag, or what may be the start of one. */
const TOKENS = /```[\s\S]*?```|(?<=\s)`[^`\n]*`|(?<=^|\s)@((?:items\.)*)(\w[\w-]*)(?=\s|$)/gm;

/** How openapi-typescript gives a format. */
const FORMAT_LINE = /^Format: ([\w.-]+)$/m;

function sectionsOf(body: string): { prose: string; sections: [keyword: Keyword, value: string, depth: number][] } {
  // Inside a line, only a keyword starts a tag: a pattern or a sentence may have an @ of its own.
  const starts = [...body.matchAll(TOKENS)].filter(
    ({ 2: name, index }) => name && (keywordOf(name) !== undefined || index === 0 || body[index - 1] === "\n"),
  );
  const sections = starts.flatMap(({ 0: head, 1: items = "", 2: name = "", index }, i) => {
    const value = body.slice(index + head.length, starts[i + 1]?.index).trim();
    const isInteger = /^(?:type|asType)$/.test(name) && value === "integer";
    const keyword = isInteger ? "integer" : keywordOf(name);
    const section: [Keyword, string, number] | undefined = keyword && [
      keyword,
      isInteger ? "" : value,
      items.split(".").length - 1,
    ];
    return section ? [section] : [];
  });
  return { prose: body.slice(0, starts[0]?.index), sections };
}

/** JSON, or else the text itself. */
function dataIn(value: string): Data {
  const text = value.replace(/^```\w*\n([\s\S]*)```$|^`(.*)`$/, "$1$2").trim();
  try {
    return JSON.parse(text) as Data;
  } catch {
    return unquoted(text);
  }
}

export function parseDocComment(comment: string): DocComment {
  const lines = comment.slice(3, -2).split(/\r?\n/);
  const { prose, sections } = sectionsOf(lines.map((line) => line.replace(/^\s*\*?\s*/, "").trimEnd()).join("\n"));
  const [, format] = FORMAT_LINE.exec(prose) ?? [];
  if (format) sections.unshift(["format", format, 0]);

  const tags: DocTag[] = [];
  const annotations: Record<string, Data> = format
    ? { description: prose.replace(FORMAT_LINE, "").trim() || undefined }
    : {};
  const examples: Data[] = [];
  for (const [keyword, value, depth] of sections) {
    const [line = ""] = value.split("\n");
    if (isAmong(CONSTRAINTS, keyword) || isAmong(UNCHECKED, keyword)) tags.push({ keyword, value: line, depth });
    if (depth > 0) continue;
    if (isAmong(FLAGS, keyword)) annotations[keyword] = value === "false" ? undefined : true;
    else if (isExtension(keyword)) annotations[keyword] = value === "" ? true : dataIn(value);
    else if (value === "") continue;
    else if (isAmong(TEXTS, keyword)) annotations[keyword] = value;
    else if (keyword === "default") annotations.default = dataIn(value);
    else if (keyword === "example") examples.push(dataIn(value));
    else if (keyword === "examples") examples.push(...([dataIn(value)].flat() as Data[]));
    else if (keyword === "format" && !knownFormat(unquoted(line))) annotations.format = unquoted(line);
  }
  return { tags, annotations: examples.length > 0 ? { ...annotations, examples } : annotations };
}
