import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { FileChanges, Span } from "../changes.js";
import { printDeclarations } from "../declarations.js";
import { LINE_BREAK } from "./errors.js";
import type { SourceMap } from "./source-maps.js";

/** An empty span is an insertion. */
export interface Edit extends Span {
  readonly replacement: string;
}

/** The compile step's changes as edits to a file's text. They are in order, and none overlaps another. */
export function editsOf(text: string, { calls, imports, declarations }: FileChanges): Edit[] {
  const edits: Edit[] = [];
  const insert = (position: number, replacement: string) => edits.push({ start: position, end: position, replacement });
  // In `new Outer(new Inner)` two additions may share a position, and the inner one comes first.
  for (const { span, callee, addition } of calls.toSorted((a, b) => b.span.start - a.span.start)) {
    if (callee) edits.push({ start: span.start, end: callee.end, replacement: callee.name });
    if (addition) insert(addition.position, addition.text);
  }
  for (const { position, text: statement } of imports) {
    // It stays on its line, so the import before it may need the semicolon that it did without.
    insert(position, /["')}\w]/.test(text.charAt(position - 1)) ? `;${statement}` : statement);
  }
  if (declarations.length > 0) insert(text.length, `\n${printDeclarations(declarations)}\n`);

  const isInsertion = ({ start, end }: Edit) => Number(start === end);
  edits.sort((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
  // A refused call loses its whole callee, with any calls in that.
  const outermost: Edit[] = [];
  for (const edit of edits) if (edit.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(edit);
  return outermost;
}

/** The last index whose value is no greater than `wanted`, or -1. */
function floorIndex(ascending: readonly number[], wanted: number): number {
  let low = -1;
  let high = ascending.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((ascending[middle] as number) <= wanted) low = middle;
    else high = middle;
  }
  return low;
}

const LINE_BREAKS = new RegExp(LINE_BREAK, "g");

function lineStartsOf(text: string): number[] {
  const starts = [0];
  while (LINE_BREAKS.test(text)) starts.push(LINE_BREAKS.lastIndex);
  return starts;
}

/**
 * A file's text with the compile step's changes made, for a compiler to emit. It counts lines as the compiler does.
 * magic-string ends one only at `\n`, so its map would be wrong after a U+2028 in a string.
 */
export class EditedText {
  readonly text: string = "";
  readonly #original: string;
  readonly #edits: readonly Edit[];
  /** Where each edit's replacement starts in the new text. */
  readonly #starts: number[] = [];

  constructor(original: string, changes: FileChanges) {
    this.#original = original;
    this.#edits = editsOf(original, changes);
    let copied = 0;
    for (const { start, end, replacement } of this.#edits) {
      this.text += original.slice(copied, start);
      this.#starts.push(this.text.length);
      this.text += replacement;
      copied = end;
    }
    this.text += original.slice(copied);
  }

  /** Nothing for the code that was added at the end. Other added text counts as the place where it was put. */
  #originOf(offset: number): number | undefined {
    const index = floorIndex(this.#starts, offset);
    const edit = this.#edits[index];
    if (!edit) return offset;
    const beyond = offset - (this.#starts[index] as number) - edit.replacement.length;
    if (beyond >= 0) return edit.end + beyond;
    return edit.start < this.#original.length || offset === this.#starts[index] ? edit.start : undefined;
  }

  /** Leads the map of something that was made from the new text back to the original. */
  toOriginal(map: SourceMap): SourceMap {
    const newLines = lineStartsOf(this.text);
    const oldLines = lineStartsOf(this.#original);
    const moved = (segment: SourceMapSegment): SourceMapSegment => {
      const origin =
        segment.length > 1 ? this.#originOf((newLines[segment[2] ?? 0] ?? 0) + (segment[3] ?? 0)) : undefined;
      if (origin === undefined || segment.length === 1) return [segment[0]];
      segment[2] = floorIndex(oldLines, origin);
      segment[3] = origin - (oldLines[segment[2]] as number);
      return segment;
    };
    const mappings = encode(decode(map.mappings).map((line) => line.map(moved)));
    return { ...map, mappings, ...(map.sourcesContent && { sourcesContent: [this.#original] }) };
  }
}
