import type { Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import type { Checker, Signature, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Reference } from "../../model/shapes.js";
import type { Constant } from "../calls/constants.js";
import type { OptionsModule } from "../calls/options-module.js";
import type { UserFunction } from "../calls/type-options.js";
import { resolveAlias } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import type { TypePath } from "../type-path.js";
import { isMethodLike, localPathOf, usesThis } from "./methods.js";
import { declarationOfFunction, reach } from "./references.js";

/** One for each overload. */
export function userFunctions(reader: Reader, type: Type, callee: Reference): UserFunction[] {
  const name = callee.kind === "option" ? `${callee.path[0]}[${callee.path[1]}]` : callee.path.join(".");
  return reader.checker
    .signaturesOf(type, "call")
    .map((signature) => ({ name, signature, callee, id: `${reader.ids.of(signature)}${JSON.stringify(callee)}` }));
}

/** The value that `typeof a.b` names, or that the expression `a.b` does. */
export function reachNamed(reader: Reader, name: Node, typePath: TypePath | undefined): Reference | undefined {
  const { checker } = reader;
  const owner = name.left ?? (checker.is(name, "PropertyAccessExpression") ? name.expression : undefined);
  const [declaration] = declarationsAt(reader, name);
  const isMember = (
    [
      "MethodDeclaration",
      "PropertyDeclaration",
      "PropertyAssignment",
      "PropertySignature",
      "MethodSignature",
      "ShorthandPropertyAssignment",
    ] as const
  ).some((kind) => checker.is(declaration, kind));
  if (owner && isMember) {
    // To the compiler `this` names the class, and which instance is meant is not known.
    if (owner.getText() === "this" && !checker.hasModifier(declaration as Node, "Static"))
      return void reader.report(problems.outOfScope(name.getText()), typePath);
    const holder = reachNamed(reader, owner, typePath);
    return holder && { ...holder, path: [...holder.path, (name.right ?? name.name)?.text ?? ""] };
  }
  return declaration && reach(reader, declaration, typePath);
}

function declarationsAt({ checker }: Reader, node: Node): readonly Node[] {
  const name = resolveAlias(checker, checker.namesAt([node])[0]);
  const declarations = name ? checker.declarationsOf(name) : [];
  return declarations.filter(
    (it) => !checker.is(it, "InterfaceDeclaration") && !checker.is(it, "TypeAliasDeclaration"),
  );
}

/** The function behind a type such as `typeof fn`. `query` is that annotation, where it is known. */
export function reachFunction(
  reader: Reader,
  type: Type,
  query: Node | undefined,
  user: string,
  typePath: TypePath | undefined,
): Reference | undefined {
  const problemsBefore = reader.findings.length;
  const declaration = declarationOfFunction(reader.checker, type);
  const reference = query?.exprName
    ? reachNamed(reader, query.exprName, typePath)
    : declaration && reach(reader, declaration, typePath);
  if (!reference && reader.findings.length === problemsBefore) {
    reader.report(
      problems.badArgument(user, "does not name a function", '"typeof" and the name of a function'),
      typePath,
    );
  }
  return reference;
}

/** An element of `converters` or `serializers`. `optionPath` leads to it in the call's options, if it is there. */
export function readListedFunction(
  reader: Reader,
  item: Constant,
  optionPath: readonly string[] | undefined,
  typePath: TypePath | undefined,
): UserFunction[] {
  if (item.kind !== "other" || !item.type || reader.checker.signaturesOf(item.type, "call").length === 0) {
    reader.report(
      problems.badConverter(
        optionPath ? `${optionPath[0]}[${optionPath[1]}]` : "a converter",
        "is not a function whose signature is known",
      ),
      typePath,
    );
    return [];
  }
  if (!optionPath) {
    const callee = reachFunction(reader, item.type, undefined, "With", typePath);
    return callee
      ? userFunctions(reader, item.type, callee).map((it) => ({ ...it, source: "With", isShared: true }))
      : [];
  }
  const { callee, obstacle } = reachMethod(reader, item.type, item) ?? { callee: directReference(reader, item.node) };
  const functions = userFunctions(reader, item.type, callee ?? { kind: "option", path: optionPath });
  return functions.map((it) => ({ ...it, source: "call", isShared: !item.node, obstacle }));
}

/** The same for the project's options module. It is imported only for a function that has no exported name. */
export function readProjectFunction(
  reader: Reader,
  item: Constant,
  optionPath: readonly string[],
  module: OptionsModule,
  typePath: TypePath | undefined,
): UserFunction[] {
  return readListedFunction(reader, item, optionPath, typePath).flatMap((listed) => {
    const named = item.kind === "other" ? directReference(reader, item.origin) : undefined;
    // The calling file may not depend on a package that the module does.
    const isOwn = named && (named.kind !== "import" || named.specifier.startsWith("."));
    const callee = listed.callee.kind !== "option" ? listed.callee : isOwn ? named : module.referenceTo(optionPath);
    const name = named?.path.join(".") ?? listed.name;
    return callee ? { ...listed, name, callee, id: `${listed.id} of the project`, source: "project" } : [];
  });
}

/** In a list a method has lost its object, so it is called by the name that it was listed under. */
function reachMethod(
  reader: Reader,
  type: Type,
  { node, origin }: Constant & { kind: "other" },
): { callee?: Reference; obstacle?: Problem } | undefined {
  const { checker } = reader;
  const written = node ?? origin;
  if (!written || !checker.is(written, "PropertyAccessExpression")) return undefined;
  const need = usesThis(checker, type);
  const [declaration] = declarationsAt(reader, written);
  // A property that holds a method may hold a bound one.
  if (need === "no" || !isMethodLike(checker, declaration)) return undefined;
  const path = localPathOf(checker, written);
  const named = path && reader.quietly(() => reachNamed(reader, written, undefined));
  if (named) return { callee: named };
  if (node && path) {
    reader.isCallSpecific = true;
    return { callee: { kind: "local", path } };
  }
  return need === "yes" && !isBound(checker, type, written)
    ? { obstacle: problems.detachedMethod(written.getText()) }
    : undefined;
}

/** As a constructor does with `this.find = this.find.bind(this)`. */
function isBound(checker: Checker, type: Type, { name }: Node): boolean {
  const owner = checker.declarationOf(checker.signaturesOf(type, "call")[0] as Signature)?.parent;
  return owner?.getText().includes(`.${name?.text}.bind(`) === true;
}

/** A function that is listed by its name is called by its name, with no detour through the options. */
function directReference(reader: Reader, node: Node | undefined): Reference | undefined {
  const { checker } = reader;
  if (!node || (!checker.is(node, "Identifier") && !checker.is(node, "PropertyAccessExpression"))) return undefined;
  const [declaration] = declarationsAt(reader, node);
  const isFixed =
    checker.is(declaration, "FunctionDeclaration") ||
    (declaration && checker.hasModifier(declaration, "Static")) ||
    (checker.is(declaration, "VariableDeclaration") && declaration?.parent.getText().startsWith("const"));
  const reference = isFixed ? reader.quietly(() => reachNamed(reader, node, undefined)) : undefined;
  return reference?.kind === "local" ? undefined : reference;
}
