import { Graph } from "./graph.js";
import { isCoerced } from "./input-kinds.js";
import { readsTwice } from "./overlaps.js";
import {
  calleesOf,
  childrenOf,
  coresOf,
  isContainer,
  tidies,
  verifiersOf,
  type Field,
  type Reference,
  type Shape,
  type Value,
} from "./shapes.js";
import { soleMember } from "./value.js";
import { callsAsync } from "./waiting.js";

/** What the code for each shape has to allow for. A shape has a trait if anything beneath it does. */
export interface Traits {
  readonly shapes: readonly Shape[];
  /** The shapes that count as a level of a recursive type. Every cycle has one. */
  readonly levels: ReadonlySet<Shape>;
  readonly recursive: ReadonlySet<Shape>;
  /** The input decides how much work it is. */
  readonly unbounded: ReadonlySet<Shape>;
  /** Builds with a constructor, converter or other function that must not run for a union member that loses. */
  readonly runsUserCode: ReadonlySet<Shape>;
  /** May make of some value anything but a copy of it. */
  readonly converts: ReadonlySet<Shape>;
  /** Hands on part of the input as it is. */
  readonly passesInput: ReadonlySet<Shape>;
  /** Calls an async function, so its own is a generator. */
  readonly waits: ReadonlySet<Shape>;
  readonly holdsSecret: ReadonlySet<Shape>;
  /** The containers that count their items, as repeated objects could multiply the work beyond all bounds. */
  readonly metered: ReadonlySet<Shape>;
  /** Some part of a recursive type is read more than once, which takes linear time only with a memo. */
  readonly needsMemo: boolean;
  readonly references: readonly Reference[];
  leadingTo(matches: (shape: Shape) => boolean): ReadonlySet<Shape>;
}

const CONVERTING_KINDS = [
  "date",
  "bigint",
  "url",
  "bytes",
  "set",
  "map",
  "keyed",
  "converted",
  "parameter",
  "prepared",
];

export function loops(shape: Shape): boolean {
  if (shape.kind === "object") return shape.indexes.length > 0;
  return shape.kind === "tuple" ? shape.rest !== undefined : isContainer(shape);
}

export function hasField(shape: Shape, matches: (field: Field) => unknown): boolean {
  return shape.kind === "object" && shape.fields.some(matches);
}

export function fieldRunsUserCode(field: Field): boolean {
  return field.isLazy === true || field.default?.kind === "call";
}

function isSuppliedOrRenamed({ name, source, default: preset, missingIsNull, blanks }: Field): boolean {
  const isRenamed = source.kind !== "key" || source.keys.some((key) => key !== name);
  return preset !== undefined || missingIsNull === true || Boolean(blanks?.length) || isRenamed;
}

export function referencesIn(shape: Shape): Reference[] {
  switch (shape.kind) {
    case "instance":
      return [shape.class];
    case "parameter":
      return [shape.mapper];
    case "prepared":
      return shape.step.kind === "call" ? [shape.step.callee] : [];
    case "converted":
      return [shape.builder.callee];
    case "serialized":
      return [
        ...("callee" in shape.writer ? [shape.writer.callee] : []),
        ...coresOf(shape.subject).flatMap(referencesIn),
      ];
    case "value":
      return shape.fallback?.kind === "call" ? [shape.fallback.callee] : [];
    case "member":
      return shape.rules.flatMap((rule) => (rule.kind === "check" ? [rule.predicate] : []));
    case "object": {
      const references = shape.instanceOf ? [shape.instanceOf] : [];
      if (shape.builder && "callee" in shape.builder) references.push(shape.builder.callee);
      for (const field of shape.fields) if (field.default?.kind === "call") references.push(field.default.callee);
      for (const { predicate } of shape.fieldChecks ?? []) references.push(predicate);
      return references;
    }
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "bigint":
    case "template":
    case "casing":
    case "date":
    case "array":
    case "set":
    case "tuple":
    case "map":
    case "keyed":
      return [];
  }
}

/** A level is a named object where the cycle has one, so that a tree's list of children is no level of its own. */
function levelsIn(graph: Graph): Set<Shape> {
  const hasFields = (shape: Shape) => hasField(shape, () => true);
  const preferences = [
    (shape: Shape) => shape.kind === "object" && !!shape.name && hasFields(shape),
    hasFields,
    isContainer,
  ];
  const levels = new Set<Shape>();
  for (const isPreferred of preferences) {
    const cyclic = graph.onCycles(levels);
    if (cyclic.size === 0) break;
    for (const shape of cyclic) if (isPreferred(shape)) levels.add(shape);
  }
  return levels;
}

function meteredIn(graph: Graph, levels: ReadonlySet<Shape>, holdsLoop: ReadonlySet<Shape>): Set<Shape> {
  const loopAbove = (inner: ReadonlySet<Shape>) => (shape: Shape) =>
    loops(shape) && childrenOf(shape).some((child) => inner.has(child));
  const hasThreeNestedLoops = graph.shapes.some(loopAbove(graph.leadingTo(loopAbove(holdsLoop))));
  if (levels.size === 0 && !hasThreeNestedLoops) return new Set();
  const metered = new Set(graph.shapes.filter(loops));
  for (const shape of graph.onCycles(metered)) if (levels.has(shape)) metered.add(shape);
  return metered;
}

/** What a root such as `User` or `User[]` holds, where nothing on the way has a trait of its own. */
function subjectOf(root: Value, isInList = false): Shape {
  const { core, rules, coerce } = soleMember(root) ?? {};
  if (!core || rules?.length || coerce || root.isSecret || root.fallback) return root;
  return core.kind === "array" && !isInList ? subjectOf(core.element, true) : core;
}

/** Types that lead to each other, as an ORM's entities do, have the same traits. Those are worked out once. */
export function traitsOfEach(roots: readonly Value[]): Map<Value, Traits> {
  const cycles = roots.length > 1 ? new Graph(roots, calleesOf).cycles() : [];
  const cycleOf = new Map(cycles.flatMap((cycle) => cycle.map((shape) => [shape, cycle] as const)));
  const groups = new Map<unknown, Value[]>();
  for (const root of new Set(roots)) {
    const key = cycleOf.get(subjectOf(root)) ?? root;
    if (!groups.get(key)?.push(root)) groups.set(key, [root]);
  }
  return new Map(
    [...groups.values()].flatMap((group) => {
      const traits = traitsOf(group);
      return group.map((root) => [root, traits] as const);
    }),
  );
}

export function traitsOf(root: Value | readonly Value[]): Traits {
  const graph = new Graph(root, calleesOf);
  // A verifier has no part in the result.
  const built = graph.shapes.some((shape) => verifiersOf(shape).length > 0) ? new Graph(root) : graph;
  const levels = levelsIn(graph);
  const recursive = graph.leadingTo((shape) => levels.has(shape));
  const holdsLoop = graph.leadingTo(loops);
  const runsUserCode = graph.leadingTo(
    (shape) =>
      shape.kind === "converted" ||
      (shape.kind === "object" && shape.builder !== undefined) ||
      (shape.kind === "value" && shape.fallback !== undefined) ||
      hasField(shape, fieldRunsUserCode),
  );
  return {
    shapes: graph.shapes,
    levels,
    recursive,
    unbounded: new Set([...recursive, ...holdsLoop]),
    runsUserCode,
    converts: graph.leadingTo(
      (shape) =>
        CONVERTING_KINDS.includes(shape.kind) ||
        (shape.kind === "member" && tidies(shape)) ||
        (shape.kind === "object" && shape.builder !== undefined) ||
        (shape.kind === "value" && (shape.fallback !== undefined || isCoerced(shape))) ||
        hasField(shape, isSuppliedOrRenamed),
    ),
    passesInput: built.leadingTo(
      (shape) =>
        ["anything", "instance", "parameter"].includes(shape.kind) ||
        (shape.kind === "object" && shape.unknownKeys === "keep"),
    ),
    waits: graph.leadingTo(callsAsync),
    holdsSecret: graph.leadingTo((shape) => shape.kind === "value" && shape.isSecret === true),
    metered: meteredIn(graph, levels, holdsLoop),
    needsMemo: graph.shapes.some((shape) => readsTwice(shape, recursive, runsUserCode)),
    references: graph.shapes.flatMap(referencesIn),
    leadingTo: (matches) => graph.leadingTo(matches),
  };
}
