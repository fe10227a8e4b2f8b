import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { describe } from "../../model/describe.js";
import type { Core, Field, SerializedShape } from "../../model/shapes.js";
import type { Member } from "../../model/value.js";
import { NO_BINDINGS, type Bound } from "../../read/bindings.js";
import { isAmong, partsOf, runTimeKindOf } from "../../read/converters/results.js";
import { isBlankType, isClassInstance, isFunction, typesIn } from "../../read/types/kinds.js";
import { fullNameOf } from "../../read/types/names.js";
import { isComputedByClass, isHidden, isMethod, type DeclaredProperty } from "../../read/types/properties.js";
import { matchType } from "../../read/types/type-matching.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { canCall } from "../converters/calling.js";
import { placeOfParameters, placeWithout, targetName } from "../converters/converter-shapes.js";
import { convertersFor, isExcluded, type Match } from "../converters/converter-table.js";
import { watchBypassed } from "../converters/idle-converters.js";
import { passedBlanks } from "../converters/passed-values.js";
import type { Place } from "../place.js";
import { assembleInverse } from "./inverse-converters.js";
import { outlineOf } from "./recognition.js";
import { toJsonOf, toJsonOfPart } from "./to-json.js";

/** How a type is written: by a serializer, by its `toJSON`, as the inverse of its converters, or else the built-in way. */
export function assembleForWriting(
  assembler: Assembler,
  type: Type,
  place: Place,
  assembleBuiltIn: (place: Place) => readonly Member[],
): readonly Member[] {
  const target = { type, bindings: place.bindings };
  const { matches, replacing } = plannedFor(assembler, target, place);
  // What is written is a converter's parameter, which is mapped without that converter.
  const inner = { ...placeWithout(assembler, matches, place), bindings: place.bindings };

  const serializer = serializerFor(assembler, target, place);
  if (serializer) {
    const writer = { kind: "call", callee: serializer.converter.callee } as const;
    if (!canCall(assembler, serializer.converter, place.typePath)) return [];
    return alternative(assembleSerialized(assembler, serializer, writer, inner), place);
  }
  const alternatives = assembleUnserialized(assembler, target, replacing, place, inner, assembleBuiltIn);
  // The parts of an intersection may have found a serializer.
  const isSerialized = alternatives.some(({ core }) => core.kind === "serialized" && core.writer.kind === "call");
  if (!isSerialized) watchBypassed(assembler, target, place);
  return alternatives;
}

/** The converters that read the type, and those of them that do so in place of the built-in way. */
function plannedFor(assembler: Assembler, target: Bound, place: Place): { matches: Match[]; replacing: Match[] } {
  const plan = convertersFor(assembler, target.type, place);
  if (plan.kind === "refinement") {
    const inner = { ...placeOfParameters(assembler, plan.last, place), bindings: place.bindings };
    const { matches, replacing } = plannedFor(assembler, target, inner);
    return { matches: [plan.last, ...matches], replacing };
  }
  const matches = plan.kind === "replacement" ? plan.tiers.flat() : [];
  return { matches, replacing: plan.kind === "replacement" && !plan.keepsBuiltIn ? matches : [] };
}

function assembleUnserialized(
  assembler: Assembler,
  target: Bound,
  replacing: readonly Match[],
  place: Place,
  inner: Place,
  assembleBuiltIn: (place: Place) => readonly Member[],
): readonly Member[] {
  const { type } = target;
  const { present, blanks } = partsOf(assembler.checker, target);
  // `T | null` is written as `T` is, and the converters apply there again.
  if (
    replacing.length > 0 &&
    blanks.length > 0 &&
    (present.length === 1 || hasSerializerFor(assembler, present, place))
  )
    return checked(assembler, type, assembleBuiltIn(place), place);
  const [converter] = replacing;
  // With no converter, an intersection is taken apart the built-in way.
  const toJson = toJsonOf(assembler, target, place) ?? (converter && toJsonOfPart(assembler, target, place));
  if (toJson) return alternative(assembleSerialized(assembler, toJson, { kind: "toJSON" }, inner), place);
  if (!converter) return checked(assembler, type, assembleBuiltIn(inner), place);
  const inverted = assembleInverse(assembler, replacing, place);
  const passed = inverted && passedBlanks(assembler, typesIn(assembler, type, place), inverted, place);
  if (inverted && passed) return checked(assembler, undefined, [...inverted, ...passed], place);
  const reason = `is built by ${converter.converter.name}, whose source does not plainly pass its input on`;
  return alternative(
    assembler.report(problems.needsSerializer(targetName(assembler, converter), reason), place.typePath),
    place,
  );
}

function hasSerializerFor({ checker }: Assembler, members: readonly Bound[], place: Place): boolean {
  return (place.options.serializers ?? []).some(({ signature }) => {
    const type = checker.parametersOf(signature)[0]?.type;
    const taken = type ? partsOf(checker, { type, bindings: NO_BINDINGS }).present : [];
    const isBoolean = type && checker.view(type).kind === "boolean";
    return members.every((it) =>
      isBoolean ? runTimeKindOf(checker, it) === "boolean" : isAmong(checker, [it], taken),
    );
  });
}

export function serializerFor(assembler: Assembler, target: Bound, place: Place): Match | undefined {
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
export function assembleSerialized(
  assembler: Assembler,
  match: Match,
  writer: SerializedShape["writer"],
  place: Place,
): Core {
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
  alternatives: readonly Member[],
  place: Place,
): readonly Member[] {
  const { checker } = assembler;
  const shapes = alternatives.map(({ core }) => core);
  const refuse = (name: string, reason: string) =>
    alternative(assembler.report(problems.needsSerializer(name, reason), place.typePath), place);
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
    if (method) return refuse(fullNameOf(checker, type, place.bindings), `has the method ${method.symbol.name}()`);
  }
  if (shapes.length > 1) assembler.checkLater({ kind: "writtenUnion", members: alternatives }, place.typePath);
  return alternatives;
}

/** An optional callback does not stop a type from being written. A value that has one is refused at run time. */
export function isOptionalFunction(
  assembler: Assembler,
  { type, presence }: Pick<DeclaredProperty, "type" | "presence">,
  place: Place,
): boolean {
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
export function asWritten(field: Field, member: DeclaredProperty, isFilledIn: boolean, { options }: Place): Field {
  const hasSubstitute =
    member.declarations.some(({ initializer }) => initializer && initializer.getText() !== "null") || isFilledIn;
  const { source } = field;
  return {
    ...field,
    source: source.kind === "key" ? { ...source, keys: [source.out], anyCase: false } : source,
    isLazy: false,
    // Left out, a `null` would come back as the initialiser, `Default` or `Fallback`.
    omitsNull: options.omitNulls === true && !hasSubstitute,
  };
}
