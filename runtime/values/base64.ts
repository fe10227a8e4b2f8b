const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 61;

/** The six bits that a character code stands for, or -1. */
function sextet(code: number): number {
  if (code >= 97) return code <= 122 ? code - 71 : -1;
  if (code >= 65) return code <= 90 ? code - 65 : -1;
  if (code >= 48) return code <= 57 ? code + 4 : -1;
  return code === 43 ? 62 : code === 47 ? 63 : -1;
}

/** The standard alphabet, with the right padding or none. White space and stray bits at the end are refused. */
export function readBase64(text: string): Uint8Array | undefined {
  let length = text.length;
  if (length % 4 === 0) length -= text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  if (length % 4 === 1) return undefined;

  const bytes = new Uint8Array(Math.floor((length * 3) / 4));
  let bits = 0;
  let bitCount = 0;
  for (let read = 0, written = 0; read < length; read++) {
    const value = sextet(text.charCodeAt(read));
    if (value < 0) return undefined;
    bits = (bits << 6) | value;
    bitCount += 6;
    if (bitCount >= 8) {
      bitCount -= 8;
      bytes[written++] = bits >> bitCount;
      bits &= (1 << bitCount) - 1;
    }
  }
  return bits === 0 ? bytes : undefined;
}

export function writeBase64(bytes: Uint8Array): string {
  // Character codes are gathered and decoded once: adding to a string would keep a node for each piece.
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let read = 0, written = 0; read < bytes.length; read += 3) {
    const left = bytes.length - read;
    const bits = (bytes[read]! << 16) | (left > 1 ? bytes[read + 1]! << 8 : 0) | (left > 2 ? bytes[read + 2]! : 0);
    codes[written++] = ALPHABET.charCodeAt(bits >> 18);
    codes[written++] = ALPHABET.charCodeAt((bits >> 12) & 63);
    codes[written++] = left > 1 ? ALPHABET.charCodeAt((bits >> 6) & 63) : PADDING;
    codes[written++] = left > 2 ? ALPHABET.charCodeAt(bits & 63) : PADDING;
  }
  return new TextDecoder().decode(codes);
}
