import { objectKeysFor } from "../model/input-kinds.js";
import { disputesAmong, readersOf, takesWhole, type Rival } from "../model/disputes.js";
import {
  membersOf,
  NEVER,
  type Data,
  type ObjectShape,
  type PathKey,
  type Shape,
  type TupleShape,
} from "../model/shapes.js";
import { distinctKeys, keysOf, mayBeMissing, objectIn, objectsIn, requiredKeysOf, tagsOf } from "../model/wire-keys.js";
import { underOwnNames } from "../model/written-unions.js";
import { commas, js, literal, objectOf, type Code } from "./code/code.js";
import { ALWAYS } from "./code/conditions.js";
import type { Module } from "./code/module.js";
import { labelOf } from "./job.js";
import { choicesOf } from "./map/step.js";
import { coversKey } from "./shape-conditions.js";

// The keys that a union's members declare, as the runtime's `Layout` tables.

export type Entry = readonly [string, Code];

/** A shape, or one at the end of what is left of a `From` path. */
interface Slot {
  readonly path: readonly PathKey[];
  readonly shape: Shape;
}

const slotOf = (shape: Shape): Slot => ({ path: [], shape });
const isTakenWhole = ({ path, shape }: Slot) => path.length === 0 && takesWhole(shape);

/** The entries of a table, less those that are false or empty. */
export function facts(record: Readonly<Record<string, Data>>): Entry[] {
  const isWorthSaying = (value: Data) => (typeof value === "object" ? Object.keys(value ?? {}).length > 0 : value);
  return Object.entries(record).flatMap(([key, value]) =>
    isWorthSaying(value) ? [[key, literal(value)] as const] : [],
  );
}

/** `{ equals?: never }` forbids its key, which is not to declare it. */
function declaredKeysOf(shape: ObjectShape) {
  return keysOf(shape).filter(({ field }) =>
    membersOf(field.shape).some((it) => it.kind !== "literal" || it.value !== undefined),
  );
}

/** What every union needs to know of an object's keys. */
export function keyEntries(shape: ObjectShape): Entry[] {
  const keys = declaredKeysOf(shape);
  const required = new Set(requiredKeysOf(shape));
  return facts({
    required: [...required],
    optional: distinctKeys(keys).filter((key) => !required.has(key)),
    anyCase: keys.some(({ anyCase }) => anyCase),
  });
}

export interface RivalLayout {
  /** Those of the runtime's `Rival`. They include the `keyEntries` of an object. */
  readonly entries: readonly Entry[];
  /** It may declare a key that another member would drop. */
  readonly mayLose: boolean;
}

/**
 * For the rival members of an exact union, or nothing if none can lose a key to another. For writing, the keys are the
 * names of the properties, and the objects among `rivals` are under those already.
 */
export function layoutsOf(
  module: Module,
  rivals: readonly Rival[],
  hint: string,
  isWritten = false,
): RivalLayout[] | undefined {
  const disputes = disputesAmong(rivals);
  if (!disputes.some(({ mayLose }) => mayLose)) return undefined;
  const layouts = new Layouts(module, hint, isWritten);
  return disputes.map(({ member, mayLose, isDisputed, mayDiscriminate }) => {
    const object = objectIn(member);
    const entries: Entry[] = object
      ? layouts.object(object, isDisputed, mayDiscriminate)
      : [["layouts", layouts.contents([slotOf(member)])]];
    return { entries, mayLose };
  });
}

class Layouts {
  constructor(
    private readonly module: Module,
    private readonly hint: string,
    private readonly isWritten: boolean,
  ) {}

  contents(slots: readonly Slot[]): Code {
    return slots.some(isTakenWhole) ? js`true` : js`[${commas(slots.flatMap((slot) => this.functionsOf(slot)))}]`;
  }

  private functionsOf({ path: [key, ...path], shape }: Slot): Code[] {
    if (key === undefined) return readersOf(shape).flatMap((reader) => this.functionsOfReader(reader));
    const entries = [
      ...facts({ isList: typeof key === "number", optional: [String(key)] }),
      ...this.within([[String(key), { path, shape }]]),
    ];
    return [this.module.defineOnce(`layoutOf${this.hint}Path`, this.getter(entries))];
  }

  private functionsOfReader(shape: Shape): Code[] {
    const define = (form: string, entries: () => Entry[]) =>
      this.module.define(shape, `layout ${form} ${this.isWritten}`, `layoutOf${labelOf(shape, this.hint)}${form}`, () =>
        this.getter(entries()),
      );
    const others = (contents: Code): Entry => ["others", js`[{ contents: ${contents} }]`];
    const list = (contents: Code): Entry[] => [["isList", js`true`], others(contents)];
    const dictionary = (key: Shape, value: Shape) => {
      const pair = () =>
        define("Pair", () => this.tuple({ leading: [key, value], required: 2, rest: undefined, trailing: [] }));
      const entries = () => define("", () => [others(this.contents([slotOf(value)]))]);
      return [define("Pairs", () => list(js`[${pair()}]`)), ...(objectKeysFor(key) ? [entries()] : [])];
    };
    switch (shape.kind) {
      case "object":
        return [define("", () => this.object(this.isWritten ? underOwnNames(shape) : shape))];
      case "array":
      case "set":
        return [define("", () => list(this.contents([slotOf(shape.element)])))];
      case "tuple":
        return [define("", () => this.tuple(shape))];
      case "map":
        return dictionary(shape.key, shape.value);
      case "keyed":
        return this.isWritten ? dictionary(shape.key, shape.list.element) : this.functionsOfReader(shape.list);
      default:
        return [];
    }
  }

  private getter(entries: readonly Entry[]): Code {
    return js`() {\nreturn ${this.module.constant("layout", objectOf(entries))};\n}`;
  }

  private within(declared: readonly (readonly [string, Slot])[]): Entry[] {
    const slots = new Map<string, Slot[]>();
    for (const [key, slot] of declared) slots.set(key, [...(slots.get(key) ?? []), slot]);
    const within = [...slots]
      .filter(([, some]) => some.some((slot) => isTakenWhole(slot) || this.functionsOf(slot).length > 0))
      .map(([key, some]): Entry => [key, this.contents(some)]);
    return within.length > 0 ? [["within", objectOf(within)]] : [];
  }

  object(shape: ObjectShape, isDisputed = (_key: string) => true, mayDiscriminate = (_key: string) => true): Entry[] {
    const keys = declaredKeysOf(shape);
    const required = new Set(requiredKeysOf(shape));
    const respelled = keys.filter(
      ({ key, field, isCertain }) => isCertain && !mayBeMissing(field) && !required.has(key),
    );
    const spellings = [...new Set(respelled.map(({ field }) => field))].map((field) =>
      distinctKeys(respelled.filter((it) => it.field === field)),
    );
    const tags = [...tagsOf(shape)].filter(([key]) => mayDiscriminate(key));
    const others = indexesOf(shape).map(({ key, value }) => {
      const test = coversKey(this.module, key, js`key`);
      const contents: Entry = ["contents", this.contents([slotOf(value)])];
      return objectOf(test === ALWAYS ? [contents] : [["covers", js`(key) => ${test.holds}`], contents]);
    });
    return [
      ...keyEntries(shape),
      ...facts({
        spellings,
        literals: Object.fromEntries(tags.map(([key, { values }]) => [key, values])),
        isCoerced: tags.some(([, { field }]) => field.shape.kind === "coerced"),
      }),
      ...this.within(
        keys
          .filter(({ key }) => isDisputed(key))
          .map(({ key, field: { source, shape } }) => [
            key,
            { path: source.kind === "path" ? source.path.slice(1) : [], shape },
          ]),
      ),
      ...(others.length > 0 ? [["others", js`[${commas(others)}]`] as const] : []),
    ];
  }

  private tuple({
    leading,
    required,
    rest,
    trailing,
  }: Pick<TupleShape, "leading" | "required" | "rest" | "trailing">): Entry[] {
    const heads = required > 0 && choicesOf(membersOf(leading[0] ?? NEVER));
    const least = required + trailing.length;
    const positions = [
      ...leading.map((part, i) => [String(i), slotOf(part)] as const),
      ...trailing.map((part, i) => [String(i - trailing.length), slotOf(part)] as const),
    ];
    return [
      ...facts({
        isList: true,
        optional: positions.map(([position]) => position),
        spellings: least > 0 && [[String(least - 1)]],
        literals: heads && { 0: heads },
        isCoerced: leading[0]?.kind === "coerced",
      }),
      ...this.within(positions),
      rest ? ["others", js`[{ contents: ${this.contents([slotOf(rest)])} }]`] : ["longest", js`${leading.length}`],
    ];
  }
}

/** An object's index signatures, with those of what it flattens. */
function indexesOf(shape: ObjectShape): ObjectShape["indexes"] {
  const flattened = shape.fields.flatMap((field) => (field.source.kind === "flatten" ? objectsIn(field.shape) : []));
  return [...shape.indexes, ...flattened.flatMap(indexesOf)];
}
