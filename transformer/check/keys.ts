import { foldKey } from "../../runtime/mapping/any-case.js";
import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import type { Field, ObjectShape, PathKey } from "../model/shapes.js";
import { keysOfField, objectsIn, writtenFields, type WireKey } from "../model/wire-keys.js";

/** The object that, from here on down, turns out to be flattened into itself. */
function flattenedIntoItself(shape: ObjectShape, above: readonly ObjectShape[] = []): ObjectShape | undefined {
  if (above.includes(shape)) return shape;
  const flattened = shape.fields.flatMap((field) => (field.source.kind === "flatten" ? objectsIn(field.shape) : []));
  return flattened.map((inner) => flattenedIntoItself(inner, [...above, shape])).find(Boolean);
}

function pathOf({ key, field }: WireKey): readonly PathKey[] {
  return field.source.kind === "path" ? field.source.path : [key];
}

/** The common case, in which no two keys can be the same. */
function hasOnlyOwnNames({ fields }: ObjectShape): boolean {
  const names = new Set<string>();
  return fields.every(({ name, source }) => {
    const isOwn = source.kind === "key" && !source.anyCase && source.keys.length === 1 && source.keys[0] === name;
    return isOwn && !names.has(name) && names.add(name);
  });
}

/** No two properties may be on one key. Several `From` paths may start alike, or lead into another property. */
export function checkKeys(shape: ObjectShape, isWritten: boolean): Problem[] {
  if (hasOnlyOwnNames(shape)) return [];
  const endless = flattenedIntoItself(shape);
  if (endless) {
    // So that no later check follows it for ever.
    endless.fields = [];
    return [problems.inapplicableModifier("Flatten", "puts a type's keys inside that same type", "Remove it")];
  }
  // The nested form has been checked, and in the flat one a key may well serve two parameters.
  if (shape.overloadRank?.isSpare) return [];
  const label = (field: Field) => (field.role === "tag" ? "the Variant" : `"${field.name}"`);
  const isFolded = shape.fields.some((field) => keysOfField(field).some(({ anyCase }) => anyCase));
  const claims = new Map<string, { owner: Field; key: WireKey }[]>();
  const found: Problem[] = [];
  for (const owner of isWritten ? writtenFields(shape) : shape.fields) {
    for (const key of keysOfField(owner)) {
      const slot = isFolded ? foldKey(key.key) : key.key;
      const earlier = claims.get(slot) ?? [];
      const rival = earlier.find((claim) => claim.owner !== owner && overlap(claim.key, key));
      if (rival) found.push(problems.sharedKey(pathOf(key).join("."), label(rival.key.field), label(key.field)));
      claims.set(slot, [...earlier, { owner, key }]);
    }
  }
  return found;
}

function overlap(a: WireKey, b: WireKey): boolean {
  if (a.key !== b.key && !a.anyCase && !b.anyCase) return false;
  const [first, second] = [pathOf(a), pathOf(b)];
  return first.length === second.length && first.every((key, i) => i === 0 || key === second[i]);
}
