import type { Run } from "../calls/run.js";
import { canGather, gather, Output, type Put } from "./output.js";

type Join = (input: unknown, run?: Run, depth?: number) => string | undefined;

/** The characters that a call site writes before it tries an output, which is slow until V8 has optimised it. */
const WARM_UP = 2_000_000;
/** For each unit that an output loses, this many characters are joined before the next try. */
const INTEREST = 64;
/** How far earlier gains can make up for a loss. */
const MOST_CREDIT = 500_000;

/**
 * One writer from two that give the same text and the same issues. Joining strings is quicker for short values, and
 * for those that are mostly long or non-ASCII text. So `put` is used only for as long as it gains.
 */
export function quickerOf(join: Join, put: Put): Join {
  let debt = WARM_UP;
  return (input, run, depth) => {
    if (debt > 0 || !canGather()) {
      const text = join(input, run, depth);
      if (debt > 0 && text !== undefined) debt -= text.length;
      return text;
    }
    const output = new Output();
    const text = gather(output, put, input, run, depth);
    debt = Math.max(debt - output.gain * INTEREST, -MOST_CREDIT);
    return text;
  };
}
