import { problems } from "../catalogue/problems.js";
import { ancestors, walk, type Node, type SourceFile } from "../checker/syntax.js";
import { readCodes } from "./settings.js";

const MARK = "typemold-ignore";
const COMMENT = new RegExp(String.raw`(?:\/\/|\*)[ \t]*${MARK}(?![\w-]):?((?:[ \t,]*(?:TS)?\d+\b)*)`, "gi");
/** A line with no code on it. JSX wraps its comments in braces. */
const COMMENT_LINE = /^\s*(?:\/\/|\*|\{?\/\*(?:(?!\*\/).)*(?:\*\/\}?)?\s*$)/;

const startOfLine = (text: string, at: number) => (at > 0 ? text.lastIndexOf("\n", at - 1) + 1 : 0);
const endOfLine = (text: string, at: number) => (text.includes("\n", at) ? text.indexOf("\n", at) : text.length);

/** From the comment lines right above a position to the end of its own line. */
function linesAt(text: string, position: number): readonly [number, number] {
  let start = startOfLine(text, position);
  while (start > 0 && COMMENT_LINE.test(text.slice(startOfLine(text, start - 1), start)))
    start = startOfLine(text, start - 1);
  return [start, endOfLine(text, position)];
}

function isInLiteral(file: SourceFile, position: number): boolean {
  let isIn = false;
  walk(file, (node) => {
    if (position < node.pos || position >= node.end) return "skip";
    isIn ||= node !== file && node.text !== undefined && node.getStart() <= position;
  });
  return isIn;
}

/** The `typemold-ignore` comments on a call's first or last line, or right above it or its statement. */
export function readIgnoreComments(node: Node): ReturnType<typeof readCodes> {
  const file = node.getSourceFile();
  const { text } = file;
  if (!text.includes(MARK)) return { codes: [], problems: [] };

  const statement = [...ancestors(node)].find(({ parent }) => parent?.statements ?? parent?.members) ?? node;
  const ranges = [
    linesAt(text, statement.getStart()),
    linesAt(text, node.getStart()),
    [node.end, endOfLine(text, node.end)] as const,
  ];
  const written = [...text.matchAll(COMMENT)]
    .filter(({ index }) => ranges.some(([start, end]) => start <= index && index < end) && !isInLiteral(file, index))
    .map(([, codes = ""]) => codes.match(/\d+/g)?.map(Number) ?? []);
  const read = readCodes(written.flat(), `the ${MARK} comment`);
  if (written.some((codes) => codes.length === 0)) read.problems.push(problems.commentWithoutCode());
  return read;
}
