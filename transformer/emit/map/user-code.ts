import type { Builder, ConvertedShape, Shape } from "../../model/shapes.js";
import { keysOf } from "../../model/wire-keys.js";
import { Graph } from "../../model/graph.js";
import { commas, js, lines, literal, type Code } from "../code/code.js";
import { fail, type Scope } from "./scope.js";
import { take } from "./step.js";

export function invoke({ module }: Scope, builder: Builder & { kind: "new" | "call" }, values: readonly Code[]): Code {
  const call = js`${module.reference(builder.callee)}(${commas(values)})`;
  return builder.kind === "new" ? js`new ${call}` : call;
}

/** Runs `statements`, and ends the function if the user's code in them rejects the input. */
export function guarded(scope: Scope, statements: Code, expected: string, refuse: (faults: Code) => Code = fail): Code {
  return js`try {
    ${statements}
  } catch (error) {
    ${refuse(js`mold.rejection(${scope.withRun(js`error`, js`${expected}`, js`input`)})`)}
  }`;
}

/** Freezes what the user's code made, but nothing that may be part of the input. */
export function finishBuilt(scope: Scope, shape: Shape & { readonly freeze: boolean }, value: Code): Code {
  return shape.freeze && !scope.job.traits.passesInput.has(shape)
    ? js`mold.freezeDeeply(${value})`
    : scope.finish(shape, value);
}

export function concealed(shape: Shape, faults: Code): Code {
  const keys = new Graph(shape).shapes.flatMap((it) => (it.kind === "object" ? keysOf(it) : []));
  const declared = new Set(
    keys.flatMap(({ key, field }) => (field.source.kind === "path" ? field.source.path : [key])),
  );
  return declared.size > 0 ? js`mold.conceal(${faults}, ${literal([...declared])})` : js`mold.conceal(${faults})`;
}

/** The secrets inside `value`, which the user's code may quote when it rejects that value. */
export function secretsWithin({ job }: Scope, shape: Shape, value: Code): Code[] {
  if (!job.traits.holdsSecret.has(shape)) return [];
  const fields = new Graph(shape).shapes.flatMap((it) => (it.kind === "object" ? it.fields : []));
  const names = new Set(fields.filter(({ isSecret }) => isSecret).map(({ name }) => name));
  return [js`mold.secretsIn(${value}, ${literal([...names])})`];
}

export function withoutQuotes(faults: Code, secrets: readonly Code[]): Code {
  return secrets.length > 0 ? js`mold.concealQuotes(${faults}, [${commas(secrets)}])` : faults;
}

export function convertedBody(scope: Scope, shape: ConvertedShape): Code {
  const argument = scope.locals.named("argument");
  const hide = shape.isSecret ? (faults: Code) => concealed(shape.inner, faults) : undefined;
  const refuse = (faults: Code) => fail(hide?.(faults) ?? faults);
  const target = { hint: `${scope.label}Source`, fail: refuse, hide, readValues: scope.readValues };
  const built = finishBuilt(scope, shape, invoke(scope, shape.builder, [argument]));
  const secrets = hide ? [] : secretsWithin(scope, shape.inner, argument);
  const reject = (faults: Code) => refuse(withoutQuotes(faults, secrets));
  const placeholder = shape.keepsType ? argument : js`mold.draft(${shape.name}, ${argument})`;
  return lines([
    take(scope, shape.inner, argument, js`input`, target),
    scope.variant.isProbe ? js`return ${placeholder};` : guarded(scope, js`return ${built};`, shape.name, reject),
  ]);
}
