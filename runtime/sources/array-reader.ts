import type { Issue } from "../issues/issue.js";
import type { ReadLine, ReadRecord } from "../streams/record-source.js";
import { decode } from "../text/encoding.js";
import type { Inspect } from "../text/inspection.js";
import { showCharacterAt } from "../text/json-fault.js";
import { parseJson } from "../text/parse-json.js";
import { failure, syntaxIssue, tooLongIssue } from "../text/text-issues.js";
import type { Chunk, ChunkReader } from "./chunks.js";
import { isSpace, ItemScanner, unitAt } from "./item-scanner.js";
import { PartialRecord } from "./partial-record.js";

type Place = "beforeArray" | "afterOpening" | "inItem" | "afterItem" | "afterComma" | "afterArray";

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** What a character between items most likely begins. */
const HABITS: Readonly<Record<string, string>> = {
  "/": "comments are not allowed",
  "#": "comments are not allowed",
  "`": "a Markdown code fence is not JSON",
};

/**
 * Reads the brackets and commas of an array, and leaves each item's text to the parser. Bad syntax stops it: after a
 * lost quote or bracket, a part of one item could pass for the next.
 */
export class ArrayReader implements ChunkReader {
  hasStopped = false;

  private place: Place = "beforeArray";
  private readonly scanner = new ItemScanner();
  private readonly partial = new PartialRecord();
  /** How many bytes of a byte-order mark have come. */
  private markBytes = 0;
  /** Where the item starts. */
  private line = 1;
  private column = 1;

  constructor(
    private readonly maxBytes: number,
    private readonly inspect?: Inspect,
    private readonly readLine?: ReadLine,
  ) {}

  *add(chunk: Chunk): Generator<ReadRecord> {
    for (let at = 0; at < chunk.length && !this.hasStopped;) {
      let record: ReadRecord | undefined;
      if (this.place === "inItem") {
        const from = at;
        const wasTooLong = this.isTooLong();
        at = this.scanner.scan(chunk, from);
        record = this.addPiece(chunk, from, at, wasTooLong);
      } else if (!this.isInMark(chunk, at)) {
        const unit = unitAt(chunk, at);
        const next = this.placeAfter(unit);
        if (!next) return yield this.unexpected(chunk, at);
        this.place = next;
        if (next === "inItem") this.startItem();
        else {
          this.scanner.pass(unit);
          at++;
        }
      } else at++;
      if (record) yield record;
      // The parser has not seen an item that is too long.
      if (this.scanner.isBroken && !this.hasStopped) yield this.refuse("other text", "a string is never closed");
    }
  }

  *finish(): Generator<ReadRecord> {
    if (this.place === "afterArray") return;
    const cause = this.place === "beforeArray" ? "the text is empty" : 'the array is cut short, and has no closing "]"';
    yield this.refuse("the end of the text", cause);
  }

  private isInMark(chunk: Chunk, at: number): boolean {
    const { line, column } = this.scanner;
    if (column > 1 || line > 1 || this.markBytes >= 3) return false;
    const isText = typeof chunk === "string";
    if (unitAt(chunk, at) !== (isText ? 0xfeff : BYTE_ORDER_MARK[this.markBytes])) return false;
    this.markBytes += isText ? 3 : 1;
    return true;
  }

  /** Nothing, if the character may not stand here. */
  private placeAfter(unit: number): Place | undefined {
    const { place } = this;
    if (this.markBytes % 3 !== 0) return undefined;
    if (isSpace(unit)) return place;
    const character = String.fromCharCode(unit);
    if (place === "beforeArray") return character === "[" ? "afterOpening" : undefined;
    if (place === "afterArray") return undefined;
    if (character === "]") return place === "afterComma" ? undefined : "afterArray";
    if (place === "afterItem") return character === "," ? "afterComma" : undefined;
    return character === "," || character === "}" ? undefined : "inItem";
  }

  private startItem(): void {
    this.scanner.start();
    this.line = this.scanner.line;
    this.column = this.scanner.column;
  }

  private isTooLong(): boolean {
    return this.scanner.size > this.maxBytes;
  }

  /** An item is reported as soon as it passes the limit, since its end may never come. The rest of it is not kept. */
  private addPiece(chunk: Chunk, from: number, to: number, wasTooLong: boolean): ReadRecord | undefined {
    const { scanner, partial, line, column } = this;
    if (scanner.isComplete) this.place = "afterItem";
    if (this.isTooLong()) {
      partial.clear();
      return wasTooLong
        ? undefined
        : failure(tooLongIssue(`the item at line ${line}, column ${column}`, this.maxBytes, { line, column }));
    }
    if (typeof chunk !== "string") {
      const bytes = chunk.subarray(from, to);
      if (scanner.isComplete && partial.buffered === 0 && !partial.text) return this.parse(decode(bytes, line, column));
      partial.keep(bytes);
    } else {
      const before = partial.take(line, column);
      if (typeof before !== "string") return this.parse(before);
      partial.text = before + chunk.slice(from, to);
    }
    return scanner.isComplete ? this.parse(partial.take(line, column)) : undefined;
  }

  private parse(content: string | Issue): ReadRecord {
    const record =
      typeof content !== "string"
        ? failure(content)
        : ((content[0] === "{" || content[0] === "[") && this.readLine?.(content)) ||
          parseJson(content, this.inspect, this.line, this.column);
    if (!record.ok && record.issues[0]?.code === "invalid_syntax") this.hasStopped = true;
    return record;
  }

  private unexpected(chunk: Chunk, at: number): ReadRecord {
    const { place, scanner } = this;
    const unit = unitAt(chunk, at);
    // No UTF-8 has these bytes, and UTF-16 starts with one.
    if (typeof chunk !== "string" && (unit === 0 || unit > 0xfd))
      return this.parse(decode(chunk.subarray(at, at + 1), scanner.line, scanner.column));
    const got = unit < 128 ? showCharacterAt(` ${String.fromCharCode(unit)}`, 1) : "other text";
    const habit = HABITS[String.fromCharCode(unit)];
    if (habit) return this.refuse(got, habit);
    if (place === "beforeArray")
      return this.refuse(got, `expected "[", got ${got}; read one value with parse(), and lines with fromJsonLines()`);
    if (place === "afterComma" && got === '"]"') return this.refuse(got, "a trailing comma is not allowed");
    const wanted =
      place === "afterArray" ? "nothing after the array" : place === "afterItem" ? '"," or "]"' : "a value";
    return this.refuse(got, `expected ${wanted}, got ${got}`);
  }

  private refuse(received: string, cause: string): ReadRecord {
    const { line, column } = this.scanner;
    this.hasStopped = true;
    return failure(syntaxIssue("JSON", received, cause, { line, column }));
  }
}
