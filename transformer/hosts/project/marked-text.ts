import { readFileSync, writeFileSync } from "node:fs";

/** A file in one of the encodings that the compiler knows by their byte order marks. */
export interface MarkedText {
  /** Without the mark. */
  readonly text: string;
  /** Replaces the file's text, in the encoding that it had. */
  rewrite(text: string): void;
}

const MARK = "\uFEFF";

export function readMarkedText(fileName: string): MarkedText {
  const bytes = readFileSync(fileName);
  const start = bytes.toString("hex", 0, 2);
  const encoding = start === "fffe" || start === "feff" ? "utf16le" : "utf8";
  const inOrder = (buffer: Buffer) => (start === "feff" ? buffer.subarray(0, buffer.length & ~1).swap16() : buffer);
  const whole = inOrder(bytes).toString(encoding);
  const mark = whole.startsWith(MARK) ? MARK : "";
  return {
    text: whole.slice(mark.length),
    rewrite: (text) => writeFileSync(fileName, inOrder(Buffer.from(mark + text, encoding))),
  };
}
