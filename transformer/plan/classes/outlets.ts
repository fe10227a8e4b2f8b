import { directionIn, isWritten } from "../../model/direction.js";
import type { ClassFacts, InputFacts, ParameterFacts, PropertyFacts } from "./facts.js";
import { planConverterFeed } from "./feeds.js";
import { takesFlatInput } from "./makings.js";
import type { Argument, ClassPlan, Feed, Making, Outlet, PlanOptions } from "./plan.js";
import { directionOf, isHiddenState, isOnTheWire, isReadable, namesakeOf } from "./properties.js";

// A class is written as the object that it is made from.

type Written = ClassPlan["written"];

/** Each input from the property or getter of its name. */
export function planOutlets(
  properties: readonly PropertyFacts[],
  feeds: readonly Feed[],
  options: PlanOptions,
): Written {
  const hasHiddenState = properties.some(
    (it) => isHiddenState(it) && !feeds.some(({ input }) => input.name === it.name),
  );
  const outlets: Outlet[] = [];
  for (const feed of feeds) {
    const { input } = feed;
    if (!isWritten(directionOf(input))) continue;
    const namesake = namesakeOf(input);
    const kept = namesake && isReadable(namesake.property) ? namesake : undefined;
    // What an optional parameter did to public fields is written with those fields.
    if (!kept && input.isOptional && !hasHiddenState) continue;
    const isAlike = kept?.isWrittenAlike === "withSerializer" ? options.hasSerializers : kept?.isWrittenAlike;
    if (!kept || !(isAlike || kept.property.isTypeHidden)) return { lost: input.name };
    outlets.push({ property: kept.property, feed, isRequired: !input.isOptional });
  }
  return outlets;
}

function outletsOfArguments(
  { properties }: ClassFacts,
  [first, ...others]: readonly Argument[],
  options: PlanOptions,
): Written {
  const named = (all: readonly Argument[]) => all.flatMap((it) => (it.from === "key" ? it.feed : []));
  if (!first) return [];
  if (first.from === "key" || first.from === "fields") {
    const all = [first, ...others];
    const outlets = planOutlets(properties, named(all), options);
    return "lost" in outlets ? outlets : [...outlets, ...all.flatMap((it) => (it.from === "fields" ? it.fields : []))];
  }

  const { name, object } = first.parameter;
  const isListed = first.from === "keys" || (object?.isClosed && first.feeds.length > 0);
  const byName = isListed ? planOutlets(properties, [...first.feeds, ...named(others)], options) : { lost: name };
  if (!("lost" in byName) || !object?.holder || first.from === "keys") return byName;
  const rest = planOutlets(
    properties.filter((it) => it !== object.holder),
    named(others),
    options,
  );
  return "lost" in rest
    ? rest
    : [{ property: object.holder, isRequired: !object.holder.isOptional, holds: first.feeds }, ...rest];
}

export function planWriting(facts: ClassFacts, makings: readonly Making[], options: PlanOptions): Written {
  const attempts = makings
    .filter((making) => making.kind === "keys")
    // Of several overloads, the one that takes the most loses the least.
    .sort((a, b) => b.arguments.length - a.arguments.length)
    .map((making): Written => {
      const outlets = outletsOfArguments(facts, making.arguments, options);
      if ("lost" in outlets) return outlets;
      const assigned = making.assigned.filter(({ property }) => !outlets.some((it) => it.property === property));
      return [...outlets, ...assigned].filter((it) => "feed" in it || !it.property.mayBeMethod);
    });
  return attempts.find((it) => !("lost" in it)) ?? attempts[0] ?? [];
}

/** How what a converter makes is written with no serializer: as its parameters, or as its only one, bare. */
export function planMirror(
  properties: readonly PropertyFacts[],
  parameters: readonly ParameterFacts[],
  options: PlanOptions,
): readonly Outlet[] | { readonly bare: PropertyFacts } | undefined {
  const outletsOf = (inputs: readonly InputFacts[]) => {
    const outlets = planOutlets(properties, inputs.map(planConverterFeed), options);
    if ("lost" in outlets || outlets.length === 0) return undefined;
    const others = properties.filter(
      (it) => isOnTheWire(it, { accessors: false }) && !outlets.some(({ property }) => property === it),
    );
    const outputs = others
      .filter(({ wiring }) => wiring.includes("OutputOnly"))
      .map((property) => ({ property, isRequired: false }));
    return others.every((it) => it.start === "initialised" || directionIn(it.wiring))
      ? [...outlets, ...outputs]
      : undefined;
  };
  const [lone] = parameters.length === 1 && !parameters[0]?.isRest ? parameters : [];
  if (!lone) {
    const flat = takesFlatInput(parameters) ? [...(parameters[0]?.object?.keys ?? []), ...parameters.slice(1)] : [];
    return outletsOf(parameters) ?? outletsOf(flat);
  }
  const [bare] = outletsOf([lone]) ?? [];
  return (lone.object?.isClosed ? outletsOf(lone.object.keys) : undefined) ?? (bare && { bare: bare.property });
}
