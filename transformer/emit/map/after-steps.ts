import type { ConstructionSteps, AfterStep } from "../../model/construction.js";
import { describe } from "../../model/describe.js";
import { essenceOf } from "../../model/input-kinds.js";
import type { Field, Value } from "../../model/shapes.js";
import { branches, js, member, NOTHING, when, type Branch, type Code } from "../code/code.js";
import { allOf, ALWAYS, equals, isUndefined, not } from "../code/conditions.js";
import { writeKey } from "../shared/shape-conditions.js";
import { assign, locate, type MappedField } from "./fields.js";
import { concealed } from "./modifiers.js";
import type { Scope } from "./scope.js";
import { hasFailed } from "./step.js";
import { withoutQuotes } from "./user-code.js";
import { verifyCall } from "./verification.js";

/** Where the values that were read from the input are, and the keys that they came from. */
export interface Slots {
  given(place: NonNullable<AfterStep["given"]>): Code | undefined;
  /** `isSure`: the input has been shown to have the key. */
  keyOf(name: string): {
    readonly path: readonly Code[];
    readonly expected?: string;
    readonly isSure?: boolean;
    readonly field?: Field;
  };
}

type Property = Pick<AfterStep, "name"> & Partial<Pick<AfterStep, "hasSetter" | "isSecret">>;

/** The statements that complete and check the new instance in `result`. */
export class AfterStepEmitter {
  /** Some statement so far may have added to `issues`. */
  mayFail = false;

  constructor(
    private readonly scope: Scope,
    private readonly shape: ConstructionSteps,
    private readonly slots: Slots,
    /** Those of the whole instance, as a setter may quote any of them. */
    private readonly secrets: readonly Code[] = [],
  ) {}

  assignField(mapped: MappedField): Code {
    const { field, value } = mapped;
    if (field.isLazy) return assign(mapped);
    return whereNeeded(mapped, this.assignment(field, value));
  }

  /** Gives a property the value that the constructor was handed, and did not keep. */
  restore(afterStep: AfterStep): Code {
    const { assign: rule, verifier, isOptional } = afterStep;
    const given = afterStep.given && this.slots.given(afterStep.given);
    if (!rule || !given) return NOTHING;
    const own = ownValue(afterStep);
    const isGiven = this.slots.keyOf(afterStep.blamed).isSure ? ALWAYS : not(isUndefined(given));
    const statement = this.assignment(afterStep, given);
    if (rule !== "unlessValid") {
      const isLost = rule === "ifUnset" ? isUndefined(own) : not(equals(own, given));
      return branches([[allOf([isGiven, isLost]).holds, statement]]);
    }
    if (!verifier) return NOTHING;
    const mend =
      isOptional || isGiven === ALWAYS
        ? statement
        : branches([[isGiven.holds, statement]], this.reportMissing(afterStep));
    return branches([[js`${own} !== ${given} && !mold.passed(${this.verdictOn(afterStep, verifier)})`, mend]]);
  }

  check(afterStep: AfterStep): Code {
    const { verifier, mustBeSet, trustsGiven, isComputed, blamed } = afterStep;
    const own = ownValue(afterStep);
    const given = afterStep.given && this.slots.given(afterStep.given);
    const { expected, isSure } = this.slots.keyOf(blamed);
    const cases: Branch[] = mustBeSet && !isSure ? [[isUndefined(own).holds, this.reportMissing(afterStep)]] : [];
    if (verifier && afterStep.assign !== "unlessValid") {
      const isUnchecked = when(trustsGiven && given, js`${own} !== ${given ?? NOTHING} && `);
      const faults = afterStep.isSecret ? concealed(verifier, js`mold.caught()`) : js`mold.caught()`;
      const shown =
        isComputed || isSure ? faults : js`mold.unlessMissing(${faults}, ${given}, ${expected ?? describe(verifier)})`;
      cases.push([
        js`${isUnchecked}${hasFailed(verifier, this.verdictOn(afterStep, verifier))}`,
        this.report(blamed, shown),
      ]);
    }
    return branches(cases);
  }

  private verdictOn(property: Property, verifier: Value): Code {
    return verifyCall(this.scope, verifier, ownValue(property), `${this.scope.label} ${property.name}`);
  }

  private assignment({ name, hasSetter, isSecret }: Property, value: Code): Code {
    const { scope } = this;
    const report = (faults: Code) => this.report(name, isSecret ? js`mold.conceal(${faults})` : faults);
    const statement = this.shape.isSealed
      ? js`if (!mold.trySetting(result, ${name}, ${value})) ${report(js`mold.unsettable(${value})`)}`
      : writeKey(js`result`, name, value);
    if (!hasSetter) return statement;
    const rejection = js`mold.rejection(${scope.withRun(js`error`, js`${this.slots.keyOf(name).expected ?? name}`, value)})`;
    return js`try {\n${statement}\n} catch (error) {\n${report(withoutQuotes(rejection, this.secrets))}\n}`;
  }

  private reportMissing({ blamed }: AfterStep): Code {
    return this.report(blamed, js`mold.wrongType(${this.slots.keyOf(blamed).expected ?? "a value"}, undefined)`);
  }

  private report(blamed: string, faults: Code): Code {
    this.mayFail = true;
    const { path, field } = this.slots.keyOf(blamed);
    return js`issues = ${locate(path, faults, field?.shape)};`;
  }
}

/** Runs the statement that assigns a field of `result`, unless there is nothing to assign. */
export function whereNeeded(
  { field, value, mayBeAbsent }: Pick<MappedField, "field" | "value" | "mayBeAbsent">,
  statement: Code,
): Code {
  // A literal is mostly there already, and may be read-only.
  const only = essenceOf(field.shape);
  const isFixed = only.kind === "literal" && only.value !== undefined;
  const isNeeded = allOf([
    mayBeAbsent ? not(isUndefined(value)) : ALWAYS,
    isFixed ? not(equals(ownValue(field), value)) : ALWAYS,
  ]);
  return isNeeded === ALWAYS ? statement : branches([[isNeeded.holds, statement]]);
}

const ownValue = ({ name }: Property) => member(js`result`, name);
