import type { Options } from "../api/options.js";
import { isPlainObject } from "../values/built-ins.js";
import type { Holder, TextSource } from "./inspection.js";
import { forEachOutsideStrings } from "./json-strings.js";
import { hasLostDigits } from "./number-literals.js";

// Not every engine tells a reviver the source of a number, and other formats have no reviver. So the text is parsed a
// second time, with a stand-in for each number of note. Where this twin differs from the data, such a number stood.

/** A number or boolean and its literal, or an object or list and those of its parts that lead to one. */
export interface Spelled {
  /** As the parser gave it. */
  readonly value: unknown;
  readonly literal?: string;
  /** What stands in the data in place of `value`, if that is another integer than the literal. */
  integer?: bigint;
  parts?: Map<string | number, Spelled>;
  /** A YAML alias puts it in more than one place. */
  isShared?: boolean;
}

/** Each object and list in it, once. */
export function holdersIn(root: Spelled | undefined): Set<Spelled> {
  const holders = new Set(root?.parts && [root]);
  for (const holder of holders) for (const part of holder.parts?.values() ?? []) if (part.parts) holders.add(part);
  return holders;
}

export function spellingsOf(data: unknown, source: TextSource): Spelled | undefined {
  const { text, format } = source;
  return (source.spelled ??= format ? spellingsInFormat(data, text, format) : spellingsInJson(data, text));
}

interface Visit {
  readonly spelled: Spelled;
  readonly twin: Holder;
  /** A list has none. */
  readonly keys: readonly string[] | undefined;
  next: number;
}

/** `literalOf` knows a stand-in. `seen` is for data that may hold one object twice, or inside itself. */
export function compareWithTwin(
  data: unknown,
  twin: unknown,
  literalOf: (standIn: unknown) => string | undefined,
  seen?: Map<unknown, Spelled>,
): Spelled | undefined {
  const top: Spelled = { value: [data] };
  const visits: Visit[] = [{ spelled: top, twin: { 0: twin }, keys: undefined, next: 0 }];
  const found = ({ spelled, keys, next }: Visit, part: Spelled) =>
    (spelled.parts ??= new Map()).set(keys?.[next - 1] ?? next - 1, part);

  for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
    const { spelled, keys } = visit;
    if (visit.next === (keys ?? (spelled.value as unknown[])).length) {
      visits.pop();
      if (spelled.parts && spelled !== top) found(visits.at(-1) as Visit, spelled);
      continue;
    }
    const key = keys?.[visit.next] ?? visit.next;
    visit.next++;
    const value = (spelled.value as Holder)[key];
    const other = visit.twin[key];
    if (typeof value === "number" || typeof value === "boolean") {
      const literal = value === other ? undefined : literalOf(other);
      if (literal !== undefined) found(visit, { value, literal });
    } else if (other && typeof value === "object" && value && (Array.isArray(value) || isPlainObject(value))) {
      const known = seen?.get(value);
      if (known?.parts) found(visit, Object.assign(known, { isShared: true }));
      if (known) continue;
      const part = { value };
      seen?.set(value, part);
      visits.push({
        spelled: part,
        twin: other as Holder,
        keys: Array.isArray(value) ? undefined : Object.keys(value),
        next: 0,
      });
    }
  }
  return top.parts?.get(0);
}

/** The numbers of sound JSON that have lost digits. To JSON, 1.10 is 1.1, so other spellings do not count. */
function spellingsInJson(data: unknown, text: string): Spelled | undefined {
  // Fifteen digits always survive, unless an exponent takes them out of range.
  if (!/(?:^|[:,[])\s*-?(?:[\d.]{16}|[\d.]{1,15}[eE](?:-\d{3}|\+?\d))/.test(text)) return undefined;
  let twinText = "";
  let copied = 0;
  forEachOutsideStrings(text, /-?\d(?:[\d.]{15}|[\d.]*e)[\d.e+-]*/, (literal, at) => {
    if (!hasLostDigits(literal, Number(literal))) return;
    twinText += `${text.slice(copied, at)}"${literal}"`;
    copied = at + literal.length;
  });
  if (copied === 0) return undefined;
  const twin: unknown = JSON.parse(twinText + text.slice(copied));
  return compareWithTwin(data, twin, (standIn) => (typeof standIn === "string" ? standIn : undefined));
}

/** Whether the number alone would not give its literal back. */
export function isSpelledOtherwise(literal: string, value: number): boolean {
  return String(value) !== literal || Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** Nine digits, which every format takes for an integer. */
const FIRST_STAND_IN = 731_000_000;

/**
 * The same for YAML, TOML and the like, whose grammar is unknown, and with their booleans. A stand-in in a string or a
 * comment does no harm.
 */
function spellingsInFormat(data: unknown, text: string, format: NonNullable<Options["format"]>): Spelled | undefined {
  const literals: string[] = [];
  // A whole value: not part of a word, a date or a time, and with no more of a key or a sentence after it.
  const token =
    /(^|[\s,=[]|[^\d]:)([+-]?(?:0[xob][\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|\.inf)|\.nan|true|false)(?=[ \t]*(?:$|[,\]}#;/]))/gim;
  const twinText = text.replace(token, (whole, before: string, literal: string) =>
    isSpelledOtherwise(literal, Number(literal)) ? before + (FIRST_STAND_IN + literals.push(literal) - 1) : whole,
  );
  if (literals.length === 0) return undefined;
  try {
    return compareWithTwin(data, format.parse(twinText), (it) => literals[Number(it) - FIRST_STAND_IN], new Map());
  } catch {
    // The format reads those digits as something else, such as a column of fixed width.
    return undefined;
  }
}
