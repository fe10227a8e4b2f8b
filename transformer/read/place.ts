import type { Options } from "../../runtime/api/options.js";
import type { Checker, Name, Signature, Type } from "../compiler/checker.js";
import type { Node } from "../compiler/syntax.js";
import type { Reference } from "../model/shapes.js";

/** What the model is for: building from input, describing that input, testing a value as it is, or writing one. */
export type Purpose = "map" | "describe" | "is" | "write";

/** One signature of a function of the user's that generated code calls. */
export interface UserFunction {
  readonly name: string;
  readonly signature: Signature;
  readonly callee: Reference;
  /** The same for equal functions, so that calls with equal options share their shapes. */
  readonly id: string;
}

/** The options that decide a type's shape. */
export interface TypeOptions extends Pick<
  Options,
  "unknownKeys" | "keys" | "coerce" | "looseNulls" | "permissiveTypes" | "freeze" | "omitNulls"
> {
  readonly dates?: readonly string[];
  readonly converters?: readonly UserFunction[];
  readonly serializers?: readonly UserFunction[];
  /** Only from `With`. The call's own is read at run time. */
  readonly maxDepth?: number;
}

export const NO_OPTIONS: TypeOptions = {};

/** A type, and what the type parameters in it stand for. No compiler API can put the two together for us. */
export interface Bound {
  readonly type: Type;
  readonly bindings: Bindings;
}
export type Bindings = ReadonlyMap<Type, Bound>;
export const NO_BINDINGS: Bindings = new Map();

/** The way from the call's type to a part of it, as in `Order.items[].product`. */
export interface Way {
  readonly step: string;
  readonly before?: Way;
  /** The declaration of the type that this step leaves. */
  readonly from?: Name;
}

export interface Exclusion {
  readonly converter: UserFunction;
  readonly target: number;
  /** An object's converter comes back where recursion can end, so that it can take its own type further down. */
  readonly isLasting: boolean;
}

export interface Variant {
  readonly name: string;
  readonly key: string;
}

/** Where a type stands, and so how it is to be read. */
export interface Place {
  readonly options: TypeOptions;
  readonly bindings: Bindings;
  readonly way: Way;
  /** Converters whose parameter is being read. */
  readonly excluded: readonly Exclusion[];
  /** The `typeof` queries in the annotation, for a function that its type alone does not lead to. */
  readonly queries: readonly Node[];
  /** The object shares its input with the one that holds it, and leaves unknown keys to that one. */
  readonly isFlattened: boolean;
  readonly variants: readonly Variant[];
}

// These run for every property. They list the keys, as a spread takes many times as long before Node 22.

/** The place of a property, item or entry. */
export function beneath(place: Place, step: string, mayEnd: boolean, from?: Name): Place {
  const { options, bindings, queries } = place;
  const excluded = mayEnd ? place.excluded.filter(({ isLasting }) => isLasting) : place.excluded;
  const way = { step, before: place.way, from };
  return { options, bindings, way, excluded, queries, isFlattened: false, variants: [] };
}

/** The same place, with other meanings for the type parameters or more queries. */
export function rebound(place: Place, bindings: Bindings, added: readonly Node[] = []): Place {
  if (bindings === place.bindings && added.length === 0) return place;
  const { options, way, excluded, isFlattened, variants } = place;
  const queries = added.length > 0 ? [...new Set([...place.queries, ...added])] : place.queries;
  return { options, bindings, way, excluded, queries, isFlattened, variants };
}

const SHOWN_STEPS = 12;

export function formatWay(way: Way): string {
  const steps: string[] = [];
  for (let at: Way | undefined = way; at; at = at.before) steps.push(at.step);
  steps.reverse();
  if (steps.length > SHOWN_STEPS) steps.splice(SHOWN_STEPS / 2, steps.length - SHOWN_STEPS, ".…");
  return steps.join("");
}

export function propertyStep(name: string): string {
  return /^[\w$]+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** Follows type parameters to what they stand for. */
export function resolve(checker: Checker, bound: Bound): Bound {
  if (bound.bindings.size === 0) return bound;
  const next = bound.bindings.get(bound.type);
  if (next) return resolve(checker, next);
  const view = checker.view(bound.type);
  if (view.kind !== "indexed") return bound;
  const object = resolve(checker, { type: view.object, bindings: bound.bindings });
  const index = checker.view(resolve(checker, { type: view.index, bindings: bound.bindings }).type);
  if (index.kind !== "literal") return bound;
  const property = checker.propertiesOf(object.type).find(({ symbol }) => symbol.name === String(index.value));
  return property ? resolve(checker, { type: property.type, bindings: object.bindings }) : bound;
}

/** Gives small numbers to things, and the same number to bound types that come to the same type. */
export class Identities {
  private readonly numbers = new Map<unknown, number>();
  private readonly ofBindings = new WeakMap<Bindings, Map<Type | undefined, number>>();

  constructor(private readonly checker: Checker) {}

  of(thing: unknown): number {
    let number = this.numbers.get(thing);
    if (number === undefined) this.numbers.set(thing, (number = this.numbers.size));
    return number;
  }

  ofBound(unresolved: Bound): number {
    const { type, bindings } = resolve(this.checker, unresolved);
    if (bindings.size === 0) return this.of(type);
    const known = this.ofBindings.get(bindings) ?? new Map<Type | undefined, number>();
    this.ofBindings.set(bindings, known);
    if (!known.has(type)) known.set(type, this.ofComposite(type, bindings));
    return known.get(type) as number;
  }

  private ofComposite(type: Type, bindings: Bindings): number {
    const view = this.checker.view(type);
    const ofAll = (head: unknown, parts: readonly Type[]) => {
      const ids = parts.map((part) => this.ofBound({ type: part, bindings }));
      const isClosed = parts.every((part, i) => ids[i] === this.of(part));
      return isClosed ? this.of(type) : this.of(`${this.of(head)}<${ids.join()}>`);
    };
    if (view.kind === "structure" && view.isClassOrInterface) return ofAll(view.target, view.typeArguments);
    const alias = this.checker.aliasOf(type);
    if (alias) return ofAll(alias.symbol, alias.typeArguments);
    if (view.kind === "union" || view.kind === "intersection") return ofAll(view.kind, view.members);
    // Any other composite type may mention any of the parameters.
    const isComposite = ["structure", "array", "tuple", "template", "casing"].includes(view.kind);
    return isComposite ? ofAll(type, [...bindings.keys()]) : this.of(type);
  }

  ofPlace({ options, excluded, queries, isFlattened, variants }: Place): string {
    const common = `${this.ofOptions(options)}|${isFlattened}`;
    if (excluded.length + queries.length + variants.length === 0) return common;
    const exclusions = excluded.map(({ converter, target }) => `${converter.id}>${target}`);
    return [common, exclusions, queries.map((it) => this.of(it)), JSON.stringify(variants)].join("|");
  }

  private readonly optionNumbers = new WeakMap<TypeOptions, number>();

  private ofOptions(options: TypeOptions): number {
    let number = this.optionNumbers.get(options);
    if (number === undefined) {
      const ids = (functions?: readonly UserFunction[]) => functions?.map(({ id }) => id);
      const { converters, serializers, ...plain } = options;
      number = this.of(JSON.stringify([Object.entries(plain).sort(), ids(converters), ids(serializers)]));
      this.optionNumbers.set(options, number);
    }
    return number;
  }
}
