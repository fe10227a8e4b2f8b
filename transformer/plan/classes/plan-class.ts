import type { ClassFacts, PropertyFacts } from "./facts.js";
import { suppliesOf, type Supply } from "./parameter-bindings.js";
import { amongOverloads, planKeyedScalar, planOverload, planScalar, planSerializing } from "./constructions.js";
import { planWriting } from "./written-properties.js";
import type { ClassPlan, FromKeys, Obstacle, PlanOptions } from "./plan.js";
import { holdsAsIs, isData, isOnTheWire, namesakeOf } from "./properties.js";
import { strayKeysOf } from "./untyped.js";

/** The one place in which it is decided how a class is made, filled, written and recognised. */
export function planClass(facts: ClassFacts, options: PlanOptions): ClassPlan {
  const { name, properties, body } = facts;
  const data = properties.filter((property) => isOnTheWire(property, options));
  const scalar = planScalar(facts);
  const obstacle = scalar ? undefined : obstacleOf(facts);
  // Of two overloads that fit, the one that hands more to the constructor leaves less to be assigned behind its back.
  const overloads = obstacle ? [] : facts.overloads.toSorted((a, b) => b.length - a.length);
  const constructed = scalar ? [] : overloads.flatMap((parameters) => planOverload(facts, data, parameters));
  const constructions = scalar
    ? [scalar, ...planKeyedScalar(facts, data)]
    : [...constructed.map((it) => amongOverloads(it, constructed)), ...(obstacle ? [] : planSerializing(facts))];
  const keyed = constructions.filter((construction) => construction.kind === "keys");
  const fed = new Set(
    keyed
      .flatMap((construction) => suppliesOf(construction.arguments))
      .map(({ parameterBinding }) => parameterBinding.input.name),
  );
  const pairs =
    scalar || obstacle || options.accessors !== undefined
      ? []
      : properties.filter((it) => isData(it, { accessors: true }) && !data.includes(it));
  return {
    name,
    constructions,
    obstacle,
    isValueType: scalar !== undefined,
    hasToJson: properties.some((it) => it.name === "toJSON"),
    data: scalar ? [] : data.filter((property) => isData(property, options)),
    written: planWriting(facts, constructions, options),
    recognisedBy: facts.isOnlyDeclared ? "classOrMethods" : "class",
    isCopyable: keyed.every((construction) => construction.isFlat || copiesAll(facts, construction)),
    freezes: body.freezes || data.some((it) => it.mayBeFixed),
    isInert: facts.isInert,
    ignoredPairs: pairs.filter((it) => it.kind === "pair" && !fed.has(it.name)).map((it) => it.name),
    strayKeys: keyed.flatMap((construction) =>
      construction.arguments.flatMap((it, i) => (it.from === "fields" ? strayKeysOf(body, it.fields, i) : [])),
    ),
  };
}

function obstacleOf({ isAbstract, overloads, opaqueBase }: ClassFacts): Obstacle | undefined {
  if (isAbstract) return { kind: "abstract" };
  if (overloads.length === 0) return { kind: "hiddenConstructor" };
  return opaqueBase === undefined ? undefined : { kind: "opaqueBase", base: opaqueBase };
}

/** Each argument is kept as it is under its own name, and the instance has no other state that assignment would miss. */
function copiesAll({ body, properties }: ClassFacts, { arguments: all, assigned, afterSteps }: FromKeys): boolean {
  const supplies = suppliesOf(all);
  const isKept = ({ parameterBinding, source }: Supply) => {
    const property = namesakeOf(parameterBinding.input)?.property;
    const isAssigned = afterSteps.some((it) => it.property === property && it.assign);
    return property !== undefined && (isAssigned || holdsAsIs(body, property, source));
  };
  const isWorkedOn = afterSteps.some(({ assign }) => assign === "unlessValid");
  const isListed = all.every((it) => it.from !== "input" || it.parameter.object?.isClosed);
  const isFilled = (property: PropertyFacts) =>
    (property.kind !== "field" && property.kind !== "pair") ||
    supplies.some(({ parameterBinding }) => parameterBinding.input.name === property.name) ||
    [...assigned, ...afterSteps.filter((it) => it.assign)].some((it) => it.property === property);
  return isListed && !isWorkedOn && supplies.every(isKept) && properties.every(isFilled);
}
