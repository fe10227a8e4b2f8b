import type { PathKey } from "../issues/issue.js";
import { endOfString } from "../text/json-strings.js";

/** The beginning of a JSON text, made into a whole one. */
export interface Completion {
  readonly text: string;
  /** The keys to the innermost value that has not ended. Nothing where the text was whole, or is past mending. */
  readonly open?: readonly PathKey[];
  /** That value is a number or a word such as `true`. The text has another of its kind in its place. */
  readonly hasStandIn?: boolean;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /[\w.+-]*/y;
const NUMBER_SO_FAR = /^-?(?:(?:0|[1-9]\d*)(?:\.\d*|(?:\.\d+)?[eE][+-]?\d*)?)?$/;
const WORDS = ["true", "false", "null"];
const WHOLE_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const HIGH_SURROGATE = /^\\ud[89ab][\da-f]{2}$/i;

/** The string that opens at `start`, closed after its last whole character. */
function closedString(text: string, start: number): string {
  let end = text.length;
  const startsEscape = (at: number) => {
    let first = at;
    while (text[first] === "\\") first--;
    return at > start && (at - first) % 2 === 1;
  };
  const last = text.lastIndexOf("\\");
  if (end - last < 6 && startsEscape(last) && /^\\(?:u[\da-fA-F]*)?$/.test(text.slice(last))) end = last;
  // Half of a pair is no character yet.
  if ((text.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
  else if (startsEscape(end - 6) && HIGH_SURROGATE.test(text.slice(end - 6, end))) end -= 6;
  return `${text.slice(start, end)}"`;
}

function contentOf(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}

/**
 * Cuts off a key that has no value yet, and closes what is open. A text that no ending could mend is left as it is, so
 * that the parser says what is wrong with it. Nothing where no value has begun.
 */
export function complete(text: string): Completion | undefined {
  /** For each open container, the key or the position of its latest value. */
  const path: PathKey[] = [];
  /** What may come next. Directly after a bracket, so may the one that closes it. */
  let wanted: "value" | "key" | "colon" | "comma" = "value";
  let mayClose = false;
  /** The end of the last value or bracket. */
  let kept = 0;
  let at = 0;
  const skip = (token: RegExp) => ((token.lastIndex = at), token.test(text), (at = token.lastIndex));
  const closerFor = (key: PathKey | undefined) => (typeof key === "number" ? "]" : "}");
  const closed = (beginning: string) => beginning + path.map(closerFor).reverse().join("");
  const betweenValues = () => ({ text: closed(text.slice(0, kept)), open: path.slice(0, -1) });

  while (skip(SPACE) < text.length) {
    const start = at;
    const character = text[at++];
    const key = path.at(-1);
    const isClosing = mayClose && key !== undefined && character === closerFor(key);
    mayClose = false;
    if (wanted === "value" && (character === "{" || character === "[")) {
      path.push(character === "{" ? "" : 0);
      [wanted, mayClose, kept] = [character === "{" ? "key" : "value", true, at];
      continue;
    }
    if (isClosing) path.pop();
    else if (wanted === "colon" && character === ":") {
      wanted = "value";
      continue;
    } else if (wanted === "comma" && character === "," && key !== undefined) {
      if (typeof key === "number") path[path.length - 1] = key + 1;
      wanted = typeof key === "number" ? "value" : "key";
      continue;
    } else if (wanted === "key" && character === '"') {
      at = endOfString(text, start);
      const name = contentOf(at ? text.slice(start, at) : closedString(text, start));
      if (name === undefined) return { text };
      if (!at) return betweenValues();
      path[path.length - 1] = name;
      wanted = "colon";
      continue;
    } else if (wanted !== "value") return { text };
    else if (character === '"') {
      at = endOfString(text, start);
      if (!at) return { text: closed(text.slice(0, start) + closedString(text, start)), open: path };
    } else {
      at = start;
      const token = text.slice(start, skip(SCALAR));
      if (at === text.length && !WORDS.includes(token)) {
        const standIn = NUMBER_SO_FAR.test(token) ? "0" : WORDS.find((word) => word.startsWith(token));
        return standIn ? { text: closed(text.slice(0, start) + standIn), open: path, hasStandIn: true } : { text };
      }
      if (!WORDS.includes(token) && !WHOLE_NUMBER.test(token)) return { text };
    }
    [wanted, mayClose, kept] = ["comma", true, at];
  }
  if (kept === 0) return undefined;
  return path.length > 0 ? betweenValues() : { text };
}
