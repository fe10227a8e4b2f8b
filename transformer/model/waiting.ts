import { Graph } from "./graph.js";
import { calleesOf, type Shape } from "./shapes.js";

/** Whether a shape itself calls an async function of the user's. */
export function callsAsync(shape: Shape): boolean {
  if (shape.kind === "member") return shape.rules.some((rule) => rule.kind === "check" && rule.isAsync);
  if (shape.kind === "prepared") return shape.step.kind === "call" && shape.step.isAsync === true;
  if (shape.kind === "object" && shape.fieldChecks?.some(({ isAsync }) => isAsync)) return true;
  const presets = shape.kind === "object" ? shape.fields.map((field) => field.default) : [];
  const own = shape.kind === "value" ? shape.fallback : "builder" in shape ? shape.builder : undefined;
  return [own, ...presets].some((it) => it?.kind === "call" && it.isAsync);
}

export function mayWait(root: Shape): boolean {
  return new Graph(root, calleesOf).shapes.some(callsAsync);
}

/** Whether a `Check` is among the rules, at any depth. */
export function runsChecks(root: Shape): boolean {
  return new Graph(root, calleesOf).shapes.some(
    (it) => it.kind === "member" && it.rules.some(({ kind }) => kind === "check"),
  );
}
