import type { Options } from "../api/options.js";
import { MappingError } from "../issues/errors.js";

function textAt<T>(position: number, value: T, write: (value: T, options?: Options) => string, options?: Options) {
  try {
    return write(value, options);
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    throw new MappingError(error.issues.map((issue) => ({ ...issue, path: [position, ...issue.path] })));
  }
}

/** Gives a piece of text for each value as it is asked for, and closes the source if the reader stops early. */
export async function* writeRecords<T>(
  values: Iterable<T> | AsyncIterable<T>,
  write: (value: T, options?: Options) => string,
  options?: Options,
): AsyncIterable<string> {
  let position = 0;
  if (options?.lines) {
    const onOneLine = { ...options, indent: 0 };
    for await (const value of values) {
      const text = textAt(position++, value, write, onOneLine);
      yield options.format && text.endsWith("\n") ? text : text + "\n";
    }
    return;
  }
  if (options?.format) throw new TypeError('typemold: stringifyEach can use a "format" only together with "lines"');
  // `JSON.stringify` has rules of its own for `indent`, so it is asked what comes before an item.
  const margin = JSON.stringify([0], null, options?.indent).slice(1).split("0")[0] as string;
  for await (const value of values) {
    const text = textAt(position, value, write, options);
    yield (position++ === 0 ? "[" : ",") + margin + (margin ? text.replaceAll("\n", margin) : text);
  }
  yield position === 0 ? "[]" : margin ? "\n]" : "]";
}
