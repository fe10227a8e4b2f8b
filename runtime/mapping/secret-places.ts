import { caught, fail, hasFailed } from "../calls/failure.js";
import type { Cause, Fault, Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { preview } from "../issues/preview.js";
import {
  concealFault,
  MAX_VISITED_VALUES,
  mayQuote,
  openPart,
  underKeys,
  UNSEARCHED,
  withoutError,
} from "../issues/secrets.js";
import { retell } from "../unions/faults.js";
import { isMap, isSet } from "../values/built-ins.js";
import { foldKey } from "./any-case.js";

// A `Secret` conceals its own faults. But its value can also reach an issue by way of a parent or of another member of a
// union. So a call that has failed holds each fault against a chart of where in the input a secret may be.

/** A place in the input that may hold a secret. The numbers are positions in `places`, or `SECRET`. */
export type Holder = {
  readonly keys?: readonly (readonly [key: PathKey, place: number])[];
  readonly anyCase?: boolean;
  /** For every other key, except those in `plainKeys`. */
  readonly entries?: readonly number[];
  readonly plainKeys?: readonly string[];
  readonly items?: readonly number[];
  /** What the same value may be read as. */
  readonly also?: readonly number[];
};

export type SecretChart = {
  /** The first is the whole input. */
  readonly places: readonly Holder[];
  /** The keys that a path may show beneath a secret. */
  readonly declared?: readonly string[];
};

export const SECRET = -1;

function widen({ places }: SecretChart, start: readonly number[]): Set<number> {
  const found = new Set(start);
  for (const place of found) for (const other of places[place]?.also ?? []) found.add(other);
  return found;
}

function placesBeneath(chart: SecretChart, above: ReadonlySet<number>, key: PathKey): Set<number> {
  const next = [...above].flatMap((place) => {
    const { keys = [], anyCase, entries = [], plainKeys = [], items = [] } = chart.places[place] ?? {};
    const isSame = (known: PathKey) => known === key || (anyCase && foldKey(`${known}`) === foldKey(`${key}`));
    const named = keys.flatMap(([known, inner]) => (isSame(known) ? inner : []));
    if (typeof key === "number") return [...named, ...items];
    return plainKeys.some(isSame) ? named : [...named, ...entries];
  });
  return widen(chart, next);
}

/** What `holder` has in the places of secrets. */
function secretsAt(chart: SecretChart, start: ReadonlySet<number>, holder: unknown): unknown[] {
  const secrets: unknown[] = [];
  const pending = [{ value: holder, places: start }];
  for (const { value, places } of pending) {
    if (places.has(SECRET)) secrets.push(value);
    if (places.has(SECRET) || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
    const list = isMap(value) || isSet(value) ? Array.from(value) : value;
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(list))) {
      if (!property.enumerable) continue;
      const beneath = placesBeneath(chart, places, Array.isArray(list) ? +key : key);
      if (beneath.size > 0 && pending.push({ value: property.value, places: beneath }) > MAX_VISITED_VALUES)
        return [UNSEARCHED];
    }
  }
  return secrets;
}

/** Whether the issue has text or a number from the input. A key or a count is neither. */
function showsValue(cause: Cause): boolean {
  const { code, value, received = preview(value) } = cause;
  if (code === "unknown_key" || code === "duplicate_key") return false;
  const isCount = (code === "too_small" || code === "too_big") && cause.params?.unit !== undefined;
  return received[0] === '"' || (/^-?\d/.test(received) && !isCount);
}

function shieldFault(chart: SecretChart, start: ReadonlySet<number>, each: Fault): Fault {
  const { keys, rest } = openPart(each);
  let places = start;
  let depth = 0;
  for (; depth < keys.length && places.size > 0 && !places.has(SECRET); depth++)
    places = placesBeneath(chart, places, keys[depth] as PathKey);
  // JSON that is sent as a form is one long key, with any secret inside it.
  const isInKey =
    each.cause.code === "unknown_key" && depth === keys.length && !/^[\w$-]{0,40}$/.test(`${keys.at(-1)}`);
  if (isInKey) return concealFault(each, (_, at) => at < depth - 1);
  if (places.size === 0) return each;
  const isShown = (key: string, at: number) => at < depth || chart.declared?.includes(key) === true;
  const { cause } = each;
  const isMissing = cause.code === "missing_key" && !cause.isRejection;
  if (places.has(SECRET))
    return isMissing && keys.every((key, at) => isShown(`${key}`, at)) ? each : concealFault(each, isShown);
  if (rest.isConcealed) return each;
  if (showsValue(cause)) return concealFault(each, isShown);
  const mayTell = cause.isRejection && !cause.isFixed && cause.received === undefined;
  if (mayTell && mayQuote(cause, secretsAt(chart, places, cause.value))) return concealFault(each, isShown, true);
  const retold = retell(cause, (reason) => shieldFault(chart, places, reason));
  // A `Message` has copied the union's reasons as finished issues, which can no longer be held against the chart.
  if (retold === cause && cause.code === "no_union_match" && cause.params?.issues) return concealFault(each, isShown);
  return retold === cause ? withoutError(each) : underKeys(keys, { cause: retold });
}

/** Conceals whatever is, or might hold, a secret. The paths start at the whole input. */
export function shield(faults: Faults, chart: SecretChart): Faults {
  const start = widen(chart, [0]);
  return faults.map((each) => shieldFault(chart, start, each));
}

/** For a call whose root function has just returned. */
export function shieldFailure(chart: SecretChart): void {
  if (hasFailed()) fail(shield(caught(), chart));
}
