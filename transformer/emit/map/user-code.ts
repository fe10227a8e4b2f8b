import { areEqual } from "../../model/equality.js";
import { Graph } from "../../model/graph.js";
import { isCoerced, isScalar } from "../../model/input-kinds.js";
import {
  childrenOf,
  soleMember,
  type Builder,
  type ConvertedShape,
  type ObjectShape,
  type Reference,
  type Shape,
} from "../../model/shapes.js";
import { branches, commas, js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, isNullish, isUndefined, not } from "../code/conditions.js";
import { oneOf } from "../shared/shape-conditions.js";
import { blamed } from "./blame.js";
import { concealed, hiderOf } from "./modifiers.js";
import { fail, type Scope } from "./scope.js";
import { take } from "./step.js";
import { verify } from "./verification.js";

export function invoke({ module }: Scope, builder: Builder & { kind: "new" | "call" }, values: readonly Code[]): Code {
  const call = js`${module.reference(builder.callee)}(${commas(values)})`;
  return builder.kind === "new" ? js`new ${call}` : builder.isAsync ? js`(yield ${call})` : call;
}

/** Runs `statements`, and ends the function if the user's code in them rejects the input. */
export function guarded(scope: Scope, statements: Code, expected: string, refuse: (faults: Code) => Code = fail): Code {
  return js`try {
    ${statements}
  } catch (error) {
    ${refuse(blamed(scope, js`mold.rejection(${scope.withRun(js`error`, js`${expected}`, js`input`)})`))}
  }`;
}

/** Freezes what the user's code made, but nothing that may be part of the input. */
export function finishBuilt(scope: Scope, shape: Shape & { readonly freeze: boolean }, value: Code): Code {
  return shape.freeze && !scope.job.traits.passesInput.has(shape)
    ? js`mold.freezeDeeply(${value})`
    : scope.finish(shape, value);
}

/** The secrets inside `value`, which the user's code may quote when it rejects that value. */
export function secretsWithin({ job }: Scope, shape: Shape, value: Code): Code[] {
  if (!job.traits.holdsSecret.has(shape)) return [];
  if (isSecretOrListsOne(shape)) return [value];
  const fields = new Graph(shape).shapes.flatMap((it) => (it.kind === "object" ? it.fields : []));
  const names = new Set(fields.filter((it) => isSecretOrListsOne(it.shape)).map(({ name }) => name));
  return [js`mold.secretsIn(${value}, ${literal([...names])})`];
}

/** Items and entries have no name by which to find them, so the whole of what holds them counts. */
function isSecretOrListsOne(root: Shape): boolean {
  const unnamed = (shape: Shape) =>
    shape.kind === "object"
      ? shape.indexes.map(({ value }) => value)
      : shape.kind === "converted"
        ? []
        : childrenOf(shape);
  return new Graph(root, unnamed).shapes.some((it) => it.kind === "value" && it.isSecret);
}

export function withoutQuotes(faults: Code, secrets: readonly Code[]): Code {
  return secrets.length > 0 ? js`mold.concealQuotes(${faults}, [${commas(secrets)}])` : faults;
}

/** What the user's function was given, as far as the issues about its result must know. */
export interface Handed {
  /** Expressions for the secrets among its arguments. */
  readonly secrets: readonly Code[];
  /** For an argument that is a secret as a whole. */
  readonly hide?: (faults: Code) => Code;
  /** A value that has met the verifier already. */
  readonly verified?: Code;
}

/** Statements that make a call, hold its result to the shape's outcome, and return it. */
export function returnOutcome(
  scope: Scope,
  shape: ConvertedShape | ObjectShape,
  call: Code,
  { secrets, hide, verified }: Handed,
): Code {
  const { name = "object", refuses = [], verifier } = shape;
  const reject = (faults: Code) => fail(hide ? hide(faults) : withoutQuotes(faults, secrets));
  if (refuses.length === 0 && !verifier)
    return guarded(scope, js`return ${finishBuilt(scope, shape, call)};`, name, reject);

  const made = scope.locals.named("converted");
  const refusal = js`mold.noResult(${name}, input)`;
  // Nothing in, nothing out.
  const isRefusal = allOf([
    oneOf(scope.module, made, refuses),
    shape.mayGiveUndefined ? not(allOf([isUndefined(made), isNullish(js`input`)])) : ALWAYS,
  ]);
  // What was made from a secret may show it.
  const isSecret = hide !== undefined || secrets.length > 0;
  const verification =
    verifier &&
    verify(scope, verifier, made, scope.label, (faults) => fail(isSecret ? concealed(verifier, faults) : faults));
  return lines([
    js`let ${made};`,
    guarded(scope, js`${made} = ${call};`, name, reject),
    when(refuses.length > 0, js`if (${isRefusal.holds}) ${fail(hide?.(refusal) ?? refusal)}`),
    verification && verified ? branches([[js`${made} !== ${verified}`, verification]]) : (verification ?? NOTHING),
    js`return ${finishBuilt(scope, shape, made)};`,
  ]);
}

/** What a probe gives in place of a call. Two members of a union agree there if they call the same function. */
export function draftOf(callee: Reference, ...values: Code[]): Code {
  const maker = [callee.kind === "import" ? callee.specifier : "", ...callee.path].join(".");
  return js`mold.draft(${commas([js`${maker}`, ...values])})`;
}

export function convertedBody(scope: Scope, shape: ConvertedShape): Code {
  const argument = scope.locals.named("argument");
  const hide = hiderOf(shape.inner);
  const target = { hint: `${scope.label}Source`, fail, readValues: scope.readValues };
  // What keeps an object's type may still be merged with the results of other members.
  const placeholder =
    shape.keepsType && !(soleMember(shape.inner) && isScalar(shape.inner) && !isCoerced(shape.inner))
      ? argument
      : draftOf(shape.builder.callee, argument);
  const secrets = hide ? [] : secretsWithin(scope, shape.inner, argument);
  // A scalar cannot have been changed in place, so its `Check` need not run again.
  const [before, after] = [soleMember(shape.inner), shape.verifier && soleMember(shape.verifier)];
  const isChecked = shape.keepsType && before && after && after.rules.length > 0 && isScalar(after);
  const verified = isChecked && areEqual(before, { ...after, core: before.core }) ? argument : undefined;
  return lines([
    take(scope, shape.inner, argument, js`input`, target),
    scope.variant.isProbe
      ? js`return ${placeholder};`
      : returnOutcome(
          scope,
          shape,
          invoke(scope, shape.builder, [shape.isSpread ? js`...mold.asArguments(${argument})` : argument]),
          { secrets, hide, verified },
        ),
  ]);
}
