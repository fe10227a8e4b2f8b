import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { NEVER, type Core, type TupleShape, type Value } from "../../model/shapes.js";
import { demandsOf, lengthsOf, listBaseOf, type Demands } from "../../read/types/lists.js";
import type { Assembler } from "../assembler.js";
import { containerBase, fillContainer } from "../containers.js";
import type { Place } from "../place.js";
import { assembleArray } from "./collections.js";

// Lists that are tuples by another name: `T[] & { 0: T }`, `[A, B] & C[]`, and interfaces that extend an array or tuple.

/** The shapes of a list that must meet all of `parts`. There are several where its length decides what an item is. */
export function assembleComposedList(assembler: Assembler, type: Type, parts: readonly Type[], place: Place): Core[] {
  const { checker } = assembler;
  const demands = parts.flatMap((part) => {
    // An interface inherits a tuple's positions as properties, but not what the tuple says of its later items.
    const base = listBaseOf(checker, part) ?? part;
    const view = checker.view(part);
    const inherits = view.kind === "structure" && view.typeArguments.length === 0 && base !== part;
    return (inherits && checker.view(base).kind === "tuple" ? [part, base] : [part]).map((it) =>
      demandsOf(checker, it),
    );
  });
  const most = (count: (it: Demands) => number) => Math.max(...demands.map(count));
  const [min, max] = [most((it) => it.min), Math.min(...demands.map((it) => it.max))];
  const [heads, tails] = [most((it) => it.leading.length), most((it) => it.trailing.length)];
  const { rest: element } = demandsOf(checker, type);
  if (min > max) return [];
  if (min === 0 && max === Infinity && heads === 0 && element) return [assembleArray(assembler, type, element, place)];

  /** A list of `length` items. `restAt` is the one that stands for any number of them. */
  const tuple = (length: number, required: number, restAt?: number) => {
    const empty = { leading: [], rest: undefined, trailing: [] };
    const shape: TupleShape = { kind: "tuple", ...containerBase(assembler, type, place), ...empty, required };
    fillContainer(assembler, type, place, (placeOf) => {
      const items = Array.from({ length }, (_, i) => {
        const types = demands.map((it) => it.leading[i] ?? it.trailing[i - length + it.trailing.length] ?? it.rest);
        return assembleItem(assembler, type, i, types, placeOf(i === restAt ? "[]" : `[${i}]`));
      });
      shape.leading = items.slice(0, restAt);
      if (restAt !== undefined) [shape.rest, ...shape.trailing] = items.slice(restAt);
    });
    return shape;
  };
  const lengths = lengthsOf(checker, type)?.filter((length) => length >= min && length <= max);
  if (lengths && lengths.length <= max - min) return lengths.map((length) => tuple(length, length));
  if (tails === 0) {
    const restAt = Math.max(heads, min);
    return [max === Infinity ? tuple(restAt + 1, min, restAt) : tuple(max, min)];
  }
  const restAt = Math.max(heads, min - tails);
  const count = (max === Infinity ? restAt + tails : max + 1) - min;
  const short = Array.from({ length: count }, (_, i) => tuple(min + i, min + i));
  return max === Infinity ? [...short, tuple(restAt + 1 + tails, restAt, restAt)] : short;
}

/** No compiler API intersects types for us, so the item's type must be among those that the compiler has made. */
function assembleItem(
  assembler: Assembler,
  list: Type,
  position: number,
  asked: (Type | undefined)[],
  place: Place,
): Value {
  const { checker } = assembler;
  const types = [...new Set(asked)].filter((type) => type !== undefined);
  const telling = types.filter((type) => !["any", "unknown"].includes(checker.view(type).kind));
  if (telling.length < 2) return types[0] ? assembler.shapeOf(telling[0] ?? types[0], place) : NEVER;
  const whole = demandsOf(checker, list);
  const narrowest = [whole.leading[position], whole.rest, ...telling].find(
    (type) => type && telling.every((other) => checker.isAssignable(type, other)),
  );
  if (narrowest) return assembler.shapeOf(narrowest, place);
  const areLiterals = telling.filter((type) => checker.view(type).kind === "literal").length > 1;
  return areLiterals ? NEVER : (assembler.report(problems.clashingItems(), place.typePath) ?? NEVER);
}
