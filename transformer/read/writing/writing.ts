import type { Type } from "../../compiler/checker.js";
import { describe } from "../../model/describe.js";
import type { Field, SerializedShape, Shape } from "../../model/shapes.js";
import { confusionAmong } from "../../model/written-unions.js";
import type { Wiring } from "../shaping/annotations.js";
import { placeOfParameters, targetName, type Match } from "../shaping/conversions.js";
import { factoriesOf, isExcluded, keepsType, matchesFor } from "../shaping/converters.js";
import type { Member } from "../shaping/fields.js";
import { isBlankType, typesIn } from "../types/members.js";
import { nameOf } from "../types/names.js";
import { isComputedByClass, isHidden, isMethod } from "../types/objects.js";
import { NO_BINDINGS, type Bound, type Place, type UserFunction } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { isClassInstance, isFunction } from "../types/structures.js";
import { matchType } from "../types/type-matching.js";
import { alternative, combine, readType } from "../types/types.js";
import { readMirrored } from "./mirrors.js";
import { outlineOf } from "./outline.js";
import { toJsonOf } from "./to-json.js";

/** How a type is written: by a serializer, by its `toJSON`, as the mirror of its converters, or else the built-in way. */
export function readForWriting(
  reader: Reader,
  type: Type,
  place: Place,
  readBuiltIn: (place: Place) => readonly Alternative[],
): readonly Alternative[] {
  const target = { type, bindings: place.bindings };
  const converters = [...(place.options.converters ?? []), ...factoriesOf(reader, type, place)];
  const matches = matchesFor(reader, target, converters, place);
  const replacing = matches.filter((match) => !keepsType(reader, match));
  // What is written is a converter's parameter, which is mapped without that converter.
  const inner = {
    ...matches.reduce((at, match) => placeOfParameters(reader, match, at), place),
    bindings: place.bindings,
  };

  const serializer = serializerFor(reader, target, place);
  if (serializer) {
    const writer = { kind: "call", callee: serializer.converter.callee } as const;
    return alternative(readSerialized(reader, serializer, writer, inner), place);
  }
  const toJson = toJsonOf(reader, target, place);
  if (toJson) return alternative(readSerialized(reader, toJson, { kind: "toJSON" }, inner), place);
  const [converter] = replacing;
  if (!converter) return checked(reader, type, readBuiltIn(inner), place);
  const mirrored = readMirrored(reader, replacing, place);
  if (mirrored) return checked(reader, undefined, mirrored, place);
  const reason = `is built by ${converter.converter.name}`;
  return alternative(reader.report(problems.needsSerializer(targetName(reader, converter), reason), place.way), place);
}

function serializerFor(reader: Reader, target: Bound, place: Place): Match | undefined {
  const { checker } = reader;
  for (const converter of place.options.serializers ?? []) {
    const targetId = reader.ids.ofBound(target);
    const [parameter] = checker.parametersOf(converter.signature);
    if (!parameter) reader.report(problems.badConverter(converter.name, "has no parameter"));
    if (!parameter || isExcluded(place, converter, targetId)) continue;
    const bindings = matchType(checker, parameter.type, checker.typeParametersOf(converter.signature), target);
    if (bindings) return { converter, bindings, target, targetId };
  }
  return undefined;
}

/** What the user's function returns is written in turn, by its declared type and without that function. */
function readSerialized(reader: Reader, match: Match, writer: SerializedShape["writer"], place: Place): Shape {
  const { converter, target } = match;
  return {
    kind: "serialized",
    name: targetName(reader, match),
    subject: outlineOf(reader, target.type, { ...place, bindings: target.bindings }),
    writer,
    inner: readType(reader, reader.checker.returnTypeOf(converter.signature), placeOfParameters(reader, match, place)),
  };
}

/** Reports what has no wire form, and unions whose members cannot be told apart. */
function checked(
  reader: Reader,
  type: Type | undefined,
  alternatives: readonly Alternative[],
  place: Place,
): readonly Alternative[] {
  const { checker } = reader;
  const shapes = alternatives.map(({ shape }) => shape);
  const refuse = (name: string, reason: string) =>
    alternative(reader.report(problems.needsSerializer(name, reason), place.way), place);
  const formless = shapes.find(({ kind }) => kind === "function" || kind === "instance");
  if (formless) return refuse(describe(formless), "has no form in JSON");

  const view = type && checker.view(type);
  if (type && view?.kind === "structure" && shapes[0]?.kind === "object" && !isClassInstance(reader, view)) {
    const method = checker
      .propertiesOf(type)
      .filter((it) => it.symbol.name !== "toJSON" && !isComputedByClass(reader, it))
      .find((it) => !it.optional && !isHidden(reader, it) && isMethod(reader, it) && isFunction(reader, it.type));
    const name = nameOf(checker, type, place.bindings) ?? "the type";
    if (method) return refuse(name, `has the method ${method.symbol.name}()`);
  }
  if (shapes.length > 1) {
    reader.checkLater(() => {
      const { first, second = "", isClass } = confusionAmong(shapes) ?? {};
      if (first) reader.report((isClass ? problems.unreachableMember : problems.twinMembers)(first, second), place.way);
    });
  }
  return alternatives;
}

/** A property with `Via`. `functionAt(1)` is its writer. */
export function readWrittenVia(
  reader: Reader,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Shape {
  const { checker } = reader;
  const members = typesIn(reader, type, place);
  const present = members.filter((member) => !isBlankType(reader, member));
  const wanted = { type: present.length === 1 ? (present[0] as Type) : type, bindings: place.bindings };
  const matchOf = (converter: UserFunction, pattern: Type): Match => {
    const variables = checker.typeParametersOf(converter.signature);
    const bindings = matchType(checker, pattern, variables, wanted) ?? NO_BINDINGS;
    const target = { type: pattern, bindings };
    return { converter, bindings, target, targetId: reader.ids.ofBound(target) };
  };
  const withBlanks = (alternatives: readonly Alternative[], taken: readonly Type[]) => {
    const blanks = members
      .filter((member) => isBlankType(reader, member) && !taken.includes(member))
      .flatMap((member) => alternative(readType(reader, member, place), place));
    return combine(reader, [...alternatives, ...blanks], undefined, isOptional);
  };

  const [write] = functionAt(1);
  if (write) {
    const taken = checker.parametersOf(write.signature)[0]?.type ?? type;
    const shape = readSerialized(reader, matchOf(write, taken), { kind: "call", callee: write.callee }, place);
    // A writer that takes `null` itself gets to see it.
    return withBlanks(alternative(shape, place), typesIn(reader, taken, place));
  }
  const readers = functionAt(0).map((read) => matchOf(read, checker.returnTypeOf(read.signature)));
  if (readers.every((match) => keepsType(reader, match))) return readType(reader, type, place, isOptional);
  const mirrored = readMirrored(reader, readers, place);
  if (mirrored) return withBlanks(mirrored, []);
  return reader.report(problems.needsViaWriter(readers[0]?.converter.name ?? "its reader"), place.way);
}

/** An optional callback does not stop a type from being written. A value that has one is refused at run time. */
export function isOptionalFunction(reader: Reader, { type, presence }: Member, place: Place): boolean {
  if (presence !== "optional") return false;
  const present = typesIn(reader, type, place).filter((member) => !isBlankType(reader, member));
  return (
    present.length > 0 &&
    present.every(
      (member) =>
        isFunction(reader, member) && !serializerFor(reader, { type: member, bindings: place.bindings }, place),
    )
  );
}

/** Only the key that is written matters, and nothing is put off. */
export function asWritten(field: Field, member: Member, wiring: readonly Wiring[], { options }: Place): Field {
  const hasSubstitute =
    member.declarations.some((it) => it.initializer) ||
    wiring.some(({ name }) => name === "Default" || name === "Fallback");
  const { source } = field;
  return {
    ...field,
    source: source.kind === "key" ? { ...source, keys: [source.out], anyCase: false } : source,
    isLazy: false,
    // Left out, a `null` would come back as the initialiser, `Default` or `Fallback`.
    omitsNull: options.omitNulls === true && !hasSubstitute,
  };
}
