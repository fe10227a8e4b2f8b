import { addNote, type Holder, type HolderPlace, type Place, type Reading, type TextSource } from "./inspection.js";
import { changedInteger, exactInteger, hasLostDigits, isIntegerLiteral } from "./number-literals.js";
import { holdersIn, spellingsOf, type Spelled } from "./spellings.js";

type Alternatives = Set<Reading | HolderPlace>;

export function gather(place: Place, into: Alternatives): Alternatives {
  if (typeof place === "object") for (const each of place) gather(each, into);
  else if (place) into.add(place);
  return into;
}

const REFUSING: readonly Reading[] = ["number", "integer", "whole", "longLiteral"];

function readScalar({ value, integer: restored }: Spelled, literal: string, readings: Alternatives): unknown {
  const takesText = readings.has("text") || readings.has("textIfUnfit");
  if (typeof value !== "number") return takesText && !readings.has("boolean") ? literal : value;
  const integer = changedInteger(literal, value);
  if (readings.has("number") && !integer) return value;
  const isLost = hasLostDigits(literal, value);
  if (readings.has("bigint") || (readings.has("integer") && isIntegerLiteral(literal))) {
    const exact = exactInteger(literal);
    if (exact !== undefined) return isLost ? exact : value;
  }
  if ((integer ? takesText : readings.has("text")) || (isLost && readings.has("digits"))) return literal;
  return (REFUSING.some((it) => readings.has(it)) ? integer : restored) ?? value;
}

export const copyOf = (holder: unknown) =>
  (Array.isArray(holder) ? holder.slice() : { ...(holder as Holder) }) as Holder;

/** The members of a union are told apart by what the parser gave. */
function asParsed({ value, parts }: Spelled): Holder {
  let copy: Holder | undefined;
  for (const [key, part] of parts ?? [])
    if (part.integer && (value as Holder)[key] === part.integer) (copy ??= copyOf(value))[key] = part.value;
  return copy ?? (value as Holder);
}

/** The data, with a bigint or text for each number that its place reads so. What holds such a number is copied. */
function readPlaces(root: Spelled, rootPlace: Place): unknown {
  const pending: [Spelled, HolderPlace[], Holder][] = [];
  let copiesOfShared: Map<Spelled, [HolderPlace[], Holder][]> | undefined;

  function read(spelled: Spelled, alternatives: Alternatives): unknown {
    const { value, literal } = spelled;
    if (literal !== undefined) return readScalar(spelled, literal, alternatives);
    const places = [...alternatives].filter((it) => typeof it === "function");
    if (places.length === 0) return value;
    const copy = copyOf(value);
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
    const parsed = asParsed(spelled);
    for (const [key, part] of spelled.parts ?? []) {
      // The program may have changed the data since it was read.
      if (!Object.is(copy[key], part.integer ?? part.value)) continue;
      const alternatives: Alternatives = new Set();
      for (const place of places) gather(place(key, parsed), alternatives);
      copy[key] = read(part, alternatives);
    }
  }
  return result;
}

/** For data whose type is not known yet. Any object or list in it may be the one that is mapped. */
export function noteSpellings(root: Spelled | undefined): void {
  for (const holder of holdersIn(root))
    addNote(holder.value as object, { withDigits: (place) => readPlaces(holder, place) });
}

/** An `Inspect`, once it is told of the type. */
export function readDigits(place: Place, data: unknown, source: TextSource, isPart?: boolean): unknown {
  const spelled = spellingsOf(data, source);
  if (isPart) noteSpellings(spelled);
  return spelled && !isPart ? readPlaces(spelled, place) : data;
}
