import type { Type, TypeView } from "../../compiler/checker.js";
import { isCoercible } from "../../model/input-kinds.js";
import { NEVER, type AnythingShape, type CasingShape, type Shape } from "../../model/shapes.js";
import { readArray, readTuple } from "./collections.js";
import { readConverted, readConvertedGroups } from "../shaping/converters.js";
import { documentationOf } from "./documentation.js";
import { readMapperParameter } from "../shaping/generic-functions.js";
import { readIntersection } from "./intersections.js";
import { nameOf } from "./names.js";
import { NO_OPTIONS, rebound, resolve, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { readStructure } from "./structures.js";
import { readForWriting } from "../writing/writing.js";

/** The shape of a type. For an optional property, leave out the `undefined` that the compiler adds. */
export function readType(reader: Reader, type: Type, place: Place, withoutUndefined = false): Shape {
  const key = `${cacheKey(reader, type, place)}|${withoutUndefined}`;
  let shape = reader.file.shapes.get(key);
  if (!shape) {
    const name = reader.view(type, place).kind === "union" ? nameOf(reader.checker, type, place.bindings) : undefined;
    shape = combine(reader, readAlternatives(reader, type, place), name, withoutUndefined);
    if (name !== undefined && shape.kind === "union")
      shape = { ...shape, documentation: documentationOf(reader, type) };
    reader.file.shapes.set(key, shape);
  }
  return shape;
}

function cacheKey(reader: Reader, type: Type, place: Place): string {
  return `${reader.purpose}|${reader.ids.ofBound({ type, bindings: place.bindings })}|${reader.ids.ofPlace(place)}`;
}

export function readAlternatives(reader: Reader, unresolved: Type, outer: Place): readonly Alternative[] {
  const { type, bindings } = resolve(reader.checker, { type: unresolved, bindings: outer.bindings });
  const place = rebound(outer, bindings);
  const key = cacheKey(reader, type, place);
  let alternatives = reader.file.alternatives.get(key);
  if (!alternatives) {
    alternatives =
      reader.purpose === "write"
        ? readForWriting(reader, type, place, (at) => readBuiltIn(reader, type, at))
        : (readConverted(reader, type, place) ?? readBuiltIn(reader, type, place));
    reader.file.alternatives.set(key, alternatives);
  }
  return alternatives;
}

export function alternative(shape: Shape, place: Place): Alternative[] {
  return shape.kind === "never" ? [] : [{ shape, coerce: place.options.coerce === true }];
}

function readBuiltIn(reader: Reader, type: Type, place: Place): readonly Alternative[] {
  const view = reader.checker.view(type);
  switch (view.kind) {
    case "union":
      return readConvertedGroups(reader, view.members, place);
    case "intersection":
      return readIntersection(reader, type, view.members, place);
    case "structure":
      return readStructure(reader, type, view, place);
    case "array":
      return alternative(readArray(reader, type, view.element, place), place);
    case "tuple":
      return alternative(readTuple(reader, type, view.elements, place), place);
    default:
      return alternative(readLeaf(reader, type, view, place), place);
  }
}

function readLeaf(reader: Reader, type: Type, view: TypeView, place: Place): Shape {
  switch (view.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "never":
      return { kind: view.kind };
    case "literal":
      return typeof view.value === "bigint"
        ? { kind: "bigint", only: view.value }
        : { kind: "literal", value: view.value };
    case "any":
    case "unknown":
      return readAnything(reader, view.kind, "nothing", place);
    case "object":
      return readAnything(reader, view.kind, "primitives", place);
    case "template":
      return { kind: "template", texts: view.texts, holes: view.holes.map((hole) => readText(reader, hole, place)) };
    case "casing":
      return { kind: "casing", casing: view.name as CasingShape["casing"], inner: readText(reader, view.inner, place) };
    case "symbol":
      return reader.report(problems.unmappable("a symbol", "Use a string literal, or a converter"), place.way);
    case "unresolved":
      return reader.report(problems.unresolved(), place.way);
    case "parameter":
      return (
        readMapperParameter(reader, type, place) ??
        reader.report(problems.openTypeParameter(view.symbol?.name ?? "T"), place.way)
      );
    default:
      return (
        readMapperParameter(reader, type, place) ??
        reader.report(problems.computedFromParameter(reader.checker.typeText(type)), place.way)
      );
  }
}

/** A part of a template, or a key: text to be tested as it is, whatever the options say. */
export function readText(reader: Reader, type: Type, place: Place): Shape {
  if (reader.view(type, place).kind === "any") return { kind: "string" };
  const shape = readType(reader, type, { ...place, options: NO_OPTIONS, variants: [] });
  const isOpen = shape.kind === "parameter";
  return isOpen ? reader.report(problems.computedFromParameter(reader.checker.typeText(type)), place.way) : shape;
}

export function readAnything(reader: Reader, name: string, except: AnythingShape["except"], place: Place): Shape {
  if (place.options.permissiveTypes === false) return reader.report(problems.permissive(name), place.way);
  return { kind: "anything", except };
}

/** Makes one shape of alternatives: a union if there are several, inside any coercion. */
export function combine(
  reader: Reader,
  alternatives: readonly Alternative[],
  name?: string,
  withoutUndefined = false,
): Shape {
  const only = alternatives.length === 1 ? alternatives[0] : undefined;
  if (only && !only.coerce && only.shape.kind !== "literal") return only.shape;
  const distinct = new Map<unknown, Alternative>();
  for (const each of alternatives) distinct.set(each.shape.kind === "literal" ? each.shape.value : each.shape, each);
  if (withoutUndefined) distinct.delete(undefined);
  const yes = distinct.get(true);
  if (yes && distinct.delete(false)) distinct.set(true, { ...yes, shape: { kind: "boolean" } });

  const members = [...distinct.values()].map(({ shape }) => shape);
  const inner: Shape = members.length > 1 ? { kind: "union", name, members } : (members[0] ?? NEVER);
  const targets = [...distinct.values()].flatMap(({ shape, coerce }) => (coerce && isCoercible(shape) ? [shape] : []));
  if (members.length > 1) reader.sortLater(members);
  if (targets.length > 1) reader.sortLater(targets);
  return reader.builds && targets.length > 0 ? { kind: "coerced", inner, targets } : inner;
}
