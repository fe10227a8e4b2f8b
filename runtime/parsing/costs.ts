// What decides whether a reader pays. All amounts are in bytes, each standing for the time that `JSON.parse` takes over one.

/** Until the engine has optimised a reader it is the slower way, which only so much text makes up for. */
export const WARM_UP = 2_000_000;
export const COST_OF_CALL = 64;
export const COST_OF_ITEM = 3;
/** `JSON.parse` is slow to start a list, and the list is then copied. */
export const GAIN_OF_LIST = 8;
/** For each entry of a large record. */
export const COST_OF_ENTRY = 12;
export const COST_OF_COPY = 12;
/** For each byte that a character has beyond its first. */
export const COST_OF_EXTRA_BYTE = 0.75;
export const COST_OF_LONG_NUMBER = 32;
export const COST_OF_GIVING_UP = 1500;
/** Engines search a longer string for its end with vector instructions, so even to skip it has a cost. */
export const LONG_STRING = 256;
export const MANY_SPACES = 32;

export const FIRST_CREDIT = 16_000;
export const MAX_CREDIT = 1_000_000;
/** After a loss, so many times as much text goes to `JSON.parse` before the next try. */
export const PAUSE_PER_LOSS = 200;
