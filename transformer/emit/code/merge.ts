import type { Code, Definition } from "./code.js";

export function definitionsIn({ parts }: Code): Definition[] {
  const found: Definition[] = [];
  for (const part of parts) if (typeof part === "object" && "definition" in part) found.push(part.definition);
  return found;
}

/** All that `roots` lead to, each caller before what it calls. */
function reachable(roots: readonly Code[]): Definition[] {
  const found = new Set<Definition>();
  const pending = roots.flatMap(definitionsIn).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (found.has(next)) continue;
    found.add(next);
    for (const callee of definitionsIn(next.code).reverse()) pending.push(callee);
  }
  return [...found];
}

function textWithHoles({ kind, code }: Definition): string {
  const texts = code.parts.map((part) => {
    if (typeof part === "string") return part;
    return "exact" in part ? part.exact : "reference" in part ? JSON.stringify(part.reference) : "\0";
  });
  return kind + texts.join("");
}

/**
 * Gives each definition the first one that is equal to it. Two are equal if their text is, and they call equal ones.
 * Groups are split until they stop changing, which also merges equal recursive types.
 */
export function mergeEqual(roots: readonly Code[]): Map<Definition, Definition> {
  const definitions = reachable(roots);
  const callees = new Map(definitions.map((it) => [it, definitionsIn(it.code)]));
  const callers = new Map(definitions.map((it) => [it, new Set<Definition>()]));
  for (const [caller, called] of callees) for (const callee of called) callers.get(callee)?.add(caller);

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
  const sortBy = (members: Iterable<Definition>, keyOf: (it: Definition) => string) => {
    const sorted = new Map<string, Definition[]>();
    for (const each of members) {
      const key = keyOf(each);
      sorted
        .set(key, sorted.get(key) ?? [])
        .get(key)
        ?.push(each);
    }
    return [...sorted.values()];
  };

  sortBy(definitions, textWithHoles).forEach(regroup);
  // Only the callers of what has just moved need another look, so a long chain costs no more than its length.
  for (let suspects = new Set(definitions); suspects.size > 0;) {
    const moves: Definition[][] = [];
    for (const members of sortBy(suspects, (it) => String(groups.get(it)?.id))) {
      const parts = sortBy(members, (it) => (callees.get(it) ?? []).map((callee) => groups.get(callee)?.id).join());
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
