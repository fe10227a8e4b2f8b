import { daysSinceEpoch, isCalendarDay, MS_PER_DAY, MS_PER_MINUTE } from "./calendar.js";

/** A run of one letter, such as `yyyy`, or literal text. */
type Part =
  { readonly token: string; readonly literal?: undefined } | { readonly token?: undefined; readonly literal: string };

interface CompiledPattern {
  readonly parts: readonly Part[];
  /** The tokens, in the order of the expression's groups. */
  readonly tokens: readonly string[];
  readonly expression: RegExp;
}

// prettier-ignore
const MONTHS = [
  "January", "February", "March", "April", "May", "June",
  "July", "August", "September", "October", "November", "December",
];
const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

const compiledPatterns = /* @__PURE__ */ new Map<string, CompiledPattern>();

function splitPattern(pattern: string): Part[] {
  return Array.from(pattern.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')*)'|[^A-Za-z']+|'/g), ([text, letter, quoted]) => {
    if (letter || text === "'") return { token: text };
    return { literal: (quoted ?? text).replaceAll("''", "'") };
  });
}

function namesFor(token: string): string[] {
  const names = token[0] === "M" ? MONTHS : WEEKDAYS;
  return token.length === 3 ? names.map((name) => name.slice(0, 3)) : names;
}

/** JSON Schema patterns take no flags, so each letter lists both of its cases. */
function inAnyCase(words: readonly string[]): string {
  return words.join("|").replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
}

/** What a token matches, or `undefined` if there is no such token. */
function tokenSource(token: string): string | undefined {
  const zero = token.length === 1 ? "0?" : "0";
  if (token === "yyyy") return "\\d{4}";
  if (/^(MM?|hh?)$/.test(token)) return `${zero}[1-9]|1[0-2]`;
  if (/^dd?$/.test(token)) return `${zero}[1-9]|[12]\\d|3[01]`;
  if (/^HH?$/.test(token)) return `${zero}\\d|1\\d|2[0-3]`;
  if (/^(mm?|ss?)$/.test(token)) return `${zero}\\d|[1-5]\\d`;
  if (/^S{1,9}$/.test(token)) return `\\d{${token.length}}`;
  if (/^[ME]{3,4}$/.test(token)) return inAnyCase(namesFor(token));
  if (token === "a") return inAnyCase(["AM", "PM"]);
  const minutes = /^X+$/.test(token) && ["(?:[0-5]\\d)?", "[0-5]\\d", ":[0-5]\\d"][token.length - 1];
  return minutes ? `Z|[+-](?:[01]\\d|2[0-3])${minutes}` : undefined;
}

/** An anchored regular expression, valid with and without the `u` flag. It cannot know how long a month is. */
export function datePatternSource(pattern: string): string {
  const sources = splitPattern(pattern).map((part) =>
    part.token === undefined ? part.literal.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : `(${tokenSource(part.token)})`,
  );
  return `^${sources.join("")}$`;
}

function compile(pattern: string): CompiledPattern {
  let compiled = compiledPatterns.get(pattern);
  if (!compiled) {
    const parts = splitPattern(pattern);
    const tokens = parts.flatMap((part) => part.token ?? []);
    compiled = { parts, tokens, expression: new RegExp(datePatternSource(pattern)) };
    compiledPatterns.set(pattern, compiled);
  }
  return compiled;
}

function readField(token: string, text: string): number {
  if (token === "a") return /^p/i.test(text) ? 12 : 0;
  if (token[0] === "S") return Number(text.padEnd(3, "0").slice(0, 3));
  if (token[0] === "X") {
    const minutes = Number(text.slice(1, 3)) * 60 + Number(text.slice(3).replace(":", ""));
    return text[0] === "-" ? -minutes : minutes;
  }
  if (/^\d/.test(text)) return Number(text);
  return namesFor(token).findIndex((name) => name.toLowerCase() === text.toLowerCase()) + 1;
}

/** Reads text in a pattern that `datePatternProblem` passed. The time is UTC unless the pattern has an offset. */
export function readDatePattern(text: string, pattern: string): Date | undefined {
  const { tokens, expression } = compile(pattern);
  const match = expression.exec(text);
  if (!match) return undefined;

  // Each field goes by its pattern letter.
  const field = { y: 0, M: 0, d: 0, E: 0, H: 0, h: 0, a: 0, m: 0, s: 0, S: 0, X: 0 };
  tokens.forEach((token, index) => {
    field[token[0] as keyof typeof field] = readField(token, match[index + 1]!);
  });
  if (!isCalendarDay(field.y, field.M, field.d)) return undefined;
  const midnight = daysSinceEpoch(field.y, field.M, field.d) * MS_PER_DAY;
  if (field.E && field.E !== new Date(midnight).getUTCDay() + 1) return undefined;
  const hour = field.H + (field.h % 12) + field.a;
  return new Date(midnight + (hour * 60 + field.m - field.X) * MS_PER_MINUTE + field.s * 1000 + field.S);
}

function writeField(token: string, date: Date): string {
  const padded = (value: number, width = token.length) => String(value).padStart(width, "0");
  switch (token[0]) {
    case "y":
      return padded(date.getUTCFullYear());
    case "M":
      return token.length > 2 ? namesFor(token)[date.getUTCMonth()]! : padded(date.getUTCMonth() + 1);
    case "d":
      return padded(date.getUTCDate());
    case "E":
      return namesFor(token)[date.getUTCDay()]!;
    case "H":
      return padded(date.getUTCHours());
    case "h":
      return padded(date.getUTCHours() % 12 || 12);
    case "a":
      return date.getUTCHours() < 12 ? "AM" : "PM";
    case "m":
      return padded(date.getUTCMinutes());
    case "s":
      return padded(date.getUTCSeconds());
    case "S":
      return padded(date.getUTCMilliseconds(), 3).padEnd(token.length, "0").slice(0, token.length);
    default:
      return "Z";
  }
}

/** Writes the date in UTC. Gives `undefined` for an invalid date, and for a year that `yyyy` cannot carry. */
export function writeDatePattern(date: Date, pattern: string): string | undefined {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return undefined;
  let text = "";
  for (const part of compile(pattern).parts)
    text += part.token === undefined ? part.literal : writeField(part.token, date);
  return text;
}

function unknownTokenProblem(token: string): string {
  if (token === "'") return "a quote is never closed; write '' for an apostrophe";
  if (/^[yY]/.test(token)) return `"${token}" is not supported; write the year as "yyyy"`;
  if (token[0] === "D") return `"${token}" is not supported; write the day of the month as "dd" or "d"`;
  return (
    `"${token}" is not a token; put literal letters in single quotes, as in '${token}', or use one of ` +
    "yyyy, MMMM, MMM, MM, M, dd, d, EEEE, EEE, HH, H, hh, h, a, mm, m, ss, s, S to SSSSSSSSS, X, XX, XXX"
  );
}

function missingPartProblem(letters: string): string | undefined {
  const has = (letter: string) => letters.includes(letter);
  if (!has("y")) return 'the year is missing; add "yyyy"';
  if (!has("M")) return `the month is missing; add "MM"${has("m") ? ' ("mm" is the minute)' : ""}`;
  if (!has("d")) return 'the day is missing; add "dd"';
  if (has("h") && has("H")) return "the hour is given twice";
  if (has("h") && !has("a")) return 'a 12-hour clock needs "a" for AM and PM; write "HH" for a 24-hour clock';
  if (has("a") && !has("h")) return '"a" needs a 12-hour clock; write the hour as "hh" or "h"';
  if (has("m") && !has("h") && !has("H")) return 'there are minutes but no hour; add "HH"';
  if (has("s") && !has("m")) return 'there are seconds but no minutes; add "mm"';
  if (has("S") && !has("s")) return 'there is a fraction of a second but no seconds; add "ss"';
  return undefined;
}

/** Why the pattern cannot be used and how to mend it, or `undefined` if it is sound. */
export function datePatternProblem(pattern: string): string | undefined {
  let letters = "";
  // One token of varying width in a run of digits can be told from the run's length. Two cannot.
  let varying: string | undefined;
  for (const { token, literal } of splitPattern(pattern)) {
    if (token === undefined) {
      if (/\D/.test(literal)) varying = undefined;
      continue;
    }
    if (tokenSource(token) === undefined) return unknownTokenProblem(token);
    const letter = token[0]!;
    if (letters.includes(letter)) {
      return `"${letter}" is used twice${/m/i.test(letter) ? ' ("MM" is the month and "mm" the minute)' : ""}`;
    }
    letters += letter;
    if (/^(a|X+|[ME]{3,4})$/.test(token)) varying = undefined;
    if (/^[MdHhmsX]$/.test(token)) {
      if (varying) return `"${varying}" and "${token}" both vary in width; double them or put a separator between them`;
      varying = token;
    }
  }
  return missingPartProblem(letters);
}
