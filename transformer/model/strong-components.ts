/**
 * The groups of nodes that lead to each other in a circle, or stand alone, each after those that it leads to. This is
 * Tarjan's search, with a list for a stack, as a type may nest thousands of levels deep.
 */
export function strongComponents<Node>(nodes: readonly Node[], next: (node: Node) => readonly Node[]): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** Where each stands in `open`, or infinity once it has its group. */
  const places = new Map<Node, number>();
  const enter = (node: Node) => {
    const place = open.push(node) - 1;
    places.set(node, place);
    return { unvisited: [...next(node)], place, lowest: place };
  };

  for (const start of nodes) {
    const path = places.has(start) ? [] : [enter(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const child = step.unvisited.pop();
      if (child) {
        const place = places.get(child);
        if (place === undefined) path.push(enter(child));
        else step.lowest = Math.min(step.lowest, place);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, step.lowest);
      if (step.lowest < step.place) continue;
      const component = open.splice(step.place);
      for (const node of component) places.set(node, Infinity);
      components.push(component);
    }
  }
  return components;
}
