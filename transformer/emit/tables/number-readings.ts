import type { Reading } from "../../../runtime/text/inspection.js";
import { Graph } from "../../model/graph.js";
import { coercedMembers, isUnixFormat, scalarKindOf, takes, takesAnyText } from "../../model/input-kinds.js";
import { containersAt, UNNAMED, valuesAt, wireValuesIn } from "../../model/readers.js";
import type { Container, Member, Shape, Value } from "../../model/shapes.js";

// Which places in a type can use more of a number in text than a parser keeps of it.

/** An integer refuses a number that has lost digits, so it has no claim on one. */
function isInteger({ core, rules }: Member): boolean {
  return core.kind === "number" && rules.some(({ kind }) => kind === "integer");
}

/** A type with only these needs no look at the text before it is mapped. */
export function isClaim(reading: Reading): boolean {
  return reading === "number" || reading === "boolean" || reading === "whole";
}

export function readingsAt(value: Value): Reading[] {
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
    values.some(({ members }) => members.some(isInteger)) && "whole",
    takers.some((it) => it.kind === "literal" && typeof it.value === "number" && Math.abs(it.value) >= 2 ** 53) &&
      "longLiteral",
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

export interface NumberPlaces {
  /** The containers that lead to a place that reads a number from its text. */
  readonly exact: ReadonlySet<Shape>;
  /** Those that lead to any place for a number. */
  readonly all: ReadonlySet<Shape>;
}

/** Many calls may ask about one container. */
const knownContents = new WeakMap<Shape, { readonly containers: Container[]; readonly readings: Reading[] }>();

function contentsOf(container: Shape) {
  let contents = knownContents.get(container);
  if (!contents) {
    const values = wireValuesIn(container as Container);
    contents = { containers: values.flatMap(containersAt), readings: values.flatMap(readingsAt) };
    knownContents.set(container, contents);
  }
  return contents;
}

/** Nothing, if no place in the type reads a number from its text, or with `isAnyNumber` if none reads a number at all. */
export function numberPlacesOf(root: Value, isAnyNumber = false): NumberPlaces | undefined {
  const top: Container = { kind: "array", ...UNNAMED, element: root };
  const graph = new Graph(top, (shape) => contentsOf(shape).containers);
  const exact = graph.leadingTo((shape) => !contentsOf(shape).readings.every(isClaim));
  if (exact.size === 0 && !isAnyNumber) return undefined;
  const all = graph.leadingTo((shape) => contentsOf(shape).readings.length > 0);
  return all.size > 0 ? { exact, all } : undefined;
}
