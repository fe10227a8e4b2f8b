import { areEqual } from "../../model/equality.js";
import { essenceOf, isScalar } from "../../model/input-kinds.js";
import { valueFrom, type Core, type Field, type Literal, type ObjectShape, type Value } from "../../model/shapes.js";
import { entriesOf, takerOf, type ReadKey, type Tagging } from "./layout.js";
import { branches, commas, joined, js, lines, objectOf, when, type Code } from "../code/code.js";
import { keepsDeclaredOrder } from "../map/objects.js";
import { whereNeeded } from "../map/after-steps.js";
import { caseOf, writeKey } from "../shared/shape-conditions.js";
import { matchAny, NEEDS_VIEW } from "./matching.js";
import { GIVE_UP, type Body, type Reader } from "./reader.js";
import { readingOf } from "./values.js";

/** With more keys than this among them, each member of a union gets a function of its own. */
const MAX_POOLED_KEYS = 40;

/** By key, the variables that hold what was read. */
type Variables = ReadonlyMap<string, Code>;

export function objectBody(reader: Reader, shape: ObjectShape, body: Body): Code {
  const { code, variables } = readEntries(reader, entriesOf(shape), shape.unknownKeys === "reject", body);
  return lines([code, returnObject(reader, shape, variables)]);
}

/**
 * Where the members of a union agree on what each key holds, one loop reads the keys of all, and the tag decides
 * afterwards. So it may stand anywhere at no cost.
 */
export function pooledBody(reader: Reader, { key, cases }: Tagging, body: Body): Code | undefined {
  const pool = new Map<string, ReadKey>([
    [
      key,
      tagEntry(
        key,
        cases.flatMap(({ values }) => values),
      ),
    ],
  ]);
  const members = cases.map(({ member }) => member && (takerOf(member) as ObjectShape));
  for (const member of members) {
    if (member?.unknownKeys !== "drop") return undefined;
    for (const entry of entriesOf(member).filter((it) => it.key !== key)) {
      const { shape, blanks } = pool.get(entry.key) ?? entry;
      if (!areReadAlike(shape, entry.shape) || JSON.stringify(blanks) !== JSON.stringify(entry.blanks))
        return undefined;
      pool.set(entry.key, entry);
    }
  }
  const isWrapped = reader.isFinal && cases.some(({ member }, i) => (member && essenceOf(member)) !== members[i]);
  if (pool.size > MAX_POOLED_KEYS || isWrapped) return undefined;
  const { code, variables } = readEntries(reader, [...pool.values()], false, body);
  const arms = cases.map(({ values }, i) =>
    caseOf(values, returnObject(reader, members[i] as ObjectShape, variables, key)),
  );
  return js`${code}\nswitch (${variables.get(key)}) {\n${arms}\n}\nreturn ${GIVE_UP};`;
}

function areReadAlike(first: Value, second: Value): boolean {
  return first === second || (isScalar(first) && areEqual(first, second));
}

function tagEntry(key: string, values: readonly Literal[]): ReadKey {
  const shape = valueFrom(...values.map((value): Core => ({ kind: "literal", value })));
  return { key, shape, isRequired: true, blanks: [] };
}

/** A key that is repeated overwrites its variable, so its last value counts, as with `JSON.parse`. */
function readEntries(reader: Reader, entries: readonly ReadKey[], refusesOthers: boolean, { label, locals }: Body) {
  const variables: Variables = new Map(entries.map(({ key }) => [key, locals.named(key)]));
  const candidates = entries.map(({ key, shape, blanks }) => {
    const text = `"${key}":`;
    const reading = readingOf(reader, shape, `${label} ${key}`, blanks);
    return { text, body: js`${variables.get(key)} = ${reading(js`at + ${text.length}`)};\ncontinue;` };
  });
  const code = js`${when(entries.length > 0, js`${NEEDS_VIEW}\nlet ${commas([...variables.values()])};`)}
    for (at = mold.firstKey(at); at > 0; at = mold.nextKey()) {
      ${matchAny(candidates)}
      mold.skipEntry(at${when(refusesOthers, js`, true`)});
    }`;
  return { code, variables };
}

interface Property {
  readonly name: string;
  readonly value: Code;
  readonly mayBeAbsent: boolean;
}

/** `tag` is a key that is known to be there. */
function returnObject({ isFinal, module }: Reader, shape: ObjectShape, variables: Variables, tag?: string): Code {
  const entries = entriesOf(shape);
  const properties = entries.map(({ key, isRequired }, i): Property => {
    const value = variables.get(key) as Code;
    // For a result, each entry is one field.
    const field = isFinal ? shape.fields[i] : undefined;
    return { name: field?.name ?? key, value, mayBeAbsent: field ? field.presence !== "required" : !isRequired };
  });
  const missing = entries.flatMap(({ key, isRequired }) =>
    isRequired && key !== tag ? js`${variables.get(key)} === undefined` : [],
  );
  const { builder, fields } = shape;
  return lines([
    when(missing.length > 0, js`if (${joined(missing, " || ")}) ${GIVE_UP};`),
    isFinal && builder?.kind === "new"
      ? instance(module.reference(builder.callee), fields, properties)
      : (isFinal && keepsDeclaredOrder(shape) ? literalForEachCombination : literalAndAdditions)(properties),
  ]);
}

function instance(callee: Code, fields: readonly Field[], properties: readonly Property[]): Code {
  const inRole = (role: Field["role"]) =>
    fields.flatMap((field, i) => (field.role === role ? { ...(properties[i] as Property), field } : []));
  const made = js`new ${callee}(${commas(inRole("argument").map(({ value }) => value))})`;
  const assignments = inRole("property").map((it) => whereNeeded(it, writeKey(js`result`, it.name, it.value)));
  return assignments.length === 0
    ? js`return ${made};`
    : js`const result = ${made};\n${lines(assignments)}\nreturn result;`;
}

const literalOf = (properties: readonly Property[]) => objectOf(properties.map(({ name, value }) => [name, value]));

function literalForEachCombination(properties: readonly Property[]): Code {
  const open = properties.find(({ mayBeAbsent }) => mayBeAbsent);
  if (!open) return js`return ${literalOf(properties)};`;
  return lines([
    branches([[js`${open.value} === undefined`, literalForEachCombination(properties.filter((it) => it !== open))]]),
    literalForEachCombination(properties.map((it) => (it === open ? { ...it, mayBeAbsent: false } : it))),
  ]);
}

function literalAndAdditions(properties: readonly Property[]): Code {
  const added = properties.filter(({ mayBeAbsent }) => mayBeAbsent);
  const start = literalOf(properties.filter(({ mayBeAbsent }) => !mayBeAbsent));
  if (added.length === 0) return js`return ${start};`;
  return lines([
    js`const result = ${start};`,
    ...added.map(({ name, value }) => js`if (${value} !== undefined) ${writeKey(js`result`, name, value)}`),
    js`return result;`,
  ]);
}
