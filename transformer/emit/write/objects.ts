import { isScalar, mayGiveUndefined, mayWriteNull } from "../../model/input-kinds.js";
import { asValue, choicesOf, type Field, type ObjectShape } from "../../model/shapes.js";
import { distinctKeys, flattensRecord, keysOf, keysOfField, writtenFields } from "../../model/wire-keys.js";
import { isPutDirectly } from "./direct-shapes.js";
import { underOwnNames } from "../../model/written-unions.js";
import { branches, commas, js, lines, literal, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, isObject, isUndefined, NEVER_TRUE, not, type Test } from "../code/conditions.js";
import { passesForEmpty, refuseContainer } from "../shared/empty-objects.js";
import { locate } from "../map/fields.js";
import { concealed } from "../map/modifiers.js";
import { fail, failType } from "../map/scope.js";
import { collect, FAIL_ON_ISSUES, inLoop, type Target } from "../map/step.js";
import { coversKey, oneOf, readKey, setOf, writeEntry, writeKey } from "../shared/shape-conditions.js";
import { refuseOtherClasses } from "./exact-class.js";
import { putFields } from "./output-fields.js";
import { entryStart, finish, put, putPart } from "./output.js";
import { withoutBlanks, writePart, type Part } from "./parts.js";
import type { Writer } from "./writer.js";

export interface WrittenField {
  readonly field: Field;
  readonly value: Code;
  /** Reads and checks the property. Where it `isPut`, it only reads. */
  readonly code: Code;
  /** Its own function puts it in the output, once its key is there. */
  readonly isPut?: boolean;
  /** Whether the key is written. */
  readonly isThere: Test;
  readonly target: Target;
}

export function objectBody(writer: Writer, shape: ObjectShape): Code {
  const hasIndexes = shape.indexes.length > 0;
  const keys = writer.locals.named("keys");
  const fields = writtenFields(shape).map((field) => writeField(writer, field));
  const checks = lines(fields.map(({ code }) => code));
  const opening = lines([
    js`if (${isObject(js`input`).fails}) ${failType("object")}`,
    refuseOtherClasses(writer, shape),
    when(hasIndexes, js`const ${keys} = Object.keys(input);\nconst length = ${keys}.length;`),
    writer.job.limits(shape, hasIndexes ? js`length` : js`1`, fail),
    when(hasIndexes || writer.hasOutput || !checks.isEmpty, js`let issues;`),
  ]);
  const refusal = refuseEmptyContainer(shape, fields);
  if (writer.hasOutput && !hasIndexes) return lines([opening, putFields(writer, fields, refusal)]);
  const start = lines([opening, checks, refusal]);
  if (writer.hasOutput) {
    const isFirst = writer.locals.named("isFirst");
    const loop = entries(writer, shape, keys, isFirst);
    return lines([start, put(writer, ["{"]), js`let ${isFirst} = true;`, loop, finish(writer, ["}"])]);
  }
  if (!hasIndexes) return lines([start, when(!checks.isEmpty, FAIL_ON_ISSUES), data(writer, shape, fields)]);
  return lines([
    start,
    assemble(writer, shape, fields),
    entries(writer, shape, keys),
    js`return issues ? mold.fail(issues) : result;`,
  ]);
}

/** A class may itself extend a `Map` or a stream. */
function refuseEmptyContainer(shape: ObjectShape, fields: readonly WrittenField[]): Code {
  if (shape.lineage) return NOTHING;
  // The variable of any other field holds what was written.
  const scalars = fields.filter(({ field }) => field.role !== "tag" && isScalar(field.shape));
  return refuseContainer(passesForEmpty(underOwnNames(shape), new Map(scalars.map((it) => [it.field.name, it.value]))));
}

function writeField(writer: Writer, field: Field): WrittenField {
  const { name, shape } = field;
  const report = (issues: Code) =>
    writer.job.traits.unbounded.has(shape) || writer.job.traits.passesInput.has(shape)
      ? collect(writer, issues)
      : js`issues = ${issues};`;
  const target: Target = {
    hint: `${writer.label} ${name}`,
    fail: (faults) => report(locate([js`${name}`], shape.isSecret ? concealed(shape, faults) : faults)),
    ...(!shape.isSecret && {
      failType: (expected: string, unfit: Code) => js`issues = mold.badKey(issues, ${name}, ${expected}, ${unfit});`,
    }),
  };
  if (field.role === "tag")
    return { field, value: literal(choicesOf(shape.members)?.[0]), code: NOTHING, isThere: ALWAYS, target };

  const value = writer.locals.named(name);
  const isOptional = field.presence !== "required";
  const source = readKey(js`input`, name);
  const omitsNull = field.omitsNull === true && mayWriteNull(shape);
  const { written } = withoutBlanks(shape);
  // A key cannot be taken back, so it must be known beforehand that a value will follow.
  const isPut = writer.hasOutput && isPutDirectly(written) && !(omitsNull && mayWriteNull(asValue(written)));
  const code = isPut
    ? js`const ${value} = ${source};`
    : writePart(writer, { shape, value, source, target, undefinedIs: isOptional ? "absent" : "asDeclared" });
  const isThere = allOf([
    isOptional || mayGiveUndefined(shape) ? not(isUndefined(value)) : ALWAYS,
    omitsNull ? not(equals(value, js`null`)) : ALWAYS,
  ]);
  return { field, value, code, isPut, isThere, target };
}

const keyOf = ({ field: { source } }: WrittenField) => (source.kind === "key" ? source.out : "");
const ifThere = ({ isThere }: WrittenField, code: Code) =>
  isThere === ALWAYS ? code : branches([[isThere.holds, code]]);

function data(writer: Writer, shape: ObjectShape, fields: readonly WrittenField[]): Code {
  if (fields.every(({ field, isThere }) => field.source.kind === "key" && isThere === ALWAYS))
    return js`return ${objectOf(fields.map((it) => [keyOf(it), it.value]))};`;
  const isPlain = fields.every(({ field }) => field.source.kind === "key");
  return lines([
    assemble(writer, shape, fields),
    js`return ${when(!isPlain, js`issues ? mold.fail(issues) : `)}result;`,
  ]);
}

/** Declares `result`, with the keys in the order of their declarations. */
function assemble(writer: Writer, shape: ObjectShape, fields: readonly WrittenField[]): Code {
  const firstAdded = fields.findIndex(({ field, isThere }) => field.source.kind !== "key" || isThere !== ALWAYS);
  const fixed = firstAdded < 0 ? fields : fields.slice(0, firstAdded);
  const nested = keysOf(shape).flatMap(({ key, field }) => (field.source.kind === "path" ? [key] : []));
  const add = (written: WrittenField) => {
    const { field, value, target } = written;
    const { source } = field;
    if (source.kind === "path") return js`mold.place(result, ${literal(source.path)}, ${value});`;
    if (source.kind === "key") {
      const isShared = nested.includes(source.out);
      return isShared ? js`mold.place(result, [${source.out}], ${value});` : writeKey(js`result`, source.out, value);
    }
    const own = distinctKeys(keysOfField(field));
    const taken = flattensRecord(field) ? distinctKeys(keysOf(shape)).filter((key) => !own.includes(key)) : [];
    const clashes = writer.locals.named(`${field.name} faults`);
    const takenKeys = taken.length > 0 ? setOf(writer.module, taken, "takenKeys") : NOTHING;
    return js`const ${clashes} = mold.flattenInto(${commas([js`result`, value, takenKeys])});
      ${branches([[clashes, target.fail(clashes)]])}`;
  };
  const gaps = fields.flatMap(({ field: { source }, isThere, value, target }) => {
    if (source.kind !== "path" || typeof source.path.at(-1) !== "number" || isThere === ALWAYS) return [];
    const isGap = js`${value} === undefined && mold.isFilled(result, ${literal(source.path)})`;
    return [branches([[isGap, target.fail(js`mold.undefinedItem()`)]])];
  });
  return lines([
    js`const result = ${objectOf(fixed.map((it) => [keyOf(it), it.value]))};`,
    ...fields.slice(fixed.length).map((field) => ifThere(field, add(field))),
    ...gaps,
  ]);
}

/** The keys that index signatures cover. No other key that the type does not name is written. */
function entries(writer: Writer, shape: ObjectShape, keys: Code, isFirst = NOTHING): Code {
  const { module } = writer;
  const declared = shape.fields.flatMap(({ name, role }) => (role === "tag" ? [] : [name]));
  const names = [...new Set([...declared, ...(shape.memberNames ?? [])])];
  const taken = distinctKeys(keysOf(shape)).filter((key) => !names.includes(key));
  const target = inLoop(writer, `${writer.label}Entry`, js`key`);
  const mayOverlap = shape.indexes.length > 1;
  // Each signature that covers a key may declare other keys of its value.
  const combine =
    writer.job.needsMemo && writer.job.traits.recursive.has(shape)
      ? js`mold.setKey(result, key, mold.merge(item, mold.getKey(result, key), run));`
      : js`mold.place(result, [key], item);`;
  const store = mayOverlap ? combine : writeEntry(js`result`, js`item`);
  // As on the way in, the string signature is for the keys that no narrower one covers.
  const narrower = anyOf(shape.indexes.map(({ key }) => coversKey(module, key, js`key`)).filter((it) => it !== ALWAYS));
  const cases = shape.indexes.map(({ key, value }) => {
    const part: Part = { shape: value, value: js`item`, source: js`input[key]`, target, undefinedIs: "asDeclared" };
    const code = lines([
      when(taken.length > 0, branches([[oneOf(module, js`key`, taken).holds, target.fail(js`mold.takenKey(key)`)]])),
      ...(writer.hasOutput
        ? [putPart(writer, part, entryStart(writer, isFirst))]
        : [writePart(writer, part), when(mayGiveUndefined(value), js`if (item === undefined) continue;`), store]),
    ]);
    const test = coversKey(module, key, js`key`);
    const applies = test === ALWAYS && narrower !== NEVER_TRUE ? not(narrower) : test;
    return applies !== ALWAYS ? branches([[applies.holds, code]]) : mayOverlap ? js`{\n${code}\n}` : code;
  });
  return js`for (let index = 0; index < length; index++) {
    const key = ${keys}[index];
    ${when(names.length > 0, js`if (${oneOf(module, js`key`, names, "knownKeys").holds}) continue;`)}
    ${cases}
  }`;
}
