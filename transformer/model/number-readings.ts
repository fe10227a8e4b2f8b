import type { Reading } from "../../runtime/text/inspection.js";
import { Graph } from "./graph.js";
import { coercedMembers, isUnixFormat, scalarKindOf, takes, takesAnyText } from "./input-kinds.js";
import { containersAt, UNNAMED, valuesAt, wireValuesIn } from "./readers.js";
import type { Container, Member, Shape, Value } from "./shapes.js";
import { flattensRecord } from "./wire-keys.js";

// Which places in a type can use more of a number in text than a parser keeps of it.

/** An integer refuses a number that has lost digits, so it has no claim on one. */
function isInteger({ core, rules }: Member): boolean {
  return core.kind === "number" && rules.some(({ kind }) => kind === "integer");
}

/** These change nothing, and are named only to keep another member of a union from taking the value. */
export function isClaim(reading: Reading): boolean {
  return reading === "number" || reading === "boolean";
}

/** `parsesText` is for a call that reads the text itself, and so decides what `unknown` gets of it. */
export function readingsAt(value: Value, parsesText: boolean): Reading[] {
  const values = valuesAt(value);
  const takers = values.flatMap(({ members }) => members.flatMap((it) => (isInteger(it) ? [] : it.core)));
  const isBigInt = takers.some(({ kind }) => kind === "bigint");
  const isText = values.flatMap(coercedMembers).some((it) => scalarKindOf(it) === "string");
  // Such as the constructor of a decimal, which has text for the very purpose.
  const offersText = takers.some(
    (it) => it.kind === "converted" && takes(it.inner, "number") && takesAnyText(it.inner),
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
  return !shape.fields.some(flattensRecord) && !shape.indexes.some(({ key }) => takesAnyText(key));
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
export function numberPlacesOf(root: Value, parsesText: boolean): NumberPlaces | undefined {
  const top: Container = { kind: "array", ...UNNAMED, element: root };
  const graph = new Graph(top, (shape) => wireValuesIn(shape as Container).flatMap(containersAt));
  const readingsIn = (shape: Shape): Reading[] => [
    ...wireValuesIn(shape as Container).flatMap((place) => readingsAt(place, parsesText)),
    ...(parsesText && keepsOtherKeys(shape) ? (["untyped"] as const) : []),
  ];
  const readings = new Map(graph.shapes.map((shape) => [shape, readingsIn(shape)]));
  const exact = graph.leadingTo((shape) => readings.get(shape)?.every(isClaim) === false);
  if (exact.size === 0) return undefined;
  const needsSpellings = [...readings.values()].flat().some((reading) => !isClaim(reading) && reading !== "untyped");
  return { exact, all: graph.leadingTo((shape) => readings.get(shape)?.length !== 0), parsesText, needsSpellings };
}
