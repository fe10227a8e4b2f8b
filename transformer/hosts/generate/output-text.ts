import type { FileChanges } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import type { SourceFile } from "../../checker/syntax.js";
import { printDeclarations } from "../../declarations.js";
import { editsOf, type Edit } from "../edits.js";
import { normalized, withHeading } from "./outputs.js";
import { adaptImport, redirections } from "./specifiers.js";
import { typedCall } from "./typed-calls.js";

function compilingEdits(checker: Checker, file: SourceFile, changes: FileChanges): Edit[] {
  const { text } = file;
  const calls = changes.calls.map((call) => typedCall(checker, file, call));
  // No source map asks that lines stay where they were, so each import gets its own.
  const imports = changes.imports.map((added) => {
    const { position, text: statement } = adaptImport(checker, file, added);
    return { position, text: /\S/.test(text.charAt(position - 1)) ? `\n${statement}` : `${statement}\n` };
  });
  return editsOf(text, { ...changes, calls, imports, declarations: [] });
}

/** It would turn the heading's `@ts-nocheck` off. */
function withoutCheckPragma(file: SourceFile): Edit[] {
  const comments = file.text.slice(0, file.statements[0]?.getStart());
  return Array.from(comments.matchAll(/^[ \t]*\/\/+\s*@ts-check\b.*/gm), ({ index, 0: pragma }) => ({
    start: index,
    end: index + pragma.length,
    replacement: "",
  }));
}

/** The whole of `x.gen.ts`. `changes` must have no errors. */
export function outputText(checker: Checker, file: SourceFile, changes: FileChanges | undefined): string {
  const edits = [
    ...(changes ? compilingEdits(checker, file, changes) : []),
    ...redirections(checker, file),
    ...withoutCheckPragma(file),
  ].sort((a, b) => a.start - b.start);
  let [text, copied] = ["", 0];
  for (const { start, end, replacement } of edits) {
    if (start < copied) continue;
    text += file.text.slice(copied, start) + replacement;
    copied = end;
  }
  const body = normalized(
    `${(text + file.text.slice(copied)).trimEnd()}\n\n${printDeclarations(changes?.declarations ?? [])}`,
  );
  return withHeading(body, file.fileName);
}
