import type { Checker, Type } from "../checker/checker.js";
import { resolve, type Bindings, type Bound } from "./bindings.js";
import type { TypeOptions, UserFunction } from "./calls/type-options.js";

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

  private readonly optionNumbers = new WeakMap<TypeOptions, number>();

  ofOptions(options: TypeOptions): number {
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
