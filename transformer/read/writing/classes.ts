import type { ObjectView, Property, Type } from "../../compiler/checker.js";
import { membersOf, type Shape } from "../../model/shapes.js";
import { valueKindOf } from "../../model/written-unions.js";
import { layoutOf, type ClassLayout } from "../classes/class-layout.js";
import { bindTypeArguments, constructorsOf, isPublic, obstacleToBuilding } from "../classes/classes.js";
import { readField, type Member } from "../shaping/fields.js";
import { platformName } from "../intrinsics.js";
import { isBlankType, typesIn } from "../types/members.js";
import { createObject, isComputedByClass, isHidden, isMethod, memberOf, readIndexes } from "../types/objects.js";
import { wireFormOf } from "../classes/parameters.js";
import { NO_BINDINGS, resolve, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import { orderedProperties } from "../types/property-order.js";
import type { Reader } from "../reader.js";
import { isClassInstance } from "../types/structures.js";
import { matchType } from "../types/type-matching.js";
import { identityOf, outlineOf } from "./outline.js";

/** Where an existing value keeps what a constructor or converter was given, or else the name of what it does not keep. */
export type Recovery = readonly Member[] | string;

/** A class is written as the object that `map` builds it from. */
export function readWrittenClass(reader: Reader, type: Type, view: ObjectView, name: string, place: Place): Shape {
  const signatures = view.symbol ? constructorsOf(reader, view.symbol) : [];
  const obstacle = view.symbol && obstacleToBuilding(reader, view.symbol, view, signatures);
  if (obstacle) return reader.report(problems.needsSerializer(name, obstacle), place.way);

  const bindings = bindTypeArguments(reader, view, place.bindings);
  const recoveries = signatures
    .filter((signature) => isPublic(reader, signature))
    .map((signature) => layoutOf(reader, type, signature, bindings))
    // Of several overloads, the one that takes the most loses the least.
    .sort((a, b) => b.parameters.length - a.parameters.length)
    .map((layout) => recoverLayout(reader, layout, place));
  const members = recoveries.find((it) => typeof it !== "string");
  if (!members) return reader.report(problems.lostParameter(name, String(recoveries[0])), place.way);
  return readRecovered(reader, type, name, members, place);
}

/** The object that has these members of `type` as its keys. */
export function readRecovered(
  reader: Reader,
  type: Type,
  name: string,
  members: readonly Member[],
  place: Place,
): Shape {
  const { checker } = reader;
  const whole = checker.view(type);
  const views = whole.kind === "intersection" ? whole.members.map((part) => checker.view(part)) : [whole];
  const view = views.find((it): it is ObjectView => it.kind === "structure" && isClassInstance(reader, it));
  const memberNames = checker.propertiesOf(type).map(({ symbol }) => symbol.name);
  const extras = { name, memberNames, ...(view && identityOf(reader, view, place)) };
  return createObject(reader, type, place, extras, (placeOf) => ({
    fields: members.map((member) => readField(reader, member, placeOf)),
    indexes: readIndexes(reader, type, placeOf),
  }));
}

function recoverLayout(reader: Reader, layout: ClassLayout, place: Place): Recovery {
  const { type, parameters, fields, takesWholeInput } = layout;
  const copied = layout.copied?.properties.map((property) => memberOf(reader, property, type));
  const recovered = copied
    ? recoverByName(reader, type, copied, place)
    : takesWholeInput
      ? recoverProps(reader, type, parameters[0] as Member, place)
      : recoverByName(reader, type, parameters, place);
  if (typeof recovered === "string") return recovered;
  return [...recovered, ...fields.filter(({ name }) => !recovered.some((member) => member.name === name))];
}

function readableProperties(reader: Reader, type: Type): Property[] {
  return orderedProperties(reader.checker, type).filter((it) => it.key === "text" && !isMethod(reader, it));
}

/** Each parameter from the property or getter of its name, with the parameter's wiring and the property's type. */
export function recoverByName(reader: Reader, type: Type, parameters: readonly Member[], place: Place): Recovery {
  const properties = readableProperties(reader, type);
  const hasHiddenState = reader.checker
    .propertiesOf(type)
    .some((it) => isHidden(reader, it) && !isMethod(reader, it) && !parameters.some((p) => p.name === it.symbol.name));
  const members: Member[] = [];
  for (const parameter of parameters) {
    const property = properties.find(({ symbol }) => symbol.name === parameter.name);
    // What an optional parameter did to public fields is written with those fields.
    if (!property && parameter.presence === "optional" && !hasHiddenState) continue;
    if (!property || !canStandFor(reader, property.type, parameter, place)) return parameter.name;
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
function canStandFor(reader: Reader, kept: Type, parameter: Member, place: Place): boolean {
  if (kept === parameter.type) return true;
  const wireKindsOf = (type: Type, at: Place) =>
    membersOf(outlineOf(reader, type, at, true)).flatMap((member) => {
      const kind = valueKindOf(member);
      return kind === undefined ? ["any"] : (WIRE_KINDS[kind] ?? []);
    });
  const written = wireKindsOf(kept, place);
  const taken = wireKindsOf(parameter.type, { ...place, bindings: parameter.bindings ?? place.bindings });
  if (written.includes("any")) return taken.includes("any") || isWrittenByUser(reader, kept, place);
  return taken.includes("any") || written.length === 0 || written.some((kind) => taken.includes(kind));
}

/** An object is no scalar, unless the user's code makes one of it. */
function isWrittenByUser(reader: Reader, type: Type, place: Place): boolean {
  const hasToJson = (member: Type) =>
    reader.checker.propertiesOf(member).some(({ symbol }) => symbol.name === "toJSON");
  return place.options.serializers !== undefined || typesIn(reader, type, place).some(hasToJson);
}

/** The properties of a lone object parameter, where it is one plain object type. */
export function membersOfProps(reader: Reader, lone: Member, place: Place): Member[] | undefined {
  const { checker } = reader;
  const at = { bindings: lone.bindings ?? place.bindings };
  const [only, ...others] = typesIn(reader, lone.type, at).filter((it) => !isBlankType(reader, it));
  if (!only || others.length > 0 || wireFormOf(reader, only, at.bindings) !== "object") return undefined;
  const { type, bindings } = resolve(checker, { type: only, ...at });
  if (checker.indexesOf(type).length > 0) return undefined;
  return readableProperties(reader, type)
    .filter((property) => !(property.optional && isComputedByClass(reader, property)))
    .map((property) => ({ ...memberOf(reader, property, type), bindings }));
}

/** For `constructor(props: UserProps)`: the properties of the same names, or else the field that holds the props. */
function recoverProps(reader: Reader, type: Type, lone: Member, place: Place): Recovery {
  const { checker } = reader;
  const props = membersOfProps(reader, lone, place);
  const byName = props?.length ? recoverByName(reader, type, props, place) : lone.name;
  if (typeof byName !== "string") return byName;

  const wanted = typesIn(reader, lone.type, { bindings: NO_BINDINGS }).filter((it) => !isBlankType(reader, it));
  const withoutReadonly = (held: Type) => {
    const alias = checker.aliasOf(held);
    return (platformName(checker, alias?.symbol) === "Readonly" && alias?.typeArguments[0]) || held;
  };
  const holdsProps = (held: Type) =>
    [lone.type, ...wanted].some((given) =>
      matchType(checker, withoutReadonly(held), [], { type: given, bindings: lone.bindings ?? place.bindings }),
    );
  const [holder, ...rivals] = readableProperties(reader, type).filter((property) => holdsProps(property.type));
  if (!holder || rivals.length > 0) return byName;
  return [{ ...memberOf(reader, holder, type), isWholeInput: true }];
}
