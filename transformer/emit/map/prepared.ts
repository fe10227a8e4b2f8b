import type { PreparedShape, Value } from "../../model/shapes.js";
import { branches, commas, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, isUndefined, not, truthy } from "../code/conditions.js";
import { asIsTest } from "../shared/shape-conditions.js";
import { DigitPlaces } from "../tables/digit-places.js";
import { numberPlacesOf } from "../tables/number-readings.js";
import { concealed } from "./modifiers.js";
import { fail, type Scope } from "./scope.js";
import { take, wholeInput } from "./step.js";
import { invoke } from "./user-code.js";
import { verifyCall } from "./verification.js";

/** A `JsonText` or a `Preprocess`. A probe runs the function too, as only its result shows whether the member fits. */
export function preparedBody(scope: Scope, { step, inner }: PreparedShape): Code {
  const data = scope.locals.named("prepared");
  // Before the step, there is no telling where in the input a secret is.
  const hide = (faults: Code) => (scope.job.traits.holdsSecret.has(inner) ? concealed(inner, faults) : faults);
  const mapping = lines([take(scope, inner, js`result`, data, wholeInput(scope)), js`return result;`]);
  if (step.kind === "json") {
    const rejectsRepeats = scope.job.request.duplicateKeys === "reject";
    const repeats = when(rejectsRepeats, js` || mold.failsForRepeatedKeys(${scope.withRun(data)})`);
    return js`const ${data} = mold.readJsonText(${commas([js`input`, inspector(scope, inner, rejectsRepeats)])});
      if (${data} === undefined${repeats}) ${fail(hide(js`mold.caught()`))}
      ${mapping}`;
  }
  const { takes } = step;
  const fits = takes
    ? (asIsTest(scope.module, takes, js`input`) ??
      truthy(js`mold.passed(${verifyCall(scope, takes, js`input`, scope.label)})`))
    : ALWAYS;
  const expected = `a value that ${step.callee.path.at(-1) ?? "its function"} takes`;
  const editing = js`try {
      ${data} = ${invoke(scope, step, [js`input`])};
    } catch (error) {
      ${fail(hide(js`mold.rejection(${scope.withRun(js`error`, js`${expected}`, js`input`)})`))}
    }`;
  return lines([
    js`let ${data} = input;`,
    branches([[allOf([not(isUndefined(js`input`)), fits]).holds, editing]]),
    mapping,
  ]);
}

/** What `parse` asks of the call's own text: that no number loses digits, and that no key is repeated. */
function inspector({ module, label }: Scope, inner: Value, rejectsRepeats: boolean): Code {
  const places = numberPlacesOf(inner, true);
  if (!places && !rejectsRepeats) return NOTHING;
  module.localNames.add("textSource");
  const body = lines([
    places
      ? js`input = mold.readDigits(${new DigitPlaces(module, places, true).of(inner, label)}, input, textSource);`
      : NOTHING,
    rejectsRepeats ? js`return mold.noteRepeatedKeys(input, textSource);` : js`return input;`,
  ]);
  return module.defineOnce(`inspect${label}Text`, js`(input, textSource) {\n${body}\n}`);
}
