import type { ObjectView, Type } from "../../checker/checker.js";
import type { Core } from "../../model/shapes.js";
import type { WrittenProperty } from "../../plan/classes/plan.js";
import type { ClassReader } from "../../read/classes/class-reader.js";
import { isClassInstance } from "../../read/types/kinds.js";
import type { Assembler } from "../assembler.js";
import { memberOfWritten } from "../classes/members.js";
import { createObject } from "../containers.js";
import type { Place } from "../place.js";
import { assembleIndexes } from "../types/objects.js";
import { identityOf } from "./recognition.js";

/** The object that has these written properties of a class, or of what a converter makes, as its keys. */
export function assembleWritten(
  assembler: Assembler,
  type: Type,
  name: string,
  source: ClassReader,
  writtenProperties: readonly WrittenProperty[],
  place: Place,
): Core {
  const { checker } = assembler;
  const whole = checker.view(type);
  const views = whole.kind === "intersection" ? whole.members.map((part) => checker.view(part)) : [whole];
  const view = views.find((it): it is ObjectView => it.kind === "structure" && isClassInstance(assembler, it));
  const memberNames = source.properties.map((property) => property.name);
  const extras = { name, memberNames, ...(view && identityOf(assembler, view, place)) };
  return createObject(assembler, type, place, extras, (placeOf) => ({
    fields: writtenProperties.map((writtenProperty) =>
      assembler.fieldOf(memberOfWritten(source, writtenProperty, place), placeOf),
    ),
    indexes: assembleIndexes(assembler, type, placeOf),
  }));
}
