import { describe, describeMembers } from "../../model/describe.js";
import { areEqual } from "../../model/equality.js";
import { essenceOf, INPUT_KINDS, isScalar, SCALAR_KINDS, type InputKind } from "../../model/input-kinds.js";
import { isExact, plain, soleMember, type Core, type ObjectShape, type Shape, type Value } from "../../model/shapes.js";
import { planObjects, type ObjectPlan } from "../../model/union-plan.js";
import { mayBeMissing } from "../../model/wire-keys.js";
import { mayExpose, withheldNamesOf, withholds } from "./withholding.js";
import {
  runtimeFormsOf,
  isFormless,
  testedByClass,
  valueKindOf,
  type RuntimeForm,
} from "../../model/written-unions.js";
import { branches, commas, joined, js, lines, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, isObject, isUndefined, not, type Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { facts, keyEntries, layoutsOf, type TableEntry } from "../tables/layouts.js";
import { iterableAsArray } from "../map/collections.js";
import { fail } from "../map/scope.js";
import { asIsTest, caseOf, instanceTest, kindTest, readKey } from "../shared/shape-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import { covers } from "./covering.js";
import { returnScalar } from "./parts.js";
import { writeFunction, type Writer } from "./writer.js";

/** How many of an object's required properties a quick look tests. Those that tell members apart come first. */
const TESTED_PROPERTIES = 4;

/** A quick look, which no value of the shape fails. `NaN` passes for a number, to be reported where it stands. */
export function looksLike(module: Module, seenAs: Core, value: Code): Test {
  if (seenAs.kind === "object") {
    const hasProperties = allOf([isObject(value), propertiesTest(module, seenAs, [], value)]);
    return seenAs.instanceOf ? anyOf([instanceTest(module, seenAs.instanceOf, value), hasProperties]) : hasProperties;
  }
  if (seenAs.kind === "bigint" && seenAs.only !== undefined) return equals(value, js`${seenAs.only}`);
  const kind = valueKindOf(seenAs);
  return (
    (seenAs.kind === "number" ? undefined : asIsTest(module, seenAs, value)) ?? (kind ? kindTest(kind, value) : ALWAYS)
  );
}

/** A member that `mayLose` a key is not ruled out by a bad value, but only by a missing one or by a discriminant. */
function propertiesTest(
  module: Module,
  seenAs: ObjectShape,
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
  const tests = seenAs.fields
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
  const runtimeForms = shape.members.flatMap(runtimeFormsOf);
  const write = (member: Shape) =>
    isScalar(member) ? returnScalar(writer, js`input`) : js`return ${writer.call(member, js`input`, writer.label)};`;
  const isPrimitive = ({ seenAs }: RuntimeForm) => SCALAR_KINDS.some((kind) => kind === valueKindOf(seenAs));
  const scalars: Value = { ...shape, members: shape.members.filter(isScalar) };
  const byTest = ({ seenAs, member }: RuntimeForm) =>
    branches([[looksLike(module, seenAs, js`input`).holds, write(member)]]);
  const others = runtimeForms.filter((runtimeForm) => isPrimitive(runtimeForm) && !isScalar(runtimeForm.member));
  // A serializer for `string` is not meant for the literals beside it, nor one for those literals for `string`.
  const isWide = ({ seenAs }: RuntimeForm) =>
    ["string", "number"].includes(seenAs.kind) || (seenAs.kind === "bigint" && seenAs.only === undefined);

  const parameters = runtimeForms.filter(isParameter);
  const kinds = INPUT_KINDS.slice(SCALAR_KINDS.length).map((kind) => {
    const group = runtimeForms.filter(({ seenAs }) => valueKindOf(seenAs) === kind);
    if (group.length === 0) return NOTHING;
    const refusals = kind === "object" ? refuseFormless(writer, whole, group) : [];
    return branches([[kindTest(kind, js`input`).holds, lines([...refusals, choose(writer, kind, group, parameters)])]]);
  });
  const open = runtimeForms.find(({ seenAs }) => valueKindOf(seenAs) === undefined);
  const code = shape.members.filter((member) => !isScalar(member)).length > 1 ? "no_union_match" : "invalid_type";
  return lines([
    ...others.filter((runtimeForm) => !isWide(runtimeForm)).map(byTest),
    when(
      scalars.members.length > 0,
      branches([[(asIsTest(module, scalars, js`input`) as Test).holds, write(scalars)]]),
    ),
    ...others.filter(isWide).map(byTest),
    iterableAsArray(shape.members, (kind) => runtimeForms.some(({ seenAs }) => valueKindOf(seenAs) === kind)),
    ...kinds,
    open
      ? isParameter(open)
        ? contest(writer, parameters)
        : write(open.member)
      : fail(js`mold.unfit(${code}, ${describeMembers(shape.members)}, input)`),
  ]);
}

/** In `{ note?: string } | Error`, no error is written as `{}`. A class or a serializer may still claim the value. */
function refuseFormless(writer: Writer, { members }: Value, others: readonly RuntimeForm[]): Code[] {
  const isOf = ({ seenAs }: RuntimeForm) =>
    seenAs.kind === "object" && seenAs.instanceOf
      ? instanceTest(writer.module, seenAs.instanceOf, js`input`)
      : looksLike(writer.module, seenAs, js`input`);
  const claimants = others.filter(({ member: { core } }) => core.kind !== "object" || core.lineage);
  return members.filter(isFormless).map((member) => {
    const test = allOf([
      anyOf(runtimeFormsOf(member).map(isOf)),
      ...claimants.map((runtimeForm) => not(isOf(runtimeForm))),
    ]);
    return branches([[test.holds, js`return ${writer.call(member, js`input`, writer.label)};`]]);
  });
}

function isParameter({ seenAs }: RuntimeForm): boolean {
  return seenAs.kind === "parameter";
}

/** Statements that return, for a value of this kind. A type parameter may be of any kind, so it always contends. */
function choose(
  writer: Writer,
  kind: InputKind,
  runtimeForms: readonly RuntimeForm[],
  parameters: readonly RuntimeForm[],
): Code {
  if (kind !== "object" || runtimeForms.length === 1) return contest(writer, [...runtimeForms, ...parameters]);
  const classes = new Map<string, RuntimeForm<ObjectShape>[]>();
  for (const runtimeForm of testedByClass(runtimeForms)) {
    const id = JSON.stringify(runtimeForm.seenAs.instanceOf);
    classes.set(id, [...(classes.get(id) ?? []), runtimeForm]);
  }
  const byClass = [...classes.values()].map((group) => {
    const instanceOf = group[0]?.seenAs.instanceOf;
    const test = instanceOf ? instanceTest(writer.module, instanceOf, js`input`) : ALWAYS;
    return branches([[test.holds, contest(writer, [...group, ...parameters])]]);
  });
  if (parameters.length > 0) return lines([...byClass, contest(writer, [...runtimeForms, ...parameters])]);
  // To the compiler, a plain object with the right properties is as good as an instance.
  return lines([
    ...byClass,
    follow(writer, planObjects(runtimeForms.map(({ seenAs }) => plain(seenAs))), runtimeForms),
  ]);
}

function follow(writer: Writer, plan: ObjectPlan, runtimeForms: readonly RuntimeForm[], hint = writer.label): Code {
  if (plan.kind !== "switch") {
    const seenCores = plan.kind === "one" ? [plan.member] : plan.contenders.map(({ member }) => member);
    const left = runtimeForms.filter(({ seenAs }) => seenCores.some(({ core }) => core === seenAs));
    return contest(writer, left, hint);
  }
  const { key } = plan.discriminant;
  const tag = writer.locals.named(key);
  const choices = plan.cases.flatMap(({ values }) => values).filter((value) => value !== undefined);
  return js`const ${tag} = ${readKey(js`input`, key)};
    switch (${tag}) {
      ${plan.cases.map(({ values, plan: inner }) => caseOf(values, follow(writer, inner, runtimeForms, `${writer.label} ${values[0]}`)))}
    }
    ${fail(js`mold.atKey(undefined, ${key}, ${wrongValue(writer.module, choices, tag)})`)}`;
}

/** If a quick look leaves one member, it is written at once. Otherwise the runtime tries those that are left. */
function contest(writer: Writer, runtimeForms: readonly RuntimeForm[], hint = writer.label): Code {
  const { job, module } = writer;
  const write = ({ member }: RuntimeForm) => js`return ${writer.call(member, js`input`, hint)};`;
  if (new Set(runtimeForms.map(({ member }) => member)).size === 1) return write(runtimeForms[0] as RuntimeForm);

  const seenCores = runtimeForms.map(({ seenAs }) => seenAs);
  const rivals = runtimeForms.map(({ member, seenAs }) => ({
    member: member.core.kind === "serialized" ? member : plain(seenAs),
  }));
  const layouts = isExact(writer.value) ? layoutsOf(module, rivals, hint, true) : undefined;
  const tests = runtimeForms.map(({ member, seenAs }, i) =>
    seenAs.kind === "object"
      ? propertiesTest(module, seenAs, seenCores, js`input`, member.core.kind !== "serialized" && layouts?.[i]?.mayLose)
      : ALWAYS,
  );
  const possible = writer.locals.named("possible");
  const rows = runtimeForms.map((runtimeForm, i) =>
    rowOf(writer, runtimeForm, [
      ...(layouts?.[i]?.entries ?? []),
      ...barsOf(runtimeForm, runtimeForms),
      ...coveredBy(runtimeForm, runtimeForms),
    ]),
  );
  const table = objectOf([
    ["expected", js`${describeMembers(writer.value.members)}`],
    ...(layouts ? [["losesKey", js`mold.losesKey`] as const] : []),
    ["members", js`[\n${joined(rows, ",\n")}\n]`],
  ]);
  const overlap = module.defineOnce(`membersOf${writer.label}`, js`() {\nreturn ${module.table("members", table)};\n}`);
  const chooser = job.traits.recursive.has(writer.shape) ? js`mold.writeRecursiveOverlap` : js`mold.writeOverlap`;
  const shortcut = js`switch (mold.onlyOne(${possible})) {\n${runtimeForms.map((runtimeForm, i) => caseOf([i], write(runtimeForm)))}\n}`;
  return lines([
    js`const ${possible} = [${commas(tests.map(({ holds }) => holds))}];`,
    when(tests.filter((test) => test === ALWAYS).length < 2, shortcut),
    writer.returnData(js`${chooser}(${commas([js`${overlap}()`, possible, js`input`, job.context(writer.shape)])})`),
  ]);
}

/** The members that must not write a value that this one fits. */
function barsOf({ member: { core } }: RuntimeForm, runtimeForms: readonly RuntimeForm[]): TableEntry[] {
  const bars = withholds(core) ? runtimeForms.flatMap(({ member }, i) => (mayExpose(member.core, core) ? i : [])) : [];
  return bars.length > 0 ? facts({ bars, withheld: withheldNamesOf(core) }) : [];
}

function coveredBy(main: RuntimeForm, runtimeForms: readonly RuntimeForm[]): TableEntry[] {
  const covered = runtimeForms.flatMap((it, i) => (it !== main && covers(main.member.core, it.member.core) ? i : []));
  return covered.length > 0 ? facts({ covers: covered }) : [];
}

function rowOf({ job, label }: Writer, { member, seenAs }: RuntimeForm, layout: readonly TableEntry[]): Code {
  const { core } = member;
  const isOpaque =
    core.kind === "object"
      ? core.memberNames !== undefined || core.fields.some(({ role }) => role === "tag")
      : core.kind === "serialized";
  const isRecord = seenAs.kind === "keyed" || (seenAs.kind === "object" && seenAs.indexes.length > 0);
  return objectOf([
    ["name", js`${describe(member)}`],
    ["write", writeFunction(job, member, "data", label)],
    ...new Map([...(seenAs.kind === "object" ? keyEntries(seenAs) : []), ...layout]),
    ...facts({ isRecord, isParameter: seenAs.kind === "parameter", isOpaque }),
  ]);
}
