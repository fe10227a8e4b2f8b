import { foldKey } from "../../../runtime/mapping/any-case.js";
import type { Builder, ObjectShape } from "../../model/shapes.js";
import { distinctKeys, ignoredKeysOf, isOpenEnded, keysOf, type WireKey } from "../../model/wire-keys.js";
import { branches, commas, js, lines, literal, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { isObject } from "../code/conditions.js";
import { leftEmpty, passesForEmpty, refuseContainer } from "../shared/empty-objects.js";
import { callWithArguments } from "./arguments.js";
import { noteEntryTest } from "./entry-tests.js";
import { withFieldChecks } from "./field-checks.js";
import { assign, mapFields, MAX_VARIABLES, type MappedField } from "./fields.js";
import { buildInstance, passReadyMade } from "./instances.js";
import { keepUnknown, mapIndexes, passOwnRecord, rejectUnknown } from "./other-keys.js";
import { handedOver, replayed } from "./replays.js";
import { fail, type Scope } from "./scope.js";
import { FAIL_ON_ISSUES } from "./step.js";

/** Up to this many optional keys, each combination gets a literal of its own. That beats adding keys afterwards. */
const MAX_OPTIONAL_COMBINED = 2;
const MAX_FIELDS_COMBINED = 16;

const FAIL_UNLESS_OBJECT = js`if (${isObject(js`input`).fails}) return mold.failType("object", input);`;

/** For an object of plain properties: whether its optional ones keep their places in the result, or else come last. */
export function keepsDeclaredOrder({ fields }: ObjectShape): boolean {
  const optional = fields.filter(({ presence }) => presence !== "required");
  return fields.length <= Math.min(MAX_VARIABLES, MAX_FIELDS_COMBINED) && optional.length <= MAX_OPTIONAL_COMBINED;
}

export function objectBody(scope: Scope, shape: ObjectShape): Code {
  if (scope.variant.isRespelled) return readKeys(scope, shape);
  const isAnyCase = spelledKeysOf(shape).some(({ anyCase }) => anyCase);
  return lines([passReadyMade(scope, shape), (isAnyCase ? respell : readKeys)(scope, shape)]);
}

function readKeys(scope: Scope, shape: ObjectShape): Code {
  const { reading, readKeys, fields, isAssembled } = mapFields(scope, shape);
  const ownKeys = shape.indexes.length > 0 ? scope.locals.named("keys") : undefined;
  const checks = withFieldChecks(scope, shape, fields, rejectUnknown(scope, shape, fields));
  const canFail = !checks.isEmpty || ownKeys !== undefined;
  const afterwards = isAssembled ? leftEmpty(shape) : undefined;
  const isContainer = afterwards ?? passesForEmpty(shape, new Map([...scope.readValues, ...readKeys]));
  // The value may have keys that a verifier has left out, or that belong to the holder of a flattened object.
  const refusal = when(!scope.variant.isVerifying && !shape.isFlattened, refuseContainer(isContainer));
  return lines([
    when(scope.readValues.size === 0, FAIL_UNLESS_OBJECT),
    passOwnRecord(scope, shape),
    ownKeys ? js`const ${ownKeys} = Object.keys(input);\nconst length = ${ownKeys}.length;` : NOTHING,
    scope.job.limits(shape, ownKeys ? js`length` : js`1`, fail),
    reading,
    when(!afterwards, refusal),
    when(canFail, js`let issues;`),
    checks,
    when(afterwards, refusal),
    shape.builder
      ? build(scope, shape, shape.builder, fields, ownKeys, canFail)
      : isAssembled
        ? complete(scope, shape, ownKeys, canFail)
        : assemble(scope, shape, fields, ownKeys, canFail),
  ]);
}

/** The key of an `Ignore` has to be known in any spelling only where it would otherwise be kept. */
function spelledKeysOf(shape: ObjectShape): readonly WireKey[] {
  const keepsOthers = shape.unknownKeys === "keep" || isOpenEnded(shape);
  return keepsOthers ? [...keysOf(shape), ...ignoredKeysOf(shape)] : keysOf(shape);
}

function respell(scope: Scope, shape: ObjectShape): Code {
  const keys = spelledKeysOf(shape);
  const spellings = distinctKeys(keys.filter(({ anyCase }) => anyCase)).map((key) => [foldKey(key), key]);
  const table = scope.module.table("spellings", js`new Map(${literal(spellings)})`);
  const exact = literal(distinctKeys(keys.filter(({ anyCase }) => !anyCase)));
  const [map, probe] = [{}, { isProbe: true }].map((variant) =>
    scope.callVariant({ isRespelled: true, ...variant }, js`entry`, (callee) => handedOver(scope, shape, callee)),
  );
  const runsUserCode = scope.job.traits.runsUserCode.has(shape) && !scope.variant.isProbe;
  const mapper = runsUserCode ? js`(entry, issues) => (issues ? ${probe} : ${map})` : js`(entry) => ${map}`;
  return js`return ${replayed(scope, js`mold.inAnyCase(${scope.withRun(js`input`, table, exact, mapper)})`)};`;
}

function literalOf(fields: readonly MappedField[]): Code {
  return objectOf(fields.map(({ field, value }) => [field.name, value]));
}

/** A plain object. */
function assemble(
  scope: Scope,
  shape: ObjectShape,
  fields: readonly MappedField[],
  ownKeys: Code | undefined,
  canFail: boolean,
): Code {
  const properties = fields.filter(({ field }) => field.role === "property");
  const added = properties.filter(({ field, mayBeAbsent }) => mayBeAbsent || field.isLazy);
  const kept = keepUnknown(scope, shape);
  const isSmall =
    added.length === 0 || (added.length <= MAX_OPTIONAL_COMBINED && properties.length <= MAX_FIELDS_COMBINED);
  if (isSmall && !ownKeys && kept.isEmpty && !added.some(({ field }) => field.isLazy)) {
    return lines([when(canFail, FAIL_ON_ISSUES), combinations(scope, shape, properties, added)]);
  }
  return lines([
    js`const result = ${ownKeys && scope.job.inPlace.has(shape) ? js`input` : literalOf(properties.filter((it) => !added.includes(it)))};`,
    ...added.map(assign),
    complete(scope, shape, ownKeys, canFail),
  ]);
}

/** Adds the keys that no field names to `result`, and returns it. */
function complete(scope: Scope, shape: ObjectShape, ownKeys: Code | undefined, canFail: boolean): Code {
  return lines([
    ownKeys ? mapIndexes(scope, shape, ownKeys, js`result`) : NOTHING,
    when(canFail, FAIL_ON_ISSUES),
    keepUnknown(scope, shape),
    noteEntryTest(scope, shape),
    js`return ${scope.finish(shape, js`result`)};`,
  ]);
}

function combinations(
  scope: Scope,
  shape: ObjectShape,
  present: readonly MappedField[],
  [first, ...rest]: readonly MappedField[],
): Code {
  if (!first) return js`return ${scope.finish(shape, literalOf(present))};`;
  const without = combinations(
    scope,
    shape,
    present.filter((it) => it !== first),
    rest,
  );
  return lines([branches([[js`${first.value} === undefined`, without]]), combinations(scope, shape, present, rest)]);
}

/** An instance, a converter's result, or a list of arguments. */
function build(
  scope: Scope,
  shape: ObjectShape,
  builder: Builder,
  fields: readonly MappedField[],
  ownKeys: Code | undefined,
  canFail: boolean,
): Code {
  const entries = ownKeys && scope.locals.named("entries");
  const checks = lines([
    entries && ownKeys ? js`const ${entries} = {};\n${mapIndexes(scope, shape, ownKeys, entries)}` : NOTHING,
    when(canFail, FAIL_ON_ISSUES),
  ]);
  const name = shape.name ?? "object";
  if (scope.variant.isProbe)
    return lines([checks, js`return mold.draft(${commas([js`${name}`, ...fields.map(({ value }) => value)])});`]);

  return lines([
    checks,
    builder.kind === "new"
      ? buildInstance(scope, shape, builder, fields, entries, canFail)
      : callWithArguments(scope, shape, builder, fields),
  ]);
}
