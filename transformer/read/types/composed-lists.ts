import type { Checker, Property, Type } from "../../compiler/checker.js";
import { NEVER, type Shape, type TupleShape } from "../../model/shapes.js";
import { containerBase, fillContainer, readArray } from "./collections.js";
import { collectionBehind } from "./mapped-collections.js";
import type { Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Reader } from "../reader.js";
import { readType } from "./types.js";

// Lists that are tuples by another name: `T[] & { 0: T }`, `[A, B] & C[]`, and interfaces that extend an array or tuple.

/** What one part of the type asks of a list. */
interface Demands {
  readonly leading: readonly (Type | undefined)[];
  readonly rest: Type | undefined;
  readonly trailing: readonly Type[];
  readonly min: number;
  readonly max: number;
}

/** Whether the type is an array or a tuple, or an interface or mapped type that is made from one. */
export function isListType(checker: Checker, type: Type): boolean {
  return listBaseOf(checker, type) !== undefined;
}

function listBaseOf(checker: Checker, type: Type): Type | undefined {
  const view = checker.view(type);
  if (view.kind === "array" || view.kind === "tuple") return type;
  if (collectionBehind(checker, type)?.kind === "Array" && limitsList(checker, type)) return type;
  const isInterface = view.kind === "structure" && view.isClassOrInterface;
  if (!isInterface || (view.symbol && checker.nameIs(view.symbol, "class"))) return undefined;
  return checker
    .baseTypesOf(view.target)
    .map((base) => listBaseOf(checker, base))
    .find(Boolean);
}

export function isPosition({ symbol }: Property): boolean {
  return /^(0|[1-9]\d*)$/.test(symbol.name);
}

/** Whether a type that is joined to a list says anything of its items or its length. */
export function limitsList(checker: Checker, type: Type): boolean {
  const { leading, rest, max } = demandsOf(checker, type);
  return leading.length > 0 || rest !== undefined || max < Infinity;
}

function demandsOf(checker: Checker, type: Type): Demands {
  const view = checker.view(type);
  if (view.kind === "array") return { leading: [], rest: view.element, trailing: [], min: 0, max: Infinity };
  if (view.kind === "tuple") {
    const types = view.elements.map((element) => element.type);
    const restAt = view.elements.findIndex(({ arity }) => arity === "rest");
    const min = view.elements.filter(({ arity }) => arity === "required").length;
    if (restAt < 0) return { leading: types, rest: undefined, trailing: [], min, max: types.length };
    const [leading, trailing] = [types.slice(0, restAt), types.slice(restAt + 1)];
    return { leading, rest: types[restAt], trailing, min, max: Infinity };
  }
  const leading: Type[] = [];
  let min = 0;
  for (const { symbol, type: item, optional } of checker.propertiesOf(type).filter(isPosition)) {
    leading[Number(symbol.name)] = item;
    if (!optional) min = Math.max(min, Number(symbol.name) + 1);
  }
  const rest = checker.indexesOf(type).find(({ key }) => checker.view(key).kind === "number")?.value;
  const lengths = lengthsOf(checker, type);
  if (!lengths) return { leading, rest, trailing: [], min, max: Infinity };
  return { leading, rest, trailing: [], min: Math.max(min, Math.min(...lengths)), max: Math.max(...lengths) };
}

/** Nothing where `length` is any number. */
function lengthsOf(checker: Checker, type: Type): number[] | undefined {
  const length = checker.propertiesOf(type).find(({ symbol }) => symbol.name === "length");
  const view = length && checker.view(length.type);
  const views = view?.kind === "union" ? view.members.map((member) => checker.view(member)) : [view];
  const numbers = views.flatMap((it) => (it?.kind === "literal" && typeof it.value === "number" ? [it.value] : []));
  return numbers.length === views.length ? numbers : undefined;
}

/** The shapes of a list that must meet all of `parts`. There are several where its length decides what an item is. */
export function readComposedList(reader: Reader, type: Type, parts: readonly Type[], place: Place): Shape[] {
  const { checker } = reader;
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
  if (min === 0 && max === Infinity && heads === 0 && element) return [readArray(reader, type, element, place)];

  /** A list of `length` items. `restAt` is the one that stands for any number of them. */
  const tuple = (length: number, required: number, restAt?: number) => {
    const empty = { leading: [], rest: undefined, trailing: [] };
    const shape: TupleShape = { kind: "tuple", ...containerBase(reader, type, place), ...empty, required };
    fillContainer(reader, type, place, (placeOf) => {
      const items = Array.from({ length }, (_, i) => {
        const types = demands.map((it) => it.leading[i] ?? it.trailing[i - length + it.trailing.length] ?? it.rest);
        return readItem(reader, type, i, types, placeOf(i === restAt ? "[]" : `[${i}]`));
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
function readItem(reader: Reader, list: Type, position: number, asked: (Type | undefined)[], place: Place): Shape {
  const { checker } = reader;
  const types = [...new Set(asked)].filter((type) => type !== undefined);
  const telling = types.filter((type) => !["any", "unknown"].includes(checker.view(type).kind));
  if (telling.length < 2) return types[0] ? readType(reader, telling[0] ?? types[0], place) : NEVER;
  const whole = demandsOf(checker, list);
  const narrowest = [whole.leading[position], whole.rest, ...telling].find(
    (type) => type && telling.every((other) => checker.isAssignable(type, other)),
  );
  if (narrowest) return readType(reader, narrowest, place);
  const areLiterals = telling.filter((type) => checker.view(type).kind === "literal").length > 1;
  return areLiterals ? NEVER : reader.report(problems.clashingItems(), place.way);
}
