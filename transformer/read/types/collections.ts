import type { TupleElement, Type } from "../../compiler/checker.js";
import { NEVER, type ContainerBase, type ListShape, type MapShape, type TupleShape } from "../../model/shapes.js";
import { documentationOf } from "./documentation.js";
import { nameOf } from "./names.js";
import { beneath, resolve, type Bindings, type Place, type Way } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Reader } from "../reader.js";
import { readType } from "./types.js";

/** How often one generic declaration may occur along a way before it counts as expanding for ever. */
const MAX_EXPANSIONS = 200;

export function containerBase(reader: Reader, type: Type, { options, bindings }: Place): ContainerBase {
  return {
    name: nameOf(reader.checker, type, bindings),
    freeze: options.freeze === true,
    maxDepth: options.maxDepth,
    documentation: documentationOf(reader, type),
  };
}

/** Fills a container later, with the place of each part to hand. */
export function fillContainer(
  reader: Reader,
  type: Type,
  place: Place,
  fill: (placeOf: (step: string, mayEnd?: boolean) => Place) => void,
): void {
  const view = reader.checker.view(type);
  const alias = reader.checker.aliasOf(type);
  const from = alias?.symbol ?? (view.kind === "structure" ? view.symbol : undefined);
  if (alias && !reader.checker.isFromLibrary(alias.symbol))
    reader.noteSources(reader.checker.declarationsOf(alias.symbol));
  reader.fillLater(() => {
    let [expansions, depth] = [0, 0];
    for (let way: Way | undefined = place.way; way; way = way.before, depth++)
      if (from && way.from === from) expansions++;
    if (expansions >= MAX_EXPANSIONS || depth > 50 * MAX_EXPANSIONS) {
      reader.abandon(problems.endless(nameOf(reader.checker, type, place.bindings, 0) ?? "here"), place.way);
    } else fill((step, mayEnd = true) => beneath(place, step, mayEnd, from));
  });
}

export function readArray(
  reader: Reader,
  type: Type,
  element: Type,
  place: Place,
  kind: ListShape["kind"] = "array",
): ListShape {
  const shape: ListShape = {
    kind,
    ...containerBase(reader, type, place),
    name: aliasName(reader, type, place),
    element: NEVER,
  };
  fillContainer(reader, type, place, (placeOf) => (shape.element = readType(reader, element, placeOf("[]"))));
  return shape;
}

export function readMap(reader: Reader, type: Type, key: Type, value: Type, place: Place): MapShape {
  const base = { ...containerBase(reader, type, place), name: aliasName(reader, type, place) };
  const shape: MapShape = { kind: "map", ...base, key: NEVER, value: NEVER };
  fillContainer(reader, type, place, (placeOf) => {
    shape.key = readType(reader, key, placeOf("[key]"));
    shape.value = readType(reader, value, placeOf("[]"));
  });
  return shape;
}

/** `Set<string>` is no name of the user's. */
function aliasName(reader: Reader, type: Type, place: Place): string | undefined {
  return reader.checker.aliasOf(type) && nameOf(reader.checker, type, place.bindings);
}

type BoundElement = TupleElement & { readonly bindings: Bindings };

/** Puts what `...T` stands for in its place. */
function spreadOut(reader: Reader, elements: readonly TupleElement[], outer: Bindings): BoundElement[] {
  return elements.flatMap((element): BoundElement[] => {
    if (element.arity !== "spread") return [{ ...element, bindings: outer }];
    const { type, bindings } = resolve(reader.checker, { type: element.type, bindings: outer });
    const view = reader.checker.view(type);
    if (view.kind === "tuple") return spreadOut(reader, view.elements, bindings);
    return [view.kind === "array" ? { type: view.element, arity: "rest", bindings } : { ...element, bindings }];
  });
}

export function readTuple(reader: Reader, type: Type, elements: readonly TupleElement[], place: Place): TupleShape {
  const empty = { leading: [], required: 0, rest: undefined, trailing: [] };
  const shape: TupleShape = { kind: "tuple", ...containerBase(reader, type, place), ...empty };
  fillContainer(reader, type, place, (placeOf) => {
    const parts = spreadOut(reader, elements, place.bindings);
    const shapes = parts.map(({ type: part, arity, bindings }, i) => {
      const at = { ...placeOf(`[${i}]`), bindings };
      if (arity === "spread")
        return reader.report(problems.computedFromParameter(reader.checker.typeText(type)), at.way);
      return readType(reader, part, at);
    });
    const restAt = parts.findIndex(({ arity }) => arity === "rest");
    shape.leading = restAt < 0 ? shapes : shapes.slice(0, restAt);
    shape.required = parts.slice(0, shape.leading.length).filter(({ arity }) => arity === "required").length;
    shape.rest = shapes[restAt];
    shape.trailing = restAt < 0 ? [] : shapes.slice(restAt + 1);
  });
  return shape;
}
