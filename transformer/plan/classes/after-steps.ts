import { directionIn, isRead } from "../../model/direction.js";
import type { Assignment, BodyFacts, ClassFacts, Comparison, PropertyFacts, Source } from "./facts.js";
import type { Supply } from "./parameter-bindings.js";
import type { Assigned, AfterStepPlan } from "./plan.js";
import { assignmentsTo, drawsOn, hasOwnValue, holdsAsIs, isCopied, isReadable, namesakeOf } from "./properties.js";

// What is done about each property once the constructor has run, so that it holds a value of its type.

function mustBeSet(body: BodyFacts, property: PropertyFacts): boolean {
  return !property.isOptional && !property.mayBeUndefined && !hasOwnValue(body, property);
}

/** For a property whose key is read and assigned, where that key may be missing. */
export function settleAssigned(body: BodyFacts, { property, isRequired }: Assigned): AfterStepPlan {
  const { name, start, hasSetter } = property;
  const assignments = assignmentsTo(body, property);
  const hasOwnSay = hasSetter || (!isRequired && (start !== "unset" || assignments.length > 0));
  return {
    property,
    given: [name],
    blamed: name,
    trustsGiven: true,
    mustBeSet: !isRequired && mustBeSet(body, property),
    verifies: start === "inherited" ? "type" : hasOwnSay ? "constraints" : undefined,
    isOnlyInitialised: !hasSetter && property.isUntouched && assignments.length === 0,
  };
}

/** The parameter or key that the constructor makes a property of. */
function originOf(body: BodyFacts, property: PropertyFacts, supplies: readonly Supply[]): Supply | undefined {
  const assignments = assignmentsTo(body, property);
  const names = (it: Assignment, { source }: Supply) =>
    it.sources.some(({ parameter, key }) => parameter === source.parameter && (source.key ?? key) === key);
  return supplies.find((supply) => assignments.some((it) => names(it, supply)));
}

/**
 * The constructor has the value in hand and leaves the property as it is, which the property's type allows. So a password
 * that becomes a hash does not also stay in a field of its name.
 */
function isWithheld(body: BodyFacts, property: PropertyFacts, { parameter, key }: Source): boolean {
  const isRead = key === undefined || body.readKeys.some((it) => it.parameter === parameter && it.key === key);
  const isPassedOn = assignmentsTo(body, property).length > 0 || isCopied(body, parameter);
  return isRead && !isPassedOn && !mustBeSet(body, property);
}

function settleSupplied(
  body: BodyFacts,
  { parameterBinding, source, given }: Supply,
  comparison: Comparison,
): AfterStepPlan {
  const { property, isSame, fitsProperty, isParsed } = comparison;
  const trustsGiven = isSame || parameterBinding.typeFrom === property;
  const goesElsewhere = body.assignments.some((it) => it.property !== property.name && drawsOn(it, source));
  const isCleared = body.cleared?.some((it) => it.property === property.name && drawsOn(it, source));
  // After `super(init)` an initialiser writes over what the base class set. With none, the base's value stands.
  const isDropped =
    !isWithheld(body, property, source) &&
    (property.isUntouched || isCleared) &&
    property.visibility === "public" &&
    fitsProperty &&
    (isSame || !goesElsewhere);
  const assign = !isDropped ? undefined : property.start === "initialised" ? "always" : "ifUnset";
  const isKept = trustsGiven && (assign === "always" || holdsAsIs(body, property, source));
  const hasOwnSay =
    !isKept || (parameterBinding.input.isOptional && !(property.isOptional && property.start === "unset"));
  return {
    property,
    given,
    blamed: property.name,
    assign,
    trustsGiven,
    mustBeSet: mustBeSet(body, property),
    verifies: hasOwnSay ? (isParsed ? "type" : "constraints") : undefined,
    input: parameterBinding.input,
    isOnlyInitialised: isKept && !assignmentsTo(body, property).some(({ hasFallback }) => hasFallback),
    isComputed: !isKept,
  };
}

export function planAfterSteps(
  { body, properties }: ClassFacts,
  data: readonly PropertyFacts[],
  supplies: readonly Supply[],
  assigned: readonly Assigned[],
): AfterStepPlan[] {
  const afterSteps = properties.filter(isReadable).flatMap((property): AfterStepPlan[] => {
    const supply = supplies.find(({ parameterBinding }) => parameterBinding.input.name === property.name);
    const comparison = supply && namesakeOf(supply.parameterBinding.input);
    const isHeld = property.kind === "field" || data.includes(property);
    // Any other getter may throw or do work, unless it plainly returns a field.
    if (property.isBuiltIn || (!isHeld && (!supply || property.start === "unknown"))) return [];
    if (supply && comparison) {
      const afterStep = settleSupplied(body, supply, comparison);
      return [isHeld ? afterStep : { ...afterStep, assign: undefined, mustBeSet: false }];
    }

    const own = assigned.find((it) => it.property === property);
    const origin = originOf(body, property, supplies);
    const plain = own && settleAssigned(body, own);
    if (!origin) return plain ? [plain] : [];
    const isChecked =
      holdsAsIs(body, property, origin.source) &&
      !origin.parameterBinding.input.isOptional &&
      (origin.parameterBinding.typeFrom === property ||
        origin.parameterBinding.input.comparisons.some((it) => it.property === property && it.isSame));
    const verifies = isChecked || own?.isRequired ? undefined : "constraints";
    return [
      {
        trustsGiven: false,
        ...plain,
        property,
        blamed: origin.parameterBinding.input.name,
        verifies,
        isComputed: true,
        isOnlyInitialised: false,
      },
    ];
  });
  // To look at a lazy property would map it. One that is never read is the class's own affair.
  const isLookedAt = ({ modifiers }: PropertyFacts) => !modifiers.includes("Lazy") && isRead(directionIn(modifiers));
  return afterSteps.filter((it) => (it.assign ?? (it.mustBeSet || it.verifies)) && isLookedAt(it.property));
}
