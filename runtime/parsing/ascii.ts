export const SPACE = 32;
export const QUOTE = 34;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
/** After `^ ZERO` a digit is its value, and any other byte is above 9. */
export const ZERO = 48;
export const COLON = 58;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const LOWER_E = 101;
export const LOWER_F = 102;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

/** From a bracket or a brace to the one that closes it. */
export const TO_CLOSING = 2;
export const LOWER_CASE_BIT = 32;

// Four letters as one little-endian word.
export const NULL = 0x6c6c756e;
export const TRUE = 0x65757274;
export const ALSE = 0x65736c61;

/** In a word, the bits that ASCII never has. */
export const TOP_BITS = 0x80808080 | 0;
