import { MappingError } from "../issues/errors.js";
import { READ_RECORDS, type ReadLine, type ReadRecord, type RecordSource } from "../streams/record-source.js";
import type { Inspect } from "../text/inspection.js";
import { withExactIntegers } from "../text/long-integers.js";
import { failure, wrongInputIssue } from "../text/text-issues.js";
import { isBytes } from "../values/built-ins.js";

const DEFAULT_MAX_RECORD_BYTES = 16_777_216;

/** The part of a web `ReadableStream` that is used. Not every browser can iterate one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Chunk = string | Uint8Array;

/** Whole text or bytes, or chunks of either: a Node stream, a web stream, or any iterable. */
export type Chunks = Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream;

/** Makes records of chunks. What it gives for one chunk is used up before it gets the next. */
export interface ChunkReader {
  add(chunk: Chunk): Iterable<ReadRecord>;
  finish(): Iterable<ReadRecord>;
  /** It has met a fault after which nothing can be read. */
  readonly hasStopped?: boolean;
}

async function* readWebStream(stream: WebStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function chunksOf(input: Chunks): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof input !== "object" || input === null || isBytes(input)) return [input];
  if (Symbol.asyncIterator in input || Symbol.iterator in input) return input;
  return "getReader" in input ? readWebStream(input) : [input];
}

async function* readBatches(input: Chunks, reader: ChunkReader): AsyncIterable<Iterable<ReadRecord>> {
  for await (const chunk of chunksOf(input)) {
    if (typeof chunk !== "string" && !isBytes(chunk))
      return yield [failure(wrongInputIssue("text or bytes, or a stream of them", chunk))];
    yield reader.add(chunk);
    if (reader.hasStopped) return;
  }
  yield reader.finish();
}

/** A source for `mapEach`. Iterated directly, it gives plain records and throws at the first fault. */
export function recordsOf(
  input: Chunks,
  ownMaxBytes: number | undefined,
  createReader: (maxBytes: number, inspect?: Inspect, readLine?: ReadLine) => ChunkReader,
): AsyncIterable<unknown> {
  const source: RecordSource & AsyncIterable<unknown> = {
    [READ_RECORDS]: (maxBytes, inspect, readLine) =>
      readBatches(input, createReader(maxBytes ?? ownMaxBytes ?? DEFAULT_MAX_RECORD_BYTES, inspect, readLine)),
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
