import { Graph } from "./graph.js";
import { scalarKindOf, takes } from "./input-kinds.js";
import {
  childrenOf,
  membersOf,
  unrefined,
  type Field,
  type ObjectShape,
  type Reference,
  type Shape,
} from "./shapes.js";
import { mayBeMissing } from "./wire-keys.js";

const ANYTHING: Shape = { kind: "anything", except: "nothing" };
const PRESENT: Shape = { kind: "anything", except: "nullish" };

/**
 * The part of a verifier that leads to constraints, or nothing if none does. The compiler vouches for the rest of a
 * value that the user's code made, and only constraints are phantom to it. In a function's result, so are `NaN`, an infinity and an
 * invalid date. Those alone are no reason to search an instance, which answers for its own, or a recursive type.
 */
export function constraintsOnly(root: Shape, extent: "constraints" | "result" = "constraints"): Shape | undefined {
  const graph = new Graph(root);
  const refined = graph.leadingTo(({ kind }) => kind === "refined");
  const cyclic = extent === "result" ? graph.onCycles() : undefined;
  const isSearched = (shape: Shape) => cyclic && !cyclic.has(shape) && !(shape.kind === "object" && shape.instanceOf);
  const searched = new Graph(root, (shape) => (isSearched(shape) ? childrenOf(shape) : []));
  const unsure = cyclic ? searched.leadingTo(({ kind }) => kind === "number" || kind === "date") : [];
  const constrained = new Set([...refined, ...unsure]);
  if (!constrained.has(root)) return undefined;
  const members = new Set([...constrained].flatMap((it) => (it.kind === "union" ? it.members : [])).map(unrefined));
  const objectsOf = (shape: Shape) =>
    membersOf(shape)
      .map(unrefined)
      .filter(({ kind }) => kind === "object");
  const contested = new Set([...constrained].map(objectsOf).flatMap((objects) => (objects.length > 1 ? objects : [])));
  const kept = [...constrained, ...members, ...[...constrained].map(unrefined)];
  // Every copy is made first, as they may form a cycle.
  const copies = new Map(kept.map((shape) => [shape, { ...shape }]));
  const copyOf = (shape: Shape) => copies.get(shape) ?? shape;
  const isHeld = (shape: Shape, owner: Shape) => (isSearched(owner) ? constrained : refined).has(shape);
  const isScalar = (shape: Shape) => membersOf(shape).every(scalarKindOf);
  /** The items of a union's member may be all that tells it from the rest. */
  const partOf = (owner: Shape) => (shape: Shape) =>
    isHeld(shape, owner) || (members.has(owner) && isScalar(shape)) ? copyOf(shape) : ANYTHING;

  /** A member of a union keeps enough of its other fields to be told from the rest. */
  function fieldsOf(shape: ObjectShape): Field[] {
    return shape.fields.flatMap((field): Field[] => {
      const isTelling = members.has(shape);
      if (isHeld(field.shape, shape))
        return [{ ...field, shape: copyOf(field.shape), presence: isTelling ? field.presence : "optional" }];
      if (!isTelling) return [];
      if (isScalar(field.shape)) return [field];
      return mayBeMissing(field) || takes(field.shape, "null") ? [] : [{ ...field, shape: PRESENT }];
    });
  }

  /** Only its class may tell a member from another object. A package's may be declared and missing at run time. */
  function tellingClassOf(shape: ObjectShape): Reference | undefined {
    const { instanceOf } = shape;
    const isOfPackage = instanceOf?.kind === "import" && !instanceOf.specifier.startsWith(".");
    return contested.has(shape) && (refined.has(shape) || !isOfPackage) ? instanceOf : undefined;
  }

  function pruned(shape: Shape): Partial<Shape> {
    const part = partOf(shape);
    switch (shape.kind) {
      case "object": {
        const indexes = shape.indexes.map(({ key, value }) => ({ key, value: part(value) }));
        const isChecked = shape.indexes.some(({ key, value }) => refined.has(key) || isHeld(value, shape));
        // An index signature must not cover a field that was left out.
        const others = isChecked ? shape.fields.map((it): Field => ({ ...it, shape: ANYTHING })) : [];
        const fields = [...new Map([...others, ...fieldsOf(shape)].map((it) => [it.name, it])).values()];
        return { fields, indexes: isChecked ? indexes : [], unknownKeys: "drop", instanceOf: tellingClassOf(shape) };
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
      case "date":
        return { formats: [] };
      default:
        return {};
    }
  }

  for (const [shape, copy] of copies) Object.assign(copy, pruned(shape));
  return copyOf(root);
}
