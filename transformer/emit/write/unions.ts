import { describe, describeMembers } from "../../model/describe.js";
import { areEqual } from "../../model/equality.js";
import { essenceOf, INPUT_KINDS, isScalar, SCALAR_KINDS, type InputKind } from "../../model/input-kinds.js";
import { isExact, plain, soleMember, type Core, type ObjectShape, type Shape, type Value } from "../../model/shapes.js";
import { planObjects, type ObjectPlan } from "../../model/union-plan.js";
import { mayBeMissing } from "../../model/wire-keys.js";
import { mayExpose, withheldNamesOf, withholds } from "../../model/withholding.js";
import { facesOf, isFormless, testedByClass, valueKindOf, type Face } from "../../model/written-unions.js";
import { branches, commas, joined, js, lines, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, isObject, isUndefined, not, type Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { facts, keyEntries, layoutsOf, type Entry } from "../layouts.js";
import { iterableAsArray } from "../map/collections.js";
import { fail } from "../map/scope.js";
import { asIsTest, caseOf, instanceTest, kindTest, readKey } from "../shape-conditions.js";
import { wrongValue } from "../wrong-value.js";
import { returnScalar } from "./parts.js";
import { writeFunction, type Writer } from "./writer.js";

/** How many of an object's required properties a quick look tests. Those that tell members apart come first. */
const TESTED_PROPERTIES = 4;

/** A quick look, which no value of the shape fails. `NaN` passes for a number, to be reported where it stands. */
export function looksLike(module: Module, look: Core, value: Code): Test {
  if (look.kind === "object") {
    const hasProperties = allOf([isObject(value), propertiesTest(module, look, [], value)]);
    return look.instanceOf ? anyOf([instanceTest(module, look.instanceOf, value), hasProperties]) : hasProperties;
  }
  if (look.kind === "bigint" && look.only !== undefined) return equals(value, js`${look.only}`);
  const kind = valueKindOf(look);
  return (
    (look.kind === "number" ? undefined : asIsTest(module, look, value)) ?? (kind ? kindTest(kind, value) : ALWAYS)
  );
}

/** A member that `mayLose` a key is not ruled out by a bad value, but only by a missing one or by a discriminant. */
function propertiesTest(
  module: Module,
  look: ObjectShape,
  rivals: readonly Core[],
  owner: Code,
  mayLose = false,
): Test {
  const isDiscriminant = (name: string, shape: Value) =>
    essenceOf(shape).kind === "literal" &&
    rivals.some(
      (rival) => rival.kind === "object" && rival.fields.some((it) => it.name === name && !areEqual(it.shape, shape)),
    );
  const declarers = (name: string) =>
    rivals.filter((rival) => rival.kind === "object" && rival.fields.some((field) => field.name === name)).length;
  const tests = look.fields
    .filter((field) => !mayBeMissing(field))
    .map((field) => ({ field, order: essenceOf(field.shape).kind === "literal" ? 0 : declarers(field.name) + 1 }))
    .sort((a, b) => a.order - b.order)
    .slice(0, TESTED_PROPERTIES)
    .map(({ field: { name, shape } }) => {
      const value = readKey(owner, name);
      const only = soleMember(shape)?.core;
      const isSimple = only && (isScalar(only) || only.kind === "function");
      return isSimple && (!mayLose || isDiscriminant(name, shape))
        ? looksLike(module, only, value)
        : not(isUndefined(value));
    });
  return allOf(tests);
}

/** Scalars, then one branch for each kind of object, then any member that takes whatever is left. */
export function unionBody(writer: Writer, whole: Value): Code {
  const { module } = writer;
  const shape = { ...whole, members: whole.members.filter((member) => !isFormless(member)) };
  const faces = shape.members.flatMap(facesOf);
  const write = (member: Shape) =>
    isScalar(member)
      ? returnScalar(writer, member, js`input`)
      : js`return ${writer.call(member, js`input`, writer.label)};`;
  const isPrimitive = ({ look }: Face) => SCALAR_KINDS.some((kind) => kind === valueKindOf(look));
  const scalars: Value = { ...shape, members: shape.members.filter(isScalar) };
  const byLook = ({ look, member }: Face) => branches([[looksLike(module, look, js`input`).holds, write(member)]]);
  const others = faces.filter((face) => isPrimitive(face) && !isScalar(face.member));
  // A serializer for `string` is not meant for the literals beside it, nor one for those literals for `string`.
  const isWide = ({ look }: Face) =>
    ["string", "number"].includes(look.kind) || (look.kind === "bigint" && look.only === undefined);

  const parameters = faces.filter(isParameter);
  const kinds = INPUT_KINDS.slice(SCALAR_KINDS.length).map((kind) => {
    const group = faces.filter(({ look }) => valueKindOf(look) === kind);
    if (group.length === 0) return NOTHING;
    const refusals = kind === "object" ? refuseFormless(writer, whole, group) : [];
    return branches([[kindTest(kind, js`input`).holds, lines([...refusals, choose(writer, kind, group, parameters)])]]);
  });
  const open = faces.find(({ look }) => valueKindOf(look) === undefined);
  const code = shape.members.filter((member) => !isScalar(member)).length > 1 ? "no_union_match" : "invalid_type";
  return lines([
    ...others.filter((face) => !isWide(face)).map(byLook),
    when(
      scalars.members.length > 0,
      branches([[(asIsTest(module, scalars, js`input`) as Test).holds, write(scalars)]]),
    ),
    ...others.filter(isWide).map(byLook),
    iterableAsArray(shape.members, (kind) => faces.some(({ look }) => valueKindOf(look) === kind)),
    ...kinds,
    open
      ? isParameter(open)
        ? contest(writer, parameters)
        : write(open.member)
      : fail(js`mold.unfit(${code}, ${describeMembers(shape.members)}, input)`),
  ]);
}

/** In `{ note?: string } | Error`, no error is written as `{}`. A class or a serializer may still claim the value. */
function refuseFormless(writer: Writer, { members }: Value, others: readonly Face[]): Code[] {
  const isOf = ({ look }: Face) =>
    look.kind === "object" && look.instanceOf
      ? instanceTest(writer.module, look.instanceOf, js`input`)
      : looksLike(writer.module, look, js`input`);
  const claimants = others.filter(({ member: { core } }) => core.kind !== "object" || core.lineage);
  return members.filter(isFormless).map((member) => {
    const test = allOf([anyOf(facesOf(member).map(isOf)), ...claimants.map((face) => not(isOf(face)))]);
    return branches([[test.holds, js`return ${writer.call(member, js`input`, writer.label)};`]]);
  });
}

function isParameter({ look }: Face): boolean {
  return look.kind === "parameter";
}

/** Statements that return, for a value of this kind. A type parameter may be of any kind, so it always contends. */
function choose(writer: Writer, kind: InputKind, faces: readonly Face[], parameters: readonly Face[]): Code {
  if (kind !== "object" || faces.length === 1) return contest(writer, [...faces, ...parameters]);
  const classes = new Map<string, Face<ObjectShape>[]>();
  for (const face of testedByClass(faces)) {
    const id = JSON.stringify(face.look.instanceOf);
    classes.set(id, [...(classes.get(id) ?? []), face]);
  }
  const byClass = [...classes.values()].map((group) => {
    const instanceOf = group[0]?.look.instanceOf;
    const test = instanceOf ? instanceTest(writer.module, instanceOf, js`input`) : ALWAYS;
    return branches([[test.holds, contest(writer, [...group, ...parameters])]]);
  });
  if (parameters.length > 0) return lines([...byClass, contest(writer, [...faces, ...parameters])]);
  // To the compiler, a plain object with the right properties is as good as an instance.
  return lines([...byClass, follow(writer, planObjects(faces.map(({ look }) => plain(look))), faces)]);
}

function follow(writer: Writer, plan: ObjectPlan, faces: readonly Face[], hint = writer.label): Code {
  if (plan.kind !== "switch") {
    const looks = plan.kind === "one" ? [plan.member] : plan.contenders.map(({ member }) => member);
    const left = faces.filter(({ look }) => looks.some(({ core }) => core === look));
    return contest(writer, left, hint);
  }
  const { key } = plan.discriminant;
  const tag = writer.locals.named(key);
  const choices = plan.cases.flatMap(({ values }) => values).filter((value) => value !== undefined);
  return js`const ${tag} = ${readKey(js`input`, key)};
    switch (${tag}) {
      ${plan.cases.map(({ values, plan: inner }) => caseOf(values, follow(writer, inner, faces, `${writer.label} ${values[0]}`)))}
    }
    ${fail(js`mold.atKey(undefined, ${key}, ${wrongValue(writer.module, choices, tag)})`)}`;
}

/** If a quick look leaves one member, it is written at once. Otherwise the runtime tries those that are left. */
function contest(writer: Writer, faces: readonly Face[], hint = writer.label): Code {
  const { job, module } = writer;
  const write = ({ member }: Face) => js`return ${writer.call(member, js`input`, hint)};`;
  if (new Set(faces.map(({ member }) => member)).size === 1) return write(faces[0] as Face);

  const looks = faces.map(({ look }) => look);
  const rivals = faces.map(({ member, look }) => ({
    member: member.core.kind === "serialized" ? member : plain(look),
  }));
  const layouts = isExact(writer.value) ? layoutsOf(module, rivals, hint, true) : undefined;
  const tests = faces.map(({ member, look }, i) =>
    look.kind === "object"
      ? propertiesTest(module, look, looks, js`input`, member.core.kind !== "serialized" && layouts?.[i]?.mayLose)
      : ALWAYS,
  );
  const possible = writer.locals.named("possible");
  const rows = faces.map((face, i) => rowOf(writer, face, [...(layouts?.[i]?.entries ?? []), ...barsOf(face, faces)]));
  const table = objectOf([
    ["expected", js`${describeMembers(writer.value.members)}`],
    ...(layouts ? [["losesKey", js`mold.losesKey`] as const] : []),
    ["members", js`[\n${joined(rows, ",\n")}\n]`],
  ]);
  const overlap = module.defineOnce(`membersOf${writer.label}`, js`() {\nreturn ${module.table("members", table)};\n}`);
  const chooser = job.traits.recursive.has(writer.shape) ? js`mold.writeRecursiveOverlap` : js`mold.writeOverlap`;
  const shortcut = js`switch (mold.onlyOne(${possible})) {\n${faces.map((face, i) => caseOf([i], write(face)))}\n}`;
  return lines([
    js`const ${possible} = [${commas(tests.map(({ holds }) => holds))}];`,
    when(tests.filter((test) => test === ALWAYS).length < 2, shortcut),
    writer.returnData(js`${chooser}(${commas([js`${overlap}()`, possible, js`input`, job.context(writer.shape)])})`),
  ]);
}

/** The members that must not write a value that this one fits. */
function barsOf({ member: { core } }: Face, faces: readonly Face[]): Entry[] {
  const bars = withholds(core) ? faces.flatMap(({ member }, i) => (mayExpose(member.core, core) ? i : [])) : [];
  return bars.length > 0 ? facts({ bars, withheld: withheldNamesOf(core) }) : [];
}

function rowOf({ job, label }: Writer, { member, look }: Face, layout: readonly Entry[]): Code {
  const { core } = member;
  const isOpaque =
    core.kind === "object"
      ? core.memberNames !== undefined || core.fields.some(({ role }) => role === "tag")
      : core.kind === "serialized";
  const isRecord = look.kind === "keyed" || (look.kind === "object" && look.indexes.length > 0);
  return objectOf([
    ["name", js`${describe(member)}`],
    ["write", writeFunction(job, member, "data", label)],
    ...new Map([...(look.kind === "object" ? keyEntries(look) : []), ...layout]),
    ...facts({ isRecord, isParameter: look.kind === "parameter", isOpaque }),
  ]);
}
