import type { PathKey } from "./issue.js";

const PREVIEW_LENGTH = 40;
const LONGEST_TEXT = 1024;

/** A key, a path or a message without its middle, if it is very long. Half of a surrogate pair is never left. */
export function shorten(text: string): string {
  return text.length > LONGEST_TEXT
    ? `${text.slice(0, 500)}…${text.slice(-500)}`.replace(/[\ud800-\udfff]/gu, "")
    : text;
}

/** Keeps text from the input on one line, and keeps it from steering a terminal or reordering a log. */
export function escapeControls(text: string): string {
  // Each issue comes here, and a search costs far less than a replacement that finds nothing.
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(
    // eslint-disable-next-line no-control-regex -- `\p{Cc}` would load Unicode tables whenever the runtime is imported.
    /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"),
  );
}

function quote(text: string): string {
  if (text.length <= PREVIEW_LENGTH && /^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  // Escapes count towards the length, and neither an escape nor a surrogate pair is cut in half.
  let shown = "";
  for (const character of text) {
    const escaped = escapeControls(JSON.stringify(character).slice(1, -1));
    if (shown.length + escaped.length > PREVIEW_LENGTH) return `"${shown}…"`;
    shown += escaped;
  }
  return `"${shown}"`;
}

/** Shows nothing from inside an object, so it runs no getter and cannot reveal a `Secret` within. */
export function preview(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function" || typeof value === "symbol") return typeof value;
  if (typeof value === "bigint") return value < 1e38 && value > -1e38 ? `${value}n` : "bigint";
  if (typeof value !== "object" || value === null) return String(value);
  // By name too, for those of another realm.
  const maker = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  for (const known of [Date, Map, Set, Promise]) if (value instanceof known || maker === known.name) return known.name;
  return Array.isArray(value) ? "array" : "object";
}

/** `$.items[2].price` */
export function formatPath(path: readonly PathKey[]): string {
  let text = "$";
  for (const key of path) {
    text += typeof key === "string" && /^[a-z_$][\w$]{0,39}$/i.test(key) ? `.${key}` : `[${preview(key)}]`;
  }
  return shorten(text);
}
