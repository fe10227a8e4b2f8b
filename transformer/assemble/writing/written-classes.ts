import { problems } from "../../catalogue/problems.js";
import type { ObjectView, Property, Type } from "../../compiler/checker.js";
import { membersOf, type Shape } from "../../model/shapes.js";
import { valueKindOf } from "../../model/written-unions.js";
import { bindTypeArguments, NO_BINDINGS, resolve } from "../../read/bindings.js";
import { layoutOf, type ClassLayout } from "../../read/classes/class-layout.js";
import { constructorsOf, isPublic, obstacleToBuilding } from "../../read/classes/constructors.js";
import { platformName } from "../../read/intrinsics.js";
import { isBlankType, isClassInstance, typesIn, wireFormOf } from "../../read/types/kinds.js";
import { isComputedByClass, isHidden, isMethod, memberOf, type Member } from "../../read/types/properties.js";
import { orderedProperties } from "../../read/types/property-order.js";
import { matchType } from "../../read/types/type-matching.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import type { Place } from "../place.js";
import { assembleIndexes } from "../types/objects.js";
import { identityOf, outlineOf } from "./recognition.js";

/** Where an existing value keeps what a constructor or converter was given, or else the name of what it does not keep. */
export type Recovery = readonly Member[] | string;

/** A class is written as the object that `map` builds it from. */
export function assembleWrittenClass(
  assembler: Assembler,
  type: Type,
  view: ObjectView,
  name: string,
  place: Place,
): Shape {
  const signatures = view.symbol ? constructorsOf(assembler, view.symbol) : [];
  const obstacle = view.symbol && obstacleToBuilding(assembler, view.symbol, view, signatures);
  if (obstacle) return assembler.report(problems.needsSerializer(name, obstacle), place.way);

  const bindings = bindTypeArguments(assembler, view, place.bindings);
  const recoveries = signatures
    .filter((signature) => isPublic(assembler, signature))
    .map((signature) => layoutOf(assembler, type, signature, bindings))
    // Of several overloads, the one that takes the most loses the least.
    .sort((a, b) => b.parameters.length - a.parameters.length)
    .map((layout) => recoverLayout(assembler, layout, place));
  const members = recoveries.find((it) => typeof it !== "string");
  if (!members) return assembler.report(problems.lostParameter(name, String(recoveries[0])), place.way);
  return assembleRecovered(assembler, type, name, members, place);
}

/** The object that has these members of `type` as its keys. */
export function assembleRecovered(
  assembler: Assembler,
  type: Type,
  name: string,
  members: readonly Member[],
  place: Place,
): Shape {
  const { checker } = assembler;
  const whole = checker.view(type);
  const views = whole.kind === "intersection" ? whole.members.map((part) => checker.view(part)) : [whole];
  const view = views.find((it): it is ObjectView => it.kind === "structure" && isClassInstance(assembler, it));
  const memberNames = checker.propertiesOf(type).map(({ symbol }) => symbol.name);
  const extras = { name, memberNames, ...(view && identityOf(assembler, view, place)) };
  return createObject(assembler, type, place, extras, (placeOf) => ({
    fields: members.map((member) => assembler.fieldOf(member, placeOf)),
    indexes: assembleIndexes(assembler, type, placeOf),
  }));
}

function recoverLayout(assembler: Assembler, layout: ClassLayout, place: Place): Recovery {
  const { type, parameters, fields, takesWholeInput } = layout;
  const copied = layout.copied?.properties.map((property) => memberOf(assembler, property, type));
  const recovered = copied
    ? recoverByName(assembler, type, copied, place)
    : takesWholeInput
      ? recoverProps(assembler, type, parameters[0] as Member, place)
      : recoverByName(assembler, type, parameters, place);
  if (typeof recovered === "string") return recovered;
  return [...recovered, ...fields.filter(({ name }) => !recovered.some((member) => member.name === name))];
}

function readableProperties(assembler: Assembler, type: Type): Property[] {
  return orderedProperties(assembler.checker, type).filter((it) => it.key === "text" && !isMethod(assembler, it));
}

/** Each parameter from the property or getter of its name, with the parameter's wiring and the property's type. */
export function recoverByName(assembler: Assembler, type: Type, parameters: readonly Member[], place: Place): Recovery {
  const properties = readableProperties(assembler, type);
  const hasHiddenState = assembler.checker
    .propertiesOf(type)
    .some(
      (it) => isHidden(assembler, it) && !isMethod(assembler, it) && !parameters.some((p) => p.name === it.symbol.name),
    );
  const members: Member[] = [];
  for (const parameter of parameters) {
    const property = properties.find(({ symbol }) => symbol.name === parameter.name);
    // What an optional parameter did to public fields is written with those fields.
    if (!property && parameter.presence === "optional" && !hasHiddenState) continue;
    if (!property || !canStandFor(assembler, property.type, parameter, place)) return parameter.name;
    members.push({ ...parameter, type: property.type, owner: parameter.owner ?? type, bindings: undefined });
  }
  return members;
}

/** What each kind of value is on the wire, as far as the kind alone tells. */
const WIRE_KINDS: Readonly<Record<string, readonly string[]>> = {
  string: ["string"],
  number: ["number"],
  boolean: ["boolean"],
  bigint: ["string"],
  Date: ["string", "number"],
  URL: ["string"],
  Uint8Array: ["string"],
  array: ["array"],
  Set: ["array"],
  Map: ["array", "object"],
};

/** A `Set` that was made from an array stands for that array. A number that was parsed from text does not. */
function canStandFor(assembler: Assembler, kept: Type, parameter: Member, place: Place): boolean {
  if (kept === parameter.type) return true;
  const wireKindsOf = (type: Type, at: Place) =>
    membersOf(outlineOf(assembler, type, at, true)).flatMap((member) => {
      const kind = valueKindOf(member);
      return kind === undefined ? ["any"] : (WIRE_KINDS[kind] ?? []);
    });
  const written = wireKindsOf(kept, place);
  const taken = wireKindsOf(parameter.type, { ...place, bindings: parameter.bindings ?? place.bindings });
  if (written.includes("any")) return taken.includes("any") || isWrittenByUser(assembler, kept, place);
  return taken.includes("any") || written.length === 0 || written.some((kind) => taken.includes(kind));
}

/** An object is no scalar, unless the user's code makes one of it. */
function isWrittenByUser(assembler: Assembler, type: Type, place: Place): boolean {
  const hasToJson = (member: Type) =>
    assembler.checker.propertiesOf(member).some(({ symbol }) => symbol.name === "toJSON");
  return place.options.serializers !== undefined || typesIn(assembler, type, place).some(hasToJson);
}

/** The properties of a lone object parameter, where it is one plain object type. */
export function membersOfProps(assembler: Assembler, lone: Member, place: Place): Member[] | undefined {
  const { checker } = assembler;
  const at = { bindings: lone.bindings ?? place.bindings };
  const [only, ...others] = typesIn(assembler, lone.type, at).filter((it) => !isBlankType(assembler, it));
  if (!only || others.length > 0 || wireFormOf(assembler, only, at.bindings) !== "object") return undefined;
  const { type, bindings } = resolve(checker, { type: only, ...at });
  if (checker.indexesOf(type).length > 0) return undefined;
  return readableProperties(assembler, type)
    .filter((property) => !(property.optional && isComputedByClass(assembler, property)))
    .map((property) => ({ ...memberOf(assembler, property, type), bindings }));
}

/** For `constructor(props: UserProps)`: the properties of the same names, or else the field that holds the props. */
function recoverProps(assembler: Assembler, type: Type, lone: Member, place: Place): Recovery {
  const { checker } = assembler;
  const props = membersOfProps(assembler, lone, place);
  const byName = props?.length ? recoverByName(assembler, type, props, place) : lone.name;
  if (typeof byName !== "string") return byName;

  const wanted = typesIn(assembler, lone.type, { bindings: NO_BINDINGS }).filter((it) => !isBlankType(assembler, it));
  const withoutReadonly = (held: Type) => {
    const alias = checker.aliasOf(held);
    return (platformName(checker, alias?.symbol) === "Readonly" && alias?.typeArguments[0]) || held;
  };
  const holdsProps = (held: Type) =>
    [lone.type, ...wanted].some((given) =>
      matchType(checker, withoutReadonly(held), [], { type: given, bindings: lone.bindings ?? place.bindings }),
    );
  const [holder, ...rivals] = readableProperties(assembler, type).filter((property) => holdsProps(property.type));
  if (!holder || rivals.length > 0) return byName;
  return [{ ...memberOf(assembler, holder, type), isWholeInput: true }];
}
