import { basename } from "node:path";
import { problems } from "../../catalogue/problems.js";
import type { Checker, Name, Type } from "../../checker/checker.js";
import { ancestors, type Node } from "../../checker/syntax.js";
import type { Reference } from "../../model/shapes.js";
import type { Reader } from "../reader.js";
import type { TypePath } from "../type-path.js";
import { findImport, siblingOf } from "./imports.js";
import { classMadeBy } from "./makers.js";

const TYPE_DECLARATIONS = ["InterfaceDeclaration", "ModuleDeclaration", "TypeAliasDeclaration"] as const;

/** How generated code reaches a class. */
export function referenceTo(reader: Reader, symbol: Name, typePath: TypePath): Reference | undefined {
  const { checker } = reader;
  const declarations = checker.declarationsOf(symbol);
  const declaration = declarations.find((it) => !TYPE_DECLARATIONS.some((kind) => checker.is(it, kind)));
  const reference = declaration && reach(reader, declaration, typePath);
  if (reference?.kind !== "import" || !declaration?.getSourceFile().isDeclarationFile) return reference;
  const owner = checker.is(declaration, "ClassDeclaration") ? declaration : classMadeBy(checker, declaration);
  return owner ? { ...reference, methods: tellingMethodsOf(checker, owner) } : reference;
}

const TELLING_METHODS = 5;

/** Only those of the declaration itself: another file may add one that a plugin has yet to install. */
function tellingMethodsOf(checker: Checker, { members }: Node): string[] {
  const isTelling = (it: Node) =>
    checker.is(it, "MethodDeclaration") &&
    checker.is(it.name, "Identifier") &&
    !checker.hasModifier(it, "Static") &&
    !it.getText().includes("?(");
  const names = (members ?? []).filter(isTelling).map(({ name }) => name?.text ?? "");
  return [...new Set(names)].filter((name) => !(name in Object.prototype)).slice(0, TELLING_METHODS);
}

/** The declaration that gives a name to the function of this type. A type such as `Predicate` is shared, and has none. */
export function declarationOfFunction(checker: Checker, type: Type): Node | undefined {
  const [signature] = checker.signaturesOf(type, "call");
  const declaration = signature && checker.declarationOf(signature);
  return declaration && locate(checker, declaration) && declaration;
}

interface Location {
  /** The outermost declaration that leads to the value. */
  readonly root: Node;
  /** From the root's value onward. */
  readonly members: readonly string[];
}

/** Goes up through classes, object literals and namespaces, to something that a scope or a module has by name. */
function locate(checker: Checker, node: Node): Location | undefined {
  const isOneOf = (it: Node, ...kinds: Parameters<Checker["is"]>[1][]) => kinds.some((kind) => checker.is(it, kind));
  const asMemberOf = (owner: Node) => {
    const location = node.name?.text === undefined ? undefined : locate(checker, owner);
    return location && { root: location.root, members: [...location.members, node.name?.text ?? ""] };
  };
  if (
    isOneOf(
      node,
      "ClassExpression",
      "ArrowFunction",
      "FunctionExpression",
      "FunctionType",
      "ObjectLiteralExpression",
      "TypeLiteral",
      "ParenthesizedExpression",
      "AsExpression",
      "SatisfiesExpression",
    )
  ) {
    return isOneOf(node.parent, "FunctionDeclaration", "MethodDeclaration", "MethodSignature", "ArrowFunction")
      ? undefined
      : locate(checker, node.parent);
  }
  if (
    isOneOf(
      node,
      "MethodDeclaration",
      "PropertyDeclaration",
      "PropertyAssignment",
      "PropertySignature",
      "MethodSignature",
    )
  ) {
    const isOfInstance =
      isOneOf(node.parent, "ClassDeclaration", "ClassExpression") && !checker.hasModifier(node, "Static");
    return isOfInstance ? undefined : asMemberOf(node.parent);
  }
  if (
    !isOneOf(
      node,
      "ClassDeclaration",
      "FunctionDeclaration",
      "VariableDeclaration",
      "ModuleDeclaration",
      "ExportAssignment",
      "Parameter",
      "BindingElement",
    )
  )
    return undefined;
  if (checker.is(node, "Parameter") && !node.parent.body) return undefined;
  const namespace = namespaceAround(checker, node);
  return namespace && isExportedFrom(checker, node) ? asMemberOf(namespace) : { root: node, members: [] };
}

function statementOf(checker: Checker, declaration: Node): Node {
  if (checker.is(declaration, "BindingElement")) return statementOf(checker, declaration.parent.parent);
  return checker.is(declaration, "VariableDeclaration") ? declaration.parent.parent : declaration;
}

function moduleAround(checker: Checker, declaration: Node): Node | undefined {
  const { parent } = statementOf(checker, declaration);
  if (checker.is(parent, "ModuleBlock")) return parent.parent;
  return checker.is(parent, "ModuleDeclaration") ? parent : undefined;
}

function isGlobalBlock(module: Node | undefined): boolean {
  return module?.name?.getText() === "global";
}

function namespaceAround(checker: Checker, declaration: Node): Node | undefined {
  const module = moduleAround(checker, declaration);
  return module && checker.is(module.name, "Identifier") && !isGlobalBlock(module) ? module : undefined;
}

function isExportedFrom(checker: Checker, declaration: Node): boolean {
  const statement = statementOf(checker, declaration);
  const isAmbient = declaration.getSourceFile().isDeclarationFile;
  return isAmbient || checker.is(statement.parent, "ModuleDeclaration") || checker.hasModifier(statement, "Export");
}

/** While a class's static fields are being set, its name works inside the class and nowhere else. */
export function mayRunWhileDefined({ checker, call }: Pick<Reader, "checker" | "call">, root: Node): boolean {
  const isClass = checker.is(root, "ClassDeclaration") || checker.is(root, "ClassExpression");
  if (!isClass || ![...ancestors(call)].includes(root)) return false;
  const runsAtOnce = (member: Node) =>
    checker.is(member, "ClassStaticBlockDeclaration") ||
    (member.initializer !== undefined && checker.hasModifier(member, "Static"));
  const visible = root.name?.text === undefined ? undefined : checker.lookUp(root.name.text, call);
  return (
    (root.members ?? []).some(runsAtOnce) && visible !== undefined && checker.declarationsOf(visible).includes(root)
  );
}

/** How generated code reaches the value of a declaration. Reports it if there is no way. */
export function reach(reader: Reader, declaration: Node, typePath: TypePath | undefined): Reference | undefined {
  const { checker } = reader;
  const location = locate(checker, declaration);
  const rootName = location?.root.name?.text;
  const path = [...(rootName === undefined ? [] : [rootName]), ...(location?.members ?? [])];
  const label = path.join(".") || (declaration.name?.text ?? "an unnamed class or function");
  reader.noteSources([declaration]);
  // A schema runs none of the user's code.
  if (reader.isForSchema) return { kind: "global", path: [label] };
  if (checker.is(declaration, "ClassExpression") && mayRunWhileDefined(reader, declaration)) {
    reader.isCallSpecific = true;
    return { kind: "local", path: [declaration.name?.text ?? ""] };
  }
  if (!location) return void reader.report(problems.outOfScope(label), typePath);

  const { root } = location;
  const file = root.getSourceFile();
  const module = moduleAround(checker, root);
  const isTopLevel = checker.is(statementOf(checker, root).parent, "SourceFile");
  if (isGlobalBlock(module) || (isTopLevel && !checker.moduleOf(file))) return { kind: "global", path };
  if (mayRunWhileDefined(reader, root)) {
    reader.isCallSpecific = true;
    return { kind: "local", path };
  }
  if (isTopLevel && rootName !== undefined && file.fileName === reader.call.getSourceFile().fileName) {
    const { imported } = (reader.file.importsName === "anchored" && findImport(reader, root, undefined)) || {};
    return imported && !imported.isAssigned
      ? { ...imported, path: [...imported.path, ...location.members] }
      : { kind: "topLevel", path, fileName: file.fileName };
  }

  if (isTopLevel || checker.is(module?.name, "StringLiteral")) {
    const found = findImport(reader, root, module?.name);
    if (found?.problem) reader.report(found.problem, typePath);
    if (found) return found.imported && { ...found.imported, path: [...found.imported.path, ...location.members] };
    const sibling = module ? undefined : siblingOf(reader, file);
    if (sibling) return void reader.report(problems.notExportedByPackage(rootName ?? label, sibling.name), typePath);
    return void reader.report(
      problems.notExported(rootName ?? label, module?.name?.text ?? basename(file.fileName)),
      typePath,
    );
  }
  const visible = rootName === undefined ? undefined : checker.lookUp(rootName, reader.call);
  if (!visible || !checker.declarationsOf(visible).includes(root))
    return void reader.report(problems.outOfScope(label), typePath);
  reader.isCallSpecific = true;
  return { kind: "local", path };
}
