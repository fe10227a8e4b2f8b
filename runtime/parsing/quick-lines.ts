import type { ReadLine } from "../streams/record-source.js";
import { readQuickly, type QuickReader } from "./quick-reader.js";

export function lineReader(reader: QuickReader): ReadLine {
  const { isFinal } = reader;
  return (line) => {
    const value = readQuickly(reader, line);
    return value === undefined ? undefined : { ok: true, value, isFinal, source: { text: line } };
  };
}
