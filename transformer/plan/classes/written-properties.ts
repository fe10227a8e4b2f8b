import { directionIn, isWritten } from "../../model/direction.js";
import type { ClassFacts, InputFacts, ParameterFacts, PropertyFacts } from "./facts.js";
import { planConverterBinding } from "./parameter-bindings.js";
import { takesFlatInput } from "./constructions.js";
import type { Argument, ClassPlan, ParameterBinding, Construction, WrittenProperty, PlanOptions } from "./plan.js";
import { directionOf, isHiddenState, isOnTheWire, isReadable, namesakeOf } from "./properties.js";

// A class is written as the object that it is made from.

type Written = ClassPlan["written"];

/** Each input from the property or getter of its name. */
export function planWrittenProperties(
  properties: readonly PropertyFacts[],
  parameterBindings: readonly ParameterBinding[],
  options: PlanOptions,
): Written {
  const hasHiddenState = properties.some(
    (it) => isHiddenState(it) && !parameterBindings.some(({ input }) => input.name === it.name),
  );
  const writtenProperties: WrittenProperty[] = [];
  for (const parameterBinding of parameterBindings) {
    const { input } = parameterBinding;
    if (!isWritten(directionOf(input))) continue;
    const namesake = namesakeOf(input);
    const kept = namesake && isReadable(namesake.property) ? namesake : undefined;
    // What an optional parameter did to public fields is written with those fields.
    if (!kept && input.isOptional && !hasHiddenState) continue;
    const isAlike = kept?.isWrittenAlike === "withSerializer" ? options.hasSerializers : kept?.isWrittenAlike;
    if (!kept || !(isAlike || kept.property.isTypeHidden)) return { lost: input.name };
    writtenProperties.push({ property: kept.property, parameterBinding, isRequired: !input.isOptional });
  }
  return writtenProperties;
}

function writtenArgumentsOf(
  { properties }: ClassFacts,
  [first, ...others]: readonly Argument[],
  options: PlanOptions,
): Written {
  const named = (all: readonly Argument[]) => all.flatMap((it) => (it.from === "key" ? it.parameterBinding : []));
  if (!first) return [];
  if (first.from === "key" || first.from === "fields") {
    const all = [first, ...others];
    const writtenProperties = planWrittenProperties(properties, named(all), options);
    return "lost" in writtenProperties
      ? writtenProperties
      : [...writtenProperties, ...all.flatMap((it) => (it.from === "fields" ? it.fields : []))];
  }

  const { name, object } = first.parameter;
  const isListed = first.from === "keys" || (object?.isClosed && first.parameterBindings.length > 0);
  const byName = isListed
    ? planWrittenProperties(properties, [...first.parameterBindings, ...named(others)], options)
    : { lost: name };
  if (!("lost" in byName) || !object?.holder || first.from === "keys") return byName;
  const rest = planWrittenProperties(
    properties.filter((it) => it !== object.holder),
    named(others),
    options,
  );
  return "lost" in rest
    ? rest
    : [{ property: object.holder, isRequired: !object.holder.isOptional, holds: first.parameterBindings }, ...rest];
}

export function planWriting(facts: ClassFacts, constructions: readonly Construction[], options: PlanOptions): Written {
  const attempts = constructions
    .filter((construction) => construction.kind === "keys")
    // Of several overloads, the one that takes the most loses the least.
    .sort((a, b) => b.arguments.length - a.arguments.length)
    .map((construction): Written => {
      const writtenProperties = writtenArgumentsOf(facts, construction.arguments, options);
      if ("lost" in writtenProperties) return writtenProperties;
      const assigned = construction.assigned.filter(
        ({ property }) => !writtenProperties.some((it) => it.property === property),
      );
      return [...writtenProperties, ...assigned].filter((it) => "parameterBinding" in it || !it.property.mayBeMethod);
    });
  return attempts.find((it) => !("lost" in it)) ?? attempts[0] ?? [];
}

/** How what a converter makes is written with no serializer: as its parameters, or as its only one, bare. */
export function planInverse(
  properties: readonly PropertyFacts[],
  parameters: readonly ParameterFacts[],
  options: PlanOptions,
): readonly WrittenProperty[] | { readonly bare: PropertyFacts } | undefined {
  const writtenPropertiesOf = (inputs: readonly InputFacts[]) => {
    const writtenProperties = planWrittenProperties(properties, inputs.map(planConverterBinding), options);
    if ("lost" in writtenProperties || writtenProperties.length === 0) return undefined;
    const others = properties.filter(
      (it) => isOnTheWire(it, { accessors: false }) && !writtenProperties.some(({ property }) => property === it),
    );
    const outputs = others
      .filter(({ modifiers }) => modifiers.includes("OutputOnly"))
      .map((property) => ({ property, isRequired: false }));
    return others.every((it) => it.start === "initialised" || directionIn(it.modifiers))
      ? [...writtenProperties, ...outputs]
      : undefined;
  };
  const [lone] = parameters.length === 1 && !parameters[0]?.isRest ? parameters : [];
  if (!lone) {
    const flat = takesFlatInput(parameters) ? [...(parameters[0]?.object?.keys ?? []), ...parameters.slice(1)] : [];
    return writtenPropertiesOf(parameters) ?? writtenPropertiesOf(flat);
  }
  const [bare] = writtenPropertiesOf([lone]) ?? [];
  return (
    (lone.object?.isClosed ? writtenPropertiesOf(lone.object.keys) : undefined) ?? (bare && { bare: bare.property })
  );
}
