import { isCoerced, isList, takes } from "../../model/input-kinds.js";
import { isContainer, isIterableList, valuesIn, type Member, type Shape } from "../../model/shapes.js";
import { js, lines, NOTHING, when, type Code } from "../code/code.js";
import { coercedBody } from "./coercion.js";
import { keyedBody, listBody, mapEntriesBody, tupleBody } from "./collections.js";
import { readFlatInput } from "./flat-input.js";
import { bareInstanceBody } from "./instances.js";
import { objectBody } from "./objects.js";
import { preparedBody } from "./prepared.js";
import { standardSchemaBody } from "./standard-schemas.js";
import { refinedBody } from "./constrained.js";
import { bigIntBody, bytesBody, dateBody } from "./scalars.js";
import type { Scope } from "./scope.js";
import { step, wholeInput, withGuards } from "./step.js";
import { unionBody } from "./unions.js";
import { convertedBody } from "./user-code.js";
import { refuseConversions } from "./verification.js";

/** The statements of a shape's map function. */
export function mapBody(scope: Scope): Code {
  const { shape, variant } = scope;
  const { isVerifying } = variant;
  if (variant.isRoot) return lines([step(scope, shape, js`input`, wholeInput(scope)), js`return input;`]);
  if (needsMemo(scope)) {
    const afresh = scope.callVariant({ isBehindMemo: true }, js`input`);
    // The function itself stands for the question that was asked.
    return js`return ${scope.waits ? js`yield* mold.onceWaiting` : js`mold.once`}(run, ${scope.variantOfSelf({ isBehindMemo: true })}, input, () => ${afresh}${when(isVerifying, js`, true`)});`;
  }
  return lines([
    // To look at a generator's items would use them up.
    when(isVerifying && scope.value.members.some(isIterableList), js`if (mold.isIterator(input)) return input;`),
    isVerifying ? refuseConversions(scope) : NOTHING,
    splitText(scope),
    readFlatInput(scope),
    bodyByKind(scope),
  ]);
}

function bodyByKind(scope: Scope): Code {
  const { shape, module } = scope;
  const checks = withGuards(scope, shape, js`input`, wholeInput(scope));
  if (checks) return lines([checks, js`return input;`]);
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
    case "value":
      return isCoerced(shape) ? coercedBody(scope, shape) : unionBody(scope, shape);
    case "member":
      return refinedBody(scope, shape);
    case "prepared":
      return preparedBody(scope, shape);
    case "converted":
      if (shape.isStandardSchema) return standardSchemaBody(scope, shape);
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
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "anything":
    case "literal":
    case "template":
    case "casing":
    case "instance":
    case "serialized":
      // These have guards, or are only written.
      throw new Error(`typemold: no emitter for ${shape.kind}`);
  }
}

/** What runs the user's code needs none: it runs only for the member that has won. */
function needsMemo({ job: { traits }, shape, variant }: Scope): boolean {
  const isRepeatable = variant.isProbe === true || !traits.runsUserCode.has(shape);
  // An edit makes new objects, which no memo beneath it has met.
  const isChoiceOrEdit = shape.kind === "value" ? shape.members.length > 1 : shape.kind === "prepared";
  const isWaypoint = traits.levels.has(shape) || (isChoiceOrEdit && traits.recursive.has(shape));
  // What exists already may contain itself, as a child that knows its parent does.
  return (traits.needsMemo || variant.isVerifying === true) && isRepeatable && isWaypoint && !variant.isBehindMemo;
}

/** Constraints split a `Separated` list too, as they look at the input's length and repeats. */
function splitText({ shape }: Scope): Code {
  const list = shape.kind === "member" ? shape.core : shape;
  if (!isContainer(list) || !list.separator) return NOTHING;
  if (list.coerce && list.coerce !== "items")
    return js`input = mold.splitTypedItems(input, ${list.separator}, ${list.kind === "tuple"});`;
  return js`${when(keepsItemsWhole(shape), js`if (typeof input === "string") `)}input = mold.splitItems(input, ${list.separator});`;
}

/** In a JSON array, `"Lovelace, Ada"` is one name. Only an item that cannot be such text is split again. */
function keepsItemsWhole(shape: Shape): boolean {
  const list = shape.kind === "member" ? shape.core : shape;
  const mayBeText = (item: Member) =>
    item.core.kind !== "literal" && !isList(item) && item.core.kind !== "bigint" && takes(item, "string");
  return (
    isContainer(list) &&
    !list.coerce &&
    valuesIn(list)
      .flatMap(({ members }) => members)
      .some(mayBeText)
  );
}
