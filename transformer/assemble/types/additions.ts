import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { UNNAMED } from "../../model/readers.js";
import { valueFrom, type Field, type Member } from "../../model/shapes.js";
import { modifiersOf } from "../../read/modifiers/resolver.js";
import { propertyStep } from "../../read/type-path.js";
import { isFunction } from "../../read/types/kinds.js";
import { annotationsOf, memberOf, type DeclaredProperty } from "../../read/types/properties.js";
import { queriesIn } from "../../read/types/queries.js";
import { asSecret } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { FieldModifiers } from "../fields/field-modifiers.js";
import { keySource } from "../fields/key-sources.js";
import { beneath, rebound, type Place } from "../place.js";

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

  const fields = added.flatMap((property) => addedField(assembler, memberOf(assembler, property, whole), place) ?? []);
  const verifier = valueFrom({ kind: "object", ...UNNAMED, fields, indexes: [], unknownKeys: "drop" });
  return members.map((it) => ({ ...it, rules: [...it.rules, { kind: "meets", verifier }] }));
}

/** It is only checked, so of its modifiers only those that word or hide its issues can hold. */
function addedField(assembler: Assembler, member: DeclaredProperty, outer: Place): Field | undefined {
  const { name, type, presence } = member;
  const at = beneath(outer, propertyStep(name), true);
  const { modifiers, parts, isSecret } = modifiersOf(assembler, member, at);
  const queries = queriesIn(assembler, annotationsOf(assembler.checker, member.declarations));
  const place = rebound({ ...at, trail: parts }, at.bindings, queries);
  for (const other of modifiers.filter((it) => it.name !== "Message" && it.name !== "Secret")) {
    const reason = "is on a property that is joined to a built-in, and such a one is only checked";
    assembler.report(problems.inapplicableModifier(other.name, reason, "Remove it"), place.typePath);
  }
  const checked =
    assembler.purpose === "is" ? assembler.shapeOf(type, place) : assembler.verifierOf(type, place, "type");
  const messages = new FieldModifiers(
    assembler,
    member,
    modifiers.filter((it) => it.name === "Message"),
    place,
  );
  const shape = checked && asSecret(messages.modified(checked), isSecret);
  return shape && { name, role: "property", presence, source: keySource(name, undefined), shape };
}
