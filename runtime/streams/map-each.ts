import type { Options } from "../api/options.js";
import type { Result } from "../issues/issue.js";
import type { Inspect } from "../text/inspection.js";
import { mapParsed } from "../text/map-parsed.js";
import { failure, wrongInputIssue } from "../text/text-issues.js";
import { READ_RECORDS, type ReadLine, type RecordSource } from "./record-source.js";

function atPosition<T>(result: Result<T>, position: number): Result<T> {
  if (result.ok) return result;
  return { ok: false, issues: result.issues.map((issue) => ({ ...issue, path: [position, ...issue.path] })) };
}

function isIterable(source: unknown): boolean {
  return typeof source === "object" && source !== null && (Symbol.asyncIterator in source || Symbol.iterator in source);
}

/** Gives a `Result` for each record as it is asked for, and closes the source if the reader stops early. */
export async function* mapRecords<T>(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  tryMapRecord: (record: unknown, position: number) => Result<T>,
  options?: Options,
  inspect?: Inspect,
  readLine?: ReadLine,
): AsyncIterable<Result<T>> {
  let position = 0;
  if (!isIterable(source)) {
    yield failure(wrongInputIssue("an iterable of records", source));
  } else if (READ_RECORDS in source) {
    for await (const batch of (source as RecordSource)[READ_RECORDS](options?.maxBytes, inspect, readLine)) {
      for (const record of batch) {
        if (record.ok && record.isFinal) yield { ok: true, value: record.value as T };
        else
          yield atPosition(
            record.ok ? mapParsed(record.source, tryMapRecord, record.value, position) : record,
            position,
          );
        position++;
      }
    }
  } else {
    for await (const record of source) yield atPosition(tryMapRecord(record, position), position++);
  }
}
