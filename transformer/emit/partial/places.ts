import type { Kind } from "../../../runtime/partial/places.js";
import { tidied, tidyRulesIn } from "../../constraints/tidy.js";
import { describe } from "../../model/describe.js";
import { isRead } from "../../model/direction.js";
import { flatInputOf } from "../../model/flat-input.js";
import { Graph } from "../../model/graph.js";
import { isCoerced, objectKeysFor, takes } from "../../model/input-kinds.js";
import { isEdited, readersOf, valuesAt } from "../../model/readers.js";
import {
  coresOf,
  tidies,
  type Member,
  isConstrained,
  separatorOf,
  type Core,
  type Field,
  type ObjectShape,
  type Value,
} from "../../model/shapes.js";
import { distinctKeys, flattensRecord, isOpenEnded, keysOf, keysOfField } from "../../model/wire-keys.js";
import { commas, joined, js, literal, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { labelOf, type Job } from "../job.js";
import { hasOwnHandling, reworded } from "../map/modifiers.js";
import { mapFunction } from "../map/scope.js";
import { textTest } from "../shared/text-conditions.js";

// The tables of runtime/partial/places.ts. They say how to look into a value that has not ended. One that has goes to
// the function that `map` has for it, so all that a constraint, a class or a converter does is done there.

const KINDS: readonly Kind[] = ["object", "array", "string", "number", "boolean"];

/** An object literal, less the properties that have no code. */
const record = (properties: Record<string, Code | undefined>) =>
  objectOf(Object.entries(properties).flatMap(([key, code]) => (code && !code.isEmpty ? [[key, code] as const] : [])));
const flag = (condition: unknown) => when(condition, js`true`);
const list = (items: readonly Code[]) => when(items.length > 0, js`[${commas(items)}]`);
const isText = ({ kind }: Core) => kind === "string" || kind === "template" || kind === "casing";

/** The function that gives a value's `Place`. */
export function placeOf(job: Job, value: Value, hint: string): Code {
  const label = labelOf(value, hint);
  const { module, traits } = job;
  return module.define(value, `place ${job.profileOf(value)}`, `placeOf${label}`, () => {
    const isRoot = hasOwnHandling(value) || value.isSecret === true;
    const members = shownMembers(value);
    const own = members.map(({ core }) => core);
    const text = members.find(({ core }) => isText(core) || (core.kind === "anything" && core.except !== "primitives"));
    const readers = readersOf(value);
    const forms = readers.flatMap((core) => formOf(job, core, !own.includes(core), label) ?? []);
    const choices = readers.flatMap((it) => (it.kind === "literal" && typeof it.value === "string" ? it.value : []));
    const place = record({
      expected: js`${describe(value)}`,
      map: mapFunction(job, value, { isRoot }, label),
      probe: traits.runsUserCode.has(value) ? mapFunction(job, value, { isRoot, isProbe: true }, label) : undefined,
      forms: list(forms),
      showText:
        text && module.defineOnce("showText", js`(text) {\nreturn ${tidied(tidyRulesIn(text.rules), js`text`)};\n}`),
      showsAll: flag(own.some((core) => core.kind === "anything")),
      choices: list(choices.map(literal)),
      awaits: list(KINDS.filter((kind) => awaits(value, readers, kind)).map(literal)),
      hasFallback: flag(value.fallback),
      reword: when(value.wording, js`(faults) => ${reworded(js`faults`, value, false)}`),
    });
    return js`() {\nreturn ${module.table(`placeTable${label}`, place)};\n}`;
  });
}

/** Those that get the input as it is: the value's own, and those behind a `Preprocess` that lets their kind pass it by. */
function shownMembers({ members }: Value): Member[] {
  return members.flatMap((member) => {
    if (!isEdited(member.core)) return member;
    const { step, inner } = member.core;
    return shownMembers(inner).filter((it) => !KINDS.some((kind) => takes(it, kind) && edits(step.takes, kind)));
  });
}

const edits = (parameter: Value | undefined, kind: Kind) => !parameter || takes(parameter, kind);

/** Whether an open value of this kind can become right in a way that no form and no list of choices shows. */
function awaits(value: Value, readers: readonly Core[], kind: Kind): boolean {
  if (readers.some((it) => isEdited(it) && edits(it.step.takes, kind))) return true;
  if (kind === "number" || kind === "boolean") return takes(value, kind);
  if (kind === "string")
    return (
      readers.some((it) => it.kind !== "literal" && takes(it, kind)) ||
      (valuesAt(value).some((it) => isCoerced(it) || it.members.some(tidies)) && takes(value, kind))
    );
  const isOpaque = (core: Core) =>
    core.kind === "anything" || core.kind === "parameter" || (kind === "array" && separatorOf(core) !== undefined);
  // Under `coerce`, an object may stand for a list, and a later key such as `page.size` may add to an earlier one.
  const isLoose = valuesAt(value).some(isCoerced) || flatInputOf(value) !== undefined;
  return readers.some(isOpaque) || (isLoose && takes(value, kind));
}

function formOf(job: Job, core: Core, isHandedOn: boolean, label: string): Code | undefined {
  const place = (value: Value, hint = "Item") => placeOf(job, value, label + hint);
  const container = core.kind === "keyed" ? core.list : core;
  const shared = {
    isWithheld: flag(isHandedOn || (core.kind === "object" && core.builder?.kind === "call")),
    isLevel: flag(job.traits.levels.has(container)),
    maxDepth: "maxDepth" in container && container.maxDepth !== undefined ? js`${container.maxDepth}` : undefined,
  };
  // Each of its items may be a text with more items in it.
  if (separatorOf(core) !== undefined) return undefined;
  switch (core.kind) {
    case "object":
      return record({ into: js`"object"`, ...objectForm(job, core, label), ...shared });
    case "array":
    case "set":
      return record({ into: js`${core.kind}`, rest: place(core.element), ...shared });
    case "keyed": {
      const into = core.into === "map" ? "keyedMap" : "keyedRecord";
      return record({ into: js`${into}`, rest: place(core.list.element), keyedBy: js`${core.property}`, ...shared });
    }
    case "tuple": {
      const hasTrailing = core.trailing.length > 0;
      const rest = core.rest && !hasTrailing ? place(core.rest) : undefined;
      const leading = list(core.leading.map((it) => place(it)));
      return record({ into: js`"array"`, leading, rest, hasTrailing: flag(hasTrailing), ...shared });
    }
    case "map": {
      const keys = objectKeysFor(core.key);
      const objectKeys = when(keys, js`${keys}`);
      return record({ into: js`"map"`, key: place(core.key, "Key"), value: place(core.value), objectKeys, ...shared });
    }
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
      return undefined;
  }
}

function objectForm(job: Job, shape: ObjectShape, label: string): Record<string, Code> {
  const keys = keysOf(shape);
  const fields = shape.fields.filter((it) => isRead(it.direction)).map((it) => fieldForm(job, shape, it, label));
  // Whether a key passes the user's own code shows when the object has ended.
  const isPlain = (key: Value) =>
    new Graph(key).shapes.every((it) => it.kind !== "member" || !it.rules.some(({ kind }) => kind === "check"));
  const indexes = shape.indexes.flatMap(({ key, value }) => {
    const test =
      coresOf(key).every(({ kind }) => kind === "number") && !isConstrained(key)
        ? js`mold.isNumberKey(key)`
        : undefined;
    const covers = isPlain(key) ? (test ?? textTest(job.module, key, js`key`).holds) : undefined;
    return covers ? js`[(key) => ${covers}, ${placeOf(job, value, `${label}Entry`)}]` : [];
  });
  const hasSay =
    shape.unknownKeys !== "drop" && !isOpenEnded(shape) && !(shape.unknownKeys === "keep" && shape.builder);
  return {
    fields: js`[\n${joined(fields, ",\n")}\n]`,
    keys: literal(distinctKeys(keys)),
    anyCase: flag(keys.some(({ anyCase }) => anyCase)),
    indexes: list(indexes),
    others: when(hasSay, js`${shape.unknownKeys}`),
  };
}

/** Until its constructor can run, a class is a plain object with the properties that its arguments stand for. */
function propertiesFrom({ storedArguments = [] }: ObjectShape, { name, role }: Field): string[][] {
  if (role === "property") return [[name]];
  return storedArguments.flatMap(({ property, given: [field, key] }) =>
    field === name ? [key === undefined ? [property] : [property, key]] : [],
  );
}

function fieldForm(job: Job, shape: ObjectShape, field: Field, label: string): Code {
  const { source, blanks = [] } = field;
  const keys = keysOfField(field);
  return record({
    place: placeOf(job, field.shape, `${label} ${field.name}`),
    keys: source.kind === "key" ? literal(source.keys) : NOTHING,
    path: source.kind === "path" ? literal(source.path) : NOTHING,
    share: source.kind === "flatten" ? literal(distinctKeys(keys)) : NOTHING,
    takesRest: flag(flattensRecord(field)),
    anyCase: flag(keys.some(({ anyCase }) => anyCase)),
    gives: literal(propertiesFrom(shape, field)),
    blanks: list(blanks.map(literal)),
    mayTakeBlank: flag(field.mayTakeBlank),
    emptyIsNull: flag(field.emptyIsNull),
    isLazy: flag(field.isLazy),
  });
}
