import { describe } from "../../model/describe.js";
import { takes } from "../../model/input-kinds.js";
import type { Builder, Field, ObjectShape, Restored } from "../../model/shapes.js";
import { distinctKeys, keysOf, keysOfField, mayBeMissing } from "../../model/wire-keys.js";
import { js, lines, literal, member, when, type Code } from "../code/code.js";
import { readKey, writeKey } from "../shape-conditions.js";
import { argumentsOf, refusalOf } from "./arguments.js";
import { assign, locate, type MappedField } from "./fields.js";
import { keepUnknown } from "./other-keys.js";
import type { Scope } from "./scope.js";
import { FAIL_ON_ISSUES } from "./step.js";
import { finishBuilt, guarded, invoke } from "./user-code.js";

/** Statements that construct an instance from fields that have passed, complete it, and return it. */
export function buildInstance(
  scope: Scope,
  shape: ObjectShape,
  builder: Builder & { kind: "new" | "call" },
  fields: readonly MappedField[],
  entries: Code | undefined,
): Code {
  const name = shape.name ?? "object";
  const refuse = refusalOf(scope, fields);
  const made = invoke(scope, builder, argumentsOf(fields));
  const properties = fields.filter(({ field }) => field.role === "property");
  const unset = [
    ...properties
      .filter(({ field, mayBeAbsent }) => mayBeAbsent && isHiddenInitialiser(field))
      .map(({ field }) => field),
    ...unsureOf(shape),
  ].map(reportIfUnset);
  const afterwards = lines([
    ...(shape.restored ?? []).map((each) =>
      restore(each, fields.find(({ field }) => field.role === "argument") as MappedField),
    ),
    ...properties.map(assignToInstance),
    ...unset,
    when(unset.length > 0, FAIL_ON_ISSUES),
    entries ? js`mold.keepUnknown(result, ${entries});` : keepUnknown(scope, shape),
  ]);
  if (afterwards.isEmpty) return guarded(scope, js`return ${finishBuilt(scope, shape, made)};`, name, refuse);
  return lines([
    js`let result;`,
    guarded(scope, js`result = ${made};`, name, refuse),
    afterwards,
    js`return ${finishBuilt(scope, shape, js`result`)};`,
  ]);
}

/** A literal is mostly there already, and a value object may have frozen itself. */
function assignToInstance(mapped: MappedField): Code {
  const { field, value, mayBeAbsent } = mapped;
  if (field.shape.kind !== "literal" || field.isLazy) return assign(mapped);
  const differs = js`${when(mayBeAbsent, js`${value} !== undefined && `)}${member(js`result`, field.name)} !== ${value}`;
  return field.shape.value === undefined
    ? assign(mapped)
    : js`if (${differs}) ${writeKey(js`result`, field.name, value)}`;
}

function restore({ name, onlyIfUnset }: Restored, { value: given }: MappedField): Code {
  const [value, own] = [readKey(given, name), member(js`result`, name)];
  const isNeeded = js`${value} !== undefined && ${own} ${onlyIfUnset ? js`=== undefined` : js`!== ${value}`}`;
  return js`if (${given} && ${isNeeded}) ${writeKey(js`result`, name, value)}`;
}

function isHiddenInitialiser(field: Field): boolean {
  return field.presence === "unlessSet" && !field.isLazy && !takes(field.shape, "undefined");
}

/** The keys that the class needs, and that the type of its constructor's parameter does not insist on. */
function unsureOf(shape: ObjectShape): Field[] {
  const unsure = keysOf(shape).filter(
    ({ field, isCertain }) => shape.entrusted?.includes(field.name) && (!isCertain || mayBeMissing(field)),
  );
  return [...new Map(unsure.map(({ field }) => [field.name, field])).values()];
}

/** Only the built instance shows whether a key was needed. */
function reportIfUnset(field: Field): Code {
  const path = field.source.kind === "path" ? field.source.path : distinctKeys(keysOfField(field)).slice(0, 1);
  const missing = locate(path.map(literal), js`mold.wrongType(${describe(field.shape)}, undefined)`);
  return js`if (${member(js`result`, field.name)} === undefined) issues = ${missing};`;
}
