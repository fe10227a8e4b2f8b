import remapping, { type DecodedSourceMap, type SourceMapInput } from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { FileChanges } from "../changes.js";

export interface SourceMap {
  version: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface MappedCode {
  readonly code: string;
  readonly map: SourceMap;
}

function edited(text: string, changes: FileChanges): MagicString {
  const result = new MagicString(text);
  for (const { span, callee } of changes.calls) {
    if (callee) result.update(span.start, callee.end, callee.name);
  }
  // In `new Outer(new Inner)` two additions may share a position, and the inner one comes first.
  for (const { addition } of changes.calls.toSorted((a, b) => b.span.start - a.span.start)) {
    if (addition) result.appendLeft(addition.position, addition.text);
  }
  for (const { position, text: statement } of changes.imports) {
    // It stays on its line, so the import before it may need the semicolon that it did without.
    result.appendLeft(position, /["')}\w]/.test(text.charAt(position - 1)) ? `;${statement}` : statement);
  }
  return changes.declarations ? result.append(`\n${changes.declarations}\n`) : result;
}

export function splicedText(text: string, changes: FileChanges): string {
  return edited(text, changes).toString();
}

/** Applies the compile step's changes to a file's text. The result is still TypeScript. */
export function splice(fileName: string, text: string, changes: FileChanges): MappedCode {
  const result = edited(text, changes);
  const { names, mappings } = result.generateMap({ hires: "boundary" });
  return { code: result.toString(), map: { version: 3, sources: [fileName], sourcesContent: [text], names, mappings } };
}

/** Leads the map of something that was made from spliced text back to the text as it was. */
export function throughSplice(later: SourceMap, text: string, changes: FileChanges): SourceMap {
  const { names, mappings } = edited(text, changes).generateDecodedMap({ hires: "boundary" });
  return throughMap(later, { version: 3, sources: later.sources, sourcesContent: [text], names, mappings });
}

/** `later` was made from the output of `earlier`. It keeps its file names, and gets the positions of the original. */
export function throughMap(later: SourceMap, earlier: SourceMap | DecodedSourceMap): SourceMap {
  const { names, mappings } = remapping([later, earlier] as SourceMapInput[], () => null, true);
  const content = later.sourcesContent && { sourcesContent: earlier.sourcesContent as string[] };
  return { ...later, names, mappings: mappings as string, ...content };
}

const MAP_COMMENT = /\/\/# sourceMappingURL=\S*\s*$/;
const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$)/;
const base64 = (map: SourceMap) => Buffer.from(JSON.stringify(map)).toString("base64");

export function withoutMapComment(code: string): string {
  return code.replace(MAP_COMMENT, "");
}

export function appendAboveMapComment(code: string, addition: string): string {
  const body = withoutMapComment(code);
  const newLine = /\r?\n(?=\s*$)/.exec(body)?.[0] ?? "\n";
  return body + `${addition}\n`.replaceAll("\n", newLine) + code.slice(body.length);
}

export function withInlineMap({ code, map }: MappedCode): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${base64(map)}`;
}

export function updateInlineMap(code: string, update: (map: SourceMap) => SourceMap): string {
  return code.replace(INLINE_MAP, (data) => base64(update(JSON.parse(Buffer.from(data, "base64").toString()))));
}
