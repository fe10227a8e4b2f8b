import type * as Yaml from "yaml";

/** How many keys and values all the aliases of a file may add to it. */
const MAX_REPEATED_NODES = 250_000;

export const NO_BREAK_SPACE = "a no-break space (U+00A0) stands where a plain space belongs";

export interface YamlFault {
  readonly offset: number;
  readonly cause: string;
}

/**
 * Replaces each alias with the node that it names, and checks that no key is repeated. The package can do both, but in
 * quadratic time, with no position for a bad alias, and with a guard against alias bombs that misses empty collections.
 */
export function expandAliases(yaml: typeof Yaml, document: Yaml.Document): YamlFault | undefined {
  const anchors = new Map<string, Yaml.Node>();
  /** The expanded size of each anchored node that has been read to its end. */
  const sizes = new Map<Yaml.Node, number>();
  let nodeCount = 0;
  let repeatedCount = 0;
  let fault: YamlFault | undefined;

  function refuse(node: Yaml.Node, cause: string): void {
    fault ??= { offset: node.range?.[0] ?? 0, cause };
  }

  function follow(alias: Yaml.Alias): Yaml.Node | void {
    const target = anchors.get(alias.source);
    if (!target) return refuse(alias, 'an alias has no anchor before it; put text that starts with "*" in quotes');
    const size = sizes.get(target);
    if (size === undefined) return refuse(alias, "an alias is inside its own anchor");
    nodeCount += size;
    repeatedCount += size;
    if (repeatedCount <= MAX_REPEATED_NODES) return target;
    refuse(alias, `aliases repeat more than ${MAX_REPEATED_NODES} keys and values`);
  }

  function expandPairs(pairs: readonly Yaml.Pair[]): void {
    const keys = new Set<unknown>();
    for (const pair of pairs) {
      const key = expand(pair.key);
      if (yaml.isScalar(key)) {
        if (keys.has(key.value)) refuse(key, "a key is repeated");
        // As indentation it looks right, but the key would land one level up, under another name.
        if (key.type === "PLAIN" && key.source?.startsWith("\u00a0")) refuse(key, NO_BREAK_SPACE);
        keys.add(key.value);
      }
      pair.value = expand(pair.value);
    }
  }

  function expand(node: unknown): unknown {
    if (yaml.isPair(node)) expandPairs([node]);
    if (fault || !yaml.isNode(node)) return node;
    if (yaml.isAlias(node)) return follow(node);
    const countBefore = nodeCount++;
    if (node.anchor) anchors.set(node.anchor, node);
    if (yaml.isMap(node)) expandPairs(node.items);
    if (yaml.isSeq(node)) node.items = node.items.map(expand);
    if (node.anchor) sizes.set(node, nodeCount - countBefore);
    return node;
  }

  expand(document.contents);
  return fault;
}
