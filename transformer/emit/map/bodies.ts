import { isList, takes } from "../../model/input-kinds.js";
import {
  childrenOf,
  isContainer,
  isIterableList,
  membersOf,
  separatorOf,
  unrefined,
  type Shape,
} from "../../model/shapes.js";
import { js, lines, NOTHING, when, type Code } from "../code/code.js";
import { coercedBody } from "./coercion.js";
import { keyedBody, listBody, mapEntriesBody, tupleBody } from "./collections.js";
import { bareInstanceBody } from "./instances.js";
import { objectBody } from "./objects.js";
import { refinedBody } from "./refined.js";
import { bigIntBody, bytesBody, dateBody } from "./scalars.js";
import type { Scope } from "./scope.js";
import { applyGuards, guardsOf, wholeInput } from "./step.js";
import { unionBody } from "./unions.js";
import { convertedBody } from "./user-code.js";
import { refuseConversions } from "./verification.js";

/** The statements of a shape's map function. */
export function mapBody(scope: Scope): Code {
  const { isVerifying } = scope.variant;
  if (needsMemo(scope)) {
    const afresh = scope.callVariant({ isBehindMemo: true }, js`input`);
    // The function itself stands for the question that was asked.
    return js`return ${scope.waits ? js`yield* mold.onceWaiting` : js`mold.once`}(run, ${scope.variantOfSelf({ isBehindMemo: true })}, input, () => ${afresh}${when(isVerifying, js`, true`)});`;
  }
  // Constraints split it too, as they look at the input's length and repeats.
  const separator = separatorOf(scope.shape);
  return lines([
    // To look at a generator's items would use them up.
    when(isVerifying && membersOf(scope.shape).some(isIterableList), js`if (mold.isIterator(input)) return input;`),
    isVerifying ? refuseConversions(scope) : NOTHING,
    when(
      separator,
      js`${when(keepsItemsWhole(scope.shape), js`if (typeof input === "string") `)}input = mold.splitItems(input, ${separator});`,
    ),
    bodyByKind(scope),
  ]);
}

function bodyByKind(scope: Scope): Code {
  const { shape, module } = scope;
  const guards = guardsOf(module, shape, js`input`);
  if (guards) return lines([applyGuards(guards, js`input`, wholeInput(scope)), js`return input;`]);
  switch (shape.kind) {
    case "object":
      return objectBody(scope, shape);
    case "array":
    case "set":
      return listBody(scope, shape);
    case "tuple":
      return tupleBody(scope, shape);
    case "map":
      return mapEntriesBody(scope, shape);
    case "keyed":
      return keyedBody(scope, shape);
    case "union":
      return unionBody(scope, shape);
    case "coerced":
      return coercedBody(scope, shape);
    case "refined":
      return refinedBody(scope, shape);
    case "converted":
      return (shape.builder.kind === "new" || shape.isValueType ? bareInstanceBody : convertedBody)(scope, shape);
    case "date":
      return dateBody(scope, shape);
    case "bigint":
      return bigIntBody(shape);
    case "url":
      return js`return mold.toUrl(input);`;
    case "bytes":
      return bytesBody(shape);
    case "parameter":
      return js`return mold.mapWith(${module.reference(shape.mapper)}, input);`;
    default:
      throw new Error(`typemold: no emitter for ${shape.kind}`);
  }
}

/** What runs the user's code needs none: it runs only for the member that has won. */
function needsMemo({ job: { traits }, shape, variant }: Scope): boolean {
  const isRepeatable = variant.isProbe === true || !traits.runsUserCode.has(shape);
  const isWaypoint = traits.levels.has(shape) || (shape.kind === "union" && traits.recursive.has(shape));
  // What exists already may contain itself, as a child that knows its parent does.
  return (traits.needsMemo || variant.isVerifying === true) && isRepeatable && isWaypoint && !variant.isBehindMemo;
}

/** In a JSON array, `"Lovelace, Ada"` is one name. Only an item that cannot be such text is split again. */
function keepsItemsWhole(shape: Shape): boolean {
  const list = unrefined(shape);
  const mayBeText = (item: Shape) =>
    item.kind !== "literal" && !isList(item) && unrefined(item).kind !== "bigint" && takes(item, "string");
  return isContainer(list) && !list.isFromText && childrenOf(list).flatMap(membersOf).some(mayBeText);
}
