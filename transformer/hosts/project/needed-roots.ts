import { existsSync } from "node:fs";
import { posix } from "node:path";
import { memoize } from "../../compiler/shared.js";

// A file can change a type only if it is imported, declares something globally, or brings in a file that does.
// Like all that is read from the text alone, these patterns may only err towards keeping a file.

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^*/][^*]*\*+)*/`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const PROLOGUE = String.raw`^(?:#!.*(?!.))?${GAP}(?:["']use \w+["'];?${GAP})*`;
const STARTS_AS_MODULE = new RegExp(
  String.raw`${PROLOGUE}(?:export\b|import\s*[{*"']|import\s+(?:type\s*[{*]|(?:type\s+)?[\w$]+\s*(?:,|from\b)))`,
);
const REACHES_FURTHER = new RegExp(
  String.raw`\bdeclare\b${GAP}(?:global|module)\b|///\s*<reference|@jsx(?:ImportSource|Runtime)`,
  "i",
);
const SPECIFIER = new RegExp(String.raw`\b(from|import|require)\b(?=${GAP}(\(${GAP})?(["'\x60])(.*?)\3)`, "g");

const SOURCE = /(?<!\.d(?:\.[^./]+)?)\.(?:[cm]?ts|tsx)$/;
const IMPLIED_ENDINGS = [".ts", ".tsx", "/index.ts", "/index.tsx", ""];

/** The nearest folder that can give a package's name a meaning of its own. */
function scopeFinder(): (folder: string) => string {
  const scopeOf = memoize((folder: string): string => {
    const isScope = existsSync(`${folder}/package.json`) || existsSync(`${folder}/node_modules`);
    return isScope || posix.dirname(folder) === folder ? folder : scopeOf(posix.dirname(folder));
  });
  return scopeOf;
}

/**
 * The root files that a program needs in order to give `wanted` the same types as the whole project does. The compiler
 * adds what they import. Reading the rest would be most of its work.
 */
export function neededRoots(
  roots: readonly string[],
  wanted: (fileName: string) => boolean,
  textOf: (fileName: string) => string,
): string[] {
  const all = new Set<string>(roots);
  const scopeOf = scopeFinder();
  const isRoot = (path: string) =>
    all.has(path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2")) ||
    all.has(path.replace(/\.js$/, ".tsx")) ||
    IMPLIED_ENDINGS.some((ending) => all.has(path + ending));

  /** Two files that give the same text for an import bring in the same file. */
  function outsideImportsOf(fileName: string): string[] {
    const folder = posix.dirname(fileName);
    const inScope = (specifier: string) => `${scopeOf(folder)} ${posix.extname(fileName)} ${specifier}`;
    const imports = fileName.endsWith("x") ? [inScope("the JSX runtime")] : [];
    const text = textOf(fileName);
    for (let match = SPECIFIER.exec(text); match; match = SPECIFIER.exec(text)) {
      const specifier = match[4] as string;
      const path = specifier.startsWith(".") ? posix.join(folder, specifier) : undefined;
      if (path === undefined || !isRoot(path))
        imports.push(inScope(`${match[1]}${match[2] ? "()" : ""} ${path ?? specifier}`));
    }
    return imports;
  }

  const isSelfContained = (text: string) => STARTS_AS_MODULE.test(text) && !REACHES_FURTHER.test(text);
  const needed = new Set(roots.filter((name) => wanted(name) || !SOURCE.test(name) || !isSelfContained(textOf(name))));
  if (needed.size === roots.length) return [...roots];
  const imported = new Set([...needed].flatMap(outsideImportsOf));
  for (const fileName of roots.filter((name) => !needed.has(name))) {
    for (const key of outsideImportsOf(fileName)) {
      if (!imported.has(key)) needed.add(fileName);
      imported.add(key);
    }
  }
  return roots.filter((name) => needed.has(name));
}
