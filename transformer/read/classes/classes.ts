import type { Name, ObjectView, Signature, Type } from "../../compiler/checker.js";
import type { Field, Reference, Shape } from "../../model/shapes.js";
import { dataFieldsOf, layoutOf, type ClassLayout } from "./class-layout.js";
import { readField, type Member } from "../shaping/fields.js";
import { isPlatformDeclaration, platformName } from "../intrinsics.js";
import { declaredName, nameOf } from "../types/names.js";
import { createObject, memberOf, readIndexes, readObject } from "../types/objects.js";
import type { Copied } from "./own-type-parameters.js";
import { handTo, reportUnnamed, wireFormOf, withoutNullish } from "./parameters.js";
import { beneath, resolve, type Bindings, type Bound, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { referenceTo } from "../references/references.js";
import { alternative } from "../types/types.js";
import { readWrittenClass } from "../writing/classes.js";

/** `type` is the instance type, or an intersection that adds properties to it. */
export function readClass(reader: Reader, type: Type, view: ObjectView, place: Place): readonly Alternative[] {
  const { checker } = reader;
  const symbol = view.symbol as Name;
  const name = nameOf(checker, type, place.bindings) ?? declaredName(checker, symbol);
  if (reader.purpose === "is") return alternative(readInstance(reader, type, symbol, name, place), place);
  if (reader.purpose === "write") return alternative(readWrittenClass(reader, type, view, name, place), place);

  const signatures = constructorsOf(reader, symbol);
  const obstacle = obstacleToBuilding(reader, symbol, view, signatures);
  if (obstacle) return alternative(reader.report(problems.needsImplementation(name, obstacle), place.way), place);
  const callee = referenceTo(reader, symbol, place);
  if (!callee) return [];
  const bindings = bindTypeArguments(reader, view, place.bindings);
  return signatures
    .filter((signature) => isPublic(reader, signature))
    .flatMap((signature) => readConstruction(reader, layoutOf(reader, type, signature, bindings), name, callee, place))
    .flatMap((shape) => alternative(shape, place));
}

function readInstance(reader: Reader, type: Type, symbol: Name, name: string, place: Place): Shape {
  const instanceOf = referenceTo(reader, symbol, place);
  // An instance's own keys include its private ones, so none can be called unknown.
  return createObject(reader, type, { ...place, isFlattened: true }, { name, instanceOf }, (placeOf) => ({
    fields: dataFieldsOf(reader, type).map((property) => readField(reader, memberOf(reader, property, type), placeOf)),
  }));
}

export function constructorsOf(reader: Reader, symbol: Name): readonly Signature[] {
  const { checker } = reader;
  const signatures = checker.signaturesOf(checker.typeOfName(symbol), "construct");
  // Of the overloads that a subclass of `Error` inherits, the first is the plain one.
  const isInherited = (signature: Signature) => {
    const declaration = checker.declarationOf(signature);
    return declaration !== undefined && isPlatformDeclaration(checker, declaration);
  };
  if (signatures.length < 2 || !signatures.every(isInherited)) return signatures;
  return [...signatures].sort((a, b) => checker.parametersOf(a).length - checker.parametersOf(b).length).slice(0, 1);
}

export function isPublic({ checker }: Reader, signature: Signature): boolean {
  const declaration = checker.declarationOf(signature);
  return (
    !declaration || !(checker.hasModifier(declaration, "Private") || checker.hasModifier(declaration, "Protected"))
  );
}

export function obstacleToBuilding(
  reader: Reader,
  symbol: Name,
  view: ObjectView,
  signatures: readonly Signature[],
): string | undefined {
  const { checker } = reader;
  if (checker.declarationsOf(symbol).some((it) => checker.hasModifier(it, "Abstract"))) return "is an abstract class";
  if (!signatures.some((signature) => isPublic(reader, signature))) return "has a private or protected constructor";
  const hasOwnConstructor = signatures.some((signature) => {
    const declaration = checker.declarationOf(signature);
    return declaration && !isPlatformDeclaration(checker, declaration);
  });
  const base = hasOwnConstructor ? undefined : collectionBase(reader, view.target);
  return base && `extends ${base} and has no constructor of its own`;
}

/** A built-in base class that keeps its content out of sight of its properties. */
function collectionBase(reader: Reader, type: Type): string | undefined {
  const view = reader.checker.view(type);
  if (view.kind !== "structure") return view.kind === "array" ? "Array" : undefined;
  const name = platformName(reader.checker, view.symbol);
  if (name !== undefined)
    return ["Map", "Set", "Date", "URL", "Uint8Array", "RegExp", "Promise"].includes(name) ? name : undefined;
  return view.isClassOrInterface
    ? reader.checker
        .baseTypesOf(view.target)
        .map((base) => collectionBase(reader, base))
        .find(Boolean)
    : undefined;
}

/** A constructor's parameters come back in terms of the class's own type parameters. */
export function bindTypeArguments(reader: Reader, view: ObjectView, outer: Bindings): Bindings {
  const declared = reader.checker.view(view.target);
  const bindings = new Map<Type, Bound>();
  for (const [i, parameter] of (declared.kind === "structure" ? declared.typeArguments : []).entries()) {
    const argument = resolve(reader.checker, { type: view.typeArguments[i] as Type, bindings: outer });
    if (argument.type !== parameter) bindings.set(parameter, argument);
  }
  return bindings;
}

function readCopied(reader: Reader, { type, properties }: Copied, { name, role }: Member, place: Place): Field {
  const shape = readObject(reader, type, { ...place, isFlattened: true }, () => properties);
  return { name, role, presence: "required", source: { kind: "flatten" }, shape };
}

function readConstruction(reader: Reader, layout: ClassLayout, name: string, callee: Reference, place: Place): Shape[] {
  const { type, parameters, fields, takesWholeInput } = layout;
  const builder = { kind: "new", callee } as const;
  if (!takesWholeInput) reportUnnamed(reader, parameters, `the constructor of ${name}`, place);
  const members = reader.checker.propertiesOf(type).filter(({ key }) => key === "text");
  const memberNames = members.map(({ symbol }) => symbol.name).sort();
  const whole = createObject(
    reader,
    type,
    place,
    { name, builder, memberNames, entrusted: layout.entrusted, restored: layout.restored },
    (placeOf) => ({
      fields: [...parameters, ...fields].map((member) =>
        layout.copied && member.isWholeInput
          ? readCopied(reader, layout.copied, member, placeOf(""))
          : readField(reader, member, placeOf),
      ),
      indexes: readIndexes(reader, type, placeOf),
    }),
  );
  const [lone] = parameters;
  const takesBareValue =
    lone?.role === "argument" &&
    parameters.length === 1 &&
    fields.every(({ presence }) => presence !== "required") &&
    wireFormOf(reader, lone.type, lone.bindings ?? place.bindings) === "bare";
  if (!takesBareValue) return [whole];
  const { shape, isSecret = false } = readField(reader, lone, (step) => beneath(place, step, true));
  return [whole, handTo(builder, withoutNullish(reader, shape), name, place, { isSecret })];
}
