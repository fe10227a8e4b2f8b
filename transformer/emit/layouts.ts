import { foldKey } from "../../runtime/mapping/any-case.js";
import { getKey } from "../../runtime/mapping/keys.js";
import { objectKeysFor } from "../model/input-kinds.js";
import { Outlines } from "../model/outlines.js";
import {
  membersOf,
  NEVER,
  unrefined,
  type Data,
  type ObjectShape,
  type PathKey,
  type Shape,
  type TupleShape,
} from "../model/shapes.js";
import { keysOf, mayBeMissing, objectsIn, tagsOf } from "../model/wire-keys.js";
import { commas, js, literal, objectOf, type Code } from "./code/code.js";
import { ALWAYS } from "./code/conditions.js";
import type { Module } from "./code/module.js";
import { labelOf } from "./job.js";
import { choicesOf } from "./map/step.js";
import { coversKey } from "./shape-conditions.js";

// For `unions: "exact"`: the keys that a shape declares, as the runtime's `Layout` tables.

type Entry = readonly [string, Code];

/** A shape, or one at the end of what is left of a `From` path. */
interface Slot {
  readonly path: readonly PathKey[];
  readonly shape: Shape;
}

const slotOf = (shape: Shape): Slot => ({ path: [], shape });

/** The shapes that read the input, through any unions, constraints and converters around them. */
function readersOf(shape: Shape): Shape[] {
  if (shape.kind === "union") return shape.members.flatMap(readersOf);
  if (shape.kind === "keyed") return [shape.list];
  const isWrapper = shape.kind === "refined" || shape.kind === "converted" || shape.kind === "coerced";
  return isWrapper ? readersOf(shape.inner) : [shape];
}

function takesWhole({ path, shape }: Slot): boolean {
  return path.length === 0 && readersOf(shape).some(({ kind }) => kind === "anything" || kind === "parameter");
}

/** For each of a union's rival members, the list of its layouts. Nothing for one that takes its input whole. */
export function layoutsOf(module: Module, members: readonly Shape[], hint: string): (Code | undefined)[] {
  const layouts = new Layouts(module, hint);
  const agreed = agreedKeys(members);
  return members.map((member) => {
    if (agreed) return js`[${layouts.ofMember(unrefined(member) as ObjectShape, agreed)}]`;
    return takesWhole(slotOf(member)) ? undefined : layouts.contents([slotOf(member)]);
  });
}

/** Among plain objects, the keys beneath which all declare the same. Nothing is lost there, so no table says what it is. */
function agreedKeys(members: readonly Shape[]): ReadonlySet<string> | undefined {
  const outlines = new Outlines();
  const numbers = new Map<string, Set<unknown>>();
  for (const member of members) {
    const parts = outlines.partsOf(member);
    if (!parts) return undefined;
    for (const { key } of keysOf(unrefined(member) as ObjectShape))
      numbers.set(key, (numbers.get(key) ?? new Set()).add(getKey(parts, key)));
  }
  return new Set([...numbers].flatMap(([key, { size }]) => (size === 1 ? [key] : [])));
}

function facts(record: Readonly<Record<string, Data>>): Entry[] {
  const isWorthSaying = (value: Data) => (typeof value === "object" ? Object.keys(value ?? {}).length > 0 : value);
  return Object.entries(record).flatMap(([key, value]) =>
    isWorthSaying(value) ? [[key, literal(value)] as const] : [],
  );
}

class Layouts {
  constructor(
    private readonly module: Module,
    private readonly hint: string,
  ) {}

  contents(slots: readonly Slot[]): Code {
    return slots.some(takesWhole) ? js`true` : js`[${commas(slots.flatMap((slot) => this.functionsOf(slot)))}]`;
  }

  ofMember(shape: ObjectShape, agreed: ReadonlySet<string>): Code {
    return this.module.defineOnce(`layoutOf${labelOf(shape, this.hint)}`, this.getter(this.object(shape, agreed)));
  }

  private functionsOf({ path: [key, ...path], shape }: Slot): Code[] {
    if (key === undefined) return readersOf(shape).flatMap((reader) => this.functionsOfReader(reader));
    const entries = [...facts({ isList: typeof key === "number" }), ...this.keys([[String(key), { path, shape }]])];
    return [this.module.defineOnce(`layoutOf${this.hint}Path`, this.getter(entries))];
  }

  private functionsOfReader(shape: Shape): Code[] {
    const define = (form: string, entries: () => Entry[]) =>
      this.module.define(shape, `layout ${form}`, `layoutOf${labelOf(shape, this.hint)}${form}`, () =>
        this.getter(entries()),
      );
    const list = (contents: Code): Entry[] => [
      ["isList", js`true`],
      ["others", js`[{ contents: ${contents} }]`],
    ];
    switch (shape.kind) {
      case "object":
        return [define("", () => this.object(shape))];
      case "array":
      case "set":
        return [define("", () => list(this.contents([slotOf(shape.element)])))];
      case "tuple":
        return [define("", () => this.tuple(shape))];
      case "map": {
        const pair = () =>
          define("Pair", () =>
            this.tuple({ leading: [shape.key, shape.value], required: 2, rest: undefined, trailing: [] }),
          );
        const entries = () =>
          define("", () => [["others", js`[{ contents: ${this.contents([slotOf(shape.value)])} }]`]]);
        return [define("Pairs", () => list(js`[${pair()}]`)), ...(objectKeysFor(shape.key) ? [entries()] : [])];
      }
      default:
        return [];
    }
  }

  private getter(entries: readonly Entry[]): Code {
    return js`() {\nreturn ${this.module.constant("layout", objectOf(entries))};\n}`;
  }

  private keys(declared: readonly (readonly [string, Slot])[]): Entry[] {
    const slots = new Map<string, Slot[]>();
    for (const [key, slot] of declared) slots.set(key, [...(slots.get(key) ?? []), slot]);
    const within = [...slots]
      .filter(([, some]) => some.some((slot) => takesWhole(slot) || this.functionsOf(slot).length > 0))
      .map(([key, some]): Entry => [key, this.contents(some)]);
    return [
      ...facts({ keys: [...slots.keys()] }),
      ...(within.length > 0 ? [["within", objectOf(within)] as const] : []),
    ];
  }

  private object(shape: ObjectShape, agreed?: ReadonlySet<string>): Entry[] {
    const keys = keysOf(shape);
    const anyCase = keys.some((key) => key.anyCase);
    const spell = (key: string) => (anyCase ? foldKey(key) : key);
    const needed = new Set(keys.filter((it) => it.isCertain && !mayBeMissing(it.field)).map(({ field }) => field));
    const required = [...needed].map((field) => {
      const names = keys.filter((it) => it.field === field).map(({ key }) => spell(key));
      return names.length === 1 ? names[0] : names;
    });
    const tags = [...tagsOf(shape)];
    const others = indexesOf(shape).map(({ key, value }) => {
      const test = coversKey(this.module, key, js`key`);
      const contents: Entry = ["contents", this.contents([slotOf(value)])];
      return objectOf(test === ALWAYS ? [contents] : [["covers", js`(key) => ${test.holds}`], contents]);
    });
    return [
      ...this.keys(
        keys.map(({ key, field: { source, shape } }) => [
          spell(key),
          { path: source.kind === "path" ? source.path.slice(1) : [], shape: agreed?.has(key) ? NEVER : shape },
        ]),
      ),
      ...facts({
        required,
        tags: Object.fromEntries(tags.map(([key, { values }]) => [spell(key), values])),
        anyCase,
        isCoerced: tags.some(([, { field }]) => field.shape.kind === "coerced"),
      }),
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
    return [
      ["isList", js`true`],
      ...this.keys([
        ...leading.map((part, i) => [String(i), slotOf(part)] as const),
        ...trailing.map((part, i) => [String(i - trailing.length), slotOf(part)] as const),
      ]),
      ...facts({
        required: least > 0 && [String(least - 1)],
        tags: heads && { 0: heads },
        isCoerced: leading[0]?.kind === "coerced",
      }),
      rest ? ["others", js`[{ contents: ${this.contents([slotOf(rest)])} }]`] : ["longest", js`${leading.length}`],
    ];
  }
}

/** An object's index signatures, with those of what it flattens. */
function indexesOf(shape: ObjectShape): ObjectShape["indexes"] {
  const flattened = shape.fields.flatMap((field) => (field.source.kind === "flatten" ? objectsIn(field.shape) : []));
  return [...shape.indexes, ...flattened.flatMap(indexesOf)];
}
