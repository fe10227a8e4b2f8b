import type { Code } from "./code.js";
import { splitAtDefinitions } from "./marks.js";
import type { Definition, Module } from "./module.js";

interface Outline {
  /** With a hole for each callee. */
  readonly text: string;
  readonly callees: readonly Definition[];
}

function outlineOf({ definitions }: Module, { markedText }: Code): Outline {
  const { rest, ids } = splitAtDefinitions(markedText);
  return { text: rest, callees: ids.map((id) => definitions[id] as Definition) };
}

/** All that `roots` lead to, each caller before what it calls. */
function reachable(module: Module, roots: readonly Code[]): Map<Definition, Outline> {
  const found = new Map<Definition, Outline>();
  const pending = roots.flatMap((root) => outlineOf(module, root).callees).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (found.has(next)) continue;
    const outline = outlineOf(module, next.code);
    found.set(next, outline);
    for (const callee of outline.callees.toReversed()) pending.push(callee);
  }
  return found;
}

function sortBy(members: Iterable<Definition>, keyOf: (it: Definition) => string): Definition[][] {
  const sorted = new Map<string, Definition[]>();
  for (const each of members) {
    const key = keyOf(each);
    if (!sorted.get(key)?.push(each)) sorted.set(key, [each]);
  }
  return [...sorted.values()];
}

/**
 * Gives each definition the first one that is equal to it. Two are equal if their text is, and they call equal ones.
 * Groups are split until they stop changing, which also merges equal recursive types.
 */
export function mergeEqual(module: Module, roots: readonly Code[]): Map<Definition, Definition> {
  const outlines = reachable(module, roots);
  const definitions = [...outlines.keys()];
  const outline = (definition: Definition) => outlines.get(definition) as Outline;
  const alike = sortBy(definitions, (it) => it.kind + outline(it).text);
  if (alike.length === definitions.length) return new Map(definitions.map((it) => [it, it]));

  const callers = new Map(definitions.map((it) => [it, new Set<Definition>()]));
  for (const [caller, { callees }] of outlines) for (const callee of callees) callers.get(callee)?.add(caller);

  interface Group {
    readonly id: number;
    readonly members: Set<Definition>;
  }
  const groups = new Map<Definition, Group>();
  let groupCount = 0;
  const regroup = (members: readonly Definition[]) => {
    const group = { id: groupCount++, members: new Set(members) };
    for (const each of members) {
      groups.get(each)?.members.delete(each);
      groups.set(each, group);
    }
  };

  alike.forEach(regroup);
  // Only the callers of what has just moved need another look, so a long chain costs no more than its length.
  for (let suspects = new Set(definitions); suspects.size > 0;) {
    const moves: Definition[][] = [];
    for (const members of sortBy(suspects, (it) => String(groups.get(it)?.id))) {
      const parts = sortBy(members, (it) =>
        outline(it)
          .callees.map((callee) => groups.get(callee)?.id)
          .join(),
      );
      const isWholeGroup = members.length === groups.get(members[0] as Definition)?.members.size;
      moves.push(...parts.sort((a, b) => b.length - a.length).slice(isWholeGroup ? 1 : 0));
    }
    moves.forEach(regroup);
    suspects = new Set(moves.flat().flatMap((moved) => [...(callers.get(moved) ?? [])]));
  }

  const firsts = new Map<Group | undefined, Definition>();
  for (const each of definitions) if (!firsts.has(groups.get(each))) firsts.set(groups.get(each), each);
  return new Map(definitions.map((each) => [each, firsts.get(groups.get(each)) as Definition]));
}
