import { Outlines } from "../../model/outlines.js";
import { containersAt, readersOf, takesWhole } from "../../model/readers.js";
import { valueFrom, valuesIn, type Literal, type Member, type Value } from "../../model/shapes.js";
import { distinctKeys, isOpenEnded, keysOf, objectIn, tagsOf } from "../../model/wire-keys.js";

// Where one member of an exact union could lose a key to another. Nothing else needs a table at run time.

const hasKeys = (value: Value) => containersAt(value).length > 0;

export interface Rival {
  readonly member: Member;
  /** The values of the discriminant that choose it. Members that share none never meet. */
  readonly tags?: readonly Literal[] | undefined;
}

export interface Dispute {
  readonly member: Member;
  /** It may declare a key that a member that it meets would drop. */
  readonly mayLose: boolean;
  /** Whether a member that it meets may declare other keys beneath this one. */
  readonly isDisputed: (key: string) => boolean;
  /** False where all the members that have the key take the same values there. */
  readonly mayDiscriminate: (key: string) => boolean;
}

/** What some members declare: for each key, the outlines that they have beneath it. */
type Claims = Map<string, unknown[]>;

function claimsOf(members: readonly Member[], outlines: Outlines): Claims | undefined {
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

function groupsOf(rivals: readonly Rival[]): Member[][] {
  const untagged = rivals.flatMap(({ member, tags }) => (tags ? [] : [member]));
  const groups = new Map<Literal, Member[]>();
  for (const { member, tags = [] } of rivals)
    for (const tag of tags) (groups.get(tag) ?? groups.set(tag, [...untagged]).get(tag))?.push(member);
  return [untagged, ...groups.values()].filter(({ length }) => length > 1);
}

/** A list that fits has a place for every item, so `string[]` loses nothing to `number[]`. */
function isFlatList(member: Member): boolean {
  return readersOf(valueFrom({ ...member, coerce: false })).every(
    (it) => ["array", "set", "tuple"].includes(it.kind) && !valuesIn(it).some(hasKeys),
  );
}

export function disputesAmong(rivals: readonly Rival[]): Dispute[] {
  const outlines = new Outlines();
  const losers = new Set<Member>();
  const disputed = new Map<Member, Set<string>>(rivals.map(({ member }) => [member, new Set()]));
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
