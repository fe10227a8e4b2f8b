import type { PathKey } from "../issues/issue.js";
import { foldKey } from "../mapping/any-case.js";
import { isPlainObject } from "../values/built-ins.js";
import { endOfName, INDEX, MAX_DEPTH, positionOf, tooDeepKey } from "./nesting.js";

// Whether `a.b` is a key or a path is for the type to say. Generated code has a chart of each object and list for that.

export interface Chart {
  /** The declared keys, each with what lies beneath it. */
  readonly keys?: ReadonlyMap<string, Place>;
  /** Those that match in any case, folded. */
  readonly folded?: ReadonlyMap<string, Place>;
  /** Beneath any other key of a record. */
  readonly entries?: Place;
  /** An entry may be a bare value, so `a.b=1` fits as it is. */
  readonly takesBareEntries?: boolean;
  readonly items?: Place;
}

/** The objects and lists that a value may be read as. A scalar has none. Functions, as a type may hold itself. */
export type Place = readonly (() => Chart)[];

/** For `unknown`, beneath which every key nests. */
export function anyChart(): Chart {
  return { entries: [anyChart], items: [anyChart] };
}

export interface Syntax {
  /** What stands before a name. */
  readonly dot: string;
  /** Finds the end of a name. */
  readonly boundary: RegExp;
}

/** The name in the brackets that `text` starts with, if the text ends after them or another step follows. */
function bracketedName(text: string): string | undefined {
  if (text[0] !== "[") return undefined;
  const end = endOfName(text, 1, true);
  if (text[end] !== "]") return undefined;
  return end + 1 === text.length || text[end + 1] === "[" || text[end + 1] === "." ? text.slice(1, end) : undefined;
}

// These run for each step of each key, and mostly there is one chart. So they make no list unless two charts apply.

function merged(first: Place | undefined, second: Place | undefined): Place | undefined {
  return first && second ? [...new Set([...first, ...second])] : (first ?? second);
}

function declaredIn(charts: readonly Chart[], name: string): Place | undefined {
  let place: Place | undefined;
  for (const { keys, folded } of charts) place = merged(place, keys?.get(name) ?? folded?.get(foldKey(name)));
  return place;
}

const opened = (place: Place) => place.map((chartOf) => chartOf());
const entriesIn = (charts: readonly Chart[]) =>
  charts.reduce<Place | undefined>((place, { entries }) => merged(place, entries), undefined);
const itemsIn = (charts: readonly Chart[]) =>
  charts.reduce<Place | undefined>((place, { items }) => merged(place, items), undefined);

function firstName(text: string, { boundary }: Syntax): string {
  const end = text.search(boundary);
  return end < 0 ? text : text.slice(0, end);
}

/** No form has such a value, so the input is nested already: `{ "example.com": { port: 80 } }`. */
function isNested(value: unknown): boolean {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return typeof first === "object" && first !== null && (Array.isArray(first) || isPlainObject(first));
}

/** A record's key is all of `text`, unless the entry reads what follows: `example.com.port` has the key `example.com`. */
function entryName(text: string, charts: readonly Chart[], value: unknown, syntax: Syntax): string {
  const entry = entriesIn(charts) ?? [];
  const inner = opened(entry);
  const isList = !entry.includes(anyChart) && itemsIn(inner) !== undefined;
  if (isList && /^[^[\]]+\[\]$/.test(text)) return text.slice(0, -2);
  if (isNested(value) || charts.some((it) => it.takesBareEntries)) return text;
  let end = firstName(text, syntax).length;
  for (let tries = 0; tries < MAX_DEPTH && end > 0 && end < text.length; tries++) {
    const bracketed = bracketedName(text.slice(end));
    const inBrackets = bracketed !== undefined;
    const next = bracketed ?? firstName(text.slice(end + syntax.dot.length), syntax);
    // `v1.0` is more likely a name than the first item of `v1`.
    const isItem = isList && INDEX.test(next) && !Array.isArray(value) && (inBrackets || syntax.dot !== ".");
    if (isItem || declaredIn(inner, next) || entriesIn(inner)) return text.slice(0, end);
    end += next.length + (inBrackets ? 2 : syntax.dot.length);
  }
  return text;
}

/** The name that `text` starts with. A declared key may have dots or brackets of its own, and the longest wins. */
function leadingName(text: string, charts: readonly Chart[], value: unknown, syntax: Syntax): string {
  const first = firstName(text, syntax);
  if (first === text || declaredIn(charts, text)) return text;
  let longest = first;
  for (const { keys } of charts) {
    for (const key of keys?.keys() ?? [])
      if (key.length > longest.length && text.startsWith(key) && firstName(text.slice(key.length), syntax) === "")
        longest = key;
  }
  const isKnown = declaredIn(charts, longest) || (INDEX.test(first) && itemsIn(charts));
  return isKnown || !entriesIn(charts) ? longest : entryName(text, charts, value, syntax);
}

/** How many steps of a path one flat key can stand for. The rest are inside its value, as in a `JsonText`. */
export function stepsInKey(path: readonly PathKey[], root: Place): number {
  let steps = 0;
  for (let charts = opened(root); steps < path.length && charts.length > 0; steps++) {
    const step = path[steps];
    const next = typeof step === "number" ? itemsIn(charts) : (declaredIn(charts, `${step}`) ?? entriesIn(charts));
    charts = opened(next ?? []);
  }
  return steps;
}

export function startsDeclared(key: string, place: Place, syntax: Syntax): boolean {
  const charts = opened(place);
  return declaredIn(charts, leadingName(key, charts, undefined, syntax)) !== undefined;
}

/**
 * The path that a key stands for, with `""` for `[]`. What the type does not read stays as it is written, and is an
 * unknown key like any other.
 */
export function pathOfKey(key: string, value: unknown, root: Place, syntax: Syntax): PathKey[] {
  if (!syntax.boundary.test(key)) return [key];
  const path: PathKey[] = [];
  let charts = opened(root);
  let rest = key[0] === "[" && itemsIn(charts) ? key : syntax.dot + key;
  while (rest !== "") {
    if (path.length === MAX_DEPTH) throw tooDeepKey(path, key);
    const bracketed = bracketedName(rest);
    const inBrackets = bracketed !== undefined;
    if (!inBrackets && !rest.startsWith(syntax.dot)) return [key];
    const name = bracketed ?? leadingName(rest.slice(syntax.dot.length), charts, value, syntax);
    if (!inBrackets && name === "") return [key];
    rest = rest.slice(name.length + (inBrackets ? 2 : syntax.dot.length));

    const items = name === "" ? (itemsIn(charts) ?? []) : INDEX.test(name) ? itemsIn(charts) : undefined;
    const next = items ?? declaredIn(charts, name) ?? entriesIn(charts);
    // `comment.dir` is a field of its own beside the text `comment`, while `comment[dir]` is a wrong value for it.
    if (!next) return inBrackets || charts.some(({ keys }) => keys) ? [...path, name + rest] : [key];
    path.push(items && name !== "" ? positionOf(name) : name);
    charts = opened(next);
  }
  return path;
}
