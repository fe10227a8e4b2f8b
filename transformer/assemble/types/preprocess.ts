import type { Type } from "../../checker/checker.js";
import { valueFrom, type Member, type Value } from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { reachFunction, userFunctions } from "../../read/references/user-functions.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import type { Assembler } from "../assembler.js";
import { callOf, canSupply } from "../converters/calling.js";
import { startingPlace, type Place } from "../place.js";

/** Puts each `Preprocess` among `tags` before each alternative. The first that is written runs first. */
export function preprocess(
  assembler: Assembler,
  alternatives: readonly Member[],
  tags: readonly BoundTag[],
  place: Place,
): readonly Member[] {
  const own = assembler.builds ? tags.filter(({ name }) => name === "Preprocess") : [];
  const steps = new Map(
    own.flatMap((tag) => stepsOf(assembler, tag, place)).map((it) => [JSON.stringify(it.callee), it]),
  );
  return [...steps.values()].reduceRight(
    (members, step) =>
      members.map((it): Member => ({ ...it, rules: [], core: { kind: "prepared", step, inner: valueFrom(it) } })),
    alternatives,
  );
}

function stepsOf(assembler: Assembler, { typeArguments, bindings }: BoundTag, place: Place) {
  const { checker } = assembler;
  const { type } = resolve(checker, { type: typeArguments[0] as Type, bindings });
  // Functions that share a type share a tag too, so each of them is meant.
  const queries = place.queries.filter((query) => checker.typeFromAnnotation(query) === type);
  return (queries.length > 0 ? queries : [undefined]).flatMap((query) => {
    const callee = reachFunction(assembler, type, query, "Preprocess", place.typePath);
    const overloads = callee ? userFunctions(assembler, type, callee) : [];
    const [first] = overloads;
    if (!first || !canSupply(assembler, "Preprocess", first, { type, bindings }, place.typePath)) return [];
    return { ...callOf(assembler, first), takes: takenBy(assembler, overloads, place) };
  });
}

/** Nothing where the function takes anything. */
function takenBy(assembler: Assembler, overloads: readonly UserFunction[], { typePath }: Place): Value | undefined {
  const place = startingPlace({}, typePath, []);
  const verifiers = overloads.map(({ signature }) => {
    const [parameter] = assembler.checker.parametersOf(signature);
    return parameter && assembler.verifierOf(parameter.type, place, "type");
  });
  if (verifiers.length === 1) return verifiers[0];
  return verifiers.includes(undefined) ? undefined : valueFrom(...verifiers.flatMap((it) => it?.members ?? []));
}
