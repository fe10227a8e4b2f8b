import type { Checker } from "../../compiler/checker.js";
import { memoizeFor } from "../../compiler/shared.js";
import type { Node } from "../../compiler/syntax.js";
import { areRivals, type WiringName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import type { Member } from "../types/properties.js";
import { wiringNamesOf } from "./annotations.js";

/** For each type that an `extends` or `implements` names, its properties by name. */
const propertiesBehind = memoizeFor((checker, clause: Node) => {
  const bases: Node[] = [];
  clause.forEachChild((base) => void bases.push(base));
  return checker
    .typesAt(bases)
    .map((type) => new Map(checker.propertiesOf(type).map(({ symbol }) => [symbol.name, symbol])));
});

/** Adds the declarations of the same property in all that the owners extend or implement. */
export function withOverridden(checker: Checker, name: string, declarations: readonly Node[]): Node[] {
  const all = new Set(declarations);
  for (const { parent } of all) {
    const owner = checker.is(parent, "Constructor") ? parent.parent : parent;
    for (const clause of owner?.heritageClauses ?? [])
      for (const base of propertiesBehind(checker, clause)) {
        const inherited = base.get(name);
        for (const each of inherited ? checker.declarationsOf(inherited) : []) all.add(each);
      }
  }
  return [...all];
}

/** What says where a property is, and which way it goes. The rest is about the type that a new declaration replaces. */
const PLACING: readonly WiringName[] = ["Key", "From", "Flatten", "InputOnly", "OutputOnly", "Ignore"];

/** The wiring that a property loses by being declared again, given what it `has`. */
export function overriddenWiringOf(
  reader: Reader,
  { name, declarations }: Member,
  has: readonly WiringName[],
): WiringName[] {
  const earlier = withOverridden(reader.checker, name, declarations).slice(declarations.length);
  const isLost = (it: WiringName) => PLACING.includes(it) && !has.some((own) => areRivals(own, it));
  return [...new Set(wiringNamesOf(reader, earlier))].filter(isLost);
}
