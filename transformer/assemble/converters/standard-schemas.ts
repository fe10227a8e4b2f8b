import { problems } from "../../catalogue/problems.js";
import type { Checker, Type } from "../../checker/checker.js";
import { coresOf, isNullish, UNCHECKED, valueFrom, type Reference, type Value } from "../../model/shapes.js";
import { partsOf, runTimeKindOf } from "../../read/converters/results.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { nameOf } from "../../read/types/names.js";
import { alternative, combine, handTo } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { startingPlace, type Place } from "../place.js";
import { constrain } from "../types/constraints.js";
import { passedBlanks } from "./passed-values.js";
import { refusePreprocess } from "./via.js";

// A `Via` whose reader is another library's schema. That gets the raw input, so no option of the call reaches into it.

export interface StandardSchema {
  readonly type: Type;
  readonly callee: Reference;
}

function propertyOf(checker: Checker, owner: Type | undefined, name: string): Type | undefined {
  const view = owner && checker.view(owner);
  const present = view?.kind === "union" ? view.members.find((it) => !isBlankType({ checker }, it)) : owner;
  return present && checker.propertiesOf(present).find(({ symbol }) => symbol.name === name)?.type;
}

export const isStandardSchema = (checker: Checker, type: Type): boolean =>
  ["structure", "intersection"].includes(checker.view(type).kind) &&
  propertyOf(checker, type, "~standard") !== undefined;

/** Nothing where the schema does not say, or takes anything. */
function inputTypeOf(checker: Checker, { type }: StandardSchema): Type | undefined {
  const input = ["~standard", "types", "input"].reduce<Type | undefined>(
    (it, name) => propertyOf(checker, it, name),
    type,
  );
  return input && !["unknown", "any"].includes(checker.view(input).kind) ? input : undefined;
}

export function assembleStandardVia(
  assembler: Assembler,
  type: Type,
  schema: StandardSchema,
  place: Place,
  isOptional: boolean,
): Value {
  const { checker } = assembler;
  const { present } = partsOf(checker, { type, bindings: place.bindings });
  refusePreprocess(assembler, present, place);
  const [only] = present.length === 1 ? present : [];
  const name = (only && nameOf(checker, only.type, only.bindings)) ?? `a value that ${schema.callee.path.at(-1)} takes`;
  const whole = assembler.verifierOf(type, place, "type");
  // As with a function, these go around the reader, so that its result can still be tidied.
  const isPlain = only && !whole?.members.some(isNullish) && checker.view(only.type).kind === "intersection";
  const tags = isPlain ? tagsIn(assembler, only) : [];
  const builder = { kind: "call", callee: schema.callee, isAsync: assembler.waits } as const;
  const core = handTo(builder, rawInputOf(assembler, schema, place), name, place, {
    isStandardSchema: true,
    gives: isPlain ? runTimeKindOf(checker, only) : undefined,
    mayGiveUndefined: !whole || coresOf(whole).some((it) => it.kind === "literal" && it.value === undefined),
    verifier: whole && tags.length > 0 ? valueFrom(...coresOf(whole)) : whole,
  });
  const read = constrain(assembler, alternative(core, place), tags, place);
  const blanks = passedBlanks(assembler, typesIn(assembler, type, place), [], place);
  return combine(assembler, [...read, ...blanks], undefined, isOptional);
}

/** The schema judges its input itself. Only a JSON Schema needs to know more. */
function rawInputOf(assembler: Assembler, schema: StandardSchema, { typePath, queries }: Place): Value {
  const input = assembler.purpose === "describe" ? inputTypeOf(assembler.checker, schema) : undefined;
  return input ? assembler.shapeOf(input, startingPlace({}, typePath, queries)) : UNCHECKED;
}

/** With no writer, the value is written under its own names, which is right where the schema takes what it gives. */
export function assembleWrittenStandardVia(
  assembler: Assembler,
  type: Type,
  schema: StandardSchema,
  place: Place,
  isOptional: boolean,
): Value {
  const { checker } = assembler;
  const input = inputTypeOf(checker, schema);
  const { present } = partsOf(checker, { type, bindings: place.bindings });
  if (input && !present.every((it) => checker.isAssignable(it.type, input)))
    assembler.report(problems.needsViaWriter(schema.callee.path.join(".")), place.typePath);
  const options = { ...place.options, keys: undefined, dates: undefined, omitNulls: undefined, converters: undefined };
  return assembler.shapeOf(type, { ...place, options }, isOptional);
}
