import type { AfterStep } from "../../model/construction.js";
import { fits } from "../../model/fits.js";
import type { Value } from "../../model/shapes.js";
import type { AfterStepPlan } from "../../plan/classes/plan.js";
import { constantOfExpression, dataOf } from "../../read/calls/constants.js";
import type { ClassReader } from "../../read/classes/class-reader.js";
import { initialiserOf } from "../../read/classes/property-facts.js";
import { isSecretMember } from "../../read/modifiers/secrecy.js";
import { annotationsOf } from "../../read/types/properties.js";
import { queriesIn } from "../../read/types/queries.js";
import type { Assembler } from "../assembler.js";
import { docsOfMember } from "../fields/documented-fields.js";
import { rebound, type Place } from "../place.js";

function verifierFor(
  assembler: Assembler,
  source: ClassReader,
  planned: AfterStepPlan,
  place: Place,
): Value | undefined {
  const { checker } = assembler;
  const { property, input, verifies, isOnlyInitialised } = planned;
  if (!verifies || assembler.purpose !== "map") return undefined;
  const { type, declarations } = source.memberOf(property);
  const initialised =
    (input && source.memberOf(input).declarations.find((it) => it.initializer)) ??
    initialiserOf(checker, source.classes, property.name);
  if (isOnlyInitialised && !initialised) return undefined;

  const queries = queriesIn(assembler, annotationsOf(checker, declarations));
  const docs = docsOfMember(assembler, type, declarations, { ...place, outerDocs: place.docs });
  const verifier = assembler.verifierOf(type, { ...rebound(place, place.bindings, queries), docs }, verifies);
  // Most initialisers are literals, and can be judged now.
  const initial =
    verifier &&
    isOnlyInitialised &&
    initialised?.initializer &&
    dataOf(constantOfExpression(checker, initialised.initializer));
  return initial && verifier && fits(initial.data, verifier) ? undefined : verifier;
}

/** The plan's after-steps with their verifiers, less those that turn out to have nothing to do. */
export function assembleAfterSteps(
  assembler: Assembler,
  source: ClassReader,
  plans: readonly AfterStepPlan[],
  place: Place,
): AfterStep[] {
  if (assembler.purpose !== "map" && assembler.purpose !== "describe") return [];
  return plans.flatMap((planned) => {
    const { property, given, assign, mustBeSet, trustsGiven, blamed, isComputed } = planned;
    const { name, isOptional, hasSetter } = property;
    const verifier = verifierFor(assembler, source, planned, place);
    if (!assign && !mustBeSet && !verifier) return [];
    const isSecret = isSecretMember(assembler, source.memberOf(property), place.options.docTags);
    return {
      name,
      given,
      assign,
      mustBeSet,
      verifier,
      trustsGiven,
      blamed,
      isComputed,
      isOptional,
      isSecret,
      hasSetter,
    };
  });
}
