import { isRefusedKey } from "./construction.js";
import { isWritten } from "./direction.js";
import { takes } from "./input-kinds.js";
import {
  choicesOf,
  coreOf,
  coresOf,
  plain,
  soleMember,
  tidies,
  type Core,
  type Field,
  type Literal,
  type Member,
  type ObjectShape,
  type Shape,
  type Value,
} from "./shapes.js";

/** The one object that reads a member's input, through any converters. */
export function objectIn(shape: Member | Core): ObjectShape | undefined {
  const core = coreOf(shape);
  if (core.kind !== "converted") return core.kind === "object" ? core : undefined;
  const source = soleMember(core.inner);
  return source && objectIn(source);
}

export function objectsIn(shape: Shape): ObjectShape[] {
  if (shape.kind === "value") return shape.members.flatMap(objectsIn);
  const core = coreOf(shape);
  if (core.kind === "converted" || core.kind === "serialized") return objectsIn(core.inner);
  return core.kind === "object" ? [core] : [];
}

export interface WireKey {
  readonly key: string;
  readonly field: Field;
  readonly anyCase: boolean;
  /** False for a key of a flattened object that may be absent, or is one of several. */
  readonly isCertain: boolean;
}

/** Whether a missing key stands for `{}`. */
export function missingIsEmpty({ isFormGroup, shape }: Field, around: readonly Value[] = []): boolean {
  if (isFormGroup && coresOf(shape)[0]?.kind === "map") return true;
  const object = isFormGroup ? objectsIn(shape)[0] : undefined;
  if (!object || around.includes(shape)) return false;
  return keysOf(object).every(
    ({ field, isCertain }) =>
      !isCertain || (field.isFormGroup ? missingIsEmpty(field, [...around, shape]) : mayBeMissing(field)),
  );
}

export function mayBeMissing(field: Field): boolean {
  const isSupplied = field.default !== undefined || field.shape.fallback !== undefined || field.missingIsNull === true;
  return field.presence !== "required" || isSupplied || takes(field.shape, "undefined") || missingIsEmpty(field);
}

export function keysOfField(field: Field): WireKey[] {
  const { source } = field;
  // The key of an `OutputOnly` is known, so that what was written can be sent back.
  if (field.direction === "Ignore") return [];
  if (source.kind === "path") return [{ key: source.path[0], field, anyCase: false, isCertain: true }];
  if (source.kind === "key")
    return source.keys.map((key) => ({ key, field, anyCase: source.anyCase, isCertain: true }));
  const only = soleMember(field.shape);
  const isCertain = !mayBeMissing(field) && only !== undefined && objectIn(only) !== undefined && !field.isLazy;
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

/** The keys that an `Ignore` would have had. Neither `unknownKeys: "keep"` nor an index signature takes them. */
export function ignoredKeysOf(shape: ObjectShape): WireKey[] {
  return shape.fields.flatMap((field) => {
    if (field.direction === "Ignore") return keysOfField({ ...field, direction: undefined });
    return field.source.kind === "flatten" ? objectsIn(field.shape).flatMap(ignoredKeysOf) : [];
  });
}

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

/** The keys that could be a discriminant. */
export const tagsOf = remembered((shape): ReadonlyMap<string, Tag> => {
  const tags = new Map<string, Tag>();
  for (const { key, field, anyCase, isCertain } of keysOf(shape)) {
    if (!isCertain || field.source.kind !== "key" || hasAliases(field) || isRefusedKey(field)) continue;
    const isHidden = field.shape.fallback || field.isLazy || field.shape.isSecret || field.shape.members.some(tidies);
    // A constraint may refuse more, which the member then sees to.
    const literals = isHidden ? undefined : choicesOf(coresOf(field.shape).map(plain));
    if (!literals) continue;
    const absent = mayBeMissing(field) ? [undefined, ...(field.blanks ?? [])] : [];
    tags.set(key, { field, anyCase, values: [...new Set([...literals, ...absent])] });
  }
  return tags;
});

export function writtenFields({ fields }: ObjectShape): Field[] {
  return fields.filter(({ direction }) => isWritten(direction));
}
