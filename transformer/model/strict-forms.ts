import { simplifyRules, type Rule } from "../constraints/rules.js";
import { neededFields } from "./construction.js";
import { isRead } from "./direction.js";
import { areEqual } from "./equality.js";
import { Graph } from "./graph.js";
import {
  coresOf,
  isContainer,
  isNullish,
  sameAs,
  valueFrom,
  valuesIn,
  type AnythingShape,
  type Container,
  type ConvertedShape,
  type Core,
  type Field,
  type InstanceShape,
  type KeyedShape,
  type ObjectShape,
  type ParameterShape,
  type PathKey,
  type PreparedShape,
  type SerializedShape,
  type Shape,
  type TupleShape,
  type Value,
} from "./shapes.js";
import { mayBeMissing, objectsIn } from "./wire-keys.js";

// A model's strict mode has closed objects whose keys are all required, lists of one sort of item, scalars and choices.
// Of the inputs that `map` reads for a shape, these are the ones that can be asked for in those terms.

export type StrictForm =
  | { readonly kind: "scalar"; readonly shape: Scalar; readonly rules: readonly Rule[] }
  | { readonly kind: "list"; readonly item: StrictForm; readonly rules: readonly Rule[] }
  | { readonly kind: "choice"; readonly forms: readonly StrictForm[] }
  | StrictObject
  | NamedForm;

export type Scalar = Exclude<
  Core,
  | Container
  | KeyedShape
  | PreparedShape
  | ConvertedShape
  | SerializedShape
  | AnythingShape
  | ParameterShape
  | InstanceShape
>;

export interface StrictObject {
  readonly kind: "object";
  /** An object along a `From` path has no field. */
  readonly properties: Map<string, { readonly form: StrictForm; readonly field?: Field }>;
}

/** Stated once and referred to. Every cycle has one. */
export interface NamedForm {
  readonly kind: "named";
  readonly name: string;
  readonly shape: Shape;
  form: StrictForm;
}

export interface Obstacle {
  readonly kind: "anyValue" | "openKeys" | "positions" | "sharedKey" | "notJson";
  /** The properties that lead to it. */
  readonly at: string;
}

interface StrictKey {
  readonly path: readonly PathKey[];
  readonly form: StrictForm;
  readonly field: Field;
}

/** Flattened unions multiply. With this many ways to fill one object, it is far beyond any model's limits. */
const MAX_VARIANTS = 6000;

const NO_FORM: StrictForm = { kind: "choice", forms: [] };
const NULL: StrictForm = { kind: "scalar", shape: { kind: "literal", value: null }, rules: [] };

function choiceOf(all: readonly StrictForm[]): StrictForm {
  const forms = all.flatMap((form) => (form.kind === "choice" ? form.forms : [form]));
  return forms.length > 1 ? { kind: "choice", forms } : (forms[0] ?? NO_FORM);
}

const nameOf = (shape: Shape) => (shape.kind === "object" || shape.kind === "value" ? shape.name : undefined);

/** A root cannot be a choice, so there a class is asked for by its keys, and not as its bare value. */
function rootShapeOf(value: Value): Shape {
  const cores = coresOf(value).filter((it) => it.kind !== "literal" || it.value !== undefined);
  const built = cores.find((it) => it.kind === "object" && it.builder);
  const isBare = (it: Core) =>
    built && it.kind === "converted" && it.parameter !== undefined && it.name === nameOf(built);
  const [only, ...others] = cores.filter((it) => !isBare(it));
  if (!only || others.length > 0) return value;
  return only.kind === "converted" ? rootShapeOf(only.inner) : only;
}

export class StrictForms {
  readonly root: NamedForm;
  /** The root is the first. */
  readonly named: NamedForm[] = [];
  readonly obstacles: Obstacle[] = [];
  private readonly known = new Map<unknown, StrictForm>();
  private readonly recursive: ReadonlySet<Shape>;
  /** Named forms are filled from a list, so that cycles end and a deep type needs no deep stack. */
  private readonly fills: (() => void)[] = [];

  constructor(shape: Value) {
    const graph = new Graph(shape);
    const withNames = new Set(graph.shapes.filter((it) => nameOf(it) !== undefined));
    this.recursive = new Set([...graph.onCycles(withNames)].filter(isContainer));
    this.root = this.name(rootShapeOf(shape), "");
    for (const fill of this.fills) fill();
  }

  private name(shape: Shape, at: string): NamedForm {
    const name = ("name" in shape && shape.name) || "Recursive";
    const named: NamedForm = { kind: "named", name, shape, form: NO_FORM };
    this.known.set(sameAs(shape), named);
    this.named.push(named);
    this.fills.push(() => (named.form = this.make(shape, [], at)));
    return named;
  }

  private formOf(shape: Shape, at: string): StrictForm {
    const isNamed = nameOf(shape) !== undefined || this.recursive.has(shape);
    const form = this.known.get(sameAs(shape)) ?? (isNamed ? this.name(shape, at) : this.make(shape, [], at));
    this.known.set(sameAs(shape), form);
    return form;
  }

  private make(shape: Shape, rules: readonly Rule[], at: string): StrictForm {
    switch (shape.kind) {
      case "anything":
      case "parameter":
        return this.refuse("anyValue", at);
      case "map":
        return this.refuse("openKeys", at);
      case "function":
      case "instance":
        return NO_FORM;
      case "array":
      case "set":
        return this.list(shape.element, rules, at);
      case "keyed":
        return this.list(shape.list.element, rules, at);
      case "tuple":
        return this.tuple(shape, rules, at);
      case "object":
        return choiceOf(this.variantsOf(shape, at).map((entries) => this.object(entries, at)));
      case "value":
        return choiceOf(shape.members.map((member) => this.formOf(member, at)));
      case "member": {
        const isShared = shape.rules.length === 0 || shape.core.kind === "object" || this.recursive.has(shape.core);
        return isShared ? this.formOf(shape.core, at) : this.make(shape.core, shape.rules, at);
      }
      case "prepared":
        if (shape.step.kind === "json") return { kind: "scalar", shape: { kind: "string" }, rules: [] };
        return this.formOf(shape.inner, at);
      case "converted":
      case "serialized":
        return this.formOf(shape.inner, at);
      case "string":
      case "number":
      case "boolean":
      case "url":
      case "bytes":
      case "literal":
      case "bigint":
      case "template":
      case "casing":
      case "date": {
        const isNoJson =
          shape.kind === "date" ? shape.formats.length === 0 : "value" in shape && shape.value === undefined;
        return isNoJson ? NO_FORM : { kind: "scalar", shape, rules };
      }
    }
  }

  private list(element: Value, rules: readonly Rule[], at: string): StrictForm {
    const item = this.formOf(element, `${at}[]`);
    return item === NO_FORM ? this.refuse("notJson", `${at}[]`) : { kind: "list", item, rules };
  }

  private tuple(shape: TupleShape, rules: readonly Rule[], at: string): StrictForm {
    const [first, ...others] = valuesIn(shape);
    if (!first || !others.every((other) => areEqual(first, other))) return this.refuse("positions", at);
    const fewest: Rule = { kind: "length", of: "array", side: "min", limit: shape.required + shape.trailing.length };
    const most: Rule[] = shape.rest ? [] : [{ ...fewest, side: "max", limit: shape.leading.length }];
    return this.list(first, simplifyRules([...rules, fewest, ...most]), at);
  }

  /** Each set of keys that the object may have. There are several only through `Flatten`. */
  private variantsOf(shape: ObjectShape, at: string): StrictKey[][] {
    if (shape.indexes.some(({ value }) => value.members.length > 0)) this.refuse("openKeys", at);
    let variants: StrictKey[][] = [[]];
    for (const field of neededFields(shape).filter(({ direction }) => isRead(direction))) {
      const parts = this.partsOf(field, `${at}.${field.name}`);
      variants = variants.flatMap((before) => parts.map((part) => [...before, ...part])).slice(0, MAX_VARIANTS);
    }
    return variants;
  }

  private partsOf(field: Field, at: string): StrictKey[][] {
    const { source, shape, blanks } = field;
    if (source.kind === "flatten") {
      const variants = objectsIn(shape).flatMap((object) => this.variantsOf(object, at));
      const mayBeAbsent = (mayBeMissing(field) && !shape.fallback) || shape.members.some(isNullish);
      const mayBeBlank = variants.some((entries) => entries.every((entry) => entry.field.blanks?.includes(null)));
      return variants.length === 0 || (mayBeAbsent && !mayBeBlank) ? [...variants, []] : variants;
    }
    const own = this.formOf(shape, at);
    if (own === NO_FORM) {
      if (!mayBeMissing(field)) this.refuse("notJson", at);
      return [[]];
    }
    const form = blanks?.includes(null) ? choiceOf([own, NULL]) : own;
    return [[{ path: source.kind === "path" ? source.path : [source.keys[0]], form, field }]];
  }

  private object(entries: readonly StrictKey[], at: string): StrictForm {
    const root: StrictObject = { kind: "object", properties: new Map() };
    for (const entry of entries) {
      const obstacle = place(root, entry);
      if (obstacle) this.refuse(obstacle, `${at}.${entry.field.name}`);
    }
    return root;
  }

  private refuse(kind: Obstacle["kind"], at: string): StrictForm {
    if (!this.obstacles.some((it) => it.kind === kind && it.at === at)) this.obstacles.push({ kind, at });
    return NULL;
  }
}

function place(
  { properties }: StrictObject,
  { path: [key, ...rest], form, field }: StrictKey,
): Obstacle["kind"] | undefined {
  if (typeof key !== "string") return "positions";
  const taken = properties.get(key);
  if (rest.length === 0) {
    if (!taken) return void properties.set(key, { form, field });
    return taken.field && areEqual(valueFrom(...coresOf(taken.field.shape)), field.shape) ? undefined : "sharedKey";
  }
  const holder = taken?.form ?? { kind: "object", properties: new Map() };
  if (taken?.field || holder.kind !== "object") return "sharedKey";
  properties.set(key, { form: holder });
  return place(holder, { path: rest, form, field });
}

export function partsOfForm(form: StrictForm): readonly StrictForm[] {
  switch (form.kind) {
    case "scalar":
      return [];
    case "list":
      return [form.item];
    case "choice":
      return form.forms;
    case "object":
      return [...form.properties.values()].map((property) => property.form);
    case "named":
      return [form.form];
  }
}
