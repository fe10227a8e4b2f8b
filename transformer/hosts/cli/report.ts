import { isatty } from "node:tty";
import { stripVTControlCharacters } from "node:util";

/** Works from either thread. The default is standard output. */
export type Print = (text: string, stream?: "stdout" | "stderr") => void;

const ERROR_LINE = /^(?:(\S.*?)(?:\((\d+),\d+\):|:(\d+):\d+ -) )?error TS\d+:/gm;

export const grey = (text: string) => `\x1b[90m${text}\x1b[0m`;

/** The compiler's rule for colour and source excerpts. */
export function isPretty(compilerOptions: object = {}): boolean {
  if ("pretty" in compilerOptions && typeof compilerOptions.pretty === "boolean") return compilerOptions.pretty;
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isatty(1));
}

/** Read from the text, which is all that a native compiler's own command gives. */
function errorsIn(report: string) {
  const matches = [...stripVTControlCharacters(report).matchAll(ERROR_LINE)];
  return matches.map(([, file, plainLine, prettyLine]) => ({ file, line: plainLine ?? prettyLine }));
}

export function errorCount(report: string): string {
  const { length } = errorsIn(report);
  return `Found ${length} ${length === 1 ? "error" : "errors"}`;
}

/** What `tsc` prints after its diagnostics on a terminal. */
export function summaryOf(report: string): string {
  const errors = errorsIn(report);
  if (errors.length === 0) return "";
  const files = new Map<string, { count: number; place: string }>();
  for (const { file, line } of errors) {
    if (file === undefined) continue;
    const entry = files.get(file) ?? { count: 0, place: file + grey(`:${line}`) };
    files.set(file, { ...entry, count: entry.count + 1 });
  }

  const found = `\n${errorCount(report)}`;
  const [first] = files.values();
  if (!first) return `${found}.\n\n`;
  if (errors.length === 1) return `${found} in ${first.place}\n\n`;
  if (files.size === 1) return `${found} in the same file, starting at: ${first.place}\n\n`;
  const rows = [...files.values()].map(({ count, place }) => `${String(count).padStart(6)}  ${place}\n`);
  return `${found} in ${files.size} files.\n\nErrors  Files\n${rows.join("")}`;
}
