import { isCoerced, takesTicks } from "./input-kinds.js";
import type { Literal, Member } from "./shapes.js";
import { keysOf, objectIn, requiredKeysOf, tagsOf, type Tag } from "./wire-keys.js";

/** How to choose among the members of a union that all take an object. */
export type ObjectPlan = { readonly kind: "one"; readonly member: Member } | SwitchPlan | ContestPlan;

export interface Discriminant {
  readonly key: string;
  readonly anyCase: boolean;
  readonly isCoerced: boolean;
  /** It is a checkbox, which may come after a hidden field. */
  readonly isBox: boolean;
}

/** Every member has the discriminant. */
export interface SwitchPlan {
  readonly kind: "switch";
  readonly discriminant: Discriminant;
  readonly cases: readonly { readonly values: readonly Literal[]; readonly plan: ObjectPlan }[];
}

/** No discriminant settles it, though some of the members may have one. */
export interface ContestPlan {
  readonly kind: "contest";
  readonly discriminant: Discriminant | undefined;
  readonly contenders: readonly Contender[];
}

export interface Contender {
  readonly member: Member;
  readonly tags: readonly Literal[] | undefined;
  /** A few of its required keys, chosen because few other members have them. */
  readonly tellingKeys: readonly string[];
}

interface Candidate {
  readonly member: Member;
  readonly tags: ReadonlyMap<string, Tag>;
}

interface Split {
  readonly discriminant: Discriminant;
  readonly groups: ReadonlyMap<Literal, readonly Candidate[]>;
  readonly untagged: number;
  /** The most members that can be left once the key is read. */
  readonly worst: number;
}

const TELLING_KEYS = 3;

export function planObjects(members: readonly Member[]): ObjectPlan {
  const candidates = members.map((member) => {
    const object = objectIn(member);
    return { member, tags: object ? tagsOf(object) : new Map<string, Tag>() };
  });
  return plan(candidates, []);
}

function plan(candidates: readonly Candidate[], usedKeys: readonly string[]): ObjectPlan {
  const [first] = candidates;
  if (first && candidates.length === 1) return { kind: "one", member: first.member };

  const splits = splitsOf(candidates).filter(
    ({ discriminant, worst }) => worst < candidates.length && !usedKeys.includes(discriminant.key),
  );
  const byWorst = (a: Split, b: Split) => a.worst - b.worst;
  const full = splits.filter(({ untagged }) => untagged === 0).sort(byWorst)[0] ?? optionalSplit(candidates, usedKeys);
  if (!full) return contest(candidates, splits.sort(byWorst)[0]?.discriminant);

  // Values that lead to the same members share a case.
  const positions = new Map(candidates.map((candidate, i) => [candidate, i]));
  const cases = new Map<string, { values: Literal[]; plan: ObjectPlan }>();
  for (const [value, group] of full.groups) {
    const id = group.map((candidate) => positions.get(candidate)).join();
    const shared = cases.get(id) ?? { values: [], plan: plan(group, [...usedKeys, full.discriminant.key]) };
    shared.values.push(value);
    cases.set(id, shared);
  }
  return { kind: "switch", discriminant: full.discriminant, cases: [...cases.values()] };
}

/** A key that tells all members apart whenever it is there, such as a class's `readonly via = "card"`. */
function optionalSplit(candidates: readonly Candidate[], usedKeys: readonly string[]): Split | undefined {
  return splitsOf(candidates).find(
    ({ discriminant, groups, untagged }) =>
      untagged === 0 &&
      !usedKeys.includes(discriminant.key) &&
      [...groups].every(([value, group]) => !value || group.length === 1) &&
      [...groups.keys()].some(Boolean),
  );
}

function splitsOf(candidates: readonly Candidate[]): Split[] {
  const holders = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    for (const key of candidate.tags.keys()) append(holders, key, candidate);
  }
  return [...holders].flatMap(([key, tagged]) => {
    const tags = tagged.map((candidate) => candidate.tags.get(key) as Tag);
    // A key that one member alone has is a required key like any other.
    if (tagged.length < 2 || tags.some(({ anyCase }) => anyCase !== tags[0]?.anyCase)) return [];
    const groups = new Map<Literal, Candidate[]>();
    tagged.forEach((candidate, i) => tags[i]?.values.forEach((value) => append(groups, value, candidate)));
    const untagged = candidates.length - tagged.length;
    const worst = [...groups.values()].reduce((most, group) => Math.max(most, group.length), 0) + untagged;
    const coerces = tags.some(({ field }) => isCoerced(field.shape));
    const isBox = tags.some(({ field }) => takesTicks(field.shape));
    const discriminant = { key, anyCase: tags[0]?.anyCase === true, isCoerced: coerces, isBox };
    return [{ discriminant, groups, untagged, worst }];
  });
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function contest(candidates: readonly Candidate[], discriminant: Discriminant | undefined): ContestPlan {
  const declarers = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const object = objectIn(candidate.member);
    for (const { key } of object ? keysOf(object) : []) append(declarers, key, candidate);
  }
  const countOf = (key: string) => declarers.get(key)?.length ?? 0;
  const contenders = candidates.map(({ member, tags }) => {
    const object = objectIn(member);
    const rarest = (object ? requiredKeysOf(object) : [])
      .filter((key) => key !== discriminant?.key && countOf(key) < candidates.length)
      .sort((a, b) => countOf(a) - countOf(b));
    const tellingKeys = rarest.slice(0, countOf(rarest[0] ?? "") === 1 ? 1 : TELLING_KEYS);
    return { member, tags: discriminant && tags.get(discriminant.key)?.values, tellingKeys };
  });
  return { kind: "contest", discriminant, contenders };
}

/** The parts of a plan that can leave more than one member to be tried. */
export function contestsIn(objectPlan: ObjectPlan): ContestPlan[] {
  if (objectPlan.kind === "switch") return objectPlan.cases.flatMap((each) => contestsIn(each.plan));
  return objectPlan.kind === "contest" ? [objectPlan] : [];
}

export function hasContest(objectPlan: ObjectPlan): boolean {
  return contestsIn(objectPlan).length > 0;
}
