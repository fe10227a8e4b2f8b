import { directionIn, type Direction } from "../../model/direction.js";
import type { Assignment, BodyFacts, Comparison, InputFacts, PropertyFacts, Source } from "./facts.js";
import type { PlanOptions } from "./plan.js";

/** Whether input can set the property by assignment, and `is` and the writers look at it. */
export function isData(
  { kind, visibility, isBuiltIn, modifiers }: PropertyFacts,
  { accessors }: Pick<PlanOptions, "accessors">,
): boolean {
  const isTaken = accessors === true || directionIn(modifiers) !== undefined;
  return visibility === "public" && !isBuiltIn && (kind === "field" || (kind === "pair" && isTaken));
}

/** Data, or a getter or private field that asks to be written. */
export function isOnTheWire(property: PropertyFacts, options: Pick<PlanOptions, "accessors">): boolean {
  return isData(property, options) || (isReadable(property) && directionIn(property.modifiers) === "OutputOnly");
}

/** A parameter or key goes the way that it says, or else the way of the property of its name. */
export function directionOf(input: InputFacts): Direction | undefined {
  return directionIn(input.modifiers) ?? directionIn(namesakeOf(input)?.property.modifiers ?? []);
}

export function isReadable({ kind, visibility }: PropertyFacts): boolean {
  return visibility !== "unreachable" && kind !== "method" && kind !== "setter";
}

/** State that only the class itself can set. */
export function isHiddenState({ kind, visibility, modifiers }: PropertyFacts): boolean {
  return visibility !== "public" && kind !== "method" && !modifiers.includes("Ignore");
}

export function namesakeOf({ name, comparisons }: InputFacts): Comparison | undefined {
  return comparisons.find(({ property }) => property.name === name);
}

export function assignmentsTo({ assignments }: BodyFacts, { name }: PropertyFacts): Assignment[] {
  return assignments.filter(({ property }) => property === name);
}

/** A value that was made from a whole parameter may have been made from any of its keys. */
export function drawsOn({ sources }: Assignment, { parameter, key }: Source): boolean {
  return sources.some((it) => it.parameter === parameter && (key === undefined || (it.key ?? key) === key));
}

/** Whether the property ends up with the very value that the source had. */
export function holdsAsIs(body: BodyFacts, property: PropertyFacts, source: Source): boolean {
  const assignments = assignmentsTo(body, property);
  const isCopied = source.key === property.name && body.copied.includes(source.parameter);
  const isPassedOn = ({ isAsIs, sources: [only] }: Assignment) =>
    isAsIs && only?.parameter === source.parameter && only.key === source.key;
  return (isCopied || assignments.length > 0) && assignments.every(isPassedOn);
}

/** Whether the class itself is sure to give the property a value. */
export function hasOwnValue(body: BodyFacts, property: PropertyFacts): boolean {
  const isStarted = property.start !== "unset" && property.start !== "unknown";
  return isStarted || assignmentsTo(body, property).some(({ isCertain }) => isCertain);
}

/** Whether the keys of a parameter go onto `this`. */
export function isCopied({ copied, untraced }: BodyFacts, position: number): boolean {
  return copied.includes(position) || untraced.includes(position);
}
