import type { Mapper } from "../api/mapper.js";
import type { Options } from "../api/options.js";
import { mapParsed } from "../text/map-parsed.js";
import { readQuickly, sourceOf, type QuickReader } from "./quick-reader.js";

export function withQuickReader<T>(mapper: Mapper<T>, reader: QuickReader, options?: Options): Mapper<T> {
  return {
    ...mapper,
    parse(text) {
      const value = readQuickly(reader, text, options);
      if (value === undefined) return mapper.parse(text);
      return reader.isFinal ? (value as T) : mapParsed(sourceOf(text), mapper.map, value);
    },
    tryParse(text) {
      const value = readQuickly(reader, text, options);
      if (value === undefined) return mapper.tryParse(text);
      return reader.isFinal ? { ok: true, value: value as T } : mapParsed(sourceOf(text), mapper.tryMap, value);
    },
  };
}
