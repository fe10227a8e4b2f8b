import { childrenOf, type Shape } from "./shapes.js";

function outline(shape: Shape): string {
  const text = (value: unknown) => JSON.stringify(value, (_, it: unknown) => (typeof it === "bigint" ? `${it}n` : it));
  switch (shape.kind) {
    case "object":
      return text(shape.fields.map(({ source, presence }) => [source, presence]));
    case "tuple":
      return text([shape.required, shape.leading.length, shape.trailing.length]);
    case "refined":
      return text(shape.rules);
    case "template":
      return text(shape.texts);
    case "casing":
      return shape.casing;
    default:
      return childrenOf(shape).length > 0 ? "" : text(shape);
  }
}

/** Whether two shapes ask the same of their input, whatever they build from it. */
export function areEqual(first: Shape, second: Shape, assumed = new Map<Shape, Shape>()): boolean {
  if (first === second || assumed.get(first) === second) return true;
  assumed.set(first, second);
  const [mine, theirs] = [childrenOf(first), childrenOf(second)];
  const isAlike = first.kind === second.kind && mine.length === theirs.length && outline(first) === outline(second);
  return isAlike && mine.every((child, i) => areEqual(child, theirs[i] as Shape, assumed));
}
