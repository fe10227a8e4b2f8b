import type { Checker, Type } from "../../compiler/checker.js";
import { walk, type Node } from "../../compiler/syntax.js";
import { isPlatformDeclaration, resolveAlias, type WiringName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { targetOf, wiringOf } from "./annotations.js";

// Many derived types keep no link to the declaration that a property came from, and no compiler API tells what a mapped
// or conditional type was made of. But the declaration is always among those that the call's own text leads to.

/** A property or parameter that a derived one may have been made from. */
export interface Source {
  readonly name: string;
  readonly type: Type;
  readonly wiring: readonly WiringName[];
}

export interface Sources {
  readonly wired: readonly Source[];
  /** The names of all properties, wired or not. */
  readonly names: ReadonlySet<string>;
  /** The string literals, and the parts of templates, that have a backslash. */
  readonly escaped: readonly Node[];
  /** Some mapped type has an `as` clause. */
  readonly hasRenaming: boolean;
  /** Some mapped type of the user's takes its values from another type. */
  readonly hasCopying: boolean;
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
    wired: [] as Source[],
    names: new Set<string>(),
    escaped: [] as Node[],
    hasRenaming: false,
    hasCopying: false,
  };
  // An inferred type comes from the code around the call.
  const roots = new Set<Node>(call.typeArguments ?? [call.getSourceFile()]);
  for (const root of roots) {
    walk(root, (node) => {
      for (const declaration of declarationsBehind(checker, node, !call.typeArguments)) roots.add(declaration);
      if (checker.is(node, "MappedType")) {
        sources.hasRenaming ||= node.nameType !== undefined;
        sources.hasCopying ||= node.type !== undefined && hasIndex(checker, node.type);
      }
      if (TEXTS.some((kind) => checker.is(node, kind)) && node.getText().includes("\\")) sources.escaped.push(node);
      const name = isMember(checker, node) ? node.name?.text : undefined;
      if (name === undefined) return;
      sources.names.add(name);
      const wiring = node.type ? wiringOf(reader, node.type).map((it) => it.name) : [];
      if (node.type && wiring.length > 0)
        sources.wired.push({ name, wiring, type: checker.typeFromAnnotation(node.type) });
    });
  }
  return sources;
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

function hasIndex(checker: Checker, root: Node): boolean {
  let isFound = false;
  walk(root, (node) => void (isFound ||= checker.is(node, "IndexedAccessType")));
  return isFound;
}
