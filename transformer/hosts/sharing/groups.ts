import { createHash } from "node:crypto";
import { renamed, type Declaration } from "./declarations.js";

/** Long enough that no two texts will ever have the same. */
export const HASH_LENGTH = 16;

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, HASH_LENGTH);

/**
 * The groups of functions that call each other in a circle, or stand alone, each after those that it calls. This is
 * Tarjan's search, with a list for a stack, as a type may nest thousands of levels deep.
 */
export function groupsOf(functions: readonly Declaration[]): Declaration[][] {
  const byName = new Map(functions.map((it) => [it.name, it]));
  const groups: Declaration[][] = [];
  const open: Declaration[] = [];
  /** Where each stands in `open`, or infinity once it has its group. */
  const places = new Map<Declaration, number>();
  const enter = (member: Declaration) => {
    const place = open.push(member) - 1;
    places.set(member, place);
    return { callees: member.names.flatMap((name) => byName.get(name) ?? []), place, lowest: place };
  };

  for (const start of functions) {
    const path = places.has(start) ? [] : [enter(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const callee = step.callees.pop();
      if (callee) {
        const place = places.get(callee);
        if (place === undefined) path.push(enter(callee));
        else step.lowest = Math.min(step.lowest, place);
        continue;
      }
      path.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, step.lowest);
      if (step.lowest < step.place) continue;
      const group = open.splice(step.place);
      for (const member of group) places.set(member, Infinity);
      groups.push(group);
    }
  }
  return groups;
}

/**
 * An order that does not depend on where a file entered the circle, or on what it called the members. `meaningOf`
 * says what a name from outside the group stands for.
 */
export function inCanonicalOrder(group: readonly Declaration[], meaningOf: (name: string) => string): Declaration[] {
  if (group.length === 1) return [...group];
  let marks = new Map(group.map(({ name }) => [name, ""]));
  // Members with the same text are told apart by what they call, one step further in each round.
  for (let before = 0, kinds = 1; kinds > before && kinds < group.length;) {
    const known = marks;
    marks = new Map(group.map((it) => [it.name, hashOf(renamed(it, (name) => known.get(name) ?? meaningOf(name)))]));
    [before, kinds] = [kinds, new Set(marks.values()).size];
  }
  const markOf = ({ name }: Declaration) => marks.get(name) as string;
  return group.toSorted((a, b) => Number(markOf(a) > markOf(b)) - Number(markOf(a) < markOf(b)));
}
