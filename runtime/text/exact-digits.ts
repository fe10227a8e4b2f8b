import type { Options } from "../api/options.js";
import { addNote, type Holder, type HolderPlace, type Place, type Reading } from "./inspection.js";
import { exactInteger, hasLostDigits, isIntegerLiteral } from "./number-literals.js";
import { spellingsInFormat, spellingsInJson, type Spelled } from "./spellings.js";

type Alternatives = Set<Reading | HolderPlace>;

function gather(place: Place, into: Alternatives): Alternatives {
  if (typeof place === "object") for (const each of place) gather(each, into);
  else if (place) into.add(place);
  return into;
}

function readNumber(value: number, literal: string, readings: Alternatives): unknown {
  if (readings.size === 0 || readings.has("number")) return value;
  const isLost = hasLostDigits(literal, value);
  if (readings.has("bigint") || (readings.has("integer") && isIntegerLiteral(literal))) {
    const integer = exactInteger(literal);
    if (integer !== undefined) return isLost ? integer : value;
  }
  return readings.has("text") || (isLost && readings.has("digits")) ? literal : value;
}

/** The data, with a bigint or text for each number that its place reads so. What holds such a number is copied. */
function readPlaces(root: Spelled, rootPlace: Place): unknown {
  const pending: [Spelled, HolderPlace[], Holder][] = [];
  let copiesOfShared: Map<Spelled, [HolderPlace[], Holder][]> | undefined;

  function read(spelled: Spelled, alternatives: Alternatives): unknown {
    const { value, literal } = spelled;
    if (literal !== undefined) return readNumber(value as number, literal, alternatives);
    const places = [...alternatives].filter((it) => typeof it === "function");
    if (places.length === 0) return value;
    const copy = (Array.isArray(value) ? value.slice() : { ...(value as Holder) }) as Holder;
    if (spelled.isShared) {
      // Aliases of aliases would otherwise be copied an exponential number of times.
      const copies = (copiesOfShared ??= new Map<Spelled, [HolderPlace[], Holder][]>()).get(spelled) ?? [];
      const same = copies.find(([its]) => its.length === places.length && its.every((it) => alternatives.has(it)));
      if (same) return same[1];
      copiesOfShared.set(spelled, [...copies, [places, copy]]);
    }
    pending.push([spelled, places, copy]);
    return copy;
  }

  const result = read(root, gather(rootPlace, new Set()));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [spelled, places, copy] = next;
    for (const [key, part] of spelled.parts ?? []) {
      // The program may have changed the data since it was read.
      if (!Object.is(copy[key], part.value)) continue;
      const alternatives: Alternatives = new Set();
      for (const place of places) gather(place(key, spelled.value as Holder), alternatives);
      copy[key] = read(part, alternatives);
    }
  }
  return result;
}

/** For data whose type is not known yet. Any object or list in it may be the one that is mapped. */
export function noteSpellings(root: Spelled | undefined): void {
  const holders = new Set(root?.parts && [root]);
  for (const holder of holders) {
    addNote(holder.value as object, { withDigits: (place) => readPlaces(holder, place) });
    for (const part of holder.parts?.values() ?? []) if (part.parts) holders.add(part);
  }
}

/** An `Inspect`, once it is told of the type. */
export function readDigits(
  place: Place,
  data: unknown,
  text: string,
  format?: Options["format"],
  isPart?: boolean,
): unknown {
  const spelled = format ? spellingsInFormat(data, text, format) : spellingsInJson(data, text);
  if (isPart) noteSpellings(spelled);
  return spelled && !isPart ? readPlaces(spelled, place) : data;
}
