import type { Checker, Name, Type } from "../../checker/checker.js";
import { memoize, memoizeFor } from "../../checker/shared.js";
import { walk, type Node } from "../../checker/syntax.js";
import { NO_BINDINGS, type Bindings, type Bound } from "../bindings.js";
import { resolveAlias } from "../intrinsics.js";

// A modifier is exactly `T` to the type checker, and `type Age = number` is `number`. So both are read from the syntax.

/** A type node, and what the type parameters in it stand for. */
export interface Written {
  readonly node: Node;
  readonly scope: Scope;
  /** For a type argument that only the checker knows. `node` is then its parameter. */
  readonly bound?: Bound;
  /** For the `K` of a mapped type, the key at hand. */
  readonly key?: string;
}

export type Scope = ReadonlyMap<Node, Written>;

export const NO_SCOPE: Scope = new Map();

export function childNodesOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

export function targetOf(checker: Checker, node: Node): Name | undefined {
  const isReference = checker.is(node, "TypeReference") || checker.is(node, "ImportType");
  const name = isReference
    ? (node.typeName ?? node.qualifier)
    : (checker.is(node, "ExpressionWithTypeArguments") || checker.is(node, "NewExpression")) && node.expression;
  return name ? resolveAlias(checker, checker.namesAt([name])[0]) : undefined;
}

/** The declaration of the type parameter that a node names. */
export function parameterOf(checker: Checker, node: Node): Node | undefined {
  const target = node.typeArguments ? undefined : targetOf(checker, node);
  // The library's files are large, and are loaded only for a node that is in one.
  const isNear = target && (!checker.isFromLibrary(target) || checker.originOf(node.getSourceFile()) === "library");
  const [declaration] = isNear ? checker.declarationsOf(target) : [];
  return checker.is(declaration, "TypeParameter") ? declaration : undefined;
}

export const isGeneric = memoizeFor((checker, root: Node): boolean => {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= checker.is(node, "InferType") || parameterOf(checker, node) !== undefined;
    return isFound ? "skip" : undefined;
  });
  return isFound;
});

/** Looks through parentheses and type parameters. */
export function settle(checker: Checker, written: Written): Written {
  const { node, scope } = written;
  if (checker.is(node, "ParenthesizedType")) return settle(checker, { node: node.type as Node, scope });
  const argument = scope.size > 0 && scope.get(parameterOf(checker, node) as Node);
  return argument ? settle(checker, argument) : written;
}

/** What the type parameters of `declaration` stand for, at a reference to it. */
export function scopeInside(declaration: Node, { node, scope }: Written): Scope {
  const inner = new Map<Node, Written>();
  declaration.typeParameters?.forEach((parameter, i) => {
    const given = node.typeArguments?.[i];
    const preset = parameter.defaultType ?? parameter.default;
    if (given) inner.set(parameter, { node: given, scope });
    else if (preset) inner.set(parameter, { node: preset, scope: new Map(inner) });
  });
  return inner;
}

/** The type, with any type parameters inside it left as they are. */
export function typeOfWritten(checker: Checker, written: Written): Type {
  return boundOf(checker, written).type;
}

export function boundOf(checker: Checker, written: Written): Bound {
  const { node, scope, bound, key } = settle(checker, written);
  if (bound) return bound;
  const type =
    key === undefined && !checker.is(node, "NewExpression")
      ? checker.typeFromAnnotation(node)
      : (checker.typesAt([node])[0] as Type);
  if (scope.size === 0 || !isGeneric(checker, node)) return { type, bindings: NO_BINDINGS };
  const parameters = checker.typesAt([...scope.keys()]);
  const pairs = [...scope.values()].map((it, i) => [parameters[i] as Type, boundOf(checker, it)] as const);
  const bindings: Bindings = new Map(pairs.filter(([parameter, it]) => it.type !== parameter));
  return { type, bindings };
}

/** Nothing where the type has a type parameter in it, as no compiler API fills one in. */
export function closedTypeOf(checker: Checker, written: Written): Type | undefined {
  const { node, scope, bound, key } = settle(checker, written);
  if (bound || key !== undefined) return bound?.type;
  if (!isGeneric(checker, node)) return typeOfWritten(checker, { node, scope });
  const object = node.objectType && closedTypeOf(checker, { node: node.objectType, scope });
  const keys = object && textsOf(checker, { node: node.indexType as Node, scope });
  return object && keys?.length === 1
    ? checker.propertiesOf(object).find((it) => it.symbol.name === keys[0])?.type
    : undefined;
}

export function membersOfType(checker: Checker, type: Type): readonly Type[] {
  const view = checker.view(type);
  return view.kind === "union" ? view.members : [type];
}

/** One condition is met again and again, and each question may be a round trip to the compiler's process. */
const fitsIn = memoizeFor((checker, target: Type) => memoize((type: Type) => checker.isAssignable(type, target)));

/** The branches that a conditional type takes. Nothing where that is not known. */
export function branchesOf(checker: Checker, { node, scope }: Written): Node[] | undefined {
  const [checked, wanted, yes, no] = childNodesOf(node).map((it) => ({ node: it, scope })) as [
    Written,
    Written,
    Written,
    Written,
  ];
  const [type, target] = [closedTypeOf(checker, checked), closedTypeOf(checker, wanted)];
  const { key } = settle(checker, checked);
  if (key !== undefined) {
    const fits = (target && checker.view(target).kind === "string") || textsOf(checker, wanted)?.includes(key);
    return fits === undefined ? undefined : [fits ? yes.node : no.node];
  }
  if (!type || !target) return undefined;
  const parts = parameterOf(checker, checked.node) ? membersOfType(checker, type) : [type];
  return [...new Set(parts.map((it) => (fitsIn(checker, target)(it) ? yes.node : no.node)))];
}

const CASINGS: Readonly<Record<string, (text: string) => string>> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};

/** The keys that a type stands for, also where it is made from a mapped type's key, as `` `${K & string}__c` `` is. */
export function textsOf(checker: Checker, written: Written, depth = 0): string[] | undefined {
  const settled = settle(checker, written);
  const { node, scope, bound, key } = settled;
  if (key !== undefined) return [key];
  const of = (part: Node | undefined, inner = scope) =>
    part && depth < 20 ? textsOf(checker, { node: part, scope: inner }, depth + 1) : undefined;
  if (bound || !isGeneric(checker, node)) {
    const views = membersOfType(checker, typeOfWritten(checker, settled)).map((it) => checker.view(it));
    const texts = views.flatMap((it) => (it.kind === "literal" ? String(it.value) : []));
    return texts.length === views.length || views[0]?.kind === "never" ? texts : undefined;
  }
  if (checker.is(node, "IntersectionType"))
    return childNodesOf(node)
      .map((it) => of(it))
      .find(Boolean);
  if (checker.is(node, "TypeOperator") && node.type) {
    const type = closedTypeOf(checker, { node: node.type, scope });
    const isObject = type && ["structure", "intersection"].includes(checker.view(type).kind);
    return isObject && checker.indexesOf(type).length === 0
      ? checker.propertiesOf(type).map((it) => it.symbol.name)
      : undefined;
  }
  if (checker.is(node, "ConditionalType")) {
    const branches = branchesOf(checker, settled);
    return branches?.length === 1 ? of(branches[0]) : undefined;
  }
  if (checker.is(node, "TemplateLiteralType")) {
    const [head, ...spans] = childNodesOf(node);
    const pieces = spans.map(childNodesOf).map(([hole, tail]) => of(hole)?.map((it) => it + (tail?.text ?? "")));
    return pieces.every((it) => it?.length === 1) ? [(head?.text ?? "") + pieces.join("")] : undefined;
  }
  if (node.objectType) {
    const type = closedTypeOf(checker, settled);
    return type && textsOf(checker, { ...settled, bound: { type, bindings: NO_BINDINGS } });
  }
  const target = targetOf(checker, node);
  if (target && checker.isFromLibrary(target)) {
    const casing = target.name === "Extract" ? (text: string) => text : CASINGS[target.name];
    return casing && of(node.typeArguments?.[0])?.map(casing);
  }
  const alias = target && checker.declarationsOf(target).find((it) => checker.is(it, "TypeAliasDeclaration"));
  return alias && of(alias.type, scopeInside(alias, settled));
}

/** The `T` of keys such as `keyof T & string` or `Exclude<keyof T, "id">`. */
export function keysTakenFrom(checker: Checker, keys: Written, depth = 0): Written | undefined {
  const settled = settle(checker, keys);
  const { node, scope, bound, key } = settled;
  if (bound || key !== undefined || depth > 20) return undefined;
  const of = (part: Node | undefined, inner = scope) =>
    part && keysTakenFrom(checker, { node: part, scope: inner }, depth + 1);
  if (checker.is(node, "TypeOperator")) return node.type && { node: node.type, scope };
  if (checker.is(node, "IntersectionType"))
    return childNodesOf(node)
      .map((it) => of(it))
      .find(Boolean);
  const target = targetOf(checker, node);
  if (!target) return undefined;
  if (checker.isFromLibrary(target))
    return /^(Exclude|Extract)$/.test(target.name) ? of(node.typeArguments?.[0]) : undefined;
  const alias = checker.declarationsOf(target).find((it) => checker.is(it, "TypeAliasDeclaration"));
  return alias && of(alias.type, scopeInside(alias, settled));
}
