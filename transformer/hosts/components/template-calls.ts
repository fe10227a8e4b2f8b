import type { Span } from "../../changes.js";
import { spaces } from "./parts.js";

/** The span is that of the callee in the component. */
export interface TemplateCall extends Span {
  /** A statement that calls the same function with as many arguments, and uses nothing of the template's scope. */
  readonly standIn: string;
}

const STRING = /(?<!\w)(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
/** What an element within one of Astro's expressions says. */
const MARKUP_TEXT = /(?<=<[a-zA-Z][^<>{}]*>)[^<>{}]+(?=<\/)/g;
const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const CALLEE = new RegExp(
  String.raw`(?<![\p{ID_Continue}$]|(?<!\.\.)\.\s*)(?:new\s+)?${NAME}(?:\??\.${NAME})*(?=[<(])`,
  "gu",
);
const KEYWORD = /^(if|for|while|switch|catch|function|async|await|return|typeof|void|import|in|of|new|super)$/;

/** The position after the type arguments at `start`, if there are any. */
function skipTypeArguments(code: string, start: number): number {
  if (code[start] !== "<") return start;
  for (let i = start, depth = 0; i < code.length; i++) {
    if (code[i] === "<") depth++;
    else if (code[i] === ">" && code[i - 1] !== "=" && --depth === 0) return i + 1;
  }
  return start;
}

/** Of the list whose parenthesis is at `start`. */
function countArguments(code: string, start: number): number {
  let count = 0;
  let isNew = true;
  for (let i = start + 1, depth = 0; i < code.length && depth >= 0; i++) {
    const character = code.charAt(i);
    if (depth === 0 && character === ",") isNew = true;
    else if (isNew && !/[\s)]/.test(character)) [count, isNew] = [count + 1, false];
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
  }
  return count;
}

/** All that looks like a call. The checker tells which of them are typemold's. */
export function templateCallsIn(text: string, expressions: readonly Span[]): TemplateCall[] {
  return expressions.flatMap(({ start, end }) => {
    const code = text
      .slice(start, end)
      .replace(STRING, (string) => "0".padEnd(string.length))
      .replace(MARKUP_TEXT, spaces);
    return [...code.matchAll(CALLEE)].flatMap(({ 0: callee, index }) => {
      const list = skipTypeArguments(code, index + callee.length);
      if (code[list] !== "(" || KEYWORD.test(callee)) return [];
      const standIn = `${callee}(${Array(countArguments(code, list)).fill("null!").join()});`;
      return { start: start + index, end: start + index + callee.length, standIn };
    });
  });
}
