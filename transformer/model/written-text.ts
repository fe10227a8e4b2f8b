import { Graph } from "./graph.js";
import { mayGiveUndefined, scalarKindOf } from "./input-kinds.js";
import { childrenOf, membersOf, separatorOf, type ObjectShape, type Shape } from "./shapes.js";
import { loops } from "./traits.js";

// Which shapes can be written as text from left to right.

/** With fewer properties than this and no list or recursion, joining strings costs less than decoding bytes. */
const FEWEST_PROPERTIES_FOR_OUTPUT = 12;

/** Whether the order of an object's keys is known without building it. */
export function hasFixedOrder({ fields, indexes }: ObjectShape): boolean {
  return indexes.length > 0
    ? indexes.length === 1 && fields.length === 0
    : fields.every(({ source }) => source.kind === "key");
}

/** Properties are read in the order of their declarations, but an object puts its integer keys first. */
function isWrittenAsDeclared({ fields }: ObjectShape): boolean {
  const keys = fields.map(({ source }) => (source.kind === "key" ? source.out : ""));
  const written = Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
  return keys.every((key, i) => key === written[i]);
}

/** Whether a shape has a function that puts its JSON in an output. Any other gives text, which is inserted there. */
export function isPutDirectly(shape: Shape): boolean {
  if (mayGiveUndefined(shape) || separatorOf(shape)) return false;
  switch (shape.kind) {
    case "array":
    case "set":
    case "tuple":
    case "keyed":
      return true;
    case "object":
      return hasFixedOrder(shape) && isWrittenAsDeclared(shape);
    case "union":
      return shape.members.some(isPutDirectly);
    case "serialized":
      return isPutDirectly(shape.inner);
    default:
      return false;
  }
}

/** Whether enough of a value can be put directly for an output to repay its fixed cost. */
export function mayGainFromOutput(root: Shape): boolean {
  if (!isPutDirectly(root)) return false;
  const isStored = (shape: Shape) =>
    membersOf(shape).some((member) => scalarKindOf(member) !== undefined || isPutDirectly(member));
  const graph = new Graph(root, (shape) => childrenOf(shape).filter(isStored));
  const { shapes } = graph;
  const properties = shapes.flatMap((shape) => (shape.kind === "object" ? shape.fields : []));
  return (
    properties.length >= FEWEST_PROPERTIES_FOR_OUTPUT ||
    graph.onCycles(new Set()).size > 0 ||
    shapes.some((shape) => loops(shape) && childrenOf(shape).some(isStored))
  );
}
