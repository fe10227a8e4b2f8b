import type { Mapper } from "../api/mapper.js";
import type { Options } from "../api/options.js";
import { readQuickly, type QuickReader } from "./quick-reader.js";

export function withQuickReader<T>(mapper: Mapper<T>, reader: QuickReader, options?: Options): Mapper<T> {
  return {
    ...mapper,
    parse(text) {
      const value = readQuickly(reader, text, options);
      return value === undefined ? mapper.parse(text) : reader.isFinal ? (value as T) : mapper.map(value);
    },
    tryParse(text) {
      const value = readQuickly(reader, text, options);
      if (value === undefined) return mapper.tryParse(text);
      return reader.isFinal ? { ok: true, value: value as T } : mapper.tryMap(value);
    },
  };
}
