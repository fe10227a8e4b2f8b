import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { FileChanges } from "../changes.js";
import { editsOf } from "./edits.js";
import type { MappedCode, SourceMap } from "./source-maps.js";

/** Applies the compile step's changes to a file's text. The result is still TypeScript. */
export function splice(fileName: string, text: string, changes: FileChanges): MappedCode {
  const result = new MagicString(text);
  for (const { start, end, replacement } of editsOf(text, changes)) {
    if (start < end) result.update(start, end, replacement);
    else result.appendLeft(start, replacement);
  }
  const { names, mappings } = result.generateMap({ hires: "boundary" });
  return { code: result.toString(), map: { version: 3, sources: [fileName], sourcesContent: [text], names, mappings } };
}

/** `later` was made from the output of `earlier`. It keeps its file names, and gets the positions of the original. */
export function throughMap(later: SourceMap, earlier: SourceMap): SourceMap {
  const { names, mappings } = remapping([later, earlier] as SourceMapInput[], () => null, true);
  const content = later.sourcesContent && { sourcesContent: earlier.sourcesContent as string[] };
  return { ...later, names, mappings: mappings as string, ...content };
}
