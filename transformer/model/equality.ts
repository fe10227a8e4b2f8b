import { describe } from "./describe.js";
import { coercedMembers } from "./input-kinds.js";
import { childrenOf, type Shape } from "./shapes.js";

function outline(shape: Shape): string {
  const text = (value: unknown) => JSON.stringify(value, (_, it: unknown) => (typeof it === "bigint" ? `${it}n` : it));
  if (shape.kind === "value") return text([coercedMembers(shape).length, shape.fallback?.kind]);
  if (shape.kind === "member")
    return text(shape.rules.map((rule) => (rule.kind === "meets" ? describe(rule.verifier) : rule)));
  if (shape.kind === "object") return text(shape.fields.map(({ source, presence }) => [source, presence]));
  if (shape.kind === "tuple") return text([shape.required, shape.leading.length, shape.trailing.length]);
  if (shape.kind === "template") return text(shape.texts);
  if (shape.kind === "prepared") return shape.step.kind === "json" ? "JSON" : text(shape.step.callee);
  if (shape.kind === "casing") return shape.casing;
  return childrenOf(shape).length > 0 ? "" : text(shape);
}

/** Whether two shapes ask the same of their input, whatever they build from it. */
export function areEqual(first: Shape, second: Shape, assumed = new Map<Shape, Shape>()): boolean {
  if (first === second || assumed.get(first) === second) return true;
  assumed.set(first, second);
  const [mine, theirs] = [childrenOf(first), childrenOf(second)];
  const isAlike = first.kind === second.kind && mine.length === theirs.length && outline(first) === outline(second);
  return isAlike && mine.every((child, i) => areEqual(child, theirs[i] as Shape, assumed));
}
