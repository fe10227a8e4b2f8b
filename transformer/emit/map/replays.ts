import type { Shape } from "../../model/shapes.js";
import { commas, js, when, type Code } from "../code/code.js";
import type { Scope } from "./scope.js";

// For the parts of the runtime that call generated functions, and cannot wait for them.

/** The function of `shape`, as such a part may be given it. */
export function handedOver(scope: Scope, shape: Shape, callee: Code): Code {
  return scope.waits
    ? js`mold.recorded(${commas([callee, when(scope.job.traits.waits.has(shape), js`true`)])})`
    : callee;
}

/** The result of a call to such a part. */
export function replayed(scope: Scope, call: Code): Code {
  return scope.waits ? js`yield* mold.replay(${scope.withRun(js`() => ${call}`)})` : call;
}
