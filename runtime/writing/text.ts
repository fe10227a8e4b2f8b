import type { Options } from "../api/options.js";

// eslint-disable-next-line no-control-regex -- These are the characters that JSON escapes.
const NEEDS_CARE = /["\\\u0000-\u001f\ud800-\udfff]/;

/** What stands between the quotes of a JSON string. */
export function escape(text: string): string {
  return NEEDS_CARE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

let triples: readonly string[] | undefined;
let hundredths: readonly string[] | undefined;

const listTriples = () => Array.from({ length: 1000 }, (_, n) => String(n).padStart(3, "0"));
const listHundredths = () => Array.from({ length: 100 }, (_, n) => String(n / 100).slice(1));

/**
 * The same text as `String(value)`. The engine is quick only for 32-bit integers, so timestamps and prices are put
 * together from those. The limits keep every part within 32 bits, and a price within the digits that a number holds.
 */
export function numberText(value: number): string {
  if ((value | 0) === value || value < 0 || value >= 2e15) return "" + value;
  if (Math.floor(value) === value) {
    const millions = Math.floor(value / 1e6) | 0;
    const rest = (value - millions * 1e6) | 0;
    triples ??= listTriples();
    return millions + triples[(rest / 1000) | 0]! + triples[rest % 1000]!;
  }
  const cents = Math.round(value * 100) | 0;
  if (cents / 100 !== value) return "" + value;
  hundredths ??= listHundredths();
  return ((cents / 100) | 0) + hundredths[cents % 100]!;
}

export function scalarText(value: string | number | boolean | null): string {
  if (typeof value === "string") return '"' + escape(value) + '"';
  return value === null ? "null" : typeof value === "number" ? numberText(value) : "" + value;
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
