import { createHash } from "node:crypto";
import { textOf, type Declaration } from "../../declarations.js";
import { strongComponents } from "../../model/strong-components.js";

/** Long enough that no two texts will ever have the same. */
export const HASH_LENGTH = 16;

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, HASH_LENGTH);

/** The groups of functions that call each other in a circle, or stand alone, each after those that it calls. */
export function groupsOf(functions: readonly Declaration[]): Declaration[][] {
  const byName = new Map(functions.map((it) => [it.name, it]));
  return strongComponents(functions, ({ names }) => names.flatMap((name) => byName.get(name) ?? []));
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
    marks = new Map(group.map((it) => [it.name, hashOf(textOf(it, (name) => known.get(name) ?? meaningOf(name)))]));
    [before, kinds] = [kinds, new Set(marks.values()).size];
  }
  const markOf = ({ name }: Declaration) => marks.get(name) as string;
  return group.toSorted((a, b) => Number(markOf(a) > markOf(b)) - Number(markOf(a) < markOf(b)));
}
