import type { Checker, Name, Type } from "../../compiler/checker.js";
import { ancestors, walk, type Node } from "../../compiler/syntax.js";
import { CONCEALING, conceals, intrinsicName, platformName, resolveAlias, WIRING_NAMES } from "../intrinsics.js";
import type { FileFacts, Reader } from "../reader.js";
import { memberOf, type Member } from "../types/properties.js";
import { targetOf, wiringOf } from "./annotations.js";
import { withOverridden } from "./overridden.js";
import { sourcesOf } from "./sources.js";
import { mayBeUnlinkedSecret, mayComeFrom } from "./unlinked.js";

// Other wiring is followed only where it is sure. `Secret` is followed wherever it may lead, as concealing harms no result.

/** What one annotation says, without following the names in it. */
interface Reach {
  isSecret: boolean;
  /** The keys of indexes into a type that is not known here. `undefined` stands for any key. */
  readonly openKeys: (string | undefined)[];
  /** The annotations and declarations that supply some part of the value. */
  readonly next: Node[];
}

interface Memory {
  readonly reaches: Map<Node, Reach>;
  /** Known to lead to no secret and no open key. */
  readonly plain: Set<Node>;
}

const memories = new WeakMap<FileFacts, Memory>();

/** Whether a property is a `Secret`, declares one again, or has a type that is derived from one. */
export function isSecretMember(reader: Reader, member: Member): boolean {
  if (!reader.file.mentions.hasSecret) return false;
  const declarations = [member, ...(member.lent ?? [])].flatMap((it) => it.declarations);
  const annotations = withOverridden(reader.checker, member.name, declarations).flatMap(annotationOf(reader.checker));
  return derivesFromSecret(reader, annotations, member.type) || mayBeUnlinkedSecret(reader, member);
}

/** Whether the whole type of a call is derived from a `Secret`, as `User["pin"][]` is. */
export function isSecretRoot(reader: Reader, type: Type): boolean {
  const { checker, call } = reader;
  if (!reader.file.mentions.hasSecret) return false;
  const view = checker.view(type);
  const name = checker.aliasOf(type)?.symbol ?? (view.kind === "structure" ? view.symbol : undefined);
  const declared = [...ancestors(call)].slice(0, 2).flatMap((it) => it.type ?? []);
  return derivesFromSecret(reader, call.typeArguments ?? [...declared, ...partsOf(checker, name)], type);
}

const MAX_SEARCHED_TYPES = 2000;

/** Whether a value of this type has a secret at any depth. */
export function holdsSecret(reader: Reader, root: Type): boolean {
  const { checker } = reader;
  const types = new Set(reader.file.mentions.hasSecret ? [root] : []);
  for (const type of types) {
    if (types.size > MAX_SEARCHED_TYPES) return true;
    const view = checker.view(type);
    if (view.kind === "union" || view.kind === "intersection") view.members.forEach((it) => types.add(it));
    if (view.kind === "array") types.add(view.element);
    if (view.kind === "tuple") view.elements.forEach((it) => types.add(it.type));
    if (view.kind !== "structure") continue;
    view.typeArguments.forEach((it) => types.add(it));
    if (view.isClassOrInterface && platformName(checker, view.symbol)) continue;
    for (const { value } of checker.indexesOf(type)) types.add(value);
    for (const property of checker.propertiesOf(type).filter(({ symbol }) => !checker.nameIs(symbol, "method"))) {
      if (isSecretMember(reader, memberOf(reader, property, type))) return true;
      types.add(property.type);
    }
  }
  return false;
}

const annotationOf = (checker: Checker) => (declaration: Node) =>
  (checker.is(declaration, "SetAccessor") ? declaration.parameters?.[0]?.type : declaration.type) ?? [];

function derivesFromSecret(reader: Reader, annotations: readonly Node[], type: Type): boolean {
  const memory = memories.get(reader.file) ?? { reaches: new Map<Node, Reach>(), plain: new Set<Node>() };
  memories.set(reader.file, memory);
  const roots = new Set(annotations);
  const openKeys = new Set<string | undefined>();
  for (const root of roots) {
    if (memory.plain.has(root)) continue;
    const reach = memory.reaches.get(root) ?? reachOf(reader, root);
    memory.reaches.set(root, reach);
    if (reach.isSecret) return true;
    reach.openKeys.forEach((key) => openKeys.add(key));
    reach.next.forEach((it) => roots.add(it));
  }
  if (openKeys.size === 0) {
    roots.forEach((it) => memory.plain.add(it));
    return false;
  }
  return sourcesOf(reader).wired.some(
    (it) =>
      conceals(it.wiring) &&
      (openKeys.has(it.name) || openKeys.has(undefined)) &&
      mayComeFrom(reader.checker, type, it),
  );
}

/** What a named type says of its values, apart from its properties, which are read in their turn. */
function partsOf(checker: Checker, name: Name | undefined): Node[] {
  return (name && !checker.isFromLibrary(name) ? checker.declarationsOf(name) : []).flatMap((declaration) => {
    if (checker.is(declaration, "TypeAliasDeclaration")) return declaration.type ?? [];
    const indexes = declaration.members?.filter((it) => checker.is(it, "IndexSignature")) ?? [];
    return [...(declaration.heritageClauses ?? []), ...indexes];
  });
}

function reachOf(reader: Reader, root: Node): Reach {
  const { checker } = reader;
  const reach: Reach = { isSecret: false, openKeys: [], next: [] };
  walk(root, (node) => {
    if (checker.is(node, "PropertySignature") || checker.is(node, "Parameter")) return "skip";
    if (checker.is(node, "IndexedAccessType")) followIndex(checker, node, root, reach);
    if (checker.is(node, "TypeQuery")) reach.next.push(...annotationsQueried(checker, node));
    const target = targetOf(checker, node);
    if (binderOf(checker, target, "InferType")) reach.openKeys.push(undefined);
    const wiring = intrinsicName(checker, target, WIRING_NAMES);
    if (!wiring) return void reach.next.push(...partsOf(checker, target));
    reach.isSecret ||= wiringOf(reader, node).some(({ name }) => CONCEALING.includes(name));
    reach.next.push(...(node.typeArguments?.slice(0, 1) ?? []));
    return "skip";
  });
  return reach;
}

/** The type of this kind that declares a type parameter. */
function binderOf(checker: Checker, name: Name | undefined, kind: "InferType" | "MappedType"): Node | undefined {
  const declarations = name && !checker.isFromLibrary(name) ? checker.declarationsOf(name) : [];
  return declarations.find(({ parent }) => checker.is(parent, kind))?.parent;
}

/** `typeof user.pin`, or `Parameters<typeof login>`. */
function annotationsQueried(checker: Checker, { exprName, parent }: Node): Node[] {
  const target = exprName && resolveAlias(checker, checker.namesAt([exprName])[0]);
  const declarations = target ? checker.declarationsOf(target) : [];
  if (!/^(?:Constructor)?Parameters$/.test(parent.typeName?.text ?? ""))
    return declarations.filter((it) => !it.parameters).flatMap(annotationOf(checker));
  return declarations
    .flatMap((it) => it.members?.filter((each) => checker.is(each, "Constructor")) ?? it.initializer ?? it)
    .flatMap((it) => [...(it.parameters ?? [])])
    .flatMap(annotationOf(checker));
}

function followIndex(checker: Checker, node: Node, root: Node, reach: Reach): void {
  const typesOf = (part: Node | undefined) => {
    const type = checker.typeFromAnnotation(part as Node);
    const view = checker.view(type);
    return view.kind === "union" ? view.members : [type];
  };
  const views = typesOf(node.indexType).map((it) => checker.view(it));
  // `T[K]` in `{ [K in …]: T[K] }` gives each property its own type, and each is looked at in its turn.
  const isOwnKey = (name: Name | undefined) => {
    const mapped = binderOf(checker, name, "MappedType");
    return mapped !== undefined && mapped.pos >= root.pos;
  };
  const keys = views.flatMap((view) => {
    if (view.kind === "number" || (view.kind === "parameter" && isOwnKey(view.symbol))) return [];
    return [view.kind === "literal" ? String(view.value) : undefined];
  });
  for (const object of typesOf(node.objectType)) {
    const isKnown = ["structure", "intersection"].includes(checker.view(object).kind);
    for (const key of keys) {
      const property = isKnown ? checker.propertiesOf(object).find(({ symbol }) => symbol.name === key) : undefined;
      const declarations = property ? checker.declarationsOf(property.symbol) : [];
      if (declarations.length === 0) reach.openKeys.push(property ? undefined : key);
      reach.next.push(...withOverridden(checker, key ?? "", declarations).flatMap(annotationOf(checker)));
    }
  }
}
