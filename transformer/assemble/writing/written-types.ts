import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../compiler/checker.js";
import { describe } from "../../model/describe.js";
import type { Field, SerializedShape, Shape } from "../../model/shapes.js";
import { NO_BINDINGS, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { isBlankType, isClassInstance, isFunction, typesIn } from "../../read/types/kinds.js";
import { nameOf } from "../../read/types/names.js";
import { isComputedByClass, isHidden, isMethod, type Member } from "../../read/types/properties.js";
import { matchType } from "../../read/types/type-matching.js";
import type { Wiring } from "../../read/wiring/annotations.js";
import { alternative, combine, type Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { factoriesOf, isExcluded, keepsType, matchesFor } from "../converters/converter-matching.js";
import { placeOfParameters, targetName, type Match } from "../converters/converter-shapes.js";
import type { Place } from "../place.js";
import { assembleMirrored } from "./mirrors.js";
import { outlineOf } from "./recognition.js";
import { toJsonOf } from "./to-json.js";

/** How a type is written: by a serializer, by its `toJSON`, as the mirror of its converters, or else the built-in way. */
export function assembleForWriting(
  assembler: Assembler,
  type: Type,
  place: Place,
  assembleBuiltIn: (place: Place) => readonly Alternative[],
): readonly Alternative[] {
  const target = { type, bindings: place.bindings };
  const converters = [...(place.options.converters ?? []), ...factoriesOf(assembler, type, place)];
  const matches = matchesFor(assembler, target, converters, place);
  const replacing = matches.filter((match) => !keepsType(assembler, match));
  // What is written is a converter's parameter, which is mapped without that converter.
  const inner = {
    ...matches.reduce((at, match) => placeOfParameters(assembler, match, at), place),
    bindings: place.bindings,
  };

  const serializer = serializerFor(assembler, target, place);
  if (serializer) {
    const writer = { kind: "call", callee: serializer.converter.callee } as const;
    return alternative(assembleSerialized(assembler, serializer, writer, inner), place);
  }
  const toJson = toJsonOf(assembler, target, place);
  if (toJson) return alternative(assembleSerialized(assembler, toJson, { kind: "toJSON" }, inner), place);
  const [converter] = replacing;
  if (!converter) return checked(assembler, type, assembleBuiltIn(inner), place);
  const mirrored = assembleMirrored(assembler, replacing, place);
  if (mirrored) return checked(assembler, undefined, mirrored, place);
  const reason = `is built by ${converter.converter.name}`;
  return alternative(
    assembler.report(problems.needsSerializer(targetName(assembler, converter), reason), place.way),
    place,
  );
}

function serializerFor(assembler: Assembler, target: Bound, place: Place): Match | undefined {
  const { checker } = assembler;
  for (const converter of place.options.serializers ?? []) {
    const targetId = assembler.ids.ofBound(target);
    const [parameter] = checker.parametersOf(converter.signature);
    if (!parameter) assembler.report(problems.badConverter(converter.name, "has no parameter"));
    if (!parameter || isExcluded(place, converter, targetId)) continue;
    const bindings = matchType(checker, parameter.type, checker.typeParametersOf(converter.signature), target);
    if (bindings) return { converter, bindings, target, targetId };
  }
  return undefined;
}

/** What the user's function returns is written in turn, by its declared type and without that function. */
function assembleSerialized(
  assembler: Assembler,
  match: Match,
  writer: SerializedShape["writer"],
  place: Place,
): Shape {
  const { converter, target } = match;
  return {
    kind: "serialized",
    name: targetName(assembler, match),
    subject: outlineOf(assembler, target.type, { ...place, bindings: target.bindings }),
    writer,
    inner: assembler.shapeOf(
      assembler.checker.returnTypeOf(converter.signature),
      placeOfParameters(assembler, match, place),
    ),
  };
}

/** Reports what has no wire form, and unions whose members cannot be told apart. */
function checked(
  assembler: Assembler,
  type: Type | undefined,
  alternatives: readonly Alternative[],
  place: Place,
): readonly Alternative[] {
  const { checker } = assembler;
  const shapes = alternatives.map(({ shape }) => shape);
  const refuse = (name: string, reason: string) =>
    alternative(assembler.report(problems.needsSerializer(name, reason), place.way), place);
  const formless = shapes.find(({ kind }) => kind === "function" || kind === "instance");
  if (formless) return refuse(describe(formless), "has no form in JSON");

  const view = type && checker.view(type);
  if (type && view?.kind === "structure" && shapes[0]?.kind === "object" && !isClassInstance(assembler, view)) {
    const method = checker
      .propertiesOf(type)
      .filter((it) => it.symbol.name !== "toJSON" && !isComputedByClass(assembler, it))
      .find(
        (it) => !it.optional && !isHidden(assembler, it) && isMethod(assembler, it) && isFunction(assembler, it.type),
      );
    const name = nameOf(checker, type, place.bindings) ?? "the type";
    if (method) return refuse(name, `has the method ${method.symbol.name}()`);
  }
  if (shapes.length > 1) assembler.checkLater({ kind: "writtenUnion", members: shapes }, place.way);
  return alternatives;
}

/** A property with `Via`. `functionAt(1)` is its writer. */
export function assembleWrittenVia(
  assembler: Assembler,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Shape {
  const { checker } = assembler;
  const members = typesIn(assembler, type, place);
  const present = members.filter((member) => !isBlankType(assembler, member));
  const wanted = { type: present.length === 1 ? (present[0] as Type) : type, bindings: place.bindings };
  const matchOf = (converter: UserFunction, pattern: Type): Match => {
    const variables = checker.typeParametersOf(converter.signature);
    const bindings = matchType(checker, pattern, variables, wanted) ?? NO_BINDINGS;
    const target = { type: pattern, bindings };
    return { converter, bindings, target, targetId: assembler.ids.ofBound(target) };
  };
  const withBlanks = (alternatives: readonly Alternative[], taken: readonly Type[]) => {
    const blanks = members
      .filter((member) => isBlankType(assembler, member) && !taken.includes(member))
      .flatMap((member) => alternative(assembler.shapeOf(member, place), place));
    return combine(assembler, [...alternatives, ...blanks], undefined, isOptional);
  };

  const [write] = functionAt(1);
  if (write) {
    const taken = checker.parametersOf(write.signature)[0]?.type ?? type;
    const shape = assembleSerialized(assembler, matchOf(write, taken), { kind: "call", callee: write.callee }, place);
    // A writer that takes `null` itself gets to see it.
    return withBlanks(alternative(shape, place), typesIn(assembler, taken, place));
  }
  const readers = functionAt(0).map((read) => matchOf(read, checker.returnTypeOf(read.signature)));
  if (readers.every((match) => keepsType(assembler, match))) return assembler.shapeOf(type, place, isOptional);
  const mirrored = assembleMirrored(assembler, readers, place);
  if (mirrored) return withBlanks(mirrored, []);
  return assembler.report(problems.needsViaWriter(readers[0]?.converter.name ?? "its reader"), place.way);
}

/** An optional callback does not stop a type from being written. A value that has one is refused at run time. */
export function isOptionalFunction(assembler: Assembler, { type, presence }: Member, place: Place): boolean {
  if (presence !== "optional") return false;
  const present = typesIn(assembler, type, place).filter((member) => !isBlankType(assembler, member));
  return (
    present.length > 0 &&
    present.every(
      (member) =>
        isFunction(assembler, member) && !serializerFor(assembler, { type: member, bindings: place.bindings }, place),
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
