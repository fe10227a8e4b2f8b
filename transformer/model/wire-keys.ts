import { isRefusedKey } from "./construction.js";
import { takes, takesTicks } from "./input-kinds.js";
import { membersOf, type Field, type Literal, type ObjectShape, type Shape } from "./shapes.js";

/** The object shape that reads the input, through any constraints and converters around it. */
export function objectIn(shape: Shape): ObjectShape | undefined {
  if (shape.kind === "refined" || shape.kind === "converted" || shape.kind === "coerced") return objectIn(shape.inner);
  return shape.kind === "object" ? shape : undefined;
}

export function objectsIn(shape: Shape): ObjectShape[] {
  return membersOf(shape).flatMap((member) =>
    member.kind === "refined" || member.kind === "converted" || member.kind === "serialized"
      ? objectsIn(member.inner)
      : (objectIn(member) ?? []),
  );
}

export interface WireKey {
  readonly key: string;
  readonly field: Field;
  readonly anyCase: boolean;
  /** False for a key of a flattened object that may be absent, or is one of several. */
  readonly isCertain: boolean;
}

/** Whether a missing key stands for `{}`. */
export function missingIsEmpty({ isFormGroup, shape }: Field, around: readonly Shape[] = []): boolean {
  const object = isFormGroup ? membersOf(shape).find((member) => member.kind === "object") : undefined;
  if (!object || around.includes(shape)) return false;
  return keysOf(object).every(
    ({ field, isCertain }) =>
      !isCertain || (field.isFormGroup ? missingIsEmpty(field, [...around, shape]) : mayBeMissing(field)),
  );
}

export function mayBeMissing(field: Field): boolean {
  const isSupplied = field.default !== undefined || field.fallback !== undefined || field.missingIsNull === true;
  return field.presence !== "required" || isSupplied || takes(field.shape, "undefined") || missingIsEmpty(field);
}

export function keysOfField(field: Field): WireKey[] {
  const { source } = field;
  // The key of an `OutputOnly` is known, so that what was written can be sent back.
  if (field.direction === "Ignore") return [];
  if (source.kind === "path") return [{ key: source.path[0], field, anyCase: false, isCertain: true }];
  if (source.kind === "key")
    return source.keys.map((key) => ({ key, field, anyCase: source.anyCase, isCertain: true }));
  const isCertain = !mayBeMissing(field) && objectIn(field.shape) !== undefined && !field.isLazy;
  return objectsIn(field.shape)
    .flatMap(keysOf)
    .map((key) => ({ ...key, isCertain: key.isCertain && isCertain }));
}

/**
 * An object may be a member of hundreds of unions. Its fields are replaced, never changed, so the answer is kept on
 * their list. In a `WeakMap` it would keep each file's whole model alive until the next full collection.
 */
function remembered<T>(compute: (shape: ObjectShape) => T): (shape: ObjectShape) => T {
  const answer = Symbol();
  return (shape) => ((shape.fields as { [answer]?: T })[answer] ??= compute(shape));
}

/** The keys that an object reads from its input, with those of what it flattens. */
export const keysOf = remembered((shape): readonly WireKey[] => {
  const keys: WireKey[] = [];
  for (const field of shape.fields) for (const key of keysOfField(field)) keys.push(key);
  return keys;
});

export function distinctKeys(keys: readonly WireKey[]): string[] {
  return [...new Set(keys.map(({ key }) => key))];
}

/** Whether the object, or one that it flattens, takes keys that it does not name. */
export function isOpenEnded(shape: ObjectShape): boolean {
  return shape.indexes.length > 0 || shape.fields.some(flattensRecord);
}

export function flattensRecord(field: Field): boolean {
  return field.source.kind === "flatten" && objectsIn(field.shape).some(isOpenEnded);
}

function hasAliases({ source }: Field): boolean {
  return source.kind === "key" && source.keys.length > 1;
}

/** The keys, as they are spelled, without which the object cannot fit. */
export const requiredKeysOf = remembered((shape): readonly string[] => {
  return distinctKeys(
    keysOf(shape).filter(
      ({ field, anyCase, isCertain }) => isCertain && !anyCase && !hasAliases(field) && !mayBeMissing(field),
    ),
  );
});

export interface Tag {
  readonly field: Field;
  readonly anyCase: boolean;
  /** Every value at the key with which the object can fit. `undefined` stands for a missing key. */
  readonly values: readonly Literal[];
}

function literalsOf(shape: Shape): Literal[] | undefined {
  const values: Literal[] = [];
  for (const member of membersOf(shape)) {
    if (member.kind === "literal") values.push(member.value);
    else if (member.kind === "boolean") values.push(false, true);
    else return undefined;
  }
  return values;
}

/** The keys that could be a discriminant. */
export const tagsOf = remembered((shape): ReadonlyMap<string, Tag> => {
  const tags = new Map<string, Tag>();
  for (const { key, field, anyCase, isCertain } of keysOf(shape)) {
    if (!isCertain || field.source.kind !== "key" || hasAliases(field) || isRefusedKey(field)) continue;
    const isHidden = field.fallback || field.isLazy || field.isSecret || takesTicks(field.shape);
    const literals = isHidden ? undefined : literalsOf(field.shape);
    if (!literals) continue;
    const absent = mayBeMissing(field) ? [undefined, ...(field.blanks ?? [])] : [];
    tags.set(key, { field, anyCase, values: [...new Set([...literals, ...absent])] });
  }
  return tags;
});
