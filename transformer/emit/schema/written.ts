import { datePatternSource } from "../../../runtime/values/date-pattern.js";
import type { Rule } from "../../constraints/rules.js";
import { isScalar, isUnixFormat, mayGiveUndefined, mayWriteNull } from "../../model/input-kinds.js";
import {
  childrenOf,
  hasLiteral,
  valueFrom,
  type BigIntShape,
  type DateShape,
  type Field,
  type Shape,
  type Value,
} from "../../model/shapes.js";
import type { Dialect, Schema } from "./dialect.js";
import { matching } from "./values.js";

// Where `map` reads several forms, `serialize` writes one.

export function writtenDate({ formats: [format = "iso"] }: DateShape): Schema {
  if (format === "iso") return { type: "string", format: "date-time" };
  if (!isUnixFormat(format)) return matching(datePatternSource(format));
  // Seconds keep their milliseconds, as a fraction.
  return { type: format === "unix" ? "number" : "integer" };
}

export function writtenBigInt(dialect: Dialect, { only }: BigIntShape): Schema {
  return only === undefined ? matching(String.raw`^-?\d+$`) : dialect.literals([String(only)]);
}

/** The constraints on a value that its written form is sure to meet too. */
export function writtenRules(shape: Shape, rules: readonly Rule[]): readonly Rule[] {
  // Keys may be left out or added, and with them all that told two items apart.
  if (shape.kind === "object" && shape.fields.length > 0) return [];
  const holdsScalars = childrenOf(shape).every(isScalar);
  return holdsScalars ? rules : rules.filter(({ kind }) => kind !== "unique");
}

export function isAlwaysWritten({ presence, shape, omitsNull }: Field): boolean {
  return presence === "required" && !mayGiveUndefined(shape) && !(omitsNull && mayWriteNull(shape));
}

/** What is at a field's key, where it has one. In a list, a `null` that is left out may still fill a gap. */
export function writtenShapeOf({ shape, omitsNull, source }: Field): Value {
  if (!omitsNull || source.kind !== "key" || shape.members.length < 2 || !hasLiteral(shape, null)) return shape;
  return valueFrom(...shape.members.filter(({ core }) => core.kind !== "literal" || core.value !== null));
}
