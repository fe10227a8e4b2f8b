import { Graph } from "./graph.js";
import { scalarKindOf, takes } from "./input-kinds.js";
import { membersOf, unrefined, type Field, type ObjectShape, type Shape } from "./shapes.js";
import { mayBeMissing } from "./wire-keys.js";

const ANYTHING: Shape = { kind: "anything", except: "nothing" };
const PRESENT: Shape = { kind: "anything", except: "nullish" };

/**
 * The part of a verifier that leads to constraints, or nothing if none does. The compiler vouches for the rest of a
 * value that the user's code made, and only constraints are phantom to it.
 */
export function constraintsOnly(root: Shape): Shape | undefined {
  const constrained = new Graph(root).leadingTo(({ kind }) => kind === "refined");
  if (!constrained.has(root)) return undefined;
  const members = new Set([...constrained].flatMap((it) => (it.kind === "union" ? it.members : [])).map(unrefined));
  const kept = [...constrained, ...members, ...[...constrained].map(unrefined)];
  // Every copy is made first, as they may form a cycle.
  const copies = new Map(kept.map((shape) => [shape, { ...shape }]));
  const copyOf = (shape: Shape) => copies.get(shape) ?? shape;
  const part = (shape: Shape) => (constrained.has(shape) ? copyOf(shape) : ANYTHING);

  /** A member of a union keeps enough of its other fields to be told from the rest. */
  function fieldsOf(shape: ObjectShape): Field[] {
    return shape.fields.flatMap((field): Field[] => {
      const isTelling = members.has(shape);
      if (constrained.has(field.shape))
        return [{ ...field, shape: copyOf(field.shape), presence: isTelling ? field.presence : "optional" }];
      if (!isTelling) return [];
      if (membersOf(field.shape).every(scalarKindOf)) return [field];
      return mayBeMissing(field) || takes(field.shape, "null") ? [] : [{ ...field, shape: PRESENT }];
    });
  }

  function pruned(shape: Shape): Partial<Shape> {
    switch (shape.kind) {
      case "object": {
        const indexes = shape.indexes.map(({ key, value }) => ({ key, value: part(value) }));
        const isChecked = shape.indexes.some(({ key, value }) => constrained.has(key) || constrained.has(value));
        // An index signature must not cover a field that was left out.
        const others = isChecked ? shape.fields.map((it): Field => ({ ...it, shape: ANYTHING })) : [];
        const fields = [...new Map([...others, ...fieldsOf(shape)].map((it) => [it.name, it])).values()];
        return { fields, indexes: isChecked ? indexes : [], unknownKeys: "drop", instanceOf: undefined };
      }
      case "array":
      case "set":
        return { element: part(shape.element) };
      case "map":
        return { key: part(shape.key), value: part(shape.value) };
      case "tuple":
        return {
          leading: shape.leading.map((it) => (scalarKindOf(it) ? it : part(it))),
          rest: shape.rest && part(shape.rest),
          trailing: shape.trailing.map(part),
        };
      case "union":
        return { members: shape.members.map(copyOf) };
      case "refined":
        return { inner: copyOf(shape.inner) };
      default:
        return {};
    }
  }

  for (const [shape, copy] of copies) Object.assign(copy, pruned(shape));
  return copyOf(root);
}
