import { childrenOf, type Shape } from "./shapes.js";
import { strongComponents } from "./strong-components.js";

// Nothing here recurses: generated types can nest thousands of levels deep.

/** The shapes that a root leads to, or several. */
export class Graph {
  readonly shapes: readonly Shape[];
  private readonly children = new Map<Shape, readonly Shape[]>();
  private readonly parents = new Map<Shape, Shape[]>();

  constructor(root: Shape | readonly Shape[], next: (shape: Shape) => readonly Shape[] = childrenOf) {
    for (const each of [root].flat()) this.parents.set(each, []);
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

  /** The groups of shapes that lead to each other, through nothing in `cut`. */
  cycles(cut: ReadonlySet<Shape> = new Set()): Shape[][] {
    const next = (shape: Shape) => (cut.has(shape) ? [] : (this.children.get(shape) ?? []));
    const components = strongComponents(this.shapes, next);
    return components.filter((it) => it.length > 1 || it.some((one) => next(one).includes(one)));
  }

  onCycles(cut?: ReadonlySet<Shape>): Set<Shape> {
    const cyclic = new Set(this.cycles(cut).flat());
    return new Set(this.shapes.filter((shape) => cyclic.has(shape)));
  }
}
