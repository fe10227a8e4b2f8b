import type { Declaration } from "../../declarations.js";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import type { JointChanges } from "../../joint.js";
import { groupsOf } from "./groups.js";

/** Functions that go into one module. */
export interface Chunk {
  readonly functions: Declaration[];
  /** They need classes or functions of the user's, at any distance. */
  readonly loadsUserCode: boolean;
}

/**
 * A function that several files reach leaves them, unless it needs a name that only a calling file has. Those that need
 * the user's modules are kept apart by the files that reach them, so that no file loads a module for another's sake.
 * Each chunk comes after those that it calls.
 */
export function chunksOf({ declarations, namespaces, usedNames, files }: JointChanges): Chunk[] {
  const groups = groupsOf(declarations.filter(({ holds }) => !holds));
  const namesIn = (group: readonly Declaration[]) => group.flatMap(({ names }) => names);
  /** A bit for each file. */
  const reachers = new Map<string, bigint>();
  const reach = (names: readonly string[], by: bigint) =>
    names.forEach((name) => reachers.set(name, (reachers.get(name) ?? 0n) | by));
  const reachersOf = (group: readonly Declaration[]) =>
    group.reduce((all, { name }) => all | (reachers.get(name) ?? 0n), 0n);
  files.forEach(({ names }, i) => reach(names, 1n << BigInt(i)));
  for (const group of groups.toReversed()) reach(namesIn(group), reachersOf(group));

  const pinned = new Set(usedNames);
  const ofUser = new Set(namespaces.filter((it) => it.specifier !== RUNTIME_SPECIFIER).map(({ name }) => name));
  const chunks = new Map<bigint, Chunk>();
  const everyFile = 1n << BigInt(files.length);
  for (const group of groups) {
    const [isPinned, loadsUserCode] = [pinned, ofUser].map((known) => {
      const isAmong = namesIn(group).some((name) => known.has(name));
      if (isAmong) for (const { name } of group) known.add(name);
      return isAmong;
    }) as [boolean, boolean];
    const by = reachersOf(group);
    const isOfOneFile = (by & (by - 1n)) === 0n;
    if (isPinned || isOfOneFile) continue;
    const key = loadsUserCode ? by : everyFile;
    if (!chunks.has(key)) chunks.set(key, { functions: [], loadsUserCode });
    for (const member of group) chunks.get(key)?.functions.push(member);
  }
  // Whoever reaches a function reaches what it calls, so a callee's key is never the smaller.
  return [...chunks].sort(([a], [b]) => (a > b ? -1 : 1)).map(([, chunk]) => chunk);
}
