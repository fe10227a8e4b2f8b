import type { ObjectShape } from "../../model/shapes.js";
import { distinctKeys, keysOf, mayBeMissing } from "../../model/wire-keys.js";
import { js, literal, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, equals, isUndefined, NEVER_TRUE, truthy, type Test } from "../code/conditions.js";

/**
 * Whether the input is a `Promise`, a `Map` or the like that would pass for an object with none of its keys. A shape
 * with a required key needs no such test. `values` has the variables into which keys have been read: most input has
 * one of them, and is then not looked at further.
 */
export function passesForEmpty(shape: ObjectShape, values: ReadonlyMap<string, Code> = new Map()): Test {
  const wireKeys = keysOf(shape);
  const keys = distinctKeys(wireKeys);
  // Most containers have a `size` of their own, which must not stand in for the other keys.
  const isTelling = (key: string) => key !== "size" || keys.length === 1;
  if (wireKeys.some(({ key, field, isCertain }) => isCertain && isTelling(key) && !mayBeMissing(field)))
    return NEVER_TRUE;
  const read = keys.flatMap((key) => (key === "size" ? [] : (values.get(key) ?? [])));
  return allOf([
    shape.indexes.length > 0 ? equals(js`length`, js`0`) : ALWAYS,
    ...read.map(isUndefined),
    truthy(js`mold.hidesContent(input)`),
    read.length < keys.length ? truthy(js`mold.hidesKeys(input, ${literal(keys)})`) : ALWAYS,
  ]);
}

/** The same test for a wide object, once `result` has just the keys that were found. It spares the code a list of them. */
export function leftEmpty(shape: ObjectShape): Test | undefined {
  const showsKeys = shape.fields.every(
    (it) => it.presence === "optional" && it.name !== "size" && !it.default && !it.shape.fallback && !it.missingIsNull,
  );
  if (!showsKeys || shape.indexes.length > 0) return undefined;
  return allOf([truthy(js`mold.hidesContent(input)`), equals(js`Object.keys(result).length`, js`0`)]);
}

export function refuseContainer(test: Test): Code {
  return when(test !== NEVER_TRUE, js`if (${test.holds}) return mold.failContainer(input);`);
}
