import { foldKey } from "../../../runtime/mapping/any-case.js";
import { disputesAmong, type Rival } from "./disputes.js";
import { isCoerced, objectKeysFor } from "../../model/input-kinds.js";
import { readersOf, takesWhole, wireValueOf, withFlattened } from "../../model/readers.js";
import {
  choicesOf,
  coresOf,
  NEVER,
  valueFrom,
  type Core,
  type Data,
  type ObjectShape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import {
  distinctKeys,
  ignoredKeysOf,
  keysOf,
  mayBeMissing,
  objectIn,
  requiredKeysOf,
  tagsOf,
} from "../../model/wire-keys.js";
import { underOwnNames } from "../../model/written-unions.js";
import { commas, js, literal, objectOf, type Code } from "../code/code.js";
import { ALWAYS } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { labelOf } from "../job.js";
import { coversKey } from "../shared/shape-conditions.js";

// The keys that a union's members declare, as the runtime's `Layout` tables.

export type TableEntry = readonly [string, Code];

/** The entries of a table, less those that are false or empty. */
export function facts(record: Readonly<Record<string, Data>>): TableEntry[] {
  const isWorthSaying = (value: Data) => (typeof value === "object" ? Object.keys(value ?? {}).length > 0 : value);
  return Object.entries(record).flatMap(([key, value]) =>
    isWorthSaying(value) ? [[key, literal(value)] as const] : [],
  );
}

/** `{ equals?: never }` forbids its key, which is not to declare it. */
function declaredKeysOf(shape: ObjectShape) {
  return keysOf(shape).filter(({ field }) =>
    coresOf(field.shape).some((it) => it.kind !== "literal" || it.value !== undefined),
  );
}

/** What every union needs to know of an object's keys. */
export function keyEntries(shape: ObjectShape): TableEntry[] {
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
  readonly entries: readonly TableEntry[];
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
    const entries: TableEntry[] = object
      ? layouts.object(object, isDisputed, mayDiscriminate)
      : [["layouts", layouts.contents([valueFrom({ ...member, coerce: false })])]];
    return { entries, mayLose };
  });
}

class Layouts {
  constructor(
    private readonly module: Module,
    private readonly hint: string,
    private readonly isWritten: boolean,
  ) {}

  contents(values: readonly Value[]): Code {
    return values.some(takesWhole) ? js`true` : js`[${commas(values.flatMap((value) => this.functionsOf(value)))}]`;
  }

  private functionsOf(value: Value): Code[] {
    return readersOf(value).flatMap((reader) => this.functionsOfReader(reader));
  }

  private functionsOfReader(shape: Core): Code[] {
    const define = (form: string, entries: () => TableEntry[]) =>
      this.module.define(shape, `layout ${form} ${this.isWritten}`, `layoutOf${labelOf(shape, this.hint)}${form}`, () =>
        this.getter(entries()),
      );
    const others = (contents: Code): TableEntry => ["others", js`[{ contents: ${contents} }]`];
    const list = (contents: Code): TableEntry[] => [["isList", js`true`], others(contents)];
    const dictionary = (key: Value, value: Value) => {
      const pair = () =>
        define("Pair", () => this.tuple({ leading: [key, value], required: 2, rest: undefined, trailing: [] }));
      const entries = () => define("", () => [others(this.contents([value]))]);
      return [define("Pairs", () => list(js`[${pair()}]`)), ...(objectKeysFor(key) ? [entries()] : [])];
    };
    switch (shape.kind) {
      case "object":
        return [define("", () => this.object(this.isWritten ? underOwnNames(shape) : shape))];
      case "array":
      case "set":
        return [define("", () => list(this.contents([shape.element])))];
      case "tuple":
        return [define("", () => this.tuple(shape))];
      case "map":
        return dictionary(shape.key, shape.value);
      case "keyed":
        return this.isWritten ? dictionary(shape.key, shape.list.element) : this.functionsOfReader(shape.list);
      case "string":
      case "number":
      case "boolean":
      case "function":
      case "url":
      case "bytes":
      case "anything":
      case "literal":
      case "bigint":
      case "template":
      case "casing":
      case "date":
      case "instance":
      case "parameter":
      case "prepared":
      case "converted":
      case "serialized":
        return [];
    }
  }

  private getter(entries: readonly TableEntry[]): Code {
    return js`() {\nreturn ${this.module.table("layout", objectOf(entries))};\n}`;
  }

  private within(declared: readonly (readonly [string, Value])[]): TableEntry[] {
    const values = new Map<string, Value[]>();
    for (const [key, value] of declared) values.set(key, [...(values.get(key) ?? []), value]);
    const within = [...values]
      .filter(([, some]) => some.some((value) => takesWhole(value) || this.functionsOf(value).length > 0))
      .map(([key, some]): TableEntry => [key, this.contents(some)]);
    return within.length > 0 ? [["within", objectOf(within)]] : [];
  }

  object(
    shape: ObjectShape,
    isDisputed = (_key: string) => true,
    mayDiscriminate = (_key: string) => true,
  ): TableEntry[] {
    const keys = declaredKeysOf(shape);
    const required = new Set(requiredKeysOf(shape));
    const respelled = keys.filter(
      ({ key, field, isCertain }) => isCertain && !mayBeMissing(field) && !required.has(key),
    );
    const spellings = [...new Set(respelled.map(({ field }) => field))].map((field) =>
      distinctKeys(respelled.filter((it) => it.field === field)),
    );
    const tags = [...tagsOf(shape)].filter(([key]) => mayDiscriminate(key));
    const others = withFlattened(shape)
      .flatMap(({ indexes }) => indexes)
      .map(({ key, value }) => {
        const test = coversKey(this.module, key, js`key`);
        const contents: TableEntry = ["contents", this.contents([value])];
        return objectOf(test === ALWAYS ? [contents] : [["covers", js`(key) => ${test.holds}`], contents]);
      });
    return [
      ...keyEntries(shape),
      ...facts({
        spellings,
        ignored: distinctKeys(ignoredKeysOf(shape)).map(foldKey),
        literals: Object.fromEntries(tags.map(([key, { values }]) => [key, values])),
        isCoerced: tags.some(([, { field }]) => isCoerced(field.shape)),
      }),
      ...this.within(keys.filter(({ key }) => isDisputed(key)).map(({ key, field }) => [key, wireValueOf(field)])),
      ...(others.length > 0 ? [["others", js`[${commas(others)}]`] as const] : []),
    ];
  }

  private tuple({
    leading,
    required,
    rest,
    trailing,
  }: Pick<TupleShape, "leading" | "required" | "rest" | "trailing">): TableEntry[] {
    const heads = required > 0 && choicesOf((leading[0] ?? NEVER).members);
    const least = required + trailing.length;
    const positions = [
      ...leading.flatMap((part, i) => (part.members.length > 0 ? [[String(i), part] as const] : [])),
      ...trailing.map((part, i) => [String(i - trailing.length), part] as const),
    ];
    return [
      ...facts({
        isList: true,
        optional: positions.map(([position]) => position),
        spellings: least > 0 && [[String(least - 1)]],
        literals: heads && { 0: heads },
        isCoerced: isCoerced(leading[0] ?? NEVER),
      }),
      ...this.within(positions),
      ...(rest?.members.length ? [["others", js`[{ contents: ${this.contents([rest])} }]`] as const] : []),
      ...(rest ? [] : [["longest", js`${leading.length}`] as const]),
    ];
  }
}
