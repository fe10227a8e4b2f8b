import type { Issue } from "../issues/issue.js";
import type { ReadLine, ReadRecord } from "../streams/record-source.js";
import { withoutByteOrderMark } from "../text/encoding.js";
import type { Inspect } from "../text/inspection.js";
import { parseJson } from "../text/parse-json.js";
import { failure, syntaxIssue } from "../text/text-issues.js";
import { recordsOf, type Chunks } from "./chunks.js";
import { LineSplitter, type Line } from "./line-splitter.js";

/** Whole text or bytes, or chunks of either: a Node stream, a web stream, or any iterable. */
export type JsonLinesInput = Chunks;

/** The options of `fromJsonLines`. */
export interface JsonLinesOptions {
  /** The size of one line. The default is 16 MiB. A `maxBytes` given to `mapEach` takes its place. */
  readonly maxBytes?: number;
}

function wholeDocumentIssue(): Issue {
  const cause =
    "this is one JSON value over many lines, and not JSON Lines; read it with parse(), or an array with fromJsonArray()";
  return syntaxIssue("JSON", "the end of the line", cause, { line: 1, column: 2 });
}

function* parseLines(lines: Iterable<Line>, inspect?: Inspect, readLine?: ReadLine): Iterable<ReadRecord> {
  for (const { number, content } of lines) {
    const record = typeof content === "string" && (content[0] === "{" || content[0] === "[") && readLine?.(content);
    if (record) yield record;
    else if (typeof content !== "string") yield failure(content);
    else if (number === 1 && /^\ufeff?[[{]\s*$/.test(content)) yield failure(wholeDocumentIssue());
    // Any line may start with a byte-order mark, where files were joined end to end.
    else if (/\S/.test(content)) yield parseJson(withoutByteOrderMark(content), inspect, number);
  }
}

/**
 * The records of JSON Lines input, read as they are asked for. Blank lines are skipped. Given to `mapEach`, a broken
 * line fails alone; iterated directly, it throws a `MappingError`.
 * @example
 * import { createReadStream } from "node:fs";
 * for await (const result of mapEach<User>(fromJsonLines(createReadStream("users.jsonl")))) console.log(result);
 */
export function fromJsonLines(input: JsonLinesInput, options?: JsonLinesOptions): AsyncIterable<unknown> {
  return recordsOf(input, options?.maxBytes, (maxBytes, inspect, readLine) => {
    const splitter = new LineSplitter(maxBytes);
    return {
      add: (chunk) =>
        parseLines(typeof chunk === "string" ? splitter.addText(chunk) : splitter.addBytes(chunk), inspect, readLine),
      finish: () => parseLines(splitter.finish(), inspect, readLine),
    };
  });
}
