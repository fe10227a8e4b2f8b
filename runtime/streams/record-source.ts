import type { Inspect, Parsed } from "../text/inspection.js";

/** A registered symbol, so that a source made by one copy of the package is understood by another. */
export const READ_RECORDS: unique symbol = /* @__PURE__ */ Symbol.for("typemold.readRecords");

/** With `isFinal`, the value has been mapped already. */
export type ReadRecord = Parsed & { readonly isFinal?: boolean };

/** Reads one line of JSON, or leaves it to the source. */
export type ReadLine = (line: string) => ReadRecord | undefined;

/**
 * A source in which one record can be unreadable without ending the rest. Records come in lazy batches, one for each
 * chunk of input, which spares an `await` for each record.
 */
export interface RecordSource {
  [READ_RECORDS](
    maxBytes: number | undefined,
    inspect?: Inspect,
    readLine?: ReadLine,
  ): AsyncIterable<Iterable<ReadRecord>>;
}
