import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { walk, type Node } from "../../checker/syntax.js";
import { isPlatformDeclaration, resolveAlias, type ModifierName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isBlankType } from "../types/kinds.js";
import type { Found } from "./found.js";
import { fold } from "./members.js";
import { annotationOfValue } from "./values.js";
import { follow, modifiersWithin } from "./walks.js";
import { isGeneric, NO_SCOPE, parameterOf, targetOf } from "./written.js";

// A type that is inferred, or that comes out of a conditional type, may keep no trace of what it was made from. But the
// declaration is always among those that the call's own text leads to.

/** A property or parameter that a derived one may have been made from. */
interface Source {
  readonly name: string;
  readonly type: Type;
  readonly names: readonly ModifierName[];
}

interface Sources {
  readonly modified: readonly Source[];
  /** The type arguments, each with its parameter. */
  readonly passed: readonly { readonly parameter: Node; readonly node: Node }[];
  /** The names of all properties, with modifiers or not. */
  readonly names: ReadonlySet<string>;
  /** The string literals, and the parts of templates, that have a backslash. */
  readonly escaped: readonly Node[];
}

const TEXTS = [
  "StringLiteral",
  "NoSubstitutionTemplateLiteral",
  "TemplateHead",
  "TemplateMiddle",
  "TemplateTail",
] as const;

const known = new WeakMap<Reader, Sources>();

export function sourcesOf(reader: Reader): Sources {
  let sources = known.get(reader);
  if (!sources) known.set(reader, (sources = gather(reader)));
  return sources;
}

function gather(reader: Reader): Sources {
  const { checker, call } = reader;
  const sources = {
    modified: [] as Source[],
    passed: [] as Sources["passed"][0][],
    names: new Set<string>(),
    escaped: [] as Node[],
  };
  // An inferred type comes from the code around the call.
  const roots = new Set<Node>(call.typeArguments ?? [call.getSourceFile()]);
  for (const root of roots) {
    walk(root, (node) => {
      for (const declaration of declarationsBehind(checker, node, !call.typeArguments)) roots.add(declaration);
      if (TEXTS.some((kind) => checker.is(node, kind)) && node.getText().includes("\\")) sources.escaped.push(node);
      if (node.typeArguments && reader.file.mentions.hasModifiers) sources.passed.push(...passedBy(checker, node));
      const name = isMember(checker, node) ? node.name?.text : undefined;
      if (name === undefined) return;
      sources.names.add(name);
      if (!node.type || !reader.file.mentions.hasModifiers) return;
      const written = { node: node.type, scope: NO_SCOPE };
      const names =
        modifiersWithin(checker, written).length > 0 ? follow(checker, written).modifiers.map((it) => it.name) : [];
      if (names.length > 0) sources.modified.push({ name, names, type: checker.typeFromAnnotation(node.type) });
    });
  }
  return sources;
}

function passedBy(checker: Checker, reference: Node): Sources["passed"] {
  const target = targetOf(checker, reference);
  const [declaration] = target && !checker.isFromLibrary(target) ? checker.declarationsOf(target) : [];
  return (declaration?.typeParameters ?? []).flatMap((parameter, i) => {
    const node = reference.typeArguments?.[i];
    return node ? { parameter, node } : [];
  });
}

function isMember(checker: Checker, node: Node): boolean {
  return (["PropertySignature", "PropertyDeclaration", "Parameter", "GetAccessor"] as const).some((kind) =>
    checker.is(node, kind),
  );
}

/** The user's declarations that a node names. With `isInferred`, a function that is imported may give the type. */
function declarationsBehind(checker: Checker, node: Node, isInferred: boolean): readonly Node[] {
  const isImport = isInferred && checker.is(node, "ImportSpecifier");
  const valueName = checker.is(node, "TypeQuery") ? node.exprName : isImport ? node.name : undefined;
  const target = valueName ? resolveAlias(checker, checker.namesAt([valueName])[0]) : targetOf(checker, node);
  if (!target || checker.isFromLibrary(target)) return [];
  return checker.declarationsOf(target).filter((it) => !isPlatformDeclaration(checker, it));
}

const MAX_LEAVES = 500;

/** Whether `type` is, or lists, the source's own type. */
function mayComeFrom(checker: Checker, root: Type, source: Source): boolean {
  const view = checker.view(source.type);
  if (["parameter", "indexed", "deferred"].includes(view.kind)) return true;
  const wanted = (view.kind === "union" ? view.members : [source.type]).filter((it) => !isBlankType({ checker }, it));
  const types = new Set([root]);
  for (const type of types) {
    const own = checker.view(type);
    // A literal may have two types.
    if (wanted.some((it) => it === type || (own.kind === "literal" && checker.isAssignable(type, it)))) return true;
    if (types.size > MAX_LEAVES) break;
    if (own.kind === "union") own.members.forEach((it) => types.add(it));
    if (own.kind === "array") types.add(own.element);
    if (own.kind === "tuple") own.elements.forEach((it) => types.add(it.type));
    if (own.kind === "structure")
      [...own.typeArguments, ...checker.indexesOf(type).map((it) => it.value)].forEach((it) => types.add(it));
  }
  return false;
}

/**
 * The modifiers that a value may have had in a type that is not known. It `isLikely` where both name and type agree. To
 * conceal harms no result, so for a `Secret` a doubt is enough.
 */
export function sourcesBehind(reader: Reader, { key, isRenamed }: Found["open"][0], type: Type) {
  const { modified, names: all } = sourcesOf(reader);
  const isNamesake = (name: string) => name === key || (isRenamed === true && fold(key ?? "").includes(fold(name)));
  const isStranger = isRenamed && ![...all].some(isNamesake);
  return modified.flatMap((source) => {
    const [byName, byType] = [isNamesake(source.name), mayComeFrom(reader.checker, type, source)];
    const isPossible = byName || isStranger || (byType && (key === undefined || isRenamed));
    return isPossible ? [{ names: source.names, isLikely: byName && byType }] : [];
  });
}

/**
 * The modifiers that the `value: T` of a `Box<T>` may have had as a type argument. `serialize(boxes.map(load))` has only
 * the compiler's `Box<string>[]` to go by.
 */
export function argumentsBehind(reader: Reader, declarations: readonly Node[], type: Type) {
  const { checker } = reader;
  const parameters = declarations.flatMap((it) => (it.type && parameterOf(checker, it.type)) ?? []);
  if (parameters.length === 0 || isFollowed(checker, reader)) return [];
  return sourcesOf(reader).passed.flatMap(({ parameter, node }) => {
    if (!parameters.includes(parameter)) return [];
    const names = follow(checker, { node, scope: NO_SCOPE }).modifiers.map((it) => it.name);
    const source = { name: "", names, type: checker.typeFromAnnotation(node) };
    return mayComeFrom(checker, type, source) ? { names, isLikely: true } : [];
  });
}

/** Whether the syntax of the call leads all the way to its type. */
const isFollowed = memoizeFor((checker, { call, builds }: Reader): boolean => {
  const [node] = call.typeArguments ?? [];
  if (node) return follow(checker, { node, scope: NO_SCOPE }).open.length === 0;
  const annotation = builds ? undefined : annotationOfValue(checker, call.arguments?.[0]);
  return builds || (annotation !== undefined && !isGeneric(checker, annotation));
});
