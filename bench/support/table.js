/** A Markdown table, padded so that it reads in a terminal too. The first column is text and the rest are figures. */
export function table(header, rows) {
  const widths = header.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : ":".padStart(width, "-")));
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

export const whole = (value) => Math.round(value).toLocaleString("en-US");
export const verdict = (isMet) => (isMet ? "pass" : "MISS");
