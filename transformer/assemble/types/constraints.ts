import { readIsoDate } from "../../../runtime/values/iso-date.js";
import { problems } from "../../catalogue/problems.js";
import type { Checker, LiteralValue, Type } from "../../compiler/checker.js";
import { describe } from "../../model/describe.js";
import { scalarKindOf } from "../../model/input-kinds.js";
import { contradictionIn, FORMATS, simplifyRules, type LengthRule, type Rule } from "../../model/rules.js";
import { ANYTHING, isNullish, type Core } from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import { functionFactsOf } from "../../read/converters/results.js";
import { CONSTRAINT_NAMES } from "../../read/intrinsics.js";
import { reachFunction } from "../../read/references/user-functions.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import { sourcesOf } from "../../read/wiring/sources.js";
import { isPartOf, swallowedEscapeIn } from "../../read/wiring/swallowed.js";
import type { Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

const BOUNDS = {
  Min: { side: "min", inclusive: true },
  Max: { side: "max", inclusive: true },
  Above: { side: "min", inclusive: false },
  Below: { side: "max", inclusive: false },
} as const;

/** Puts the constraints among `tags` on each alternative. */
export function constrain(
  assembler: Assembler,
  alternatives: readonly Alternative[],
  tags: readonly BoundTag[],
  place: Place,
): readonly Alternative[] {
  const constraints = tags.filter(({ name }) => (CONSTRAINT_NAMES as readonly string[]).includes(name));
  const isWritten = assembler.purpose === "write";
  // What is written out is the user's own value, and the type system vouches for it. Only its schema has them.
  if (constraints.length === 0 || (isWritten && !assembler.isForSchema)) return alternatives;
  const read = (): Alternative[] =>
    alternatives.flatMap((member) => {
      const { core: shape, rules: inherited } = member;
      if (isWritten && (isNullish(shape) || shape.kind === "serialized")) return member;
      if (isNullish(shape)) return [];
      // In a verifier, this stands for a type that cannot be checked, and of which no constraint can be judged.
      if (shape === ANYTHING) return member;
      const rules = simplifyRules([
        ...inherited,
        ...constraints.flatMap((tag) =>
          new Constraint(assembler, tag, shape, { ...place, bindings: tag.bindings }).rules(),
        ),
      ]);
      const contradiction = contradictionIn(rules);
      if (contradiction) assembler.report(problems.impossibleConstraints(contradiction), place.way);
      return { ...member, rules };
    });
  return isWritten ? assembler.quietly(read) : assembler.readingRules(read);
}

/** What a constraint gets to look at: the value that the shape makes. */
export function subjectOf(base: Core): string {
  if (base.kind === "converted") return base.gives ?? "other";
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

class Constraint {
  private readonly subject: string;

  constructor(
    private readonly assembler: Assembler,
    private readonly tag: BoundTag,
    private readonly shape: Core,
    private readonly place: Place,
  ) {
    this.subject = subjectOf(shape);
  }

  rules(): Rule[] {
    const { name } = this.tag;
    const { subject } = this;
    switch (name) {
      case "Integer":
        if (subject === "bigint") return [];
        return subject === "number" ? [{ kind: "integer" }] : this.inapplicable("a number");
      case "Min":
      case "Max":
      case "Above":
      case "Below":
        return this.bound(BOUNDS[name]);
      case "MultipleOf":
        return this.multiple();
      case "MinLength":
      case "MaxLength":
        return this.length(name === "MinLength" ? "min" : "max");
      case "Unique":
        return subject === "array" || subject === "set"
          ? [{ kind: "unique", of: subject }]
          : this.inapplicable("an array");
      case "Pattern":
        return subject === "string" ? this.pattern() : this.inapplicable("a string");
      case "Format":
        return subject === "string" ? this.format() : this.inapplicable("a string");
      default:
        return this.check();
    }
  }

  private bound(bound: (typeof BOUNDS)[keyof typeof BOUNDS]): Rule[] {
    const { subject: of } = this;
    if (of !== "number" && of !== "bigint" && of !== "date") {
      return this.inapplicable("a number, a bigint or a Date; for a length, use MinLength and MaxLength");
    }
    const given = this.argument(0);
    if (of === "date") {
      const limit = typeof given === "string" ? readIsoDate(given)?.getTime() : undefined;
      return limit === undefined
        ? this.bad("is not a date", 'ISO text, such as "2020-01-01"')
        : [{ kind: "bound", ...bound, of, limit }];
    }
    const limit = of === "bigint" && typeof given === "string" && /^-?\d+$/.test(given) ? BigInt(given) : given;
    const isNumeric = typeof limit === "number" || typeof limit === "bigint";
    return isNumeric ? [{ kind: "bound", ...bound, of, limit }] : this.bad("is not a numeric literal", "a number");
  }

  private multiple(): Rule[] {
    const { subject: of } = this;
    if (of !== "number" && of !== "bigint") return this.inapplicable("a number or a bigint");
    const step = this.argument(0);
    const isUsable = typeof step === "number" && step > 0 && (of === "number" || Number.isSafeInteger(step));
    return isUsable
      ? [{ kind: "multipleOf", step, of }]
      : this.bad("is not usable", `a ${of === "bigint" ? "whole " : ""}number above zero`);
  }

  private length(side: "min" | "max"): Rule[] {
    const of = this.subject as LengthRule["of"];
    if (!["string", "array", "set", "map", "record"].includes(of)) {
      return this.inapplicable("a string, an array, a Set, a Map or a Record; for a number, use Min and Max");
    }
    const limit = this.argument(0);
    const isUsable = typeof limit === "number" && Number.isInteger(limit) && limit >= 0;
    return isUsable
      ? [{ kind: "length", side, limit, of }]
      : this.bad("is not a length", "a whole number that is not negative");
  }

  private pattern(): Rule[] {
    const [source, flags] = [this.argument(0), this.argument(1)];
    if (typeof source !== "string" || typeof flags !== "string")
      return this.bad("is not a literal", "one string literal");
    if (/[gy]/.test(flags))
      return this.bad("has a flag that makes a match depend on the one before", 'flags without "g" and "y"');
    const lost = sourcesOf(this.assembler)
      .escaped.filter((it) => isPartOf(source, it))
      .map(swallowedEscapeIn)
      .find(Boolean);
    if (lost)
      return this.bad(
        `has ${lost}, whose backslash the string literal swallows`,
        `each backslash doubled, as in \\${lost}`,
      );
    try {
      new RegExp(source, flags);
    } catch (error) {
      return this.bad(
        `is not a regular expression (${(error as Error).message})`,
        "a valid pattern, with each backslash doubled",
      );
    }
    return [{ kind: "pattern", source, flags }];
  }

  private format(): Rule[] {
    const format = this.argument(0) as keyof typeof FORMATS;
    const isKnown = Object.hasOwn(FORMATS, format);
    return isKnown
      ? [{ kind: "format", format }]
      : this.bad("is not a format", `one of ${Object.keys(FORMATS).join(", ")}`);
  }

  private check(): Rule[] {
    const { assembler, place } = this;
    const { checker } = assembler;
    const { type } = resolve(checker, { type: this.tag.typeArguments[0] as Type, bindings: place.bindings });
    const taken = scalarsTakenBy(checker, type);
    const isKnown = [...SCALARS, "array", "set", "map", "record", "date"].includes(this.subject);
    if (taken && isKnown && !taken.includes(this.subject))
      return this.inapplicable(`${taken.map((kind) => `a ${kind}`).join(" or ")}, which is what its function takes`);
    const text = this.argument(1);
    const message = typeof text === "string" ? text : undefined;
    // Functions that share a type share a tag too, so each of them is meant.
    const queries = place.queries.filter((query) => checker.typeFromAnnotation(query) === type);
    return (queries.length > 0 ? queries : [undefined]).flatMap((query) => {
      const predicate = reachFunction(assembler, type, query, "Check", place.way);
      const isAsync = checker.signaturesOf(type, "call").some((it) => functionFactsOf(checker, it).isAsync);
      if (predicate && isAsync && !assembler.waits && !assembler.isForSchema)
        assembler.report(problems.asyncCheck(predicate.path.join(".")), place.way);
      return predicate ? [{ kind: "check", predicate, message, ...(isAsync && { isAsync }) }] : [];
    });
  }

  private argument(position: number): LiteralValue {
    const type = this.tag.typeArguments[position];
    const view = type && this.assembler.view(type, this.place);
    return view?.kind === "literal" ? view.value : undefined;
  }

  private inapplicable(appliesTo: string): Rule[] {
    this.assembler.report(
      problems.inapplicableConstraint(this.tag.name, describe(this.shape), appliesTo),
      this.place.way,
    );
    return [];
  }

  private bad(reason: string, expected: string): Rule[] {
    this.assembler.report(problems.badArgument(this.tag.name, reason, expected), this.place.way);
    return [];
  }
}
