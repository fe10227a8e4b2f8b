import type { Assignment, BodyFacts, ClassFacts, ParameterFacts, PropertyFacts } from "./facts.js";
import type { Assigned, AfterStepPlan } from "./plan.js";
import { assignmentsTo, drawsOn, holdsAsIs, isCopied, namesakeOf } from "./properties.js";
import { settleAssigned } from "./after-steps.js";

// `constructor(json: any)`. Its type says nothing, so it gets the class's own data, and never the input itself.

/** Beside other parameters it is read from its own key, unless that would let input set any property at all. */
export function isCopiedUntyped(body: BodyFacts, parameter: ParameterFacts, position: number): boolean {
  return parameter.form === "untyped" && !parameter.isRest && !namesakeOf(parameter) && isCopied(body, position);
}

/** Whether a lone parameter is there to fill the instance, as opposed to being one value that the instance keeps. */
export function isInitialiser(
  { body, hasIndexes }: ClassFacts,
  parameter: ParameterFacts,
  data: readonly PropertyFacts[],
): boolean {
  if (parameter.form !== "untyped" || parameter.isRest || namesakeOf(parameter)) return false;
  if (body.readKeys.length + body.copied.length + body.untraced.length > 0) return true;
  const fills = body.assignments.filter((it) => drawsOn(it, { parameter: 0 }));
  const fillsData = !parameter.hasNoKeys && fills.some(({ property }) => data.some(({ name }) => name === property));
  if (fills.some(({ isAsIs }) => isAsIs) || (fills.length > 0 && !fillsData)) return false;
  // With nothing to hand over, an empty object would lose whatever the constructor makes of the value.
  return data.length > 0 || hasIndexes;
}

/**
 * Unless the constructor asks for it, what has a setter is assigned afterwards: a base class would run the setter before
 * its storage exists. So is a lazy field.
 */
export function planHandedFields(body: BodyFacts, data: readonly PropertyFacts[], parameter: number): Assigned[] {
  const isAskedFor = ({ name }: PropertyFacts) =>
    body.readKeys.some((it) => it.parameter === parameter && it.key === name);
  const canWait = ({ kind, modifiers, hasSetter }: PropertyFacts) =>
    kind !== "field" || hasSetter || modifiers.includes("Lazy");
  return data
    .filter((it) => isAskedFor(it) || !canWait(it))
    .map((property) => {
      const isTakenOnTrust = assignmentsTo(body, property).some(
        (it) => it.isCertain && !it.hasFallback && drawsOn(it, { parameter }),
      );
      const isAssigned = assignmentsTo(body, property).some((it) => it.isCertain || it.hasFallback);
      const isRequired = isTakenOnTrust || (property.start === "unset" && !isAssigned);
      return { property, isRequired: isRequired && !property.isOptional };
    });
}

/**
 * To the compiler, anything may be made of an `any`. So a field keeps what the constructor made of its key only if that
 * fits. A constructor that can do without its argument has no say: the class is one whose fields are simply assigned.
 */
export function settleHandedField(
  body: BodyFacts,
  parameter: ParameterFacts,
  position: number,
  { property, isRequired }: Assigned,
): AfterStepPlan {
  const { name } = property;
  const source = { parameter: position, key: name };
  const base = { ...settleAssigned(body, { property, isRequired }), given: [parameter.name, name] as const };
  const assignments = assignmentsTo(body, property).filter((it) => drawsOn(it, { parameter: position }));
  const isMadeOfKey = ({ isAsIs, sources }: Assignment) => !isAsIs && sources.some(({ key }) => key === name);
  const isWorkedOn = property.hasSetter || (!parameter.isOptional && assignments.some(isMadeOfKey));
  if (isWorkedOn) return { ...base, assign: "unlessValid", verifies: "type", isOnlyInitialised: false };
  const mayBeWrong =
    !isRequired && assignments.length > 0 && !(property.isOptional && holdsAsIs(body, property, source));
  return { ...base, assign: "always", ...(mayBeWrong && { verifies: "type", isOnlyInitialised: false }) };
}

export function strayKeysOf({ readKeys }: BodyFacts, fields: readonly Assigned[], position: number): string[] {
  const read = readKeys.filter(({ parameter }) => parameter === position);
  const keys = new Set(read.flatMap(({ key }) => (key === undefined || key in Object.prototype ? [] : key)));
  return [...keys].filter((key) => !fields.some(({ property }) => property.name === key));
}
