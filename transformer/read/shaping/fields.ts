import type { Name, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import { isList, scalarKindOf, takes } from "../../model/input-kinds.js";
import { wireKeyFor } from "../../model/key-case.js";
import { membersOf, type Field, type FieldSource, type Shape } from "../../model/shapes.js";
import { readAnnotation, type Annotation } from "./annotations.js";
import { bindTypeArguments } from "../classes/classes.js";
import type { PlaceOf } from "../types/objects.js";
import { NO_BINDINGS, propertyStep, rebound, type Bindings, type Place, type Variant } from "../place.js";
import type { Reader } from "../reader.js";
import { readType } from "../types/types.js";
import { stillApplies } from "./retyped.js";
import { FieldWiring } from "./wiring.js";
import { asWritten } from "../writing/writing.js";

/** A property or a parameter, before it is read. */
export interface Member {
  readonly name: string;
  readonly symbol: Name;
  readonly type: Type;
  /** For a parameter, whose type is as declared. A property's has the type arguments in it already. */
  readonly bindings?: Bindings;
  readonly owner?: Type;
  readonly declarations: readonly Node[];
  readonly role: Field["role"];
  readonly presence: Field["presence"];
  readonly isDestructured?: boolean;
  readonly isWholeInput?: boolean;
}

export function readField(reader: Reader, member: Member, placeOf: PlaceOf): Field {
  const { name, role, presence } = member;
  const mayEnd = presence !== "required" || reader.checker.view(member.type).kind === "union";
  const at = placeOf(member.isWholeInput ? "" : propertyStep(name), mayEnd);
  const annotation = annotationOf(reader, member, at);
  const place = rebound(at, member.bindings ?? at.bindings, annotation.queries);
  // TSDoc writes a parameter's as `@param name - text`.
  const documentation =
    (reader.purpose === "describe" && reader.checker.documentationOf(member.symbol).replace(/^- (?=.*$)/, "")) ||
    undefined;
  reader.noteSources(member.declarations);

  // A value that exists already has its properties under their own names.
  if (reader.purpose === "is") {
    const shape = readType(reader, member.type, place, presence !== "required");
    return { name, role, presence, shape, source: keySource(name, undefined) };
  }
  const { keys, looseNulls, coerce } = place.options;
  const ownKey = () => keySource(name, keys && isRecordKey(reader, member) ? undefined : keys);
  const isPlain = annotation.wiring.length === 0 && !member.isWholeInput && !place.isFlattened;
  if (isPlain && reader.builds && !looseNulls && !coerce) {
    const shape = readType(reader, member.type, place, presence === "optional");
    return { name, role, presence, source: ownKey(), shape, documentation };
  }

  const wiring = new FieldWiring(reader, member, annotation.wiring, place, wiringBindings(reader, member, place));
  const source = wiring.source() ?? (member.isWholeInput ? { kind: "flatten" } : ownKey());
  const isFlattened = source.kind === "flatten";
  const shape = wiring.shape({ ...place, isFlattened });
  const field: Field = { name, role, presence, source, shape, documentation, ...wiring.behaviour(shape) };
  if (reader.purpose === "write") return asWritten(field, member, annotation.wiring, place);
  return !isFlattened && (looseNulls || coerce) ? { ...field, ...looseness(field, place) } : field;
}

function annotationOf(reader: Reader, member: Member, { way }: Place): Annotation {
  if (!reader.file.mentions.hasWiring) return { wiring: [], queries: [] };
  const annotations = member.declarations.flatMap(({ type }) => {
    if (!type) return [];
    const { wiring, queries } = readAnnotation(reader, type, way);
    return [{ wiring: wiring.filter((each) => stillApplies(reader, each, type, member)), queries }];
  });
  const wired = annotations.find(({ wiring }) => wiring.length > 0);
  return { wiring: wired?.wiring ?? [], queries: annotations.flatMap(({ queries }) => queries) };
}

/** Wiring is read from the declaration, where `Key<string, Name>` may still have the owner's type parameter in it. */
function wiringBindings(reader: Reader, { owner, bindings }: Member, place: Place): Bindings {
  const { checker } = reader;
  if (!owner || !reader.file.mentions.hasWiring) return bindings ?? NO_BINDINGS;
  const view = checker.view(owner);
  if (view.kind === "structure" && view.isClassOrInterface) return bindTypeArguments(reader, view, place.bindings);
  const alias = checker.aliasOf(owner);
  const parameters = alias && checker.declarationsOf(alias.symbol)[0]?.typeParameters;
  const types = checker.typesAt([...(parameters ?? [])]);
  return new Map(
    types.flatMap((parameter, i) => {
      const type = alias?.typeArguments[i];
      return type && type !== parameter ? [[parameter, { type, bindings: place.bindings }] as const] : [];
    }),
  );
}

/** The keys of `Record<"day" | "night", T>` are data. Nothing declares them, unless `as` made them from declared ones. */
function isRecordKey({ checker }: Reader, { declarations, owner }: Member): boolean {
  const view = owner && declarations.length === 0 ? checker.view(owner) : undefined;
  const [mapped] = view?.kind === "structure" && view.symbol ? checker.declarationsOf(view.symbol) : [];
  return view !== undefined && mapped?.nameType === undefined;
}

export function keySource(name: string, keys: Place["options"]["keys"]): FieldSource {
  const key = wireKeyFor(name, keys);
  return { kind: "key", keys: [key], out: key, anyCase: keys === "anyCase" };
}

export function tagField({ name, key }: Variant, { options }: Place): Field {
  return {
    name: key,
    role: "tag",
    presence: "required",
    source: keySource(key, options.keys === "anyCase" ? "anyCase" : undefined),
    shape: { kind: "literal", value: name },
  };
}

function takesAnyText(shape: Shape): boolean {
  return membersOf(shape).some((member) => {
    if (member.kind === "converted") return member.keepsType && takesAnyText(member.inner);
    return member.kind === "literal"
      ? member.value === ""
      : member.kind === "anything" || scalarKindOf(member) === "string";
  });
}

/** What `looseNulls` and `coerce` make of a missing key, of `null` and of empty text. */
function looseness(field: Field, { options }: Place): Pick<Field, "blanks" | "missingIsNull"> {
  const members = membersOf(field.shape);
  const isNullable = members.some((member) => member.kind === "literal" && member.value === null);
  const mayBeAbsent =
    field.presence === "optional" ||
    field.default !== undefined ||
    members.some((it) => it.kind === "literal" && it.value === undefined);
  const takesNull = members.some((member) => !isList(member) && takes(member, "null"));
  const blanks: (null | "")[] = [];
  if (mayBeAbsent && !takesNull) blanks.push(null);
  if (options.coerce && (mayBeAbsent || isNullable) && !takesAnyText(field.shape)) blanks.push("");
  return { blanks, missingIsNull: isNullable && !mayBeAbsent };
}
