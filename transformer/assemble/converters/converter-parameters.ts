import { planSecondForm } from "../../plan/classes/converter-forms.js";
import { planConverterBinding } from "../../plan/classes/parameter-bindings.js";
import { resolve } from "../../read/bindings.js";
import { ClassReader } from "../../read/classes/class-reader.js";
import { membersOfSignature } from "../../read/classes/signatures.js";
import { partsOf } from "../../read/converters/results.js";
import { platformName } from "../../read/intrinsics.js";
import { isClassInstance } from "../../read/types/kinds.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import { boundProperty, wholeMember } from "../classes/members.js";
import type { Place } from "../place.js";
import type { Match } from "./converter-table.js";

export interface ConverterParameters {
  /** Each with the `Secret` of the property that it is named after. */
  readonly members: readonly DeclaredProperty[];
  /** The first, as the whole input. */
  readonly whole: DeclaredProperty | undefined;
  readonly secondForm: ReturnType<typeof planSecondForm>;
}

/** A converter's parameters, seen beside the properties of the class that it makes. */
export function converterParametersOf(
  assembler: Assembler,
  { converter, bindings, target }: Match,
  place: Place,
): ConverterParameters {
  const { checker } = assembler;
  const members = membersOfSignature(assembler, converter.signature).map((member) => ({ ...member, bindings }));
  const [made, ...others] = partsOf(checker, target).present.map((it) => resolve(checker, it));
  const view = made && others.length === 0 ? checker.view(made.type) : undefined;
  if (!made || view?.kind !== "structure" || !isClassInstance(assembler, view) || platformName(checker, view.symbol))
    return { members, whole: undefined, secondForm: undefined };

  const source = new ClassReader(assembler, made, view);
  const facts = members.map((member) => source.parameterFacts(member));
  const [first] = facts;
  const parameterBindings = first?.object?.keys.map(planConverterBinding) ?? [];
  const isFactory = converter.source === "Factory" || converter.source === "inheritedFactory";
  return {
    members: facts.map((it) => ({
      ...source.memberOf(it),
      inherited: boundProperty(source, planConverterBinding(it), place).inherited,
    })),
    whole: first && wholeMember(source, source.memberOf(first), parameterBindings, place),
    // Flattened, its keys would join those of the object around it, and might clash with them.
    secondForm: place.isFlattened ? undefined : planSecondForm(facts, isFactory),
  };
}
