import { Graph } from "../../model/graph.js";
import { declaredKeysIn } from "../tables/secret-chart.js";
import { coresOf, type Shape, type Supplied, type Value } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { Code, commas, js, lines, literal, NOTHING, when } from "../code/code.js";
import { Scope } from "./scope.js";
import { onlyChecks, type Target } from "./step.js";
import { draftOf, invoke } from "./user-code.js";
import { verify } from "./verification.js";

// What the holder of a value does about its `Secret`, `Message` and `Fallback`, wherever that value stands.

/** Whether an entry has to do more for its root than call its function. A `Secret` there is left to the shield. */
export const hasOwnHandling = ({ wording, fallback }: Value): boolean => (wording ?? fallback) !== undefined;

export function concealed(shape: Shape, faults: Code): Code {
  const declared = declaredKeysIn(shape);
  return declared.length > 0 ? js`mold.conceal(${faults}, ${literal(declared)})` : js`mold.conceal(${faults})`;
}

/** What conceals the faults of a value, if it is a secret. */
export function hiderOf(value: Value): ((faults: Code) => Code) | undefined {
  return value.isSecret ? (faults) => concealed(value, faults) : undefined;
}

export function reworded(faults: Code, value: Value, isKey: boolean): Code {
  if (!value.wording) return faults;
  const hasProperties = new Graph(value).shapes.some((it) => hasField(it, () => true));
  const ownCodes = value.members
    .flatMap(({ rules }) => rules)
    .flatMap((it) => (it.kind === "length" && it.of !== "string" ? (it.side === "min" ? "too_small" : "too_big") : []))
    .filter((code) => value.wording?.[code] !== undefined);
  const details = ownCodes.length > 0 ? js`${hasProperties}, ${literal(ownCodes)}` : when(hasProperties, js`true`);
  return js`mold.reword(${commas([faults, literal(value.wording), js`${isKey}`, details])})`;
}

/** `target`, for faults that nothing can take the place of. */
export function reported(value: Value, target: Target): Target {
  if (!value.isSecret && !value.wording) return target;
  const hide = hiderOf(value);
  const fail = (faults: Code) => target.fail(reworded(hide?.(faults) ?? faults, value, target.isKey === true));
  return { ...target, hide: hide ?? target.hide, fail, failType: undefined };
}

/** `target`, under all of a value's modifiers. A `Fallback` goes into `variable`. */
export function modified(scope: Scope, value: Value, variable: Code, target: Target): Target {
  const { fallback } = value;
  const reporting = reported(value, target);
  if (!fallback) return reporting;
  const fail = (faults: Code) => {
    const unfit = scope.locals.named("unfit");
    const path = target.path ?? [];
    const isHeard = scope.job.hasOption("onFallback") && !scope.variant.isProbe;
    const mayHitLimit = scope.job.traits.unbounded.has(value);
    return lines([
      // The faults are taken even where nobody listens, so that none are left pending.
      isHeard || mayHitLimit
        ? js`const ${unfit} = ${hiderOf(value)?.(faults) ?? faults};`
        : when(!onlyChecks(scope, { ...value, fallback: undefined }), js`mold.caught();`),
      when(
        mayHitLimit,
        js`if (mold.isFatal(${unfit})) return mold.fail(mold.atPath(undefined, [${commas(path)}], ${unfit}));`,
      ),
      when(isHeard, js`mold.fellBack(run, [${commas(path)}], ${unfit});`),
      assignSupplied(scope, variable, fallback, reporting),
    ]);
  };
  return { ...reporting, fail, failType: undefined };
}

/** Gives `variable` the value of a `Default` or a `Fallback`, and holds that to its constraints. */
export function assignSupplied(scope: Scope, variable: Code, supplied: Supplied, { hint, fail }: Target): Code {
  const verifier = scope.variant.isProbe ? undefined : supplied.verifier;
  return lines([
    js`${variable} = ${supply(scope, supplied)};`,
    verifier ? verify(scope, verifier, variable, hint, fail) : NOTHING,
  ]);
}

function supply(scope: Scope, supplied: Supplied): Code {
  const { variant } = scope;
  if (supplied.kind === "call" && variant.isProbe) return draftOf(supplied.callee);
  const value = supplied.kind === "call" ? invoke(scope, supplied, []) : literal(supplied.data);
  const mayBeObject = supplied.kind === "call" || (typeof supplied.data === "object" && supplied.data !== null);

  return mayBeObject && coresOf(scope.value).some((it) => "freeze" in it && it.freeze)
    ? js`mold.freezeDeeply(${value})`
    : value;
}
