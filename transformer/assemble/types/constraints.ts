import { problems } from "../../catalogue/problems.js";
import type { Checker, Type } from "../../checker/checker.js";
import type { CheckRule } from "../../constraints/check.js";
import type { Usage } from "../../constraints/constraint.js";
import { contradictionIn } from "../../constraints/contradictions.js";
import { CONSTRAINT_READERS, describeRule, holdsRules, simplifyRules, type Rule } from "../../constraints/rules.js";
import { tidyRulesIn } from "../../constraints/tidy.js";
import { describe } from "../../model/describe.js";
import { scalarKindOf } from "../../model/input-kinds.js";
import { ANYTHING, coresOf, isNullish, type Core, type Member } from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import { constantOfType, dataOf } from "../../read/calls/constants.js";
import { valueOfQuery, type Known } from "../../read/calls/named-constants.js";
import { functionFactsOf } from "../../read/converters/results.js";
import { constraintWithConstant } from "../../read/modifiers/constant-arguments.js";
import { lineageOf } from "../../read/modifiers/walks.js";
import { sourcesOf } from "../../read/modifiers/sources.js";
import { settle } from "../../read/modifiers/written.js";
import { reachFunction } from "../../read/references/user-functions.js";
import { propertiesTaken, type BoundTag } from "../../read/types/inherited-tags.js";
import { isPartOf, swallowedEscapeIn } from "../../read/types/swallowed.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Puts the constraints among `tags` on each alternative. */
export function constrain(
  assembler: Assembler,
  alternatives: readonly Member[],
  tags: readonly BoundTag[],
  place: Place,
): readonly Member[] {
  const constraints = tags.filter(({ name }) => Object.hasOwn(CONSTRAINT_READERS, name));
  const isWritten = assembler.purpose === "write";
  // What is written out is the user's own value, and the type system vouches for it. Only its schema has them.
  if (constraints.length === 0 || (isWritten && !assembler.isForSchema)) return alternatives;
  const read = (): Member[] =>
    alternatives.flatMap((member) => {
      const { core: shape, rules: inherited } = member;
      if (isWritten && (isNullish(shape) || shape.kind === "serialized")) return member;
      if (isNullish(shape)) return [];
      // In a verifier, this stands for a type that cannot be checked, and of which no constraint can be judged.
      if (shape === ANYTHING) return member;
      const rules = simplifyRules([
        ...inherited,
        ...constraints.flatMap((tag) =>
          constantsOf(assembler, tag, place).flatMap((constants) =>
            readRules(assembler, tag, constants, shape, { ...place, bindings: tag.bindings }),
          ),
        ),
      ]);
      const contradiction = contradictionIn(rules) ?? untidyLiteral(shape, rules);
      if (contradiction) assembler.report(problems.impossibleConstraints(contradiction), place.typePath);
      return { ...member, rules, core: withFieldChecks(assembler, shape, rules, place) };
    });
  return isWritten ? assembler.quietly(read) : assembler.readingRules(read);
}

/** No input gives the "B" of `("a" | "B") & ToLowerCase`. */
function untidyLiteral(core: Core, rules: readonly Rule[]): string | undefined {
  const broken = core.kind === "literal" ? tidyRulesIn(rules).find((it) => !holdsRules(core.value, [it])) : undefined;
  return broken && `${describe(core)} and ${describeRule(broken)}`;
}

/** A copy of an object that knows of its `CheckFields`, as the same object may be used without them. */
function withFieldChecks(assembler: Assembler, core: Core, rules: readonly Rule[], { typePath }: Place): Core {
  const fieldChecks = rules.filter((rule): rule is CheckRule => rule.kind === "check" && rule.fields !== undefined);
  if (core.kind !== "object" || fieldChecks.length === 0 || !assembler.builds) return core;
  const shape = { ...core, fieldChecks };
  assembler.completeLater(() => Object.assign(shape, core, { fieldChecks }));
  assembler.checkLater({ kind: "fieldChecks", shape }, typePath);
  return shape;
}

/** What a constraint gets to look at: the value that the shape makes. */
export function subjectOf(base: Core): string {
  if (base.kind === "converted") return base.gives ?? "other";
  if (base.kind === "prepared") return subjectOf(coresOf(base.inner)[0] ?? ANYTHING);
  if (base.kind === "keyed") return base.into;
  if (base.kind === "object") return base.builder || base.instanceOf ? (base.gives ?? "other") : "record";
  if (base.kind === "instance" && base.class.kind === "global") return base.name === "Date" ? "date" : "other";
  return base.kind === "tuple" || base.kind === "bytes" ? "array" : (scalarKindOf(base) ?? base.kind);
}

const SCALARS = ["bigint", "boolean", "number", "string"];

/** The kinds of scalar that a predicate takes. Nothing if it may take anything else. */
function scalarsTakenBy(checker: Checker, predicate: Type): string[] | undefined {
  const kindsOf = (type: Type | undefined): string[] => {
    const view = type && checker.view(type);
    if (view?.kind === "union") return view.members.flatMap(kindsOf);
    if (view?.kind === "intersection") {
      const scalars = view.members.flatMap(kindsOf).filter((kind) => SCALARS.includes(kind));
      return scalars.length > 0 ? scalars : ["other"];
    }
    if (view?.kind === "literal") return view.value === null || view.value === undefined ? [] : [typeof view.value];
    return [view?.kind === "template" || view?.kind === "casing" ? "string" : (view?.kind ?? "other")];
  };
  const kinds = checker.signaturesOf(predicate, "call").flatMap((it) => kindsOf(checker.parametersOf(it)[0]?.type));
  const areScalars = kinds.length > 0 && kinds.every((kind) => SCALARS.includes(kind));
  return areScalars ? SCALARS.filter((kind) => kinds.includes(kind)) : undefined;
}

type Constants = readonly (Known | undefined)[];

/** `Pattern<typeof A> & Pattern<typeof B>` is one tag to the compiler, and two rules to us. */
function constantsOf(assembler: Assembler, tag: BoundTag, { trail, typePath }: Place): Constants[] {
  const { checker } = assembler;
  const isLiteral = (type: Type) =>
    checker.view(resolve(checker, { type, bindings: tag.bindings }).type).kind === "literal";
  const ends = trail && !tag.typeArguments.every(isLiteral) ? lineageOf(checker, trail.found.ends) : [];
  const uses = ends.filter((it) => constraintWithConstant(checker, it) === tag.name);
  if (new Set(uses.flatMap(({ branch }) => branch ?? [])).size > 1) {
    const reason = "names constants in two members of a union, which the compiler takes for one";
    assembler.report(problems.badArgument(tag.name, reason, "a literal in each"), typePath);
  }
  const constants = uses.map(({ node, scope }) =>
    (node.typeArguments ?? []).map((it) => valueOfQuery(assembler, settle(checker, { node: it, scope }).node)),
  );
  return constants.length > 0 ? constants : [[]];
}

function readRules(
  assembler: Assembler,
  tag: BoundTag,
  constants: Constants,
  core: Core,
  place: Place,
): readonly Rule[] {
  const { checker } = assembler;
  const subject = subjectOf(core);
  const read = CONSTRAINT_READERS[tag.name]?.({
    subject,
    argument(position) {
      const type = tag.typeArguments[position];
      const view = type && assembler.view(type, place);
      if (type && view?.kind === "tuple") return dataOf(constantOfType(checker, type, place.bindings))?.data;
      return view?.kind === "literal" ? view.value : constants[position]?.data;
    },
    swallowedEscape: (text) =>
      sourcesOf(assembler)
        .escaped.filter((it) => isPartOf(text, it))
        .map(swallowedEscapeIn)
        .find(Boolean),
    propertiesTaken: (position) => [...propertiesTaken(checker, tag, position).keys()],
    isPartial: tag.isLoosened === true || (tag.isLoosened === false && place.isPatch === true),
    predicates: (position) => predicatesOf(assembler, tag, position, subject, place),
  });
  if (!read || "length" in read) return read ?? [];
  assembler.report(
    "appliesTo" in read
      ? problems.inapplicableConstraint(tag.name, describe(core), read.appliesTo)
      : problems.badArgument(tag.name, read.reason, read.expected),
    place.typePath,
  );
  return [];
}

function predicatesOf(
  assembler: Assembler,
  tag: BoundTag,
  position: number,
  subject: string,
  place: Place,
): ReturnType<Usage["predicates"]> {
  const { checker } = assembler;
  const { type } = resolve(checker, { type: tag.typeArguments[position] as Type, bindings: place.bindings });
  const taken = scalarsTakenBy(checker, type);
  const isKnown = [...SCALARS, "array", "set", "map", "record", "date"].includes(subject);
  if (taken && isKnown && !taken.includes(subject))
    return { appliesTo: `${taken.map((kind) => `a ${kind}`).join(" or ")}, which is what its function takes` };
  // Functions that share a type share a tag too, so each of them is meant.
  const queries = place.queries.filter((query) => checker.typeFromAnnotation(query) === type);
  return (queries.length > 0 ? queries : [undefined]).flatMap((query) => {
    const predicate = reachFunction(assembler, type, query, tag.name, place.typePath);
    const isAsync = checker.signaturesOf(type, "call").some((it) => functionFactsOf(checker, it).isAsync);
    if (predicate && isAsync && !assembler.waits && !assembler.isForSchema)
      assembler.report(problems.asyncCheck(predicate.path.join(".")), place.typePath);
    return predicate ? [{ predicate, ...(isAsync && { isAsync }) }] : [];
  });
}
