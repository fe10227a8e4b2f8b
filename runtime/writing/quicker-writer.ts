import { canGather, gather, Output, type Put } from "./output.js";
import { throughCopy, type Write } from "./text.js";

/** For each nanosecond that an output loses, this many characters are written from copies before the next try. */
const INTEREST = 1024;
/** How far earlier gains can make up for a loss. */
const MOST_CREDIT = 8_000_000;
/** After a text of this length, to need no copy matters more than time. */
const VAST = 16_000_000;

/**
 * About how many nanoseconds an output has saved, beside a copy that is given to `JSON.stringify`. It is counted and
 * not timed, since some platforms freeze their clocks.
 */
function gainOf(output: Output): number {
  const { text, inserted, characterCount, extraBytes, shortNumbers, longNumbers, entries } = output;
  const others = text.length - inserted - characterCount;
  // The engine's own loops over strings beat ours. Copying a record is slow, and so is the engine's way with numbers.
  const gain = shortNumbers * 17 - longNumbers * 40 + entries * 100 - extraBytes * 2 - inserted / 16;
  // V8's `JSON.stringify` became twice as quick shortly before it gained this method. No result depends on the guess.
  const isEngineQuick = "fromBase64" in Uint8Array;
  return gain + (isEngineQuick ? -others / 10 - characterCount - 100 : others / 2 - characterCount / 4);
}

/**
 * One writer from two that give the same text and the same issues. A call site starts with `put`, which needs no copy
 * of a value that may be vast, and keeps to it for as long as it gains.
 */
export function quickerOf(copy: Write<unknown>, put: Put): Write<string> {
  const writeCopy = throughCopy(copy);
  let debt = 0;
  return (input, run, depth) => {
    let text: string | undefined;
    if (debt > 0 || !canGather()) {
      text = writeCopy(input, run, depth);
      if (text === undefined) return undefined;
      if (debt > 0) debt -= text.length;
    } else {
      const output = new Output();
      text = gather(output, put, input, run, depth);
      if (text === undefined) return undefined;
      debt = Math.max(debt - gainOf(output) * INTEREST, -MOST_CREDIT);
    }
    if (text.length > VAST) debt = 0;
    return text;
  };
}
