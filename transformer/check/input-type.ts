import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import { isRead } from "../model/direction.js";
import { isUnixFormat, objectKeysFor, takes } from "../model/input-kinds.js";
import type { ObjectInputForm, InputForm, InputForms } from "../model/input-type.js";
import { isEdited, readersOf, withFlattened } from "../model/readers.js";
import { valuesIn, type Core, type Field, type ObjectShape, type Value } from "../model/shapes.js";
import { keysOf, mayBeMissing, tagsOf, type WireKey } from "../model/wire-keys.js";

export interface InputType {
  readonly kind: "inputType";
  readonly inputForms: InputForms;
  readonly shape: Value;
}

/** A place where data that the input type allows is refused or dropped. */
interface Gap {
  readonly path: string;
  readonly say: (place: string) => string;
}

/** What lies deeper is taken on trust, so that a long chain of types needs no deep stack. */
const MAX_DEPTH = 200;

/** Constraints are left aside: no type could hold a client to them. */
export function checkInputType({ inputForms, shape }: InputType): Problem[] {
  const gap = new Comparison().of(inputForms(), shape);
  return gap ? [problems.untrueInput(gap.say(gap.path.replace(/^\./, "")))] : [];
}

const beneath = (step: string, gap: Gap | undefined) => gap && { ...gap, path: step + gap.path };
const atKey = (key: string, say: Gap["say"]): Gap => ({ path: `.${key}`, say });

function firstGap<T>(items: Iterable<T>, gapIn: (item: T) => Gap | undefined): Gap | undefined {
  for (const item of items) {
    const gap = gapIn(item);
    if (gap) return gap;
  }
  return undefined;
}

/** Nothing if any of the items has none. Otherwise that of the first, or `otherwise` if there are no items. */
function gapInAll<T>(items: readonly T[], gapIn: (item: T) => Gap | undefined, otherwise: Gap): Gap | undefined {
  let first: Gap | undefined;
  for (const item of items) {
    const gap = gapIn(item);
    if (!gap) return undefined;
    first ??= gap;
  }
  return first ?? otherwise;
}

function wireForm(reader: Core): string {
  if (reader.kind === "date" && reader.formats.length > 0 && reader.formats.every(isUnixFormat)) return "a Unix time";
  if (reader.kind === "instance" || (reader.kind === "object" && reader.instanceOf))
    return `an instance of ${reader.name}`;
  return describe(reader);
}

/** Whether the reader is one for this sort of value, whatever the value holds. */
function isFor(reader: Core, inputForm: InputForm): boolean {
  if (reader.kind === "anything" || reader.kind === "parameter") return true;
  // What a `Preprocess` leaves alone is read by the readers beside it.
  if (isEdited(reader)) return false;
  switch (inputForm.kind) {
    case "anything":
      return false;
    case "scalar":
      return reader.kind === "literal"
        ? inputForm.only !== undefined && inputForm.only.value === reader.value
        : takes(reader, inputForm.is);
    case "instance":
      return reader.kind === "instance" || takes(reader, inputForm.is);
    case "array":
    case "tuple":
      return takes(reader, "array");
    case "set":
    case "iterable":
      return reader.kind === "array" ? reader.isIterable === true : reader.kind === inputForm.kind;
    case "map":
      return reader.kind === "map";
    case "object":
      return reader.kind === "map"
        ? objectKeysFor(reader.key) !== undefined
        : reader.kind === "object" && !reader.instanceOf;
  }
}

/** How likely it is that the offer was made from this member of a union. */
function likeness(inputForm: ObjectInputForm, reader: Core): number {
  if (reader.kind !== "object") return 0;
  const shared = reader.fields.filter(({ name }) => inputForm.keys.has(name)).length;
  const hasOtherTag = [...tagsOf(reader).values()].some(({ field, values }) =>
    inputForm.keys
      .get(field.name)
      ?.values()
      .some((it) => it.kind === "scalar" && it.only && !values.includes(it.only.value)),
  );
  return hasOtherTag ? -1 : shared / Math.max(reader.fields.length, inputForm.keys.size, 1);
}

const fold = (key: string) => key.toLowerCase().replace(/[-_ ]/g, "");
const reads = ({ key, anyCase, field }: WireKey, name: string) =>
  isRead(field.direction) &&
  (field.source.kind !== "path" || field.source.path.length === 1) &&
  (anyCase ? fold(key) === fold(name) : key === name);

function unreadKey(name: string, field: Field | undefined): Gap {
  const source = field && isRead(field.direction) ? field.source : undefined;
  if (!source) return atKey(name, (place) => `it has "${place}", which is never read`);
  if (source.kind === "flatten")
    return atKey(name, (place) => `it has "${place}", whose keys are read from the object around it`);
  const wire = source.kind === "key" ? source.keys[0] : source.path.join(".");
  return atKey(name, (place) => `it has "${place}", which is read from "${wire}"`);
}

class Comparison {
  private readonly gaps = new Map<Value, Map<InputForm, Gap | undefined>>();
  private depth = 0;

  of(inputForms: readonly InputForm[], shape: Value): Gap | undefined {
    const known = this.gaps.get(shape) ?? new Map<InputForm, Gap | undefined>();
    this.gaps.set(shape, known);
    return firstGap(inputForms, (inputForm) => {
      if (known.has(inputForm) || this.depth > MAX_DEPTH) return known.get(inputForm);
      // A recursive type meets this pair again, and has no gap there that it has not here.
      known.set(inputForm, undefined);
      this.depth++;
      known.set(inputForm, this.ofOne(inputForm, shape));
      this.depth--;
      return known.get(inputForm);
    });
  }

  private ofOne(inputForm: InputForm, shape: Value): Gap | undefined {
    const all = readersOf(shape).map((it) => (it.kind === "keyed" ? it.list : it));
    let readers = all.filter((reader) => isFor(reader, inputForm));
    if (inputForm.kind === "object" && readers.length > 1) {
      const ranked = readers.map((reader) => ({ reader, rank: likeness(inputForm, reader) }));
      readers = ranked.sort((a, b) => b.rank - a.rank).map(({ reader }) => reader);
    }
    const say = (place: string) =>
      `it allows ${inputForm.text()}${place && ` at "${place}"`}, where only ${[...new Set(all.map(wireForm))].join(" or ")} is read`;
    return gapInAll(readers, (reader) => this.ofContents(inputForm, reader), { path: "", say });
  }

  private ofContents(inputForm: InputForm, reader: Core): Gap | undefined {
    if (inputForm.kind === "object" && reader.kind === "object") return this.ofObject(inputForm, reader);
    if (reader.kind === "map") return beneath("[]", this.ofEntries(inputForm, reader.key, reader.value));
    if (!("items" in inputForm) || reader.kind === "anything" || reader.kind === "parameter") return undefined;
    const places = valuesIn(reader);
    const items = inputForm.kind === "tuple" ? inputForm.items : [inputForm.items];
    return firstGap(Array(Math.max(items.length, places.length)).keys(), (i) => {
      const [item, place] = [items[i] ?? items.at(-1), places[i] ?? places.at(-1)];
      // An optional item may be left out.
      const given = item?.().filter((it) => reader.kind !== "tuple" || i < reader.required || !isUndefined(it));
      return given && place && beneath(inputForm.kind === "tuple" ? `[${i}]` : "[]", this.of(given, place));
    });
  }

  private ofEntries(inputForm: InputForm, key: Value, value: Value): Gap | undefined {
    const ofPair = (keys?: InputForms, values?: InputForms) =>
      this.of(keys?.() ?? [], key) ?? this.of(values?.() ?? [], value);
    if (inputForm.kind === "map") return ofPair(inputForm.keys, inputForm.values);
    if (inputForm.kind === "array")
      return firstGap(inputForm.items(), (pair) => (pair.kind === "tuple" ? ofPair(...pair.items) : undefined));
    if (inputForm.kind !== "object") return undefined;
    const named = [...inputForm.keys.values()].flatMap(({ values }) => values().filter((it) => !isUndefined(it)));
    return this.of([...named, ...inputForm.others.flatMap((values) => values())], value);
  }

  private ofObject(inputForm: ObjectInputForm, shape: ObjectShape): Gap | undefined {
    const objects = withFlattened(shape);
    const wireKeys = keysOf(shape);
    const indexes = objects.flatMap((it) => it.indexes);
    const ofOther = (values: readonly InputForm[], step: string, otherwise: Gap) =>
      gapInAll(indexes, ({ value }) => beneath(step, this.of(values, value)), otherwise);

    const offered = firstGap(inputForm.keys, ([name, { isOptional, values }]) => {
      const given = values().filter((it) => !isOptional || !isUndefined(it));
      const fields = wireKeys.flatMap((it) => (reads(it, name) ? it.field : []));
      if (given.length === 0 && isOptional) return undefined;
      const namesake =
        fields.length > 0 ? undefined : objects.flatMap((it) => it.fields).find((it) => it.name === name);
      const unread = unreadKey(name, namesake);
      if (fields.length === 0 && !namesake) return ofOther(given, `.${name}`, unread);
      return gapInAll(fields, (field) => beneath(`.${name}`, this.ofField(given, field)), unread);
    });
    const unreadOthers: Gap = { path: "", say: (place) => `it allows any key${place && ` in "${place}"`}` };
    return (
      offered ??
      firstGap(inputForm.others, (values) => ofOther(values(), "[]", unreadOthers)) ??
      firstGap(wireKeys, (needed) => missingKey(inputForm, needed, wireKeys))
    );
  }

  private ofField(given: readonly InputForm[], field: Field): Gap | undefined {
    const isBlank = (it: InputForm) =>
      isUndefined(it) || (it.kind === "scalar" && field.blanks?.some((blank) => blank === it.only?.value));
    return this.of(mayBeMissing(field) ? given.filter((it) => !isBlank(it)) : given, field.shape);
  }
}

function isUndefined(inputForm: InputForm): boolean {
  return inputForm.kind === "scalar" && inputForm.is === "undefined";
}

function missingKey(
  inputForm: ObjectInputForm,
  { key, field, isCertain }: WireKey,
  all: readonly WireKey[],
): Gap | undefined {
  if (!isCertain || !isRead(field.direction) || mayBeMissing(field) || inputForm.keys.get(key)?.isOptional === false)
    return undefined;
  const spellings = all.filter((it) => it.field === field);
  const isGiven = [...inputForm.keys].some(
    ([name, it]) => !it.isOptional && spellings.some((each) => reads(each, name)),
  );
  return isGiven ? undefined : atKey(key, (place) => `it does not ask for "${place}", which is required`);
}
