// What keeps the memory, the stack and the time of a reading in bounds.

/** Text that needs more gets a buffer of its own, which goes with the call. */
export const KEPT_BYTES = 256_000;
/** Room for the zero that ends the text, and for what is read at once to reach past it. */
export const PADDING = 32;
/** Longer text would need too large a buffer. */
export const MAX_LENGTH = 32_000_000;
/** Deeper text is left to `JSON.parse`, which needs no stack. */
export const MAX_DEPTH = 256;
/** How often, on average, a byte may be passed on the way to a tag. */
export const MAX_SEARCHES = 8;
/** From this length on, V8 makes a slice point into the whole text, which would then live as long as the result. */
export const SHARING_LENGTH = 13;
/**
 * One emoji gives a text two bytes for each character, and so all that is copied from it. Up to this length that adds
 * less than half to a string's memory. A longer one is made in a way that takes one byte where that will do.
 */
export const MAX_WIDE_COPY = 24;
