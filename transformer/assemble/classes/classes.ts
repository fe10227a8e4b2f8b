import type { Name, ObjectView, Type } from "../../checker/checker.js";
import type { Core, Reference } from "../../model/shapes.js";
import type { Member } from "../../model/value.js";
import { constructorNameOf } from "../../read/classes/constructors.js";
import { referenceTo } from "../../read/references/references.js";
import { alternative, handTo, withoutNullish } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import { beneath, type Place } from "../place.js";
import { assembleWritten } from "../writing/written-classes.js";
import { assembleAfterSteps } from "./after-steps.js";
import { assembleFromKeys } from "./from-keys.js";
import { boundProperty } from "./members.js";
import { enterClass, plannedClass, type PlannedClass } from "./planned-class.js";
import { assembleFromScalar } from "./value-types.js";

/** The shapes of a class, from its plan. `type` is the instance type, or an intersection that adds properties to it. */
export function assembleClass(assembler: Assembler, type: Type, view: ObjectView, outer: Place): readonly Member[] {
  const planned = plannedClass(assembler, type, view, outer);
  const { plan, source } = planned;
  const reach = () => referenceTo(assembler, constructorNameOf(assembler, view) as Name, outer.typePath);
  if (assembler.purpose === "is") return alternative(assembleInstance(assembler, type, planned, reach(), outer), outer);

  const place = enterClass(assembler, type, planned, outer);
  if (plan.obstacle) return [];
  if (assembler.purpose === "write")
    return "lost" in plan.written
      ? []
      : alternative(assembleWritten(assembler, type, plan.name, source, plan.written, place), place);

  const callee = reach();
  if (!callee) return [];
  const family = assembler.ids.ofBound({ type, bindings: place.bindings });
  const classes = source.classes.map((it) => assembler.ids.of(it));
  const unproven =
    callee.kind === "import" && callee.methods && constructorNameOf(assembler, view) === view.symbol
      ? callee
      : undefined;
  const shapes = plan.constructions.flatMap((construction, rank): Core[] => {
    const isSpare = construction.kind === "keys" && construction.isFlat;
    // Flattened, its keys would join those of the object around it, and might clash with them.
    if (isSpare && place.isFlattened) return [];
    const { name, isValueType, freezes: isSealed } = plan;
    const extras = { name, overloadRank: { family, rank, classes, isSpare }, isSealed, isValueType, unproven };
    if (construction.kind === "scalar") {
      const made = assembleFromScalar(assembler, view, construction, callee, { ...extras, isValueType: true }, place);
      // Any other class has a construction from keys, which sees to its instances.
      return isValueType ? [{ kind: "instance", name, class: callee }, made] : [made];
    }
    const builder = { kind: "new", callee } as const;
    if (construction.kind === "keys")
      return [
        assembleFromKeys(assembler, type, planned, construction, { ...extras, builder, isInert: plan.isInert }, place),
      ];

    const member = boundProperty(source, construction.parameterBinding, place);
    const { shape } = assembler.fieldOf(member, (step) => beneath(place, step, true));
    // A `Fallback` is for the key, and must not make a bare value of anything at all.
    const inner = { ...withoutNullish(assembler, shape), fallback: undefined };
    const bare = handTo(builder, inner, name, place, { ...extras, parameter: member.name });
    assembler.completeLater(
      () => (bare.afterSteps = assembleAfterSteps(assembler, source, construction.afterSteps, place)),
    );
    return [bare];
  });
  return shapes.flatMap((shape) => alternative(shape, place));
}

function assembleInstance(
  assembler: Assembler,
  type: Type,
  { plan, source }: PlannedClass,
  instanceOf: Reference | undefined,
  place: Place,
): Core | undefined {
  const { name } = plan;
  if (plan.isValueType) return instanceOf ? { kind: "instance", name, class: instanceOf } : undefined;
  // An instance's own keys include its private ones, so none can be called unknown.
  return createObject(assembler, type, { ...place, isFlattened: true }, { name, instanceOf }, (placeOf) => ({
    fields: plan.data.map((property) => assembler.fieldOf(source.memberOf(property), placeOf)),
  }));
}
