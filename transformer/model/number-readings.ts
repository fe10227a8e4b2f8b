import type { Reading } from "../../runtime/text/inspection.js";
import { Graph } from "./graph.js";
import { isList, isUnixFormat, scalarKindOf, takes } from "./input-kinds.js";
import { childrenOf, isContainer, membersOf, unrefined, type Container, type Shape } from "./shapes.js";
import { flattensRecord } from "./wire-keys.js";

// Which places in a type can use more of a number in text than a parser keeps of it.

/** The shapes that may be handed the same value as this one. */
function handedOn(shape: Shape): readonly Shape[] {
  if (shape.kind === "keyed") return [shape.list];
  if (shape.kind === "coerced") return [shape.inner, ...shape.targets.filter(isList).flatMap(loneItemOf)];
  return ["union", "refined", "converted"].includes(shape.kind) && !isInteger(shape) ? childrenOf(shape) : [];
}

/** Under `coerce`, a lone value stands for a list of one. */
function loneItemOf(list: Shape): readonly Shape[] {
  const base = unrefined(list);
  return childrenOf(base.kind === "keyed" ? base.list : base).slice(0, 1);
}

/** An integer refuses a number that has lost digits, so it has no claim on one. */
function isInteger(shape: Shape): boolean {
  return (
    shape.kind === "refined" && unrefined(shape).kind === "number" && shape.rules.some(({ kind }) => kind === "integer")
  );
}

function takersOf(shape: Shape): Shape[] {
  const takers = new Set([shape]);
  for (const taker of takers) for (const next of handedOn(taker)) takers.add(next);
  return [...takers];
}

/** The objects and lists that a value in this place may be. */
export function containersAt(shape: Shape): Container[] {
  return takersOf(shape).filter(isContainer);
}

/** These change nothing, and are named only to keep another member of a union from taking the value. */
export function isClaim(reading: Reading): boolean {
  return reading === "number" || reading === "boolean";
}

/** `parsesText` is for a call that reads the text itself, and so decides what `unknown` gets of it. */
export function readingsAt(shape: Shape, parsesText: boolean): Reading[] {
  const takers = takersOf(shape);
  const isBigInt = takers.some(({ kind }) => kind === "bigint");
  const isText = takers.some((it) => it.kind === "coerced" && it.targets.some((to) => scalarKindOf(to) === "string"));
  // Such as the constructor of a decimal, which has text for the very purpose.
  const offersText = takers.some(
    (it) => it.kind === "converted" && takes(it.inner, "number") && membersOf(it.inner).some(isAnyText),
  );
  const readings: (Reading | false)[] = [
    offersText && "digits",
    takers.some((it) => scalarKindOf(it) === "boolean") && "boolean",
    parsesText && takers.some(({ kind }) => kind === "anything") && "untyped",
  ];
  if (takers.some((it) => it.kind === "number" || (it.kind === "date" && it.formats.some(isUnixFormat)))) {
    readings.push(isBigInt ? "integer" : !offersText && "number", isText && "textIfUnfit");
  } else {
    // A bigint refuses the text of a fraction, though it would take the whole number that this was rounded to.
    const refusesText = isBigInt && !offersText && !takers.some((it) => scalarKindOf(it) === "string");
    readings.push(isBigInt && "bigint", isText ? "text" : refusesText && "digits");
  }
  return readings.filter((reading) => reading !== false);
}

export function keepsOtherKeys(shape: Shape): boolean {
  if (shape.kind !== "object" || shape.unknownKeys !== "keep") return false;
  return !shape.fields.some(flattensRecord) && !shape.indexes.some(({ key }) => isAnyText(key));
}

function isAnyText(shape: Shape): boolean {
  return unrefined(shape).kind === "string";
}

function placesIn(container: Container): readonly Shape[] {
  if (container.kind !== "object") return childrenOf(container);
  return [...container.fields.map(({ shape }) => shape), ...container.indexes.map(({ value }) => value)];
}

export interface NumberPlaces {
  /** The containers that lead to a place that reads a number from its text. */
  readonly exact: ReadonlySet<Shape>;
  /** Those that lead to any place for a number. */
  readonly all: ReadonlySet<Shape>;
  readonly parsesText: boolean;
  /** Some place is more than `"untyped"`, and so needs the spelling of numbers that a `number` holds well. */
  readonly needsSpellings: boolean;
}

/** Nothing, if no place in the type reads a number from its text. */
export function numberPlacesOf(root: Shape, parsesText: boolean): NumberPlaces | undefined {
  const top: Container = { kind: "array", element: root, name: undefined, freeze: false, maxDepth: undefined };
  const graph = new Graph(top, (shape) => placesIn(shape as Container).flatMap(containersAt));
  const readingsIn = (shape: Shape): Reading[] => [
    ...placesIn(shape as Container).flatMap((place) => readingsAt(place, parsesText)),
    ...(parsesText && keepsOtherKeys(shape) ? (["untyped"] as const) : []),
  ];
  const readings = new Map(graph.shapes.map((shape) => [shape, readingsIn(shape)]));
  const exact = graph.leadingTo((shape) => readings.get(shape)?.every(isClaim) === false);
  if (exact.size === 0) return undefined;
  const needsSpellings = [...readings.values()].flat().some((reading) => !isClaim(reading) && reading !== "untyped");
  return { exact, all: graph.leadingTo((shape) => readings.get(shape)?.length !== 0), parsesText, needsSpellings };
}
