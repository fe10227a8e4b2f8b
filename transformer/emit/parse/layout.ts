import { isRead } from "../../model/direction.js";
import { essenceOf, takes } from "../../model/input-kinds.js";
import { readerSupportOf } from "./support.js";
import { UNNAMED } from "../../model/readers.js";
import {
  isNullish,
  UNCHECKED,
  valueFrom,
  type Field,
  type ListShape,
  type Literal,
  type Member,
  type ObjectShape,
  type Shape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { planObjects } from "../../model/union-plan.js";
import { keysOf, mayBeMissing, objectIn, requiredKeysOf, tagsOf, type WireKey } from "../../model/wire-keys.js";

// What a reader of JSON text can expect of the objects and lists of a type.

/** JSON spells such text in ASCII with no escape, so it can be matched byte by byte. */
export function isPlainText(value: Literal): value is string {
  return typeof value === "string" && /^[ !#-[\]-~]*$/.test(value);
}

/** The shape that is handed this one's input, and to which all of the reading is left. */
export function takerOf(whole: Shape): Shape {
  const shape = readerSupportOf(whole) === "none" ? whole : essenceOf(whole);
  if (readerSupportOf(shape) === "none") return shape;
  if (shape.kind === "keyed") return shape.list;
  if (shape.kind === "converted") return takerOf(shape.inner);
  // `Unique` compares the items of a set's input.
  return shape.kind === "member" && shape.core.kind !== "set" ? takerOf(shape.core) : shape;
}

export function isReadableList(shape: Shape): shape is ListShape | TupleShape {
  const isFixed = shape.kind === "tuple" && shape.required === shape.leading.length;
  return (isFixed || shape.kind === "array" || shape.kind === "set") && readerSupportOf(shape) !== "none";
}

/** An object that looks at no key but those that it names. */
export function isReadableObject(shape: Shape): shape is ObjectShape {
  if (shape.kind !== "object" || readerSupportOf(shape) === "none") return false;
  if (shape.unknownKeys === "keep" || shape.indexes.length > 0) return false;
  const flattened = shape.fields.flatMap((it) => (it.source.kind === "flatten" ? [it.shape] : []));
  const isClosed = (part: Value) => {
    // A union that has to weigh its members gets all of the input, as it does elsewhere.
    const [only, ...others] = part.members.filter((it) => !isNullish(it));
    return (
      readerSupportOf(part) !== "none" && only !== undefined && others.length === 0 && isReadableObject(takerOf(only))
    );
  };
  return flattened.every(isClosed) && keysOf(shape).every(({ key, anyCase }) => !anyCase && isPlainText(key));
}

export interface ReadKey {
  readonly key: string;
  readonly shape: Value;
  /** Without it, the input is invalid. */
  readonly isRequired: boolean;
  /** What the key may hold besides its shape. */
  readonly blanks: readonly Literal[];
}

export function entriesOf(shape: ObjectShape): ReadKey[] {
  const claims = new Map<string, WireKey[]>();
  for (const wireKey of keysOf(shape)) claims.set(wireKey.key, [...(claims.get(wireKey.key) ?? []), wireKey]);
  return [...claims].map(([key, claimants]) => {
    const fields = claimants.map(({ field }) => field);
    const [field] = fields as [Field];
    const isRequired = requiredKeysOf(shape).includes(key) && fields.every(({ direction }) => isRead(direction));
    if (fields.every(hasNamedPath)) return { key, shape: valueFrom(holderOf(fields)), isRequired, blanks: [null] };
    // Such a field makes do with any value, or reads none.
    const isLenient = field.shape.fallback || field.isLazy || !isRead(field.direction);
    const isAlone = fields.length === 1 && field.source.kind === "key";
    const blanks = [...(field.blanks ?? []), ...(field.emptyIsNull ? [""] : [])];
    return { key, shape: isAlone && !isLenient ? field.shape : UNCHECKED, isRequired, blanks };
  });
}

function hasNamedPath({ source }: Field): boolean {
  return source.kind === "path" && typeof source.path[1] === "string";
}

/** The object in which these fields find the second key of their paths. */
function holderOf(fields: readonly Field[]): ObjectShape {
  const moved = fields.map((field): Field => {
    const [key, ...rest] = (field.source.kind === "path" ? field.source.path.slice(1) : []) as [string, ...string[]];
    const source =
      rest.length > 0
        ? ({ kind: "path", path: [key, ...rest] } as const)
        : ({ kind: "key", keys: [key], out: key, anyCase: false } as const);
    return { ...field, source, presence: mayBeMissing(field) ? "optional" : "required" };
  });
  return { ...UNNAMED, kind: "object", fields: moved, indexes: [], unknownKeys: "drop" };
}

/** One key tells the objects of a union apart. */
export interface Tagging {
  readonly key: string;
  /** A case has no member where its values leave more than one. */
  readonly cases: readonly { readonly values: readonly Literal[]; readonly member: Member | undefined }[];
}

/**
 * A key may be repeated, and then its last value counts. So a member has a case only if its own reader, which checks
 * each value of the key, refuses all that lead elsewhere.
 */
export function taggingOf(members: readonly Member[]): Tagging | undefined {
  const objects = members.map(objectIn);
  if (objects.some((it) => !it || it.overloadRank?.isSpare)) return undefined;
  const plan = planObjects(members);
  if (plan.kind !== "switch") return undefined;
  const { key, anyCase, isCoerced } = plan.discriminant;
  if (anyCase || isCoerced || key === "" || !isPlainText(key)) return undefined;

  const cases = plan.cases.map(({ values, plan: next }) => {
    const object = next.kind === "one" ? takerOf(next.member) : undefined;
    const tag = object && isReadableObject(object) ? tagsOf(object).get(key) : undefined;
    const isChecked = tag && entriesOf(object as ObjectShape).find((it) => it.key === key)?.shape === tag.field.shape;
    const isSure =
      isChecked && !tag.field.emptyIsNull && tag.values.every((it) => it === undefined || values.includes(it));
    return {
      values: values.filter((it) => it !== undefined),
      member: isSure && next.kind === "one" ? next.member : undefined,
    };
  });
  const possible = cases.filter(({ values }) => values.length > 0);
  return possible.some(({ member }) => member) ? { key, cases: possible } : undefined;
}

/** The members of a union that may get an object, and those that may get a list. */
export function containersAmong(members: readonly Member[]): { objects: Member[]; lists: Member[] } {
  const taking = (kind: "object" | "array") => members.filter((it) => takes(it, kind) || it.core.kind === "instance");
  return { objects: taking("object"), lists: taking("array") };
}
