import { Graph } from "../model/graph.js";
import { isScalar, takes } from "../model/input-kinds.js";
import {
  childrenOf,
  coresOf,
  UNCHECKED,
  valueFrom,
  type Core,
  type Field,
  type ObjectShape,
  type Reference,
  type Shape,
  type Value,
} from "../model/shapes.js";
import { mayBeMissing } from "../model/wire-keys.js";

const PRESENT = valueFrom({ kind: "anything", except: "nullish" });

/**
 * The part of a verifier that leads to constraints, or nothing if none does. The compiler vouches for the rest of a
 * value that the user's code made, and only constraints are phantom to it. In a function's result, so are `NaN`, an
 * infinity and an invalid date. Those alone are no reason to search an instance, which answers for its own, or a
 * recursive type.
 */
export function constraintsOnly(root: Value, extent: "constraints" | "result" = "constraints"): Value | undefined {
  const graph = new Graph(root);
  const refined = graph.leadingTo((it) => it.kind === "member" && it.rules.length > 0);
  const cyclic = extent === "result" ? graph.onCycles() : undefined;
  const isSearched = (shape: Shape) => cyclic && !cyclic.has(shape) && !(shape.kind === "object" && shape.instanceOf);
  const searched = new Graph(root, (shape) => (isSearched(shape) ? childrenOf(shape) : []));
  const unsure = cyclic ? searched.leadingTo(({ kind }) => kind === "number" || kind === "date") : [];
  const constrained = new Set([...refined, ...unsure]);
  if (!constrained.has(root)) return undefined;
  const values = [...constrained].filter((it) => it.kind === "value");
  const rivals = new Set(values.flatMap((it) => (it.members.length > 1 ? coresOf(it) : [])));
  const objectsOf = (value: Value) => coresOf(value).filter(({ kind }) => kind === "object");
  const contested = new Set(values.map(objectsOf).flatMap((objects) => (objects.length > 1 ? objects : [])));
  // Every core is copied first, as they may form a cycle.
  const cores = new Map(values.flatMap(coresOf).map((core) => [core, { ...core }]));
  const copies = new Map(
    values.map((it) => [
      it,
      { ...it, members: it.members.map((member) => ({ ...member, core: cores.get(member.core) as Core })) },
    ]),
  );
  const copyOf = (value: Value) => copies.get(value) ?? value;
  const isHeld = (value: Value, owner: Core) => (isSearched(owner) ? constrained : refined).has(value);
  /** The items of a union's member may be all that tells it from the rest. */
  const partOf = (owner: Core) => (value: Value) =>
    isHeld(value, owner) || (rivals.has(owner) && isScalar(value)) ? copyOf(value) : UNCHECKED;

  /** A member of a union keeps enough of its other fields to be told from the rest. */
  function fieldsOf(shape: ObjectShape): Field[] {
    return shape.fields.flatMap((field): Field[] => {
      const isTelling = rivals.has(shape);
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

  /** Any other core is checked whole, which is always right. */
  function pruned(core: Core): Partial<Core> {
    const part = partOf(core);
    if (core.kind === "array" || core.kind === "set") return { element: part(core.element) };
    if (core.kind === "map") return { key: part(core.key), value: part(core.value) };
    if (core.kind === "date") return { formats: [] };
    if (core.kind === "tuple") {
      const leading = core.leading.map((it) => (it.members.length === 1 && isScalar(it) ? it : part(it)));
      return { leading, rest: core.rest && part(core.rest), trailing: core.trailing.map(part) };
    }
    if (core.kind !== "object") return {};
    const indexes = core.indexes.map(({ key, value }) => ({ key, value: part(value) }));
    const isChecked = core.indexes.some(({ key, value }) => refined.has(key) || isHeld(value, core));
    // An index signature must not cover a field that was left out.
    const others = isChecked ? core.fields.map((it): Field => ({ ...it, shape: UNCHECKED })) : [];
    const fields = [...new Map([...others, ...fieldsOf(core)].map((it) => [it.name, it])).values()];
    return { fields, indexes: isChecked ? indexes : [], unknownKeys: "drop", instanceOf: tellingClassOf(core) };
  }

  for (const [core, copy] of cores) Object.assign(copy, pruned(core));
  return copyOf(root);
}
