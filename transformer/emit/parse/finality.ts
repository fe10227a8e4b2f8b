import { Graph } from "../../model/graph.js";
import { essenceOf, takes } from "../../model/input-kinds.js";
import { readerSupportOf } from "./support.js";
import {
  isContainer,
  isNullish,
  type Builder,
  type Field,
  type Member,
  type ObjectShape,
  type Shape,
} from "../../model/shapes.js";
import { containersAmong, isReadableList, isReadableObject, taggingOf } from "./layout.js";
import { keysOf } from "../../model/wire-keys.js";
import { NOTHING } from "../code/code.js";
import type { Job } from "../job.js";
import { asIsTest } from "../shared/shape-conditions.js";

/**
 * Whether the reader of a request makes its result. Otherwise it makes plain data for the mapping functions, so that
 * they alone run code of the user's that has any effect, once the whole text is known to be sound, and apply a limit
 * of the user's to the levels of a recursive type. A reader gives up well before the default one.
 */
export function makesResult(job: Job): boolean {
  const { shapes } = new Graph(job.request.shape);
  const limitsDepth = job.hasOption("maxDepth") || shapes.some((it) => isContainer(it) && it.maxDepth !== undefined);
  return !(limitsDepth && job.traits.levels.size > 0) && shapes.every((shape) => isFinal(job, shape));
}

/** `Record<string, T>`, with nothing else to it. */
export function isPlainRecord(shape: Shape): shape is ObjectShape {
  if (shape.kind !== "object" || shape.builder || shape.fields.length > 0) return false;
  return shape.indexes.length === 1 && shape.indexes.every(({ key }) => essenceOf(key).kind === "string");
}

function isFinal(job: Job, shape: Shape): boolean {
  const isAsIs = (it: Shape) => asIsTest(job.module, it, NOTHING) !== undefined;
  if (readerSupportOf(shape) !== "result") return false;
  switch (shape.kind) {
    case "array":
    case "tuple":
      return isReadableList(shape);
    case "object":
      if (shape.builder && !isInReach(shape.builder)) return false;
      return isPlainRecord(shape) || (isReadableObject(shape) && hasPlainFields(shape));
    case "bigint":
      return true;
    case "date":
      return shape.formats.join() === "iso";
    case "member":
      return (
        shape.rules.length === 0 ||
        (shape.rules.every(({ kind }) => kind !== "check" && kind !== "meets" && kind !== "tidy") &&
          !takes(shape.core, "undefined"))
      );
    case "value": {
      const present = shape.members.filter((it) => !isNullish(it));
      if (present.length === 1 || isAsIs(shape)) return true;
      const { objects, lists } = containersAmong(present);
      const isOneKind = (it: Member) => (objects.includes(it) ? !lists.includes(it) : lists.includes(it) || isAsIs(it));
      const isTold = objects.length < 2 || taggingOf(objects)?.cases.every(({ member }) => member) === true;
      return present.every(isOneKind) && lists.length < 2 && isTold;
    }
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "template":
    case "casing":
    case "instance":
    case "parameter":
    case "set":
    case "map":
    case "keyed":
    case "prepared":
    case "converted":
    case "serialized":
      return isAsIs(shape);
  }
}

/** A class that is in scope only at the call is handed to the mapping functions, and not to a reader. */
function isInReach(builder: Builder): boolean {
  return builder.kind === "new" && builder.callee.kind !== "local";
}

function hasPlainFields(shape: ObjectShape): boolean {
  const isPlain = ({ name, role, presence, source }: Field) =>
    (role === "property" || role === "argument") &&
    presence !== "unlessSet" &&
    source.kind === "key" &&
    source.keys.length === 1 &&
    ![name, source.keys[0]].some((it) => it in Object.prototype);
  return shape.fields.every(isPlain) && new Set(keysOf(shape).map(({ key }) => key)).size === shape.fields.length;
}
