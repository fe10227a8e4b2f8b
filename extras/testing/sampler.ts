import type { Options } from "../../runtime/api/options.js";
import type { Issue, PathKey, Result } from "../../runtime/issues/issue.js";
import { formatPath } from "../../runtime/issues/preview.js";
import { setKey, type Keyed } from "../../runtime/mapping/keys.js";
import { firstRepeat } from "../../runtime/values/unique.js";
import { Dice } from "./dice.js";
import { FORMAT_SAMPLES } from "./formats.js";
import type { Hints } from "./hints.js";
import { drawBigInt, drawDate, drawNumber } from "./numbers.js";
import { drawText } from "./texts.js";
import { drawWord } from "./words.js";

/** A generated function that makes a value. An object takes the properties in `given` as they are. */
export type Draw = (sampler: Sampler, given?: Keyed) => unknown;
/** A generated `tryMap` that holds a draft to its constraints, and hands it to any constructor or converter. */
export type Finish = (draft: unknown, options?: Options, locals?: unknown) => Result<unknown>;

export interface Property {
  readonly name: string;
  /** Nothing where no value can be made up, or none is wanted. */
  readonly draw?: Draw;
  readonly isOptional?: boolean;
  /** Though optional, it is left out only where the value has grown far too large. */
  readonly isWanted?: boolean;
  /** The given properties that go here, or under one of this value's keys. By default, the one of this name. */
  readonly takes?: readonly (readonly [property: string, key?: string])[];
}

const MAX_TRIES = 1000;
/** Past either, all that may be left out is, so that a recursive or a huge type ends. */
const AMPLE = { depth: 6, values: 200 };

/** What generated code draws its values with. */
export class Sampler extends Dice {
  private readonly path: PathKey[] = [];
  private values = 0;

  constructor(
    private readonly seed: number,
    private readonly options: Options | undefined,
    private readonly locals: unknown,
  ) {
    super(seed);
  }

  private get isFull(): boolean {
    return this.path.length >= AMPLE.depth || this.values >= AMPLE.values;
  }

  private leavesOut(isWanted = false): boolean {
    return isWanted
      ? this.path.length >= 2 * AMPLE.depth || this.values >= 10 * AMPLE.values
      : this.isFull || this.chance(0.3);
  }

  giveUp(reason: string, cause?: unknown): never {
    const place = this.path.length > 0 ? ` for ${formatPath(this.path)}` : "";
    throw new Error(`typemold: sample() found no value${place} with seed ${this.seed}: ${reason}`, { cause });
  }

  private at(key: PathKey, draw: Draw, given?: Keyed): unknown {
    this.values++;
    const depth = this.path.push(key) - 1;
    const value = draw(this, given);
    this.path.length = depth;
    return value;
  }

  /** Draws until `finish` takes the draft. `maker` names the constructor or converter that it calls. */
  until(draw: () => unknown, finish: Finish, maker?: string, tries = MAX_TRIES): unknown {
    const { misses, values } = this;
    let refusal: Issue | undefined;
    let thrown: unknown;
    for (let tried = 0; tried < tries; tried++) {
      // What was thrown away takes no room.
      [this.misses, this.values] = [Math.max(misses, tried), values];
      const draft = draw();
      this.misses = misses;
      try {
        const result = finish(draft, this.options, this.locals);
        if (result.ok) return result.value;
        // The user's own code is asked last, so its refusal is the one that came nearest.
        if (refusal?.code !== "custom") refusal = result.issues[0];
      } catch (error) {
        // A constructor may throw anything at a value that nobody meant it to get.
        thrown = error;
      }
    }
    const by = maker ? `${maker} took none of ${tries} tries` : `none of ${tries} tries passed`;
    const why = refusal && (refusal.code === "custom" || !thrown) ? explain(refusal) : String(thrown);
    return this.giveUp(`${by} (${why}). Give a value that passes in "with".`, thrown);
  }

  /** The first `shallow` members end soonest. */
  oneOf(members: readonly Draw[], shallow = members.length): unknown {
    return members[this.between(0, (this.isFull ? shallow : members.length) - 1)]?.(this);
  }

  text(hints?: Hints, templates: readonly Draw[] = []): string {
    return drawText(
      this,
      hints,
      templates.map((draw) => () => String(draw(this))),
    );
  }

  /** As a converter that reads text is likely to want it. */
  asText(draw: Draw): string {
    const value = draw(this);
    return value instanceof Date ? value.toISOString() : String(value);
  }

  capitalized(text: string, isUpper: boolean): string {
    return text.replace(/^./, (first) => (isUpper ? first.toUpperCase() : first.toLowerCase()));
  }

  number(hints?: Hints): number {
    return drawNumber(this, hints);
  }

  bigint(hints?: Hints): bigint {
    return drawBigInt(this, hints);
  }

  date(hints?: Hints): Date {
    return drawDate(this, hints);
  }

  url(): URL {
    return new URL(FORMAT_SAMPLES.url(this));
  }

  bytes(length = this.between(1, this.isStuck ? 64 : 8)): Uint8Array<ArrayBuffer> {
    return Uint8Array.from({ length }, () => this.between(0, 255));
  }

  anything(): unknown {
    return this.chance(0.5) ? this.text() : this.number();
  }

  /** A `File` is a `Blob` too. `wanted` has what the type says of its properties. */
  file(...wanted: Keyed[]): File {
    const { name = `${drawWord(this)}.bin`, type = "application/octet-stream", size } = Object.assign({}, ...wanted);
    return new File([this.bytes(size)], name, { type, lastModified: this.date().getTime() });
  }

  private count({ minLength = 0, maxLength = Infinity }: Hints): number {
    const most = minLength + (this.isStuck ? this.pick([3, 12]) : 3);
    return this.isFull ? minLength : this.between(minLength, Math.min(most, maxLength));
  }

  /** Calls `add` until it has succeeded `count` times, or the type seems to have no more values. */
  private fill(count: number, add: () => boolean): void {
    const { misses } = this;
    for (let added = 0, failed = 0; added < count && failed < 30 + 10 * count;) {
      this.misses = Math.max(misses, failed);
      if (add()) [added, failed] = [added + 1, 0];
      else failed++;
    }
    this.misses = misses;
  }

  list(item: Draw | undefined, hints: Hints = {}): unknown[] {
    const items: unknown[] = [];
    if (!item) return items;
    this.fill(this.count(hints), () => {
      items.push(this.at(items.length, item));
      const isRepeat = hints.isUnique && firstRepeat(items) >= 0;
      if (isRepeat) items.pop();
      return !isRepeat;
    });
    return items;
  }

  tuple(leading: readonly Draw[], required: number, rest?: Draw, trailing: readonly Draw[] = [], hints: Hints = {}) {
    const minLength = Math.max((hints.minLength ?? 0) - trailing.length, required);
    const maxLength = Math.min((hints.maxLength ?? Infinity) - trailing.length, rest ? Infinity : leading.length);
    const length = this.count({ minLength, maxLength });
    const items = [...Array.from({ length }, (_, i) => leading[i] ?? rest), ...trailing];
    return items.flatMap((draw, i) => (draw ? [this.at(i, draw)] : []));
  }

  map(entry: readonly [key: Draw, value: Draw] | undefined, hints: Hints = {}): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    if (!entry) return map;
    this.fill(this.count(hints), () => {
      const key = this.at(map.size, entry[0]);
      return !map.has(key) && Boolean(map.set(key, this.at(map.size, entry[1])));
    });
    return map;
  }

  /** The items of a `KeyedBy`, each under its own key. */
  keyed(item: Draw | undefined, property: string, hints: Hints = {}): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    if (!item) return map;
    this.fill(this.count(hints), () => {
      const value = this.at(map.size, item) as Keyed;
      return !map.has(value[property]) && Boolean(map.set(value[property], value));
    });
    return map;
  }

  object(
    given: Keyed = {},
    properties: readonly Property[],
    indexes: readonly (readonly [key: Draw, value: Draw])[] = [],
    hints: Hints = {},
  ): Keyed {
    const object = {};
    for (const { name, draw, isOptional, isWanted, takes = [[name] as const] } of properties) {
      const taken = takes.filter(([property]) => Object.hasOwn(given, property));
      const whole = taken.find(([, key]) => key === undefined);
      const parts = Object.fromEntries(taken.map(([property, key]) => [key, given[property]]));
      const isSkipped = () => isOptional && (!draw || (taken.length === 0 && this.leavesOut(isWanted)));
      if (whole) {
        if (!isOptional || given[whole[0]] !== undefined) setKey(object, name, given[whole[0]]);
      } else if (!isSkipped()) setKey(object, name, this.at(name, draw ?? cannotMake, parts));
    }
    if (indexes.length === 0) return object;
    const room = (limit: number) => Math.max(limit - Object.keys(object).length, 0);
    const { minLength = 0, maxLength = Infinity } = hints;
    this.fill(this.count({ minLength: room(minLength), maxLength: room(maxLength) }), () => {
      const [drawKey, drawValue] = this.pick(indexes);
      const key = String(drawKey(this));
      const isNew = !Object.hasOwn(object, key) && !properties.some(({ name }) => name === key);
      if (isNew) setKey(object, key, this.at(key, drawValue));
      return isNew;
    });
    return object;
  }
}

const cannotMake: Draw = (sampler) => sampler.giveUp('its type cannot be made up. Give it in "with".');

function explain({ path, expected, message }: Issue): string {
  const place = path.length > 0 ? `${formatPath(path)}: ` : "";
  return place + (message.includes(expected) ? message : `expected ${expected}: ${message}`);
}
