// On text of any length, every unbounded repetition here is of a single character class. A repeated group would make the engine keep a
// backtracking entry for each round, and overflow on a long input.
import { isCalendarDay } from "./calendar.js";

const MINUTES_PER_DAY = 1440;
const ZERO = 48;

// At the top level, since a literal in a function is a new object at each call. Explicit cases beat the `i` flag.
const SHORT_EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.)+[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*$/;
const ANY_EMAIL = /^(?!\.|.*\.[.@])[\w!#$%&'*+/=?^`{|}~.-]+@(?!.*(?:-\.|\.-))[a-z\d][a-z\d-]*\.[a-z\d.-]*[a-z\d]$/i;
// Spelled out, since V8 makes a loop of `{8}`, which takes up to twice as long.
const UUID = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ "^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$".replace(/x/g, "[\\da-fA-F]"),
);
const DATE = /^\d\d\d\d-\d\d-\d\d$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const COMMON_DATE_TIME = /^\d\d\d\d-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-][01]\d:[0-5]\d)$/;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** A dot-atom (RFC 5322) at a domain of two or more labels. The plain expression is quicker, but repeats groups. */
export function isEmail(text: string): boolean {
  return text.length <= 254 ? SHORT_EMAIL.test(text) : ANY_EMAIL.test(text);
}

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** For text that starts with digits in the places of `yyyy-mm-dd`. */
function startsWithRealDay(text: string): boolean {
  const pair = (at: number) => (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
  return isCalendarDay(pair(0) * 100 + pair(2), pair(5), pair(8));
}

/** RFC 3339 `full-date`. */
export function isDate(text: string): boolean {
  return DATE.test(text) && startsWithRealDay(text);
}

/** RFC 3339 `full-time`, so the offset is required. */
export function isTime(text: string): boolean {
  const match = TIME.exec(text);
  if (!match) return false;
  const [, hour, minute, second, sign, offsetHours = 0, offsetMinutes = 0] = match;
  if (second !== "60") return true;
  // A leap second comes only in the last minute of a UTC day.
  const offset = (sign === "-" ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_PER_DAY === 0;
}

export function isDateTime(text: string): boolean {
  if (COMMON_DATE_TIME.test(text)) return startsWithRealDay(text);
  return /^.{10}[Tt ]/.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}

/** Leading zeros are refused, since some parsers read them as octal. */
export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const lastGroupAt = text.lastIndexOf(":") + 1;
  // An IPv4 address at the end stands for two groups.
  const hexadecimal = isIpv4(text.slice(lastGroupAt)) ? text.slice(0, lastGroupAt) + "0:0" : text;
  const halves = hexadecimal.split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** RFC 1123, with an optional dot at the end. */
export function isHostname(text: string): boolean {
  const name = text.endsWith(".") ? text.slice(0, -1) : text;
  return name.length <= 253 && name.split(".").every((label) => /^(?!-)[a-z\d-]{0,62}[a-z\d]$/i.test(label));
}

function isAuthority(text: string): boolean {
  const match = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/.exec(text);
  if (!match) return false;
  const bracketed = match[1];
  return bracketed === undefined || isIpv6(bracketed) || /^v[\da-f]+\.[^%@[]+$/i.test(bracketed);
}

/** An RFC 3986 URI: it has a scheme and something after it, and may have a fragment. */
export function isUrl(text: string): boolean {
  if (/[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const start = /^[a-z][a-z\d+.-]*:(?=.)(?:\/\/([^/?#]*))?/i.exec(text);
  if (!start || (start[1] && !isAuthority(start[1]))) return false;
  const rest = text.slice(start[0].length);
  return !/[[\]]/.test(rest) && rest.indexOf("#") === rest.lastIndexOf("#");
}

// JSON Schema has no format that takes the same, so a schema shows these as patterns.
export const HTTP_URL = /^[Hh][Tt][Tt][Pp][Ss]?:\/\/[^\s/\\?#]{1,1024}(?:[/?#]\S*)?$/;
export const LOCAL_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/;
export const LOCAL_DATE_TIME = /^\d\d\d\d-\d\d-\d\d[Tt ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/;
export const DURATION =
  /^P(?:\d+W|(?=[\dT])(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:[.,]\d+)?S)?)?)$/;

/** A link as a browser's address bar shows it. The URL parser alone would mend `http:a.org` and drop line breaks. */
export function isHttpUrl(text: string): boolean {
  if (!HTTP_URL.test(text) || /\p{Cc}/u.test(text)) return false;
  try {
    // Once it is optimized, Node 20's `URL.canParse` refuses a host such as "malmö.se".
    new URL(text);
    return true;
  } catch {
    return false;
  }
}

/** What `<input type="time">` sends. */
export function isLocalTime(text: string): boolean {
  return LOCAL_TIME.test(text);
}

/** What `<input type="datetime-local">` sends. */
export function isLocalDateTime(text: string): boolean {
  return LOCAL_DATE_TIME.test(text) && startsWithRealDay(text);
}

/** ISO 8601, with a fraction only in the seconds. */
export function isDuration(text: string): boolean {
  return DURATION.test(text);
}

/** Asking `Intl` is slow. Only real zones are kept, in lower case, so input cannot make this grow without end. */
const knownTimezones = /* @__PURE__ */ new Set<string>();

/** A name from the IANA time zone database, in any case. */
export function isTimezone(text: string): boolean {
  // Engines differ on offsets such as "+01:00", and on abbreviations such as "IST" that are not in the database.
  if (!/^[a-z][\w+/-]{1,63}$/i.test(text)) return false;
  if (text.length === 3) return /^(?:UTC|UCT|GMT|[EMH]ST|[CEMW]ET|PRC|RO[CK])$/i.test(text);
  const name = text.toLowerCase();
  if (knownTimezones.has(name)) return true;
  try {
    new Intl.DateTimeFormat("en", { timeZone: text });
  } catch {
    return false;
  }
  knownTimezones.add(name);
  return true;
}
