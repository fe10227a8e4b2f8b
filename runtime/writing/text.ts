import type { Options } from "../api/options.js";

/** Up to this length, a loop finds what needs escaping sooner than a regular expression does. */
const SHORT_TEXT = 24;
// eslint-disable-next-line no-control-regex -- These are the characters that JSON escapes.
const NEEDS_CARE = /["\\\u0000-\u001f\ud800-\udfff]/;

function needsCare(text: string): boolean {
  const length = text.length;
  if (length > SHORT_TEXT) return NEEDS_CARE.test(text);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code === 34 || code === 92 || (code & 0xf800) === 0xd800) return true;
  }
  return false;
}

/** What stands between the quotes of a JSON string. */
export function escape(text: string): string {
  return needsCare(text) ? JSON.stringify(text).slice(1, -1) : text;
}

export function scalarText(value: string | number | boolean | null): string {
  return typeof value === "string" ? '"' + escape(value) + '"' : "" + value;
}

/** In JSON these characters occur only inside strings, where an escape means the same. */
export function escapeForHtml(json: string, options: Options | undefined): string {
  if (!options?.htmlSafe) return json;
  return json.replace(/[<>&\u2028\u2029]/g, (it) => "\\u" + it.charCodeAt(0).toString(16).padStart(4, "0"));
}

/** Written data as text, under `format`, `indent` and `htmlSafe`. */
export function formatData(data: unknown, options: Options | undefined): string {
  const format = options?.format;
  if (!format) return escapeForHtml(JSON.stringify(data, null, options?.indent), options);
  if (!format.stringify) throw new TypeError('typemold: to write text, the "format" option needs a stringify method');
  return format.stringify(data);
}
