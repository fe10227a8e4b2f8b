import { Outlines } from "./outlines.js";
import { childrenOf, isContainer, unrefined, type Literal, type Shape } from "./shapes.js";
import { distinctKeys, isOpenEnded, keysOf, objectIn, objectsIn, tagsOf } from "./wire-keys.js";

// Where one member of an exact union could lose a key to another. Nothing else needs a table at run time.

/** The shapes that read the input, through any unions, constraints and converters around them. */
export function readersOf(shape: Shape): Shape[] {
  if (shape.kind === "union") return shape.members.flatMap(readersOf);
  if (shape.kind === "refined" || shape.kind === "converted") return readersOf(shape.inner);
  if (shape.kind !== "coerced") return [shape];
  // A lone value may stand for a list.
  const lists = shape.targets.map(unrefined);
  return [...readersOf(shape.inner), ...lists.flatMap((it) => ("element" in it ? objectsIn(it.element) : []))];
}

/** Whether it hands on its value with all the keys within. */
export function takesWhole(shape: Shape): boolean {
  return readersOf(shape).some(({ kind }) => kind === "anything" || kind === "parameter" || kind === "serialized");
}

function hasKeys(shape: Shape): boolean {
  return readersOf(shape).some((it) => isContainer(it) || it.kind === "keyed");
}

export interface Rival {
  readonly member: Shape;
  /** The values of the discriminant that choose it. Members that share none never meet. */
  readonly tags?: readonly Literal[] | undefined;
}

export interface Dispute {
  readonly member: Shape;
  /** It may declare a key that a member that it meets would drop. */
  readonly mayLose: boolean;
  /** Whether a member that it meets may declare other keys beneath this one. */
  readonly isDisputed: (key: string) => boolean;
  /** False where all the members that have the key take the same values there. */
  readonly mayDiscriminate: (key: string) => boolean;
}

/** What some members declare: for each key, the outlines that they have beneath it. */
type Claims = Map<string, unknown[]>;

function claimsOf(members: readonly Shape[], outlines: Outlines): Claims | undefined {
  const claims: Claims = new Map();
  for (const member of members) {
    const object = objectIn(member);
    if (!object || isOpenEnded(object)) return undefined;
    const keys = keysOf(object);
    if (keys.some(({ anyCase, field }) => anyCase || field.source.kind === "path")) return undefined;
    // Several flattened objects may each have their own idea of one key.
    if (distinctKeys(keys).length < keys.length) return undefined;
    for (const {
      key,
      field: { shape },
    } of keys) {
      const outline = hasKeys(shape) || takesWhole(shape) ? outlines.numberOf(shape) : undefined;
      (claims.get(key) ?? claims.set(key, []).get(key))?.push(outline);
    }
  }
  return claims;
}

function groupsOf(rivals: readonly Rival[]): Shape[][] {
  const untagged = rivals.flatMap(({ member, tags }) => (tags ? [] : [member]));
  const groups = new Map<Literal, Shape[]>();
  for (const { member, tags = [] } of rivals)
    for (const tag of tags) (groups.get(tag) ?? groups.set(tag, [...untagged]).get(tag))?.push(member);
  return [untagged, ...groups.values()].filter(({ length }) => length > 1);
}

/** A list that fits has a place for every item, so `string[]` loses nothing to `number[]`. */
function isFlatList(member: Shape): boolean {
  return readersOf(member).every((it) => ["array", "set", "tuple"].includes(it.kind) && !childrenOf(it).some(hasKeys));
}

export function disputesAmong(rivals: readonly Rival[]): Dispute[] {
  const outlines = new Outlines();
  const losers = new Set<Shape>();
  const disputed = new Map<Shape, Set<string>>(rivals.map(({ member }) => [member, new Set()]));
  for (const group of groupsOf(rivals)) {
    const claims = claimsOf(group, outlines);
    const agreed = new Set<string>();
    for (const [key, all] of claims ?? []) if (new Set(all.filter((it) => it !== undefined)).size < 2) agreed.add(key);
    for (const member of group) {
      const object = objectIn(member);
      if (!claims && !isFlatList(member)) losers.add(member);
      for (const { key } of object ? keysOf(object) : []) {
        if (!agreed.has(key)) disputed.get(member)?.add(key);
        if (!agreed.has(key) || claims?.get(key)?.length !== group.length) losers.add(member);
      }
    }
  }
  const literals = literalsByKey(rivals);
  return rivals.map(({ member }) => ({
    member,
    mayLose: losers.has(member),
    isDisputed: (key) => disputed.get(member)?.has(key) === true,
    mayDiscriminate: (key) => literals?.get(key)?.size !== 1,
  }));
}

/** For each key, the different sets of literals that the members take there. `undefined` stands for any other type. */
function literalsByKey(rivals: readonly Rival[]): Map<string, Set<unknown>> | undefined {
  const literals = new Map<string, Set<unknown>>();
  for (const { member } of rivals) {
    const object = objectIn(member);
    if (!object || keysOf(object).some(({ anyCase }) => anyCase)) return undefined;
    for (const { key } of keysOf(object)) {
      const values = tagsOf(object).get(key)?.values;
      literals.set(key, (literals.get(key) ?? new Set()).add(values?.map((it) => `${typeof it} ${it}`).join()));
    }
  }
  return literals;
}
