import { problems } from "../../catalogue/problems.js";
import type { TupleElement, Type } from "../../checker/checker.js";
import { NEVER, type ListShape, type MapShape, type TupleShape } from "../../model/shapes.js";
import { resolve, type Bindings } from "../../read/bindings.js";
import { nameOf } from "../../read/types/names.js";
import type { Assembler } from "../assembler.js";
import { containerBase, fillContainer } from "../containers.js";
import type { Place } from "../place.js";

export function assembleArray(
  assembler: Assembler,
  type: Type,
  element: Type,
  place: Place,
  kind: ListShape["kind"] | "iterable" = "array",
): ListShape {
  const shape: ListShape = {
    ...(kind === "iterable" ? { kind: "array", isIterable: true } : { kind }),
    ...containerBase(assembler, type, place),
    name: aliasName(assembler, type, place),
    element: NEVER,
  };
  fillContainer(assembler, type, place, (placeOf) => (shape.element = assembler.shapeOf(element, placeOf("[]"))));
  return shape;
}

export function assembleMap(assembler: Assembler, type: Type, key: Type, value: Type, place: Place): MapShape {
  const base = { ...containerBase(assembler, type, place), name: aliasName(assembler, type, place) };
  const shape: MapShape = { kind: "map", ...base, key: NEVER, value: NEVER };
  fillContainer(assembler, type, place, (placeOf) => {
    shape.key = assembler.shapeOf(key, placeOf("[key]"));
    shape.value = assembler.shapeOf(value, placeOf("[]"));
  });
  return shape;
}

/** `Set<string>` is no name of the user's. */
function aliasName(assembler: Assembler, type: Type, place: Place): string | undefined {
  return assembler.checker.aliasOf(type) && nameOf(assembler.checker, type, place.bindings);
}

type BoundElement = TupleElement & { readonly bindings: Bindings };

/** Puts what `...T` stands for in its place. */
function spreadOut(assembler: Assembler, elements: readonly TupleElement[], outer: Bindings): BoundElement[] {
  return elements.flatMap((element): BoundElement[] => {
    if (element.arity !== "spread") return [{ ...element, bindings: outer }];
    const { type, bindings } = resolve(assembler.checker, { type: element.type, bindings: outer });
    const view = assembler.checker.view(type);
    if (view.kind === "tuple") return spreadOut(assembler, view.elements, bindings);
    return [view.kind === "array" ? { type: view.element, arity: "rest", bindings } : { ...element, bindings }];
  });
}

export function assembleTuple(
  assembler: Assembler,
  type: Type,
  elements: readonly TupleElement[],
  place: Place,
): TupleShape {
  const empty = { leading: [], required: 0, rest: undefined, trailing: [] };
  const shape: TupleShape = { kind: "tuple", ...containerBase(assembler, type, place), ...empty };
  fillContainer(assembler, type, place, (placeOf) => {
    const parts = spreadOut(assembler, elements, place.bindings);
    const shapes = parts.map(({ type: part, arity, bindings }, i) => {
      const at = { ...placeOf(`[${i}]`), bindings };
      if (arity === "spread")
        return assembler.report(problems.computedFromParameter(assembler.checker.typeText(type)), at.typePath) ?? NEVER;
      return assembler.shapeOf(part, at);
    });
    const restAt = parts.findIndex(({ arity }) => arity === "rest");
    shape.leading = restAt < 0 ? shapes : shapes.slice(0, restAt);
    shape.required = parts.slice(0, shape.leading.length).filter(({ arity }) => arity === "required").length;
    shape.rest = shapes[restAt];
    shape.trailing = restAt < 0 ? [] : shapes.slice(restAt + 1);
  });
  return shape;
}
