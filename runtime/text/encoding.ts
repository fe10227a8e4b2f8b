import type { Issue } from "../issues/issue.js";
import { positionAt, syntaxIssue } from "./text-issues.js";

// Made on first use, so that a program that needs neither loads under Jest's jsdom, which has neither.
let decoder: InstanceType<typeof TextDecoder> | undefined;
let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Gives the number of bytes, for all of which there must be room. */
export function encodeInto(bytes: Uint8Array, text: string): number {
  return (encoder ??= new TextEncoder()).encodeInto(text, bytes).written;
}

export function utf8Length(text: string): number {
  return (encoder ??= new TextEncoder()).encode(text).length;
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text, with its byte-order mark if it has one, or the issue with the bytes. */
export function decode(bytes: Uint8Array, firstLine?: number, firstColumn?: number): string | Issue {
  decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    const text = decoder.decode(bytes);
    // ASCII saved as UTF-16 is sound UTF-8, in which every other character is U+0000.
    if (!text.includes("\0")) return text;
  } catch {
    // Its error has no position.
  }
  const shown = new TextDecoder().decode(bytes);
  const position = positionAt(shown, shown.search(/[\0\ufffd]/), firstLine, firstColumn);
  return syntaxIssue("UTF-8", "other bytes", "the text is in another encoding; save it as UTF-8", position);
}
