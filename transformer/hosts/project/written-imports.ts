// What a source file's text says of its imports, without parsing it.

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^*/][^*]*\*+)*/`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const PROLOGUE = new RegExp(String.raw`(?:#!.*(?!.))?${GAP}(?:["']use \w+["'];?${GAP})*`, "y");
const MODULE_STATEMENT = /export\b|import\s*[{*"']|import\s+(?:type\s*[{*]|(?:type\s+)?[\w$]+\s*(?:,|from\b))/y;
const PLAIN_IMPORT = new RegExp(
  String.raw`(?:import\s*|(?:import|export)\b[\w$\s,*]*(?:\{[\w$\s,]*\}\s*)?\bfrom\s*)(["'])([^"'\n]*)\1;?${GAP}`,
  "y",
);
const POSSIBLE_IMPORT = new RegExp(
  String.raw`\b(from|import|defer|require)\b(?=${GAP}(\(${GAP})?(["'\x60])(.*?)\3)`,
  "g",
);
const REACHES_FURTHER = new RegExp(
  String.raw`\bdeclare\b${GAP}(?:global|module)\b|///\s*<reference|@jsx(?:ImportSource|Runtime)|resolution-mode`,
  "i",
);

export interface WrittenImports {
  /** The specifiers of the plain imports at the top of the file. */
  readonly certain: readonly string[];
  /** Every specifier, and all that looks like one in a comment or a string. */
  readonly possible: readonly { readonly specifier: string; readonly isCall: boolean }[];
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** Nothing unless the file is surely a module that adds to no other scope, and loads files only by its imports. */
export function writtenImportsOf(text: string): WrittenImports | undefined {
  const start = matchAt(PROLOGUE, text, 0)?.[0].length ?? 0;
  if (!matchAt(MODULE_STATEMENT, text, start) || REACHES_FURTHER.test(text)) return undefined;
  const certain: string[] = [];
  for (let match = matchAt(PLAIN_IMPORT, text, start); match; match = PLAIN_IMPORT.exec(text)) {
    certain.push(match[2] as string);
  }
  const possible: WrittenImports["possible"][number][] = [];
  for (let match = POSSIBLE_IMPORT.exec(text); match; match = POSSIBLE_IMPORT.exec(text)) {
    possible.push({ specifier: match[4] as string, isCall: match[2] !== undefined });
  }
  // A backslash may be an escape, or stand for a slash.
  return possible.some(({ specifier }) => specifier.includes("\\")) ? undefined : { certain, possible };
}
