import { BACKSLASH, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE, TO_CLOSING } from "../parsing/ascii.js";
import type { Chunk } from "./chunks.js";

const LF = 10;
const CR = 13;

export const unitAt = (chunk: Chunk, at: number): number =>
  typeof chunk === "string" ? chunk.charCodeAt(at) : (chunk[at] as number);

/** Finds where one JSON value ends, however chunks cut it, and keeps track of the position. It checks no syntax. */
export class ItemScanner {
  line = 1;
  /** In UTF-16 units, as `parse` counts. */
  column = 1;
  /** The bytes of the value so far. */
  size = 0;
  isComplete = false;

  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private lastLineBreak = 0;

  start(): void {
    this.size = this.depth = 0;
    this.isComplete = false;
  }

  /** Moves past one ASCII character outside any string. */
  pass(unit: number): void {
    if (unit !== LF && unit !== CR) this.column++;
    else {
      if (unit === CR || this.column > 1 || this.lastLineBreak !== CR) this.line++;
      this.column = 1;
      this.lastLineBreak = unit;
    }
  }

  /** Gives the position after the value, or the chunk's length. */
  scan(chunk: Chunk, from: number): number {
    const isText = typeof chunk === "string";
    let { depth, isInString, isEscaped } = this;
    let isComplete = false;
    let at = from;
    /** Up to here, `column` is settled. */
    let counted = from;
    while (at < chunk.length && !isComplete) {
      const unit = isText ? chunk.charCodeAt(at) : (chunk[at] as number);
      if (unit > 127) {
        if (isText) this.size += unit < 0x800 || unit >> 11 === 0xd800 >> 11 ? 1 : 2;
        else this.column += unit < 0xc0 ? -1 : unit < 0xf0 ? 0 : 1;
      }
      if (isInString) {
        // A string that has lost its quote ends with its line, for the parser to report.
        if (unit < SPACE) isComplete = true;
        else if (isEscaped) isEscaped = false;
        else if (unit === BACKSLASH) isEscaped = true;
        else if (unit === QUOTE) {
          isInString = false;
          isComplete = depth === 0;
        }
      } else if (unit === QUOTE) isInString = true;
      else if (unit === OPEN_BRACE || unit === OPEN_BRACKET) depth++;
      else {
        const isClosing = unit === OPEN_BRACE + TO_CLOSING || unit === OPEN_BRACKET + TO_CLOSING;
        // Only what follows a number shows that it is whole.
        if (depth === 0 && (isClosing || unit === COMMA || isSpace(unit))) {
          isComplete = true;
          break;
        }
        if (isClosing) isComplete = --depth === 0;
        else if (unit < SPACE) {
          this.column += at - counted;
          counted = at + 1;
          this.pass(unit);
        }
      }
      at++;
    }
    this.column += at - counted;
    this.size += at - from;
    this.depth = depth;
    this.isInString = isInString;
    this.isEscaped = isEscaped;
    this.isComplete = isComplete;
    return at;
  }

  /** The value has ended inside a string. */
  get isBroken(): boolean {
    return this.isComplete && this.isInString;
  }
}

export function isSpace(unit: number): boolean {
  return unit === SPACE || unit === LF || unit === CR || unit === 9;
}
