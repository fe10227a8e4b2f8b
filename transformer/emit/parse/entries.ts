import { scalarKindOf } from "../../model/input-kinds.js";
import { favoursSpeed } from "../../model/optimize.js";
import { coresOf } from "../../model/shapes.js";
import { commas, js, NOTHING, when, type Code } from "../code/code.js";
import type { Entries } from "../entries.js";
import { Reader } from "./reader.js";
import { ANY_VALUE, readingOf } from "./values.js";

interface QuickPath {
  /** The runtime's `QuickReader`. */
  readonly reader: Code;
  /** It gives the result, and not data that is still to be mapped. */
  readonly isFinal: boolean;
}

/** Nothing, where the request wants none, or where all of the text would go to `JSON.parse` anyway. */
export function quickPathOf({ job, label, text }: Entries): QuickPath | undefined {
  const { request, module } = job;
  if (!favoursSpeed(request) || job.hasOption("format") || text.needsWholeText) return undefined;
  if (coresOf(request.shape).every((it) => it.kind === "anything" || scalarKindOf(it))) return undefined;
  const reader = new Reader(job);
  // Only a reader that makes the result takes the digits of a `bigint` itself.
  if (text.needsInspection && !reader.isFinal) return undefined;
  const reading = readingOf(reader, request.shape, label);
  if (reading === ANY_VALUE) return undefined;
  const root = reading.callee ?? reader.define(request.shape, "root", label, () => js`return ${reading(js`at`)};`);
  const { isFinal } = reader;
  return {
    reader: module.state(
      `readerOf${label}`,
      js`mold.quickReader(${commas([root, js`${isFinal}`, when(request.strings === "shared", js`true`)])})`,
    ),
    isFinal,
  };
}

/** Statements that end `parse` or `tryParse` if the reader takes the variable `text`, and leaves it in `input`. */
export function tryQuickPath(entries: Entries, mapping: Code, success: Code): Code {
  const path = quickPathOf(entries);
  if (!path) return NOTHING;
  return js`const input = mold.readQuickly(${path.reader}, text, ${entries.options});
    if (input !== undefined) return ${path.isFinal ? success : entries.callOnParsed(mapping, js`input`, js`mold.sourceOf(text)`)};`;
}

export function withQuickPath(entries: Entries, mapper: Code, needsOptions: boolean): Code {
  const path = quickPathOf(entries);
  return path
    ? js`mold.withQuickReader(${commas([mapper, path.reader, when(needsOptions, entries.options)])})`
    : mapper;
}

/** The last arguments of `mapRecords`, which say how to read a line. */
export function lineReading(entries: Entries): Code {
  const path = quickPathOf(entries);
  const inspector = entries.text.inspector();
  return path ? js`${inspector.isEmpty ? js`undefined` : inspector}, mold.lineReader(${path.reader})` : inspector;
}
