import { Graph } from "../../model/graph.js";
import { isList, isScalar, mayGiveUndefined } from "../../model/input-kinds.js";
import { childrenOf, coreOf, separatorOf, type ObjectShape, type Shape, type Value } from "../../model/shapes.js";
import { loops } from "../../model/traits.js";
import { writtenFields } from "../../model/wire-keys.js";

// Which shapes can be written as text from left to right.

/** With fewer properties than this and no list or recursion, joining strings costs less than decoding bytes. */
const FEWEST_PROPERTIES_FOR_OUTPUT = 12;

/** Whether the order of an object's keys is known without building it. */
export function hasFixedOrder(shape: ObjectShape): boolean {
  const [fields, { indexes }] = [writtenFields(shape), shape];
  return indexes.length > 0
    ? indexes.length === 1 && fields.length === 0
    : fields.every(({ source }) => source.kind === "key");
}

/** Properties are read in the order of their declarations, but an object puts its integer keys first. */
function isWrittenAsDeclared(shape: ObjectShape): boolean {
  const keys = writtenFields(shape).map(({ source }) => (source.kind === "key" ? source.out : ""));
  const written = Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
  return keys.every((key, i) => key === written[i]);
}

/** Whether a shape has a function that puts its JSON in an output. Any other gives text, which is inserted there. */
export function isPutDirectly(shape: Shape): boolean {
  if (mayGiveUndefined(shape)) return false;
  if (shape.kind === "value") return shape.members.some(isPutDirectly);
  const core = coreOf(shape);
  if (core.kind === "serialized") return isPutDirectly(core.inner);
  return core.kind === "object" ? hasFixedOrder(core) && isWrittenAsDeclared(core) : isList(core) && !separatorOf(core);
}

/** Whether enough of a value can be put directly for an output to repay its fixed cost. */
export function mayGainFromOutput(root: Value): boolean {
  if (!isPutDirectly(root)) return false;
  const isStored = (shape: Shape): boolean =>
    shape.kind === "value" ? shape.members.some(isStored) : isScalar(shape) || isPutDirectly(shape);
  const graph = new Graph(root, (shape) => childrenOf(shape).filter(isStored));
  const { shapes } = graph;
  const properties = shapes.flatMap((shape) => (shape.kind === "object" ? writtenFields(shape) : []));
  return (
    properties.length >= FEWEST_PROPERTIES_FOR_OUTPUT ||
    graph.onCycles(new Set()).size > 0 ||
    shapes.some((shape) => loops(shape) && childrenOf(shape).some(isStored))
  );
}
