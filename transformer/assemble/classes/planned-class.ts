import type { Name, ObjectView, Type } from "../../checker/checker.js";
import { planClass } from "../../plan/classes/plan-class.js";
import type { ClassPlan, PlanOptions } from "../../plan/classes/plan.js";
import { ClassReader } from "../../read/classes/class-reader.js";
import { constructorNameOf } from "../../read/classes/constructors.js";
import { readScalarFacts } from "../../read/classes/scalar-facts.js";
import { readSuggestion } from "../../read/classes/suggestions.js";
import { platformName } from "../../read/intrinsics.js";
import { declaredName, nameOf } from "../../read/types/names.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { watchDecorators } from "./decorators.js";

export interface PlannedClass {
  readonly plan: ClassPlan;
  /** Gives the types and declarations behind the plan's facts. */
  readonly source: ClassReader;
}

export function planOptionsOf({ options }: Place): PlanOptions {
  return { accessors: options.accessors, hasSerializers: options.serializers !== undefined };
}

/** A class is read and planned once for a file, whichever calls meet it. */
export function plannedClass(assembler: Assembler, type: Type, view: ObjectView, place: Place): PlannedClass {
  const { checker, file } = assembler;
  const instance = { type, bindings: place.bindings };
  const options = planOptionsOf(place);
  const key = `${assembler.ids.ofBound(instance)}|${options.accessors}|${options.hasSerializers}`;
  let planned = file.classes.get(key);
  if (!planned) {
    const name = nameOf(checker, type, place.bindings) ?? declaredName(checker, view.symbol as Name);
    const source = new ClassReader(assembler, instance, view);
    file.classes.set(key, (planned = { plan: planClass(source.classFacts(name), options), source }));
  }
  return planned;
}

/** Whether a class, or an interface with a constructor of its name, is one scalar on the wire. */
export function isValueType(assembler: Assembler, type: Type, view: ObjectView, place: Place): boolean {
  const { checker } = assembler;
  if (!view.isClassOrInterface || !constructorNameOf(assembler, view)) return false;
  // These two have rules of their own.
  if (["Date", "URL"].includes(platformName(checker, view.symbol) ?? "")) return false;
  return (
    readScalarFacts(assembler, type, view) !== undefined && plannedClass(assembler, type, view, place).plan.isValueType
  );
}

/** Hands a class to the check stage. Its place then knows whether what lies within is a package's affair. */
export function enterClass(assembler: Assembler, type: Type, { plan, source }: PlannedClass, place: Place): Place {
  const isWritten = assembler.purpose === "write";
  assembler.noteSources(source.classes);
  assembler.checkLater(
    { kind: "class", plan, isWritten, suggest: () => readSuggestion(assembler, type) },
    place.typePath,
  );
  // A base that a function made, such as `PartialType(User)`, has no class among these, but its members are declared.
  const inherited = source.properties.flatMap((property) => source.memberOf(property).declarations);
  const declared = source.classes.flatMap((it) => [it, ...(it.members ?? [])]);
  watchDecorators(assembler, plan.name, [...declared, ...inherited], place);
  const file = source.classes[0]?.getSourceFile();
  const isOfPackage = file?.isDeclarationFile && assembler.checker.originOf(file) === "package";
  return isOfPackage ? { ...place, typePath: { ...place.typePath, packageClass: { name: plan.name, type } } } : place;
}
