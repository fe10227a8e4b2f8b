import type { Type } from "../../checker/checker.js";
import { UNNAMED } from "../../model/readers.js";
import { valueFrom, type Field, type Member } from "../../model/shapes.js";
import { propertyStep } from "../../read/type-path.js";
import { isFunction } from "../../read/types/kinds.js";
import { Assembler } from "../assembler.js";
import { keySource } from "../fields/key-sources.js";
import { beneath, type Place } from "../place.js";

/** As in `File & { __brand: "Upload" }`. */
const BRAND = /^_|brand/i;

/**
 * Holds a built-in to what is joined to it, as in `File & { type: "image/png" }` or `Error & { code: string }`. What is
 * built afresh, as a `Date` is, can have no properties but its own, so there any other is a brand.
 */
export function withAdditions(
  assembler: Assembler,
  whole: Type,
  builtIn: Type,
  members: readonly Member[],
  place: Place,
): readonly Member[] {
  const { checker, purpose } = assembler;
  const isPassedOn = members.every(({ core }) => core.kind === "instance");
  const own = new Map(checker.propertiesOf(builtIn).map((it) => [it.symbol.name, it.type]));
  const added = checker.propertiesOf(whole).filter(({ symbol: { name }, type, key }) => {
    if (key !== "text" || isFunction(assembler, type)) return false;
    return own.has(name) ? own.get(name) !== type : isPassedOn && !BRAND.test(name);
  });
  if (added.length === 0 || (purpose !== "map" && purpose !== "is")) return members;

  const fields = added.flatMap(({ symbol: { name }, type, optional }): Field[] => {
    const at = beneath(place, propertyStep(name), true);
    const shape = purpose === "is" ? assembler.shapeOf(type, at) : assembler.verifierOf(type, at, "type");
    return shape
      ? [
          {
            name,
            role: "property",
            presence: optional ? "optional" : "required",
            source: keySource(name, undefined),
            shape,
          },
        ]
      : [];
  });
  const verifier = valueFrom({ kind: "object", ...UNNAMED, fields, indexes: [], unknownKeys: "drop" });
  return members.map((it) => ({ ...it, rules: [...it.rules, { kind: "meets", verifier }] }));
}
