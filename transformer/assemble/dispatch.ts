import type { Problem } from "../catalogue/problem.js";
import type { Type } from "../checker/checker.js";
import { essenceOf } from "../model/input-kinds.js";
import { ANYTHING, type Field, type Member, type Value } from "../model/shapes.js";
import { resolve } from "../read/bindings.js";
import type { TypeOptions } from "../read/calls/type-options.js";
import { modifiersOf } from "../read/modifiers/resolver.js";
import type { TypePath } from "../read/type-path.js";
import { documentationOf } from "../read/types/documentation.js";
import { nameOf } from "../read/types/names.js";
import type { DeclaredProperty } from "../read/types/properties.js";
import { alternative, asSecret, combine } from "./alternatives.js";
import { Assembler, FileState } from "./assembler.js";
import { constraintsOnly } from "./constraints-only.js";
import { assembleConverted, assembleConvertedGroups } from "./converters/converted-types.js";
import { assembleDocumentedField } from "./fields/documented-fields.js";
import { assembleField } from "./fields/fields.js";
import { assembleModified } from "./fields/modified-values.js";
import { keyOfPlace, rebound, startingPlace, type Place, type PlaceOf } from "./place.js";
import { concealingParts, markStandIns } from "./stand-ins.js";
import { assembleArray, assembleTuple } from "./types/collections.js";
import { assembleDocumented } from "./types/doc-constraints.js";
import { assembleIntersection } from "./types/intersections.js";
import { assembleLeaf } from "./types/leaves.js";
import { assembleRebuilt } from "./types/rebuilt.js";
import { assembleStructure } from "./types/structures.js";
import { withOwnFunctions } from "./types/tags.js";
import { assembleForWriting } from "./writing/written-types.js";

/** Sends each type to the module that knows its sort, and remembers the answers. */
export class Dispatcher extends Assembler {
  shapeOf(type: Type, place: Place, withoutUndefined = false): Value {
    const key = `${this.keyOf(type, place)}|${withoutUndefined}`;
    let shape = this.file.shapes.get(key);
    if (!shape && place.trail?.isModified)
      this.file.shapes.set(key, (shape = assembleModified(this, type, place.trail, place)));
    if (!shape) {
      const name = this.view(type, place).kind === "union" ? nameOf(this.checker, type, place.bindings) : undefined;
      shape = concealingParts(combine(this, this.alternativesOf(type, place), name, withoutUndefined), place);
      if (this.purpose === "map" && this.file.mentions.hasModifiers && shape.members.length > 1)
        this.checkLater({ kind: "readUnion", members: shape.members }, place.typePath);
      if (shape.name !== undefined) shape = { ...shape, ...documentationOf(this, type, place.options) };
      this.file.shapes.set(key, shape);
    }
    return shape;
  }

  alternativesOf(unresolved: Type, outer: Place): readonly Member[] {
    const { type, bindings } = resolve(this.checker, { type: unresolved, bindings: outer.bindings });
    if (outer.rebuilt?.members && this.checker.view(type).kind !== "union")
      return assembleRebuilt(this, type, { ...outer, bindings }, outer.rebuilt);
    const place = rebound(outer.trail ? { ...outer, trail: outer.trail.forMember(type) } : outer, bindings);
    const key = this.keyOf(type, place);
    let alternatives = this.file.alternatives.get(key);
    if (!alternatives) {
      const own = withOwnFunctions(this, type, place);
      alternatives =
        assembleDocumented(this, type, place) ??
        (this.purpose === "write"
          ? assembleForWriting(this, type, own, (at) => assembleBuiltIn(this, type, at))
          : (assembleConverted(this, type, own) ?? assembleBuiltIn(this, type, place)));
      markStandIns(this, alternatives, type, place);
      this.file.alternatives.set(key, alternatives);
    }
    return alternatives;
  }

  fieldOf(member: DeclaredProperty, placeOf: PlaceOf): Field {
    return assembleDocumentedField(this, member, placeOf, (at) => assembleField(this, member, at));
  }

  verifierOf(
    type: Type,
    { options, bindings, typePath, queries, docs, trail }: Place,
    extent: "constraints" | "result" | "type",
  ): Value | undefined {
    if (this.purpose !== "map") return undefined;
    const { checker, mentions, importsName, readFrom } = this.file;
    const file = (this.file.verifiers ??= new FileState(checker, mentions, importsName, readFrom));
    const inner = new VerifierDispatcher(file, this.call, "is", this.waits);
    const own: TypeOptions = {
      ...(options.accessors && { accessors: true }),
      ...(options.docTags && { docTags: options.docTags }),
    };
    const whole = inner.wholeShapeOf(type, { ...startingPlace(own, typePath, queries), bindings, docs, trail });
    const verifier = whole && extent !== "type" ? constraintsOnly(whole, extent) : whole;
    for (const finding of inner.findings) this.record(finding);
    if (verifier && inner.isCallSpecific) this.isCallSpecific = true;
    return verifier && essenceOf(verifier).kind === "anything" ? undefined : verifier;
  }

  private keyOf(type: Type, place: Place): string {
    return `${this.purpose}${this.waits}${this.isForSchema}${this.isSampling}|${this.ids.ofBound({ type, bindings: place.bindings })}|${keyOfPlace(this.ids, place)}`;
  }
}

/** Nothing is built from a verifier, so a type that could not come from input is no problem, and is left unchecked. */
class VerifierDispatcher extends Dispatcher {
  private isReadingRules = false;

  wholeShapeOf(type: Type, place: Place): Value | undefined {
    const shape = this.shapeOf(type, place);
    this.finish();
    if (this.isAbandoned) this.file.forget();
    return this.isAbandoned ? undefined : shape;
  }

  override readingRules<T>(read: () => T): T {
    this.isReadingRules = true;
    const result = read();
    this.isReadingRules = false;
    return result;
  }

  override report(problem: Problem, typePath?: TypePath): undefined {
    if (this.isReadingRules) super.report(problem, typePath);
  }

  override alternativesOf(type: Type, place: Place): readonly Member[] {
    const alternatives = super.alternativesOf(type, place);
    return alternatives.length > 0 || this.view(type, place).kind === "never"
      ? alternatives
      : alternative(ANYTHING, place);
  }

  override fieldOf(member: DeclaredProperty, placeOf: PlaceOf): Field {
    const field = super.fieldOf(member, placeOf);
    const { modifiers, isSecret } = modifiersOf(this, member, undefined, placeOf("").options.docTags);
    // To look at a lazy value would map it.
    return { ...field, shape: asSecret(field.shape, isSecret), isLazy: modifiers.some(({ name }) => name === "Lazy") };
  }
}

function assembleBuiltIn(assembler: Assembler, type: Type, place: Place): readonly Member[] {
  const view = assembler.checker.view(type);
  switch (view.kind) {
    case "union":
      return assembleConvertedGroups(assembler, view.members, place);
    case "intersection":
      return assembleIntersection(assembler, type, view.members, place);
    case "structure":
      return assembleStructure(assembler, type, view, place);
    case "array":
      return alternative(assembleArray(assembler, type, view.element, place), place);
    case "tuple":
      return alternative(assembleTuple(assembler, type, view.elements, place), place);
    case "any":
    case "unknown":
    case "never":
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "symbol":
    case "object":
    case "literal":
    case "template":
    case "casing":
    case "parameter":
    case "indexed":
    case "deferred":
    case "unresolved":
      return alternative(assembleLeaf(assembler, type, view, place), place);
  }
}
