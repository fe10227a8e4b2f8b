import type { ConvertedShape } from "../../model/shapes.js";
import { js, lines, type Code } from "../code/code.js";
import { fail, type Scope } from "./scope.js";
import { draftOf, guarded, returnOutcome } from "./user-code.js";

/** A `Via` whose reader is another library's schema. */
export function standardSchemaBody(scope: Scope, shape: ConvertedShape): Code {
  const { name, builder } = shape;
  if (scope.variant.isProbe) return js`return ${draftOf(builder.callee, js`input`)};`;
  const [schema, verdict] = [scope.module.reference(builder.callee), scope.locals.named("verdict")];
  const call = builder.isAsync
    ? js`yield* mold.validateWaiting(${schema}, input)`
    : js`mold.validate(${schema}, input, ${builder.callee.path.join(".")})`;
  return lines([
    js`let ${verdict};`,
    guarded(scope, js`${verdict} = ${call};`, name),
    js`if (${verdict}.issues) ${fail(js`mold.standardFaults(${verdict}, ${name}, input)`)}`,
    returnOutcome(scope, shape, js`${verdict}.value`, { secrets: [] }),
  ]);
}
