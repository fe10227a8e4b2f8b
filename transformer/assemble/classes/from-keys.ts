import type { Type } from "../../checker/checker.js";
import { readsAsHeld, refusedKey, type ConstructionSteps } from "../../model/construction.js";
import { wireKeyFor } from "../../model/key-case.js";
import { valueFrom, type Builder, type Field, type ObjectShape } from "../../model/shapes.js";
import { keysOfField } from "../../model/wire-keys.js";
import { suppliesOf } from "../../plan/classes/parameter-bindings.js";
import type { Argument, FromKeys } from "../../plan/classes/plan.js";
import type { ClassReader } from "../../read/classes/class-reader.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import { withoutNullish } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import type { Place, PlaceOf } from "../place.js";
import { assembleIndexes } from "../types/objects.js";
import { assignedMember, boundProperty, wholeMember } from "./members.js";
import type { PlannedClass } from "./planned-class.js";
import { assembleAfterSteps } from "./after-steps.js";

function assembleArgument(
  assembler: Assembler,
  type: Type,
  source: ClassReader,
  argument: Argument,
  place: Place,
  placeOf: PlaceOf,
): Field {
  const parameter = source.memberOf(argument.parameter);
  if (argument.from === "key")
    return assembler.fieldOf(boundProperty(source, argument.parameterBinding, place), placeOf);
  if (argument.from === "input") {
    const whole = wholeMember(source, parameter, argument.parameterBindings, place);
    const field = assembler.fieldOf(whole, placeOf);
    return whole.presence === parameter.presence ? field : { ...field, shape: withoutNullish(assembler, field.shape) };
  }

  const members =
    argument.from === "keys"
      ? argument.parameterBindings.map((parameterBinding) => boundProperty(source, parameterBinding, place))
      : argument.fields.map((field) => assignedMember(source, field));
  const hasIndexes = argument.from === "keys" && !argument.parameter.object?.isClosed;
  const shape = createObject(assembler, type, { ...placeOf(""), isFlattened: true }, {}, (within) => ({
    fields: members.map((member) => assembler.fieldOf(member, within)),
    indexes: hasIndexes ? assembleIndexes(assembler, type, within) : [],
  }));
  return {
    name: parameter.name,
    role: "argument",
    presence: "required",
    source: { kind: "flatten" },
    shape: valueFrom(shape),
  };
}

function storedPartsOf(argument: Argument): NonNullable<ObjectShape["storedArguments"]> {
  const { name, comparisons } = argument.parameter;
  if (argument.from === "fields")
    return argument.fields.map(({ property }) => ({ property: property.name, given: [name, property.name] }));
  const parts = suppliesOf([argument]).flatMap(({ parameterBinding: { storedIn }, given }) =>
    storedIn === undefined ? [] : { property: storedIn, given },
  );
  // `constructor(readonly props: Props)`
  const whole = comparisons.find((it) => it.isSame && it.property.visibility === "public");
  return whole && argument.from !== "key" ? [...parts, { property: whole.property.name, given: [name] }] : parts;
}

/** The keys of a parameter, as ones that the input must not have: they tell one form of input from another. */
export function keysOfNestedForm(assembler: Assembler, first: DeclaredProperty, placeOf: PlaceOf): Field[] {
  return keysOfField(assembler.fieldOf(first, placeOf)).map(({ key, anyCase }) => refusedKey(key, anyCase));
}

/** A class that is made from the keys of an object. */
export function assembleFromKeys(
  assembler: Assembler,
  type: Type,
  { plan, source }: PlannedClass,
  construction: FromKeys,
  extras: ConstructionSteps & { readonly name: string; readonly builder: Builder & { kind: "new" } },
  place: Place,
): ObjectShape {
  const memberNames = source.properties
    .flatMap(({ name, visibility }) => (visibility === "unreachable" ? [] : name))
    .sort();
  const storedArguments = construction.arguments.flatMap(storedPartsOf);
  const [first] = construction.arguments;
  const shape = createObject(assembler, type, place, { ...extras, memberNames, storedArguments }, (placeOf) => {
    const fields = [
      ...construction.arguments.map((argument) => assembleArgument(assembler, type, source, argument, place, placeOf)),
      ...construction.assigned.map((it): Field => {
        const field = assembler.fieldOf(assignedMember(source, it), placeOf);
        const hasInitial = !it.isRequired && !it.property.isOptional;
        const ownValue = it.isComputed ? "computed" : hasInitial ? "initial" : undefined;
        return { ...field, ...(it.property.hasSetter && { hasSetter: true }), ...(ownValue && { ownValue }) };
      }),
    ];
    const isUnread = ({ name }: Field) => !fields.flatMap((it) => keysOfField(it)).some(({ key }) => key === name);
    const ofOtherOverloads = (construction.refusedParameters ?? [])
      .flatMap((parameterBinding) =>
        keysOfNestedForm(assembler, boundProperty(source, parameterBinding, place), placeOf),
      )
      .filter((field, i, all) => isUnread(field) && all.findIndex(({ name }) => name === field.name) === i);
    return {
      fields: [
        ...fields,
        ...ofOtherOverloads,
        ...construction.refusedKeys.map((name) =>
          refusedKey(wireKeyFor(name, place.options.keys), place.options.keys === "anyCase"),
        ),
        ...(construction.isFlat && first ? keysOfNestedForm(assembler, source.memberOf(first.parameter), placeOf) : []),
      ],
      indexes: assembleIndexes(assembler, type, placeOf),
    };
  });
  if (assembler.purpose === "describe")
    shape.afterSteps = assembleAfterSteps(assembler, source, construction.afterSteps, place);
  if (assembler.purpose !== "map") return shape;

  assembler.completeLater(() => {
    shape.afterSteps = assembleAfterSteps(assembler, source, construction.afterSteps, place);
    const wholeArguments = construction.arguments.flatMap(({ from, parameter }) =>
      from === "key" ? [] : parameter.name,
    );
    const isRebuilt = readsAsHeld(shape, wholeArguments);
    if (plan.isValueType || (isRebuilt && plan.isCopyable)) return;
    shape.readyMade = { class: extras.builder.callee, verifier: assembler.verifierOf(type, place, "type"), isRebuilt };
  });
  return shape;
}
