import { MappingError } from "../issues/errors.js";
import type { Issue } from "../issues/issue.js";
import { READ_RECORDS, type ReadLine, type ReadRecord, type RecordSource } from "../streams/record-source.js";
import { withoutByteOrderMark } from "../text/encoding.js";
import type { Inspect } from "../text/inspection.js";
import { withExactIntegers } from "../text/long-integers.js";
import { parseJson } from "../text/parse-json.js";
import { failure, syntaxIssue, wrongInputIssue } from "../text/text-issues.js";
import { isBytes } from "../values/built-ins.js";
import { LineSplitter, type Line } from "./line-splitter.js";

const DEFAULT_MAX_LINE_BYTES = 16_777_216;

/** The part of a web `ReadableStream` that is used. Not every browser can iterate one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Whole text or bytes, or chunks of either: a Node stream, a web stream, or any iterable. */
export type JsonLinesInput =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> | WebStream;

export interface JsonLinesOptions {
  /** The size of one line. The default is 16 MiB. A `maxBytes` given to `mapEach` takes its place. */
  readonly maxBytes?: number;
}

async function* readWebStream(stream: WebStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function chunksOf(input: JsonLinesInput): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof input !== "object" || input === null || isBytes(input)) return [input];
  if (Symbol.asyncIterator in input || Symbol.iterator in input) return input;
  return "getReader" in input ? readWebStream(input) : [input];
}

function wholeDocumentIssue(): Issue {
  const cause = "this is one JSON value over many lines, and not JSON Lines; read it with parse()";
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

async function* readBatches(
  input: JsonLinesInput,
  maxBytes: number,
  inspect?: Inspect,
  readLine?: ReadLine,
): AsyncIterable<Iterable<ReadRecord>> {
  const splitter = new LineSplitter(maxBytes);
  for await (const chunk of chunksOf(input)) {
    if (typeof chunk === "string") yield parseLines(splitter.addText(chunk), inspect, readLine);
    else if (isBytes(chunk)) yield parseLines(splitter.addBytes(chunk), inspect, readLine);
    else return yield [failure(wrongInputIssue("text or bytes, or a stream of them", chunk))];
  }
  yield parseLines(splitter.finish(), inspect, readLine);
}

/**
 * The records of JSON Lines input, read as they are asked for. Blank lines are skipped. Given to `mapEach`, a broken
 * line fails alone; iterated directly, it throws a `MappingError`.
 * @example for await (const result of mapEach<Order>(fromJsonLines(createReadStream(path)))) …
 */
export function fromJsonLines(input: JsonLinesInput, options?: JsonLinesOptions): AsyncIterable<unknown> {
  const source: RecordSource & AsyncIterable<unknown> = {
    [READ_RECORDS]: (maxBytes, inspect, readLine) =>
      readBatches(input, maxBytes ?? options?.maxBytes ?? DEFAULT_MAX_LINE_BYTES, inspect, readLine),
    async *[Symbol.asyncIterator]() {
      for await (const batch of source[READ_RECORDS](undefined, withExactIntegers)) {
        for (const record of batch) {
          if (!record.ok) throw new MappingError(record.issues);
          yield record.value;
        }
      }
    },
  };
  return source;
}
