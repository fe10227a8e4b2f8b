import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Value } from "../../model/shapes.js";
import { planConverters, type ConverterPlan } from "../../plan/converters.js";
import { NO_BINDINGS, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { fitOf, functionFactsIn, partsOf } from "../../read/converters/results.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { typesIn } from "../../read/types/kinds.js";
import { combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { constrain } from "../types/constraints.js";
import { constrainByDocs } from "../types/doc-constraints.js";
import { canSupply } from "./calling.js";
import { assemblePlanned } from "./converted-types.js";
import { matchOf, type ConverterMatch } from "./converter-table.js";
import { passedBlanks } from "./passed-values.js";

/** The plan for a property whose `Via` has these readers: one function, or its overloads. */
export function planVia(
  assembler: Assembler,
  type: Type,
  readers: readonly UserFunction[],
  place: Place,
  isConstrainedOutside = false,
): ConverterPlan<ConverterMatch> {
  const { checker } = assembler;
  const wanted = { type, bindings: place.bindings };
  const { present } = partsOf(checker, wanted);
  const matches = readers.map((converter): ConverterMatch => {
    const facts = functionFactsIn(assembler, converter.signature);
    const { bindings = NO_BINDINGS } =
      fitOf(checker, facts, present.length === 1 ? (present[0] as Bound) : wanted, true) ?? {};
    // A reader builds its own result type, whatever the property's is. Its blanks are part of that if it takes them.
    const returned = { type: facts.result, bindings };
    const [only, ...others] = partsOf(checker, returned).present;
    const matchFor = (target: Bound) =>
      matchOf(assembler, { ...converter, source: "Via" }, { bindings, isExact: true }, target, wanted);
    const whole = matchFor(returned);
    return { ...(whole.keepsType || !only || others.length > 0 ? whole : matchFor(only)), isConstrainedOutside };
  });
  return planConverters({ hasBlanks: false, isOneType: true, isScalar: false }, matches);
}

/** A property with `Via`. `functionAt(0)` is its reader, which replaces all but the `null` and `undefined` of its type. */
export function assembleVia(
  assembler: Assembler,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Value {
  const { checker } = assembler;
  const wanted = { type, bindings: place.bindings };
  const readers = functionAt(0).filter((reader) => canSupply(assembler, "Via", reader, wanted, place.typePath));
  const { present, blanks } = partsOf(checker, wanted);
  const mayGiveBlank = readers.some(({ signature }) => {
    const returned = partsOf(checker, { type: functionFactsIn(assembler, signature).result, bindings: NO_BINDINGS });
    const isAny = returned.present.some((it) => checker.view(it.type).kind === "any");
    return blanks.some((blank) => isAny || returned.blanks.includes(blank));
  });
  // These go around the reader, and so hold for an instance that passes it by too. All others are left to the verifier.
  const [only] = present.length === 1 && !mayGiveBlank ? present : [];
  const tags = only && checker.view(only.type).kind === "intersection" ? tagsIn(assembler, only) : [];

  refusePreprocess(assembler, present, place);
  const plan = planVia(assembler, type, readers, place, tags.length > 0);
  const built = assemblePlanned(assembler, plan, { ...place, docs: place.docs?.forParts }) ?? [];
  const converted = constrainByDocs(assembler, constrain(assembler, built, tags, place), place);
  const passed = passedBlanks(assembler, typesIn(assembler, type, place), converted, place);
  return combine(assembler, [...converted, ...passed], undefined, isOptional);
}

/** The reader takes the place of the type's own mapping, which is what a `Preprocess` comes before. */
export function refusePreprocess(assembler: Assembler, types: readonly Bound[], { typePath }: Place): void {
  if (types.some((it) => tagsIn(assembler, it).some(({ name }) => name === "Preprocess")))
    assembler.report(
      problems.inapplicableModifier("Via", "cannot wrap a type with a Preprocess", "Edit the input in the reader"),
      typePath,
    );
}
