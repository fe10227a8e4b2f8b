import type * as Yaml from "yaml";

/** How many keys and values all the aliases of a file may add to it. */
const MAX_REPEATED_NODES = 250_000;

/** The `yaml` package builds a document, and its data, by recursion. */
export const MAX_DEPTH = 512;
export const TOO_DEEP = `YAML is nested more than ${MAX_DEPTH} levels deep`;
export const KEY_IS_NO_TEXT = "a key is not plain text";

export const NO_BREAK_SPACE = "a no-break space (U+00A0) stands where a plain space belongs";

export interface YamlFault {
  readonly offset: number;
  readonly cause: string;
}

/**
 * Replaces each alias with the node that it names, and checks the depth and that no key is repeated. The package can
 * expand and find repeats, but in quadratic time, with no position for a bad alias, and with a guard against alias
 * bombs that misses empty collections.
 */
export function expandAliases(yaml: typeof Yaml, document: Yaml.Document): YamlFault | undefined {
  const anchors = new Map<string, Yaml.Node>();
  /** The expanded size and levels of each anchored node that has been read to its end. */
  const extents = new Map<Yaml.Node, { size: number; levels: number }>();
  let depth = 0;
  /** The greatest depth inside the node that is being read. */
  let deepest = 0;
  let nodeCount = 0;
  let repeatedCount = 0;
  let fault: YamlFault | undefined;

  function refuse(node: Yaml.Node, cause: string): void {
    fault ??= { offset: node.range?.[0] ?? 0, cause };
  }

  function reach(node: Yaml.Node, level: number): void {
    deepest = Math.max(deepest, level);
    if (level > MAX_DEPTH) refuse(node, TOO_DEEP);
  }

  function follow(alias: Yaml.Alias): Yaml.Node | void {
    const target = anchors.get(alias.source);
    if (!target) return refuse(alias, 'an alias has no anchor before it; put text that starts with "*" in quotes');
    const extent = extents.get(target);
    if (!extent) return refuse(alias, "an alias is inside its own anchor");
    const { size, levels } = extent;
    reach(alias, depth + levels);
    nodeCount += size;
    repeatedCount += size;
    if (repeatedCount <= MAX_REPEATED_NODES) return target;
    refuse(alias, `aliases repeat more than ${MAX_REPEATED_NODES} keys and values`);
  }

  /** Like any key, one that an alias names is text. */
  function keyFor(alias: Yaml.Alias): Yaml.Node | void {
    const target = follow(alias);
    if (!yaml.isScalar(target)) return refuse(alias, KEY_IS_NO_TEXT);
    return Object.assign(new yaml.Scalar(target.source), { range: alias.range });
  }

  function expandPairs(pairs: readonly Yaml.Pair[]): void {
    const keys = new Set<unknown>();
    for (const pair of pairs) {
      const key = (pair.key = yaml.isAlias(pair.key) ? keyFor(pair.key) : expand(pair.key));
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
    const [depthBefore, deepestBefore] = [depth, deepest];
    deepest = depth;
    if (node.anchor) anchors.set(node.anchor, node);
    if (yaml.isCollection(node)) reach(node, ++depth);
    if (yaml.isMap(node)) expandPairs(node.items);
    if (yaml.isSeq(node)) node.items = node.items.map(expand);
    if (node.anchor) extents.set(node, { size: nodeCount - countBefore, levels: deepest - depthBefore });
    [depth, deepest] = [depthBefore, Math.max(deepest, deepestBefore)];
    return node;
  }

  expand(document.contents);
  return fault;
}
