import type { Issue } from "../issues/issue.js";
import { positionAt, syntaxIssue } from "./text-issues.js";

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32";

const strictDecoders: { [Name in Encoding]?: { decode(bytes: Uint8Array): string } } = {};

/** Goes by the byte-order mark, or else by the zero bytes of a first character that is ASCII. Reads four bytes. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second] = [bytes[0], bytes[1]];
  if (first === 0 && second === 0) return bytes[2] || bytes[3] ? "UTF-32" : "UTF-8";
  if (second === 0 || (first === 0xff && second === 0xfe))
    return bytes[2] === 0 && bytes[3] === 0 ? "UTF-32" : "UTF-16LE";
  return first === 0 || (first === 0xfe && second === 0xff) ? "UTF-16BE" : "UTF-8";
}

/** Each half of a surrogate pair counts two bytes, so the pieces of a string add up wherever it is cut. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) length += code > 0x7ff && code >> 11 !== 0x1b ? 2 : 1;
  }
  return length;
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text that comes before the first invalid bytes, and the first of those bytes. */
function findInvalidBytes(bytes: Uint8Array, encoding: Encoding): [before: string, byte: number] {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  // The input may hold U+FFFD in its own right, spelled like this.
  const genuine = encoding === "UTF-8" ? [0xef, 0xbf, 0xbd] : encoding === "UTF-16LE" ? [0xfd, 0xff] : [0xff, 0xfd];
  for (let from = 0, offset = 0; ;) {
    const at = text.indexOf("\ufffd", from);
    offset = encoding === "UTF-8" ? offset + utf8Length(text.slice(from, at)) : at * 2;
    if (genuine.some((byte, index) => bytes[offset + index] !== byte)) return [text.slice(0, at), bytes[offset] ?? 0];
    from = at + 1;
    offset += genuine.length;
  }
}

/** The text, with its byte-order mark if it has one, or the issue with the bytes. */
export function decode(bytes: Uint8Array, encoding: Encoding, firstLine = 1): string | Issue {
  const fix = "save the text as UTF-8";
  if (encoding === "UTF-32")
    return syntaxIssue("encoding", encoding, `UTF-32 is not supported; ${fix}`, positionAt("", 0));
  try {
    return (strictDecoders[encoding] ??= new TextDecoder(encoding, { fatal: true, ignoreBOM: true })).decode(bytes);
  } catch {
    // A decoder that has thrown may still hold some of the bytes.
    strictDecoders[encoding] = undefined;
    const [decoded, byte] = findInvalidBytes(bytes, encoding);
    const before = withoutByteOrderMark(decoded);
    const received = `byte 0x${byte.toString(16).padStart(2, "0").toUpperCase()}`;
    const cause =
      encoding === "UTF-8"
        ? `${received} suggests a legacy encoding such as Windows-1252; ${fix}`
        : "a character is incomplete";
    return syntaxIssue(encoding, received, cause, positionAt(before, before.length, firstLine));
  }
}
