import { writeBase64 } from "./base64.js";
import { isBytes, isDateObject, isInstance, isMap, isPlainObject, isSet } from "./built-ins.js";

/** V8 hashes a string of 16,384 characters or more by its length alone, which would make a `Map` of them quadratic. */
const LONGEST_HASHED_TEXT = 8192;
/** Longer arrays are walked by their keys, since they may be sparse. */
const LONGEST_WALKED_ARRAY = 65_536;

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
  private count = 0;
  private readonly byIdentity = new Map<unknown, number>();
  private readonly byDescription = new Map<string, number>();

  numberOf(value: unknown): number {
    const visits: Visit[] = [];
    let number = this.enter(value, visits);
    for (let visit; (visit = visits.at(-1));) {
      if (number !== undefined) visit.numbers.push(number);
      if (visit.numbers.length < visit.parts.length) {
        number = this.enter(visit.parts[visit.numbers.length], visits);
      } else {
        visits.pop();
        number = this.numberDescribed(describe(visit));
        this.byIdentity.set(visit.value, number);
      }
    }
    return number!;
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
    if (number === undefined) numbers.set(key, (number = this.count++));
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

/** The index of the first item that equals an earlier one by value, or -1. Separate cycles are never equal. */
export function firstRepeat(items: readonly unknown[]): number {
  const primitives = new Set<unknown>();
  const numbers = new Set<number>();
  let valueNumbers: ValueNumbers | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const hashesWell =
      typeof item === "string"
        ? item.length <= LONGEST_HASHED_TEXT
        : typeof item !== "object" && typeof item !== "bigint";
    if (hashesWell) primitives.add(item);
    else numbers.add((valueNumbers ??= new ValueNumbers()).numberOf(item));
    if (primitives.size + numbers.size <= index) return index;
  }
  return -1;
}
