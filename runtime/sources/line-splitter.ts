import type { Issue } from "../issues/issue.js";
import { decode, utf8Length } from "../text/encoding.js";
import { tooLongIssue } from "../text/text-issues.js";
import { PartialRecord } from "./partial-record.js";

const LF = 10;
const CR = 13;
const DECODED_AT_ONCE = 65_536;

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly content: string | Issue;
}

/**
 * Cuts chunks into lines. Whole lines are decoded many at once. Otherwise, or if that fails, bytes are cut
 * first and decoded a line at a time, so that invalid bytes spoil one line only.
 */
export class LineSplitter {
  private readonly maxBytes: number;
  private lineNumber = 1;
  private followsCarriageReturn = false;

  private readonly partial = new PartialRecord();
  private size = 0;
  /** The line has been reported already, and the rest of it is skipped. */
  private isRefused = false;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  *addText(chunk: string): Generator<Line> {
    if (this.partial.buffered > 0) {
      const content = this.partial.take(this.lineNumber);
      if (typeof content === "string") this.partial.text = content;
      else yield this.refuse(content);
    }
    for (let start = 0, nextLf = -1, nextCr = -1; start < chunk.length;) {
      if (nextLf < start) nextLf = indexOrEnd(chunk, "\n", start);
      if (nextCr < start) nextCr = indexOrEnd(chunk, "\r", start);
      const end = Math.min(nextLf, nextCr);
      const piece = chunk.slice(start, end);
      // A code unit takes one to three bytes, so few lines that end here need counting.
      const isWithinLimit = end < chunk.length && this.size + piece.length * 3 <= this.maxBytes;
      const tooLong = this.grow(isWithinLimit ? piece.length : utf8Length(piece));
      if (tooLong) yield tooLong;
      if (!this.isRefused) this.partial.text += piece;
      const line = end < chunk.length && this.endLine(chunk.charCodeAt(end));
      if (line) yield line;
      start = end + 1;
    }
  }

  *addBytes(bytes: Uint8Array): Generator<Line> {
    for (let start = 0, triedUntil = 0; start < bytes.length;) {
      if (this.size === 0 && start >= triedUntil) {
        const window = bytes.subarray(start, start + DECODED_AT_ONCE);
        const whole = window.subarray(0, window.lastIndexOf(LF) + 1);
        const text = whole.length > 0 && decode(whole);
        triedUntil = start + (whole.length || window.length);
        if (typeof text === "string") {
          yield* this.addText(text);
          start = triedUntil;
          continue;
        }
      }
      let end = start;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      const tooLong = this.grow(end - start);
      if (tooLong) yield tooLong;
      if (!this.isRefused) this.partial.keep(bytes.subarray(start, end));
      const line = end < bytes.length && this.endLine(bytes[end]!);
      if (line) yield line;
      start = end + 1;
    }
  }

  /** The last line, which needs no line break. */
  *finish(): Generator<Line> {
    const line = this.endLine(LF);
    if (line) yield line;
  }

  /** Reports a line as soon as it passes the limit, since its end may never come. */
  private grow(byteCount: number): Line | undefined {
    this.size += byteCount;
    if (this.isRefused || !(this.size > this.maxBytes)) return undefined;
    return this.refuse(tooLongIssue(`line ${this.lineNumber}`, this.maxBytes, { line: this.lineNumber }));
  }

  private refuse(issue: Issue): Line {
    this.isRefused = true;
    this.partial.clear();
    return { number: this.lineNumber, content: issue };
  }

  private endLine(lineBreak: number): Line | undefined {
    const isEmpty = this.size === 0;
    const line =
      isEmpty || this.isRefused ? undefined : { number: this.lineNumber, content: this.partial.take(this.lineNumber) };
    const completesCrlf = isEmpty && lineBreak === LF && this.followsCarriageReturn;
    if (!completesCrlf) this.lineNumber++;
    this.followsCarriageReturn = lineBreak === CR;
    this.size = 0;
    this.isRefused = false;
    return line;
  }
}

function indexOrEnd(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}
