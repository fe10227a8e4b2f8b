import { problems } from "../../catalogue/problems.js";
import type { Name, ObjectView, Type } from "../../compiler/checker.js";
import type { Field, Reference, Shape } from "../../model/shapes.js";
import { bindTypeArguments } from "../../read/bindings.js";
import { layoutOf, type ClassLayout } from "../../read/classes/class-layout.js";
import { constructorsOf, isPublic, obstacleToBuilding } from "../../read/classes/constructors.js";
import type { Copied } from "../../read/classes/own-type-parameters.js";
import { referenceTo } from "../../read/references/references.js";
import { wireFormOf } from "../../read/types/kinds.js";
import { declaredName, nameOf } from "../../read/types/names.js";
import { dataFieldsOf, memberOf, type Member } from "../../read/types/properties.js";
import { alternative, handTo, withoutNullish, type Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import { reportUnnamed } from "../fields/parameters.js";
import { beneath, type Place } from "../place.js";
import { assembleIndexes, assembleObject } from "../types/objects.js";
import { assembleWrittenClass } from "../writing/written-classes.js";

/** `type` is the instance type, or an intersection that adds properties to it. */
export function assembleClass(
  assembler: Assembler,
  type: Type,
  view: ObjectView,
  place: Place,
): readonly Alternative[] {
  const { checker } = assembler;
  const symbol = view.symbol as Name;
  const name = nameOf(checker, type, place.bindings) ?? declaredName(checker, symbol);
  if (assembler.purpose === "is") return alternative(assembleInstance(assembler, type, symbol, name, place), place);
  if (assembler.purpose === "write")
    return alternative(assembleWrittenClass(assembler, type, view, name, place), place);

  const signatures = constructorsOf(assembler, symbol);
  const obstacle = obstacleToBuilding(assembler, symbol, view, signatures);
  if (obstacle) return alternative(assembler.report(problems.needsImplementation(name, obstacle), place.way), place);
  const callee = referenceTo(assembler, symbol, place.way);
  if (!callee) return [];
  const bindings = bindTypeArguments(assembler, view, place.bindings);
  return signatures
    .filter((signature) => isPublic(assembler, signature))
    .flatMap((signature) =>
      assembleConstruction(assembler, layoutOf(assembler, type, signature, bindings), name, callee, place),
    )
    .flatMap((shape) => alternative(shape, place));
}

function assembleInstance(assembler: Assembler, type: Type, symbol: Name, name: string, place: Place): Shape {
  const instanceOf = referenceTo(assembler, symbol, place.way);
  // An instance's own keys include its private ones, so none can be called unknown.
  return createObject(assembler, type, { ...place, isFlattened: true }, { name, instanceOf }, (placeOf) => ({
    fields: dataFieldsOf(assembler, type).map((property) =>
      assembler.fieldOf(memberOf(assembler, property, type), placeOf),
    ),
  }));
}

function assembleCopied(
  assembler: Assembler,
  { type, properties }: Copied,
  { name, role }: Member,
  place: Place,
): Field {
  const shape = assembleObject(assembler, type, { ...place, isFlattened: true }, () => properties);
  return { name, role, presence: "required", source: { kind: "flatten" }, shape };
}

function assembleConstruction(
  assembler: Assembler,
  layout: ClassLayout,
  name: string,
  callee: Reference,
  place: Place,
): Shape[] {
  const { type, parameters, fields, takesWholeInput } = layout;
  const builder = { kind: "new", callee } as const;
  if (!takesWholeInput) reportUnnamed(assembler, parameters, `the constructor of ${name}`, place);
  const members = assembler.checker.propertiesOf(type).filter(({ key }) => key === "text");
  const memberNames = members.map(({ symbol }) => symbol.name).sort();
  const whole = createObject(
    assembler,
    type,
    place,
    { name, builder, memberNames, entrusted: layout.entrusted, restored: layout.restored },
    (placeOf) => ({
      fields: [...parameters, ...fields].map((member) =>
        layout.copied && member.isWholeInput
          ? assembleCopied(assembler, layout.copied, member, placeOf(""))
          : assembler.fieldOf(member, placeOf),
      ),
      indexes: assembleIndexes(assembler, type, placeOf),
    }),
  );
  const [lone] = parameters;
  const takesBareValue =
    lone?.role === "argument" &&
    parameters.length === 1 &&
    fields.every(({ presence }) => presence !== "required") &&
    wireFormOf(assembler, lone.type, lone.bindings ?? place.bindings) === "bare";
  if (!takesBareValue) return [whole];
  const { shape, isSecret = false } = assembler.fieldOf(lone, (step) => beneath(place, step, true));
  return [whole, handTo(builder, withoutNullish(assembler, shape), name, place, { isSecret })];
}
