/** Sends each type to the module that knows its sort, and remembers the answers. */
export class Dispatcher extends Assembler {
  shapeOf(type: Type, place: Place, withoutUndefined = false): Shape {
    const key = `${this.keyOf(type, place)}|${withoutUndefined}`;
    let shape = this.file.shapes.get(key);
    if (!shape) {
      const name = this.view(type, place).kind === "union" ? nameOf(this.checker, type, place.bindings) : undefined;
      shape = combine(this, this.alternativesOf(type, place), name, withoutUndefined);
      if (name !== undefined && shape.kind === "union")
        shape = { ...shape, documentation: documentationOf(this, type) };
      this.file.shapes.set(key, shape);
    }
    return shape;
  }

  alternativesOf(unresolved: Type, outer: Place): readonly Alternative[] {
    const { type, bindings } = resolve(this.checker, { type: unresolved, bindings: outer.bindings });
    const place = rebound(outer, bindings);
    const key = this.keyOf(type, place);
    let alternatives = this.file.alternatives.get(key);
    if (!alternatives) {
      alternatives =
        this.purpose === "write"
          ? assembleForWriting(this, type, place, (at) => assembleBuiltIn(this, type, at))
          : (assembleConverted(this, type, place) ?? assembleBuiltIn(this, type, place));
      this.file.alternatives.set(key, alternatives);
    }
    return alternatives;
  }

  fieldOf(member: Member, placeOf: PlaceOf): Field {
    return assembleField(this, member, placeOf);
  }

  private keyOf(type: Type, place: Place): string {
    return `${this.purpose}|${this.ids.ofBound({ type, bindings: place.bindings })}|${keyOfPlace(this.ids, place)}`;
  }
}
import type { Type } from "../compiler/checker.js";
import type { Field, Shape } from "../model/shapes.js";
import { resolve } from "../read/bindings.js";
import { documentationOf } from "../read/types/documentation.js";
import { nameOf } from "../read/types/names.js";
import type { Member } from "../read/types/properties.js";
import { alternative, combine, type Alternative } from "./alternatives.js";
import { Assembler } from "./assembler.js";
import { assembleConverted, assembleConvertedGroups } from "./converters/converter-matching.js";
import { assembleField } from "./fields/fields.js";
import { keyOfPlace, rebound, type Place, type PlaceOf } from "./place.js";
import { assembleArray, assembleTuple } from "./types/collections.js";
import { assembleIntersection } from "./types/intersections.js";
import { assembleLeaf } from "./types/leaves.js";
import { assembleStructure } from "./types/structures.js";
import { assembleForWriting } from "./writing/written-types.js";

function assembleBuiltIn(assembler: Assembler, type: Type, place: Place): readonly Alternative[] {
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
    default:
      return alternative(assembleLeaf(assembler, type, view, place), place);
  }
}
