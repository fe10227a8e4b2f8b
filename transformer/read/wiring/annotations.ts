import { problems } from "../../catalogue/problems.js";
import type { Checker, Name, ObjectView, Type } from "../../compiler/checker.js";
import { walk, type Node } from "../../compiler/syntax.js";
import { intrinsicName, resolveAlias, WIRING_NAMES, type WiringName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { declarationOfFunction } from "../references/references.js";
import { annotationsOf } from "../types/properties.js";
import type { Way } from "../way.js";

// Wiring is exactly `T` to the type checker, so it can only be read from the syntax.

/** A type node, and the nodes that the parameters of the aliases around it stand for. */
export interface Written {
  readonly node: Node;
  readonly scope: ReadonlyMap<Node, Written>;
}

export interface Wiring {
  readonly name: WiringName;
  /** The type arguments after the first. */
  readonly arguments: readonly Written[];
}

export interface Annotation {
  /** Outermost first. */
  readonly wiring: readonly Wiring[];
  readonly queries: readonly Node[];
}

export function targetOf(checker: Checker, node: Node): Name | undefined {
  const isReference = checker.is(node, "TypeReference") || checker.is(node, "ImportType");
  const name = isReference
    ? (node.typeName ?? node.qualifier)
    : checker.is(node, "ExpressionWithTypeArguments") && node.expression;
  return name ? resolveAlias(checker, checker.namesAt([name])[0]) : undefined;
}

function aliasDeclaration(checker: Checker, target: Name | undefined): Node | undefined {
  return target && checker.declarationsOf(target).find((it) => checker.is(it, "TypeAliasDeclaration"));
}

/** Looks through parentheses and the parameters of aliases. */
export function settle(checker: Checker, written: Written): Written {
  const { node, scope } = written;
  if (checker.is(node, "ParenthesizedType")) return settle(checker, { node: node.type as Node, scope });
  const target = scope.size > 0 && !node.typeArguments ? targetOf(checker, node) : undefined;
  const argument = target && scope.get(checker.declarationsOf(target)[0] as Node);
  return argument ? settle(checker, argument) : written;
}

export function typeOfWritten(checker: Checker, written: Written): Type {
  return checker.typeFromAnnotation(settle(checker, written).node);
}

const MAX_ALIASES = 100;

/** What `User["id"]` takes along. The rest says where the property is in a `User`, and what if it is not. */
const VALUE_WIRING: readonly WiringName[] = ["Secret", "Message", "Via", "KeyedBy"];

/** For `User["id"]`, the annotation of that property. */
function annotationBehind(checker: Checker, { node, scope }: Written): Node | undefined {
  const typeOf = (part: Node | undefined) => typeOfWritten(checker, { node: part as Node, scope });
  const index = checker.view(typeOf(node.indexType));
  if (index.kind !== "literal") return undefined;
  const property = checker.propertiesOf(typeOf(node.objectType)).find(({ symbol }) => symbol.name === index.value);
  return property && checker.declarationsOf(property.symbol).find(({ type }) => type)?.type;
}

/** Takes the wiring off the outside of an annotation, also where an alias holds it. Adds the nodes that were wiring to `used`. */
function peel(checker: Checker, written: Written, used: Set<Node>, aliases: readonly Node[] = []): Wiring[] {
  const { node, scope } = settle(checker, written);
  if (checker.is(node, "IndexedAccessType") && aliases.length <= MAX_ALIASES) {
    const annotation = annotationBehind(checker, { node, scope });
    const wiring = annotation ? peel(checker, { node: annotation, scope: new Map() }, used, [...aliases, node]) : [];
    return wiring.filter(({ name }) => VALUE_WIRING.includes(name));
  }
  const target = targetOf(checker, node);
  const given = (node.typeArguments ?? []).map((argument) => ({ node: argument, scope }));
  const name = intrinsicName(checker, target, WIRING_NAMES);
  if (name && given[0]) {
    used.add(node);
    return [{ name, arguments: given.slice(1) }, ...peel(checker, given[0], used, aliases)];
  }
  const alias = aliasDeclaration(checker, target);
  if (!alias?.type || aliases.length > MAX_ALIASES) return [];
  const inner = new Map<Node, Written>();
  alias.typeParameters?.forEach((parameter, i) => {
    const { default: classic, defaultType = classic } = parameter as { default?: Node; defaultType?: Node };
    const argument = given[i] ?? (defaultType && { node: defaultType, scope: inner });
    if (argument) inner.set(parameter, argument);
  });
  return peel(checker, { node: alias.type, scope: inner }, used, [...aliases, alias]);
}

export function wiringOf(reader: Reader, annotation: Node, used = new Set<Node>()): Wiring[] {
  return reader.file.mentions.hasWiring ? peel(reader.checker, { node: annotation, scope: new Map() }, used) : [];
}

export function readAnnotation(reader: Reader, annotation: Node, way: Way): Annotation {
  const used = new Set<Node>();
  const wiring = wiringOf(reader, annotation, used);
  return { wiring, queries: scanAnnotation(reader, annotation, way, used) };
}

/**
 * Reports wiring that stands where it would have no effect, and gives the `typeof` queries whose function cannot be
 * found from its type. A type literal's properties and a function type's parameters are left for when they are read.
 */
export function scanAnnotation(
  reader: Reader,
  annotation: Node,
  way: Way,
  used: ReadonlySet<Node> = new Set(),
): Node[] {
  const { checker } = reader;
  const queries: Node[] = [];
  if (!reader.file.mentions.hasWiring) return queries;
  const roots = new Set([annotation]);
  const { plainAnnotations } = reader.file;
  let hasWiring = false;
  for (const root of roots) {
    if (plainAnnotations.has(root)) continue;
    walk(root, (node) => {
      if (checker.is(node, "TypeLiteral") || checker.is(node, "Parameter")) return "skip";
      if (checker.is(node, "TypeQuery") && isCheckArgument(checker, node)) queries.push(node);
      const target = targetOf(checker, node);
      const name = intrinsicName(checker, target, WIRING_NAMES);
      if (name) hasWiring = true;
      if (name && !used.has(node)) reader.report(problems.misplacedWiring(name), way);
      const alias = name ? undefined : aliasDeclaration(checker, target);
      if (alias?.type && checker.originOf(alias.getSourceFile()) !== "library") roots.add(alias.type);
    });
  }
  if (!hasWiring && queries.length === 0) for (const root of roots) plainAnnotations.add(root);
  return queries;
}

/** `extends Page<Secret<string>>` would otherwise lose its wiring without a word. */
export function scanHeritage(reader: Reader, { symbol, target }: ObjectView, way: Way): void {
  const { checker } = reader;
  if (!symbol || !reader.file.mentions.hasWiring) return;
  const clauses = checker.declarationsOf(symbol).flatMap((declaration) => declaration.heritageClauses ?? []);
  for (const clause of clauses) scanAnnotation(reader, clause, way);
  for (const base of clauses.length > 0 ? checker.baseTypesOf(target) : []) {
    const view = checker.view(base);
    if (view.kind === "structure" && view.isClassOrInterface) scanHeritage(reader, view, way);
  }
}

function isCheckArgument(checker: Checker, query: Node): boolean {
  const type = query.parent.typeArguments ? checker.typeFromAnnotation(query) : undefined;
  return type !== undefined && checker.signaturesOf(type, "call").length > 0 && !declarationOfFunction(checker, type);
}

export function wiringNamesOf(reader: Reader, declarations: readonly Node[]): WiringName[] {
  return annotationsOf(reader.checker, declarations).flatMap((it) => wiringOf(reader, it).map(({ name }) => name));
}

/** The `Via` or `KeyedBy` that `User["id"]` leaves behind where it is part of a union, a list or a type argument. */
export function buriedWiringIn({ checker }: Reader, annotation: Node): { name: WiringName; index: string }[] {
  const buried: { name: WiringName; index: string }[] = [];
  walk(annotation, (node) => {
    if (checker.is(node, "TypeLiteral") || checker.is(node, "Parameter")) return "skip";
    if (!checker.is(node, "IndexedAccessType")) return;
    for (const { name } of node === annotation ? [] : peel(checker, { node, scope: new Map() }, new Set()))
      if (name !== "Secret") buried.push({ name, index: node.getText() });
    return "skip";
  });
  return buried;
}
