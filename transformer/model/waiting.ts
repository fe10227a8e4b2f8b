import { Graph } from "./graph.js";
import { calleesOf, type Shape } from "./shapes.js";

/** Whether a shape itself calls an async function of the user's. */
export function callsAsync(shape: Shape): boolean {
  if (shape.kind === "refined") return shape.rules.some((rule) => rule.kind === "check" && rule.isAsync);
  if (shape.kind !== "converted" && shape.kind !== "object") return false;
  const supplied = shape.kind === "object" ? shape.fields.flatMap((field) => [field.default, field.fallback]) : [];
  return [shape.builder, ...supplied].some((it) => it?.kind === "call" && it.isAsync);
}

export function mayWait(root: Shape): boolean {
  return new Graph(root, calleesOf).shapes.some(callsAsync);
}
