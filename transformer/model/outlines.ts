import { isCoerced, scalarKindOf } from "./input-kinds.js";
import {
  coresOf,
  tidies,
  type Core,
  type Field,
  type Member,
  type ObjectShape,
  type Shape,
  type Value,
} from "./shapes.js";
import { mayBeMissing } from "./wire-keys.js";

const AS_IS = 0;
/** Deeper than this, shapes count as different. That only costs time, and it ends the walk of a recursive type. */
const MAX_DEPTH = 8;

function isPlain(field: Field): boolean {
  const isWired =
    field.default ?? field.shape.fallback ?? (field.isLazy || field.missingIsNull || field.blanks?.length);
  const { source } = field;
  return (
    !isWired &&
    // A missing list may be `[]`, and a form's box `false`.
    !(field.presence === "required" && (isCoerced(field.shape) || field.isFormGroup) && mayBeMissing(field)) &&
    !field.direction &&
    !field.emptyIsNull &&
    field.role === "property" &&
    source.kind === "key" &&
    source.keys.length === 1 &&
    !source.anyCase
  );
}

function isPlainObject(shape: Shape): shape is ObjectShape {
  return shape.kind === "object" && !shape.builder && shape.indexes.length === 0 && shape.fields.every(isPlain);
}

const keyOf = ({ source }: Field) => (source.kind === "key" ? source.keys[0] : "");

/**
 * Numbers shapes so that two with one number make the same result from any input that fits both. `User` and
 * `User & { admin: true }` differ in what they accept, but not in what they keep.
 */
export class Outlines {
  private readonly numbers = new Map<unknown, number>([["as is", AS_IS]]);
  private readonly known = new Map<Shape, number>();

  /** For a plain object, the number of each key that is not simply taken as it is. */
  partsOf({ core: object }: Member): Record<string, number> | undefined {
    if (!isPlainObject(object) || object.unknownKeys === "keep" || object.freeze) return undefined;
    const parts = object.fields.map((field) => [keyOf(field), this.ofField(field, 0)] as const);
    return Object.fromEntries(parts.filter(([, number]) => number !== AS_IS));
  }

  numberOf(shape: Value): number {
    return this.of(shape, 0);
  }

  private ofField(field: Field, depth: number): number {
    const number = this.of(field.shape, depth);
    return field.name === keyOf(field) ? number : this.numberFor(JSON.stringify([field.name, number]));
  }

  private of(shape: Value | Core, depth: number): number {
    if (!this.known.has(shape)) {
      // Until it is worked out, a shape is like no other.
      this.known.set(shape, this.numberFor(shape));
      const outline = depth < MAX_DEPTH ? this.outlineOf(shape, depth + 1) : undefined;
      if (outline !== undefined) this.known.set(shape, typeof outline === "number" ? outline : this.numberFor(outline));
    }
    return this.known.get(shape) as number;
  }

  private outlineOf(shape: Value | Core, depth: number): string | number | undefined {
    if (shape.kind === "value") {
      if (shape.fallback || isCoerced(shape) || shape.members.some(tidies)) return undefined;
      const [only, ...others] = coresOf(shape).filter((core) => !scalarKindOf(core));
      if (!only) return AS_IS;
      // A list or an object has nothing to do with the scalars beside it.
      const isApart = shape.members.length === 1 || (others.length === 0 && ["array", "object"].includes(only.kind));
      return isApart ? this.of(only, depth - 1) : undefined;
    }
    if (shape.kind === "array") return JSON.stringify(["array", shape.freeze, this.of(shape.element, depth)]);
    if (!isPlainObject(shape)) return undefined;
    const fields = shape.fields.map((field) => JSON.stringify([keyOf(field), this.ofField(field, depth)]));
    return JSON.stringify([shape.unknownKeys, shape.freeze, fields.sort()]);
  }

  private numberFor(outline: unknown): number {
    if (!this.numbers.has(outline)) this.numbers.set(outline, this.numbers.size);
    return this.numbers.get(outline) as number;
  }
}
