import type { Checker, LiteralValue, Name, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Data } from "../../model/shapes.js";
import { NO_BINDINGS, resolve, type Bindings } from "../bindings.js";
import { orderedProperties } from "../types/property-order.js";

/** As much of a value as is known at build time. */
export type Constant =
  | { readonly kind: "literal"; readonly value: LiteralValue }
  | { readonly kind: "list"; readonly items: readonly Constant[] }
  | { readonly kind: "record"; readonly entries: ReadonlyMap<string, Constant> }
  /** `node` is its expression in the call, and `origin` the one in a constant that the call names. */
  | { readonly kind: "other"; readonly type?: Type; readonly node?: Node; readonly origin?: Node };

const MAX_NESTING = 32;

export function constantOfType(checker: Checker, unresolved: Type, outer: Bindings = NO_BINDINGS, depth = 0): Constant {
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer });
  const view = checker.view(type);
  const inner = (part: Type) => constantOfType(checker, part, bindings, depth + 1);
  if (view.kind === "literal") return view;
  if (depth > MAX_NESTING) return { kind: "other", type };
  if (view.kind === "tuple" && view.elements.every(({ arity }) => arity === "required")) {
    return { kind: "list", items: view.elements.map((element) => inner(element.type)) };
  }
  if (view.kind !== "structure" && view.kind !== "intersection") return { kind: "other", type };
  const isCallable = checker.signaturesOf(type, "call").length + checker.signaturesOf(type, "construct").length > 0;
  const isInstance =
    view.kind === "structure" && view.isClassOrInterface && view.symbol && checker.nameIs(view.symbol, "value");
  if (isCallable || isInstance || checker.indexesOf(type).length > 0) return { kind: "other", type };
  const entries = orderedProperties(checker, type).map(({ symbol, type: part, optional }): [string, Constant] => {
    const { kind } = checker.view(part);
    // The `format` option may be a whole library, of which nothing is needed here.
    const isOpaque = optional ? kind !== "literal" : symbol.name === "format" && kind === "structure";
    return [symbol.name, isOpaque ? { kind: "other", type: part } : withOrigins(checker, inner(part), symbol)];
  });
  return { kind: "record", entries: new Map(entries) };
}

function withOrigins(checker: Checker, constant: Constant, property: Name): Constant {
  if (constant.kind !== "list" || !constant.items.some(({ kind }) => kind === "other")) return constant;
  const initializer = checker.declarationsOf(property)[0]?.initializer;
  const elements = (initializer && withoutWrappers(checker, initializer).elements) ?? [];
  // An element's place in the list is known before the first spread, and after the last.
  const spread = elements.findIndex((it) => checker.is(it, "SpreadElement"));
  const lastSpread = elements.findLastIndex((it) => checker.is(it, "SpreadElement"));
  const items = constant.items.map((item, i) => {
    const fromEnd = i - constant.items.length + elements.length;
    const origin = spread < 0 || i < spread ? elements[i] : fromEnd > lastSpread ? elements[fromEnd] : undefined;
    return item.kind === "other" && origin ? { ...item, origin: withoutWrappers(checker, origin) } : item;
  });
  return { kind: "list", items };
}

export function withoutWrappers(checker: Checker, node: Node): Node {
  const wrappers = ["ParenthesizedExpression", "AsExpression", "SatisfiesExpression", "NonNullExpression"] as const;
  return wrappers.some((kind) => checker.is(node, kind)) ? withoutWrappers(checker, node.expression as Node) : node;
}

/** Literals are read from the syntax: in a call, the compiler widens `"unix"` to `string` and `[a, b]` to an array. */
export function constantOfExpression(checker: Checker, wrapped: Node): Constant {
  const node = withoutWrappers(checker, wrapped);
  if (checker.is(node, "ObjectLiteralExpression")) return constantOfObject(checker, node);
  if (checker.is(node, "ArrayLiteralExpression")) {
    const items: Constant[] = [];
    for (const element of node.elements ?? []) {
      const isSpread = checker.is(element, "SpreadElement");
      const constant = constantOfExpression(checker, isSpread ? (element.expression as Node) : element);
      if (isSpread && constant.kind !== "list") return { kind: "other" };
      items.push(...(isSpread && constant.kind === "list" ? constant.items : [constant]));
    }
    return { kind: "list", items };
  }
  const constant = constantOfType(checker, checker.typesAt([node])[0] as Type);
  return constant.kind === "other" ? { ...constant, node } : constant;
}

function constantOfObject(checker: Checker, node: Node): Constant {
  const entries = new Map<string, Constant>();
  for (const property of node.properties ?? []) {
    if (checker.is(property, "SpreadAssignment")) {
      const spread = constantOfExpression(checker, property.expression as Node);
      if (spread.kind !== "record") return { kind: "other" };
      for (const [name, value] of spread.entries) entries.set(name, value);
      continue;
    }
    const name = property.name?.text;
    if (name === undefined) return { kind: "other" };
    const isShorthand = checker.is(property, "ShorthandPropertyAssignment");
    const variable = isShorthand ? checker.lookUp(name, property) : undefined;
    if (name === "format" || name === "with") entries.set(name, { kind: "other" });
    else if (variable) entries.set(name, constantOfType(checker, checker.typeOfName(variable)));
    else
      entries.set(name, property.initializer ? constantOfExpression(checker, property.initializer) : { kind: "other" });
  }
  return { kind: "record", entries };
}

/** For the plugin entry, which is JSON. */
export function constantOfJson(value: unknown): Constant {
  if (Array.isArray(value)) return { kind: "list", items: value.map(constantOfJson) };
  if (typeof value !== "object" || value === null) return { kind: "literal", value: value as LiteralValue };
  return { kind: "record", entries: new Map(Object.entries(value).map(([key, it]) => [key, constantOfJson(it)])) };
}

/** Nothing if some part of it is not known. */
export function dataOf(constant: Constant): { readonly data: Data } | undefined {
  if (constant.kind === "literal") return { data: constant.value };
  if (constant.kind === "other") return undefined;
  const entries = constant.kind === "list" ? [...constant.items.entries()] : [...constant.entries];
  const known = entries.map(([key, part]) => [key, dataOf(part)] as const);
  if (known.some(([, part]) => !part)) return undefined;
  const pairs = known.map(([key, part]) => [key, part?.data] as const);
  return { data: constant.kind === "list" ? pairs.map(([, data]) => data) : Object.fromEntries(pairs) };
}
