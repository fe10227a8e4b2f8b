import { writeBase64 } from "./base64.js";
import { isBytes, isDateObject, isInstance, isMap, isPlainObject, isSet } from "./built-ins.js";

/** V8 hashes a string of 16,384 characters or more by its length alone, which would make a `Map` of them quadratic. */
const LONGEST_HASHED_TEXT = 8192;
/** Longer arrays are walked by their keys, since they may be sparse. */
const LONGEST_WALKED_ARRAY = 65_536;

/** The parts that an item may have before we ask whether it is the largest. */
const FIRST_BUDGET = 16;

/** An object whose parts are being numbered. */
interface Visit {
  readonly value: object;
  readonly kind: string;
  readonly parts: readonly unknown[];
  /** The parts are single items or key-value pairs in no order, or else a sequence. */
  readonly order: "items" | "pairs" | "sequence";
  readonly numbers: number[];
}

/**
 * Gives equal values the same number. An object is described by the numbers of its parts, so each description is
 * short and each object is read once, however deep or often shared it is.
 */
class ValueNumbers {
  private readonly byIdentity = new Map<unknown, number>();
  private readonly byDescription = new Map<string, number>();

  /** By number, how many parts a value has at all depths. */
  private readonly sizes: number[] = [];

  /** Nothing if the value has more than `budget` parts that have no number yet. */
  numberOf(value: unknown, budget: number): number | undefined {
    const visits: Visit[] = [];
    let number = this.enter(value, visits);
    for (let visit; (visit = visits.at(-1));) {
      if (number !== undefined) visit.numbers.push(number);
      if (visit.numbers.length === visit.parts.length) {
        visits.pop();
        number = this.numberDescribed(describe(visit));
        this.byIdentity.set(visit.value, number);
        this.sizes[number] = visit.numbers.reduce((size, part) => size + 1 + this.sizeOf(part), 0);
      } else if (budget-- > 0) {
        number = this.enter(visit.parts[visit.numbers.length], visits);
      } else {
        for (const unfinished of visits) this.byIdentity.delete(unfinished.value);
        return undefined;
      }
    }
    return number;
  }

  sizeOf(number: number): number {
    return this.sizes[number] as number;
  }

  /** The value's number if that is known at once. Otherwise it starts a visit. */
  private enter(value: unknown, visits: Visit[]): number | undefined {
    if (typeof value === "string" && value.length > LONGEST_HASHED_TEXT) return this.numberDescribed(`string ${value}`);
    if (typeof value === "bigint") return this.numberDescribed(`bigint ${value.toString(16)}`);
    if (typeof value !== "object" || value === null || this.byIdentity.has(value))
      return this.numberIn(this.byIdentity, value);

    // This number stands for the object until its visit ends, which is what ends a cycle.
    const identity = this.numberIn(this.byIdentity, value);
    const visit = (kind: string, parts: readonly unknown[], order: Visit["order"] = "sequence") =>
      void visits.push({ value, kind, parts, order, numbers: [] });

    if (Array.isArray(value)) {
      return value.length > LONGEST_WALKED_ARRAY
        ? visit(`array of ${value.length}`, ownPairs(value))
        : visit("array", value);
    }
    if (isPlainObject(value)) return visit("object", ownPairs(value), "pairs");
    if (isDateObject(value)) return visit("Date", [value.getTime()]);
    if (isInstance(value, URL)) return visit("URL", [value.href]);
    if (isBytes(value)) return visit("bytes", [writeBase64(value)]);
    if (isSet(value)) return visit("Set", [...value], "items");
    if (isMap(value)) return visit("Map", [...value].flat(), "pairs");
    const pairs = ownPairs(value);
    // With all its state hidden, nothing shows that an instance equals another.
    if (pairs.length === 0) return identity;
    return visit(`class ${this.numberIn(this.byIdentity, Object.getPrototypeOf(value))}`, pairs, "pairs");
  }

  private numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = this.sizes.push(0) - 1));
    return number;
  }

  /** Each piece of a long description is replaced with its number, until the whole is short enough to hash. */
  private numberDescribed(description: string): number {
    if (description.length <= LONGEST_HASHED_TEXT) return this.numberIn(this.byDescription, description);
    let shorter = "pieces";
    for (let at = 0; at < description.length; at += LONGEST_HASHED_TEXT) {
      shorter += ` ${this.numberIn(this.byIdentity, description.slice(at, at + LONGEST_HASHED_TEXT))}`;
    }
    return this.numberDescribed(shorter);
  }
}

function ownPairs(value: object): unknown[] {
  const pairs: unknown[] = [];
  for (const key of Object.keys(value)) pairs.push(key, (value as Record<string, unknown>)[key]);
  return pairs;
}

function describe({ kind, order, numbers }: Visit): string {
  if (order === "sequence") return `${kind} ${numbers.join()}`;
  if (order === "items") return `${kind} ${numbers.sort().join()}`;
  const pairs: string[] = [];
  for (let at = 0; at < numbers.length; at += 2) pairs.push(`${numbers[at]}:${numbers[at + 1]}`);
  return `${kind} ${pairs.sort().join()}`;
}

/**
 * The number of each value, but none for one that is larger than all the others, and so equals none. That one is read
 * only far enough to tell. Otherwise, with `Unique` at each level of a tree, every level would read all those beneath.
 */
function numbersOf(values: readonly unknown[]): (number | undefined)[] {
  const table = new ValueNumbers();
  const numbers = new Array<number | undefined>(values.length);
  let largestSize = FIRST_BUDGET;
  const finishes = (index: number, budget: number) => {
    const number = (numbers[index] = table.numberOf(values[index], budget));
    if (number !== undefined) largestSize = Math.max(largestSize, table.sizeOf(number));
    return number !== undefined;
  };
  let unfinished: number | undefined;
  for (let index = 0; index < values.length; index++) {
    for (let budget = largestSize; !finishes(index, budget); budget *= 2) {
      if (unfinished !== undefined && !finishes(unfinished, budget)) continue;
      unfinished = index;
      break;
    }
  }
  if (unfinished !== undefined) finishes(unfinished, largestSize);
  return numbers;
}

function hashesWell(item: unknown): boolean {
  return typeof item === "string"
    ? item.length <= LONGEST_HASHED_TEXT
    : typeof item !== "object" && typeof item !== "bigint";
}

/** The index of the first item that equals an earlier one by value, or -1. Separate cycles are never equal. */
export function firstRepeat(items: readonly unknown[]): number {
  const primitives = new Set<unknown>();
  const others: unknown[] = [];
  const positions: number[] = [];
  let repeat = -1;
  for (let index = 0; index < items.length && repeat < 0; index++) {
    const item = items[index];
    if (hashesWell(item)) primitives.add(item);
    else positions[others.push(item) - 1] = index;
    if (primitives.size + others.length <= index) repeat = index;
  }
  if (others.length < 2) return repeat;
  const seen = new Set<number | undefined>();
  return positions[numbersOf(others).findIndex((number, at) => seen.add(number).size <= at)] ?? repeat;
}
