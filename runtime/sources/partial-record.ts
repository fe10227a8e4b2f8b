import type { Issue } from "../issues/issue.js";
import { decode } from "../text/encoding.js";

/** A line or an item that chunks have cut. Its bytes are copied, since a source may fill the same buffer again. */
export class PartialRecord {
  // What has come so far is `text`, then the first `buffered` bytes of `buffer`.
  text = "";
  buffered = 0;
  private buffer = new Uint8Array(0);

  keep(bytes: Uint8Array): void {
    const needed = this.buffered + bytes.length;
    if (needed > this.buffer.length) {
      const larger = new Uint8Array(Math.max(needed, this.buffer.length * 2));
      larger.set(this.buffer.subarray(0, this.buffered));
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.buffered);
    this.buffered = needed;
  }

  clear(): void {
    this.text = "";
    this.buffered = 0;
  }

  /** Gives what has come, or the issue with its bytes, and starts again. The position is that of its start. */
  take(line: number, column?: number): string | Issue {
    const { text, buffered } = this;
    this.clear();
    if (buffered === 0) return text;
    const decoded = decode(this.buffer.subarray(0, buffered), line, column);
    return typeof decoded === "string" ? text + decoded : decoded;
  }
}
