import { childrenOf, type Shape } from "./shapes.js";

// Nothing here recurses: generated types can nest thousands of levels deep.

/** The shapes that a root leads to. */
export class Graph {
  readonly shapes: readonly Shape[];
  private readonly children = new Map<Shape, readonly Shape[]>();
  private readonly parents = new Map<Shape, Shape[]>();

  constructor(root: Shape, next: (shape: Shape) => readonly Shape[] = childrenOf) {
    this.parents.set(root, []);
    for (const shape of this.parents.keys()) {
      const children = next(shape);
      this.children.set(shape, children);
      for (const child of children) {
        const parents = this.parents.get(child) ?? [];
        parents.push(shape);
        this.parents.set(child, parents);
      }
    }
    this.shapes = [...this.parents.keys()];
  }

  /** The shapes that match, and all that lead to one. */
  leadingTo(matches: (shape: Shape) => boolean): Set<Shape> {
    const found = new Set(this.shapes.filter(matches));
    for (const shape of found) for (const parent of this.parents.get(shape) ?? []) found.add(parent);
    return found;
  }

  /** The shapes on a cycle that passes through nothing in `cut`. This is Kosaraju's search for strong components. */
  onCycles(cut: ReadonlySet<Shape> = new Set()): Set<Shape> {
    const cyclic = new Set<Shape>();
    const placed = new Set(cut);
    for (const start of this.hasCycle() ? this.finishingOrder(cut).reverse() : []) {
      if (placed.has(start)) continue;
      const component = [start];
      placed.add(start);
      for (const shape of component) {
        for (const parent of this.parents.get(shape) ?? []) {
          if (!placed.has(parent)) component.push(parent);
          placed.add(parent);
        }
      }
      if (component.length > 1 || this.children.get(start)?.includes(start)) component.forEach((it) => cyclic.add(it));
    }
    return cyclic;
  }

  /** Without a cycle, every shape can be visited after all its parents. */
  private hasCycle(): boolean {
    const visitedParents = new Map<Shape, number>();
    const visited = this.shapes.filter((shape) => this.parents.get(shape)?.length === 0);
    for (const shape of visited) {
      for (const child of this.children.get(shape) ?? []) {
        const count = (visitedParents.get(child) ?? 0) + 1;
        visitedParents.set(child, count);
        if (count === this.parents.get(child)?.length) visited.push(child);
      }
    }
    return visited.length < this.shapes.length;
  }

  private finishingOrder(cut: ReadonlySet<Shape>): Shape[] {
    const finished: Shape[] = [];
    const seen = new Set(cut);
    const pending = this.shapes.map((shape) => ({ shape, isLeaving: false }));
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { shape, isLeaving } = step;
      if (isLeaving) finished.push(shape);
      if (seen.has(shape)) continue;
      seen.add(shape);
      pending.push({ shape, isLeaving: true });
      for (const child of this.children.get(shape) ?? []) pending.push({ shape: child, isLeaving: false });
    }
    return finished;
  }
}
