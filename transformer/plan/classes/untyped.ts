import type { BodyFacts, ClassFacts, ParameterFacts, PropertyFacts } from "./facts.js";
import type { Assigned, SettlingPlan } from "./plan.js";
import { assignmentsTo, drawsOn, holdsAsIs, namesakeOf } from "./properties.js";
import { settleAssigned } from "./settlings.js";

// `constructor(json: any)`. Its type says nothing, so it gets the class's own data, and never the input itself.

const SOURCE = { parameter: 0 };

/** Whether the parameter is there to fill the instance, as opposed to being one value that the instance keeps. */
export function isInitialiser(
  { body, hasIndexes }: ClassFacts,
  parameter: ParameterFacts,
  data: readonly PropertyFacts[],
): boolean {
  if (parameter.form !== "untyped" || parameter.isRest || namesakeOf(parameter)) return false;
  if (body.readKeys.length + body.copied.length + body.untraced.length > 0) return true;
  if (body.assignments.some((it) => it.isAsIs && drawsOn(it, SOURCE))) return false;
  // With nothing to hand over, an empty object would lose whatever the constructor makes of the value.
  return data.length > 0 || hasIndexes;
}

/** A pair is assigned afterwards, so that its setter runs once, unless the constructor asks for it. So is a lazy field. */
export function planHandedFields(body: BodyFacts, data: readonly PropertyFacts[]): Assigned[] {
  const isAskedFor = ({ name }: PropertyFacts) => body.readKeys.some(({ key }) => key === name);
  return data
    .filter((it) => isAskedFor(it) || (it.kind === "field" && !it.wiring.includes("Lazy")))
    .map((property) => {
      const isTakenOnTrust = assignmentsTo(body, property).some(
        (it) => it.isCertain && !it.hasFallback && drawsOn(it, SOURCE),
      );
      const isAssigned = assignmentsTo(body, property).some((it) => it.isCertain || it.hasFallback);
      const isRequired = isTakenOnTrust || (property.start === "unset" && !isAssigned);
      return { property, isRequired: isRequired && !property.isOptional };
    });
}

/** To the compiler, anything may be made of an `any`. So a field keeps what the constructor made only if that fits. */
export function settleHandedField(
  body: BodyFacts,
  parameter: ParameterFacts,
  { property, isRequired }: Assigned,
): SettlingPlan {
  const { name } = property;
  const source = { ...SOURCE, key: name };
  const base = { ...settleAssigned(body, { property, isRequired }), given: [parameter.name, name] as const };
  const assignments = assignmentsTo(body, property).filter((it) => drawsOn(it, SOURCE));
  const isWorkedOn = property.hasSetter || assignments.some((it) => !it.isAsIs && drawsOn(it, source));
  if (isWorkedOn) return { ...base, assign: "unlessValid", verifies: "type", isOnlyInitialised: false };
  const mayBeWrong =
    !isRequired && assignments.length > 0 && !(property.isOptional && holdsAsIs(body, property, source));
  return { ...base, assign: "always", ...(mayBeWrong && { verifies: "type", isOnlyInitialised: false }) };
}

export function strayKeysOf({ readKeys }: BodyFacts, fields: readonly Assigned[]): string[] {
  const keys = new Set(readKeys.flatMap(({ key }) => (key === undefined || key in Object.prototype ? [] : key)));
  return [...keys].filter((key) => !fields.some(({ property }) => property.name === key));
}
