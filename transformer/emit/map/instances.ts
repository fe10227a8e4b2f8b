import { describe } from "../../model/describe.js";
import { isNullish, type Builder, type ConvertedShape, type ObjectShape } from "../../model/shapes.js";
import { keysOf, mayBeMissing } from "../../model/wire-keys.js";
import { js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import { instanceTest, readKey } from "../shared/shape-conditions.js";
import { argumentsOf, refusalOf, secretsAmong } from "./arguments.js";
import type { MappedField } from "./fields.js";
import { reported } from "./modifiers.js";
import { keepUnknown } from "./other-keys.js";
import { fail, type Scope } from "./scope.js";
import { AfterStepEmitter, type Slots } from "./after-steps.js";
import { FAIL_ON_ISSUES, take } from "./step.js";
import { finishBuilt, guarded, invoke, secretsWithin, withoutQuotes } from "./user-code.js";
import { verifyCall } from "./verification.js";

type Maker = Builder & { readonly kind: "new" | "call" };

/** Constructs `result`, runs `afterwards`, and returns it. */
function construct(
  scope: Scope,
  shape: ObjectShape | ConvertedShape,
  made: Code,
  refuse: (faults: Code) => Code,
  afterwards: Code,
): Code {
  const name = shape.name ?? "object";
  const attempt = (statement: Code) =>
    shape.isValueType
      ? js`try {\n${statement}\n} catch (error) {\n${refuse(js`mold.unreadable(error, ${name}, input)`)}\n}`
      : guarded(scope, statement, name, refuse);
  const value = shape.isValueType ? js`mold.unlessInvalidDate(${made})` : made;
  const draft = (result: Code) =>
    shape.isValueType ? js`mold.draftValue(${name}, ${result}, input)` : js`mold.draft(${name}, ${result})`;
  const finish = (result: Code) => (scope.variant.isProbe ? draft(result) : finishBuilt(scope, shape, result));
  return lines([
    shape.unproven ? js`mold.needClass(${scope.module.reference(shape.unproven)}, ${name});` : NOTHING,
    afterwards.isEmpty
      ? attempt(js`return ${finish(value)};`)
      : lines([js`let result;`, attempt(js`result = ${value};`), afterwards, js`return ${finish(js`result`)};`]),
  ]);
}

/** Statements that construct an instance from fields that have passed, complete it, and return it. */
export function buildInstance(
  scope: Scope,
  shape: ObjectShape,
  builder: Maker,
  fields: readonly MappedField[],
  entries: Code | undefined,
  hasIssues: boolean,
): Code {
  const steps = new AfterStepEmitter(
    scope,
    shape,
    slotsOf(shape, fields),
    secretsAmong(
      scope,
      fields.filter(({ field }) => !field.isLazy),
    ),
  );
  const afterStep = lines([
    ...(shape.afterSteps ?? []).map((it) => steps.restore(it)),
    ...fields.filter(({ field }) => field.role === "property").map((it) => steps.assignField(it)),
    ...(shape.afterSteps ?? []).map((it) => steps.check(it)),
  ]);
  const afterwards = lines([
    when(steps.mayFail && !hasIssues, js`let issues;`),
    afterStep,
    when(steps.mayFail, FAIL_ON_ISSUES),
    entries ? js`mold.keepUnknown(result, ${entries});` : keepUnknown(scope, shape),
  ]);
  return construct(scope, shape, invoke(scope, builder, argumentsOf(fields)), refusalOf(scope, fields), afterwards);
}

function slotsOf(shape: ObjectShape, fields: readonly MappedField[]): Slots {
  return {
    given([name, key]) {
      const holder = fields.find(({ field }) => field.name === name && field.role !== "tag");
      if (!holder || key === undefined) return holder?.value;
      const mayBeBlank = holder.mayBeAbsent || holder.field.shape.members.some(isNullish);
      return readKey(mayBeBlank ? js`(${holder.value} ?? {})` : holder.value, key);
    },
    keyOf(name) {
      const key = keysOf(shape).find(({ field }) => field.name === name && field.role !== "tag");
      if (!key) return { path: [] };
      const { field, isCertain } = key;
      const path = field.source.kind === "path" ? field.source.path : [key.key];
      return {
        field,
        path: path.map(literal),
        expected: describe(field.shape),
        isSure: isCertain && !mayBeMissing(field),
      };
    },
  };
}

/** A class or a value type that is made from the whole input. */
export function bareInstanceBody(scope: Scope, shape: ConvertedShape): Code {
  const argument = scope.locals.named("argument");
  const source = { hint: `${scope.label}Source`, fail };
  const refuse = reported(shape.inner, source).fail;
  const reading = take(scope, shape.inner, argument, js`input`, source);
  // To read a value type is free of side effects, and it alone can tell whether the text is its own.
  if (scope.variant.isProbe && !shape.isValueType)
    return lines([reading, js`return mold.draft(${shape.name}, ${argument});`]);

  const isOwn = (name: string) => name === shape.parameter;
  const steps = new AfterStepEmitter(scope, shape, {
    given: ([name]) => (isOwn(name) ? argument : undefined),
    keyOf: (name) => (isOwn(name) ? { path: [], isSure: true } : { path: [literal(name)] }),
  });
  const afterSteps = shape.afterSteps ?? [];
  const afterStep = lines([...afterSteps.map((it) => steps.restore(it)), ...afterSteps.map((it) => steps.check(it))]);
  const afterwards = steps.mayFail ? js`let issues;\n${afterStep}\nif (issues) ${refuse(js`issues`)}` : afterStep;
  const secrets = shape.inner.isSecret ? [] : secretsWithin(scope, shape.inner, argument);
  const reject = (faults: Code) => refuse(withoutQuotes(faults, secrets));
  return lines([reading, construct(scope, shape, invoke(scope, shape.builder, [argument]), reject, afterwards)]);
}

/** Returns an instance in the input as it is, if it is a valid one. With `mayGoOn`, an invalid one is left for later. */
export function passReadyMade(scope: Scope, { readyMade, freeze }: ObjectShape, mayGoOn = readyMade?.isRebuilt): Code {
  if (!readyMade) return NOTHING;
  const isReady = instanceTest(scope.module, readyMade.class, js`input`);
  const passed = freeze ? js`mold.neverFreeze(input)` : js`input`;
  const verdict = readyMade.verifier && verifyCall(scope, readyMade.verifier, js`input`, scope.label);
  if (!verdict) return js`if (${isReady.holds}) return ${passed};`;
  return mayGoOn
    ? js`if (${isReady.holds} && mold.passed(${verdict})) return ${passed};`
    : js`if (${isReady.holds}) return ${verdict} && ${passed};`;
}
