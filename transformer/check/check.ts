import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import type { Direction } from "../model/direction.js";
import { fits } from "../model/fits.js";
import type { Core, Data, DateShape, Field, Member, ObjectShape, Value, Wording } from "../model/shapes.js";
import { mayWait } from "../model/waiting.js";
import { confusionAmong } from "../model/written-unions.js";
import { checkClass, type ClassUse } from "./classes.js";
import { checkIdle, checkRivals, type IdleConverter, type Rival } from "./converters.js";
import { checkDates } from "./dates.js";
import { checkDecorators, type DecoratedClass } from "./decorators.js";
import { checkFieldChecks } from "./field-checks.js";
import { checkInputType, type InputType } from "./input-type.js";
import { checkKeys } from "./keys.js";
import { checkOneWay } from "./one-way.js";
import { checkPatchedGroup } from "./patches.js";
import { checkSample } from "./sample.js";
import { checkSeparated } from "./separated.js";
import { checkStrictSchema } from "./strict-schema.js";
import { checkWording } from "./wording.js";

/** Something that is finished, as plain data, and may yet be wrong. */
export type Subject =
  | { readonly kind: "wording"; readonly wording: Wording; readonly shape: Value }
  | { readonly kind: "cannotWait"; readonly place: string; readonly shape: Value | Core }
  | { readonly kind: "unreadProperty"; readonly name: string; readonly direction: Direction }
  | ({ readonly kind: "class" } & ClassUse)
  | { readonly kind: "dates"; readonly shape: DateShape }
  | { readonly kind: "object"; readonly shape: ObjectShape; readonly isWritten: boolean }
  | { readonly kind: "rivalConverters"; readonly target: string; readonly rivals: readonly Rival[] }
  | DecoratedClass
  | IdleConverter
  | InputType
  | { readonly kind: "bypassedSerializer"; readonly name: string; readonly base: string; readonly target: string }
  | { readonly kind: "suppliedValue"; readonly modifier: string; readonly data: Data; readonly shape: Value }
  | { readonly kind: "strictSchema"; readonly shape: Value }
  | { readonly kind: "patchedGroup"; readonly field: Field }
  | { readonly kind: "fieldChecks"; readonly shape: ObjectShape }
  | { readonly kind: "sample"; readonly shape: Value; readonly hasGiven: boolean }
  | { readonly kind: "separatedList"; readonly list: Core }
  | { readonly kind: "readUnion" | "writtenUnion"; readonly members: readonly Member[] };

/** The check stage. It needs no compiler, and says all that is wrong with its subject. */
export function check(subject: Subject): Problem[] {
  switch (subject.kind) {
    case "class":
      return checkClass(subject);
    case "decorators":
      return checkDecorators(subject);
    case "unreadProperty":
      return [problems.unreadProperty(subject.name, subject.direction)];
    case "cannotWait":
      return mayWait(subject.shape) ? [problems.cannotWait(subject.place)] : [];
    case "wording":
      return checkWording(subject.wording, subject.shape);
    case "dates":
      return checkDates(subject.shape);
    case "object":
      return checkKeys(subject.shape, subject.isWritten);
    case "rivalConverters":
      return checkRivals(subject.target, subject.rivals);
    case "idleConverter":
      return checkIdle(subject);
    case "bypassedSerializer":
      return [problems.bypassedSerializer(subject.name, subject.base, subject.target)];
    case "suppliedValue":
      return checkSupplied(subject.modifier, subject.data, subject.shape);
    case "inputType":
      return checkInputType(subject);
    case "strictSchema":
      return checkStrictSchema(subject.shape);
    case "patchedGroup":
      return checkPatchedGroup(subject.field);
    case "fieldChecks":
      return checkFieldChecks(subject.shape);
    case "sample":
      return checkSample(subject.shape, subject.hasGiven);
    case "separatedList":
      return checkSeparated(subject.list);
    case "readUnion":
      return checkOneWay(subject.members);
    case "writtenUnion":
      return checkWrittenUnion(subject.members);
  }
}

function checkSupplied(modifier: string, data: Data, shape: Value): Problem[] {
  if (shape.members.length === 0 || fits(data, shape)) return [];
  const text = JSON.stringify(data, (_, it: unknown) => (typeof it === "bigint" ? `${it}n` : it)) ?? "undefined";
  return [problems.unfitValue(modifier, text, describe(shape))];
}

function checkWrittenUnion(members: readonly Member[]): Problem[] {
  const { first, second = "", isClass } = confusionAmong(members) ?? {};
  return first ? [(isClass ? problems.unreachableMember : problems.twinMembers)(first, second)] : [];
}
