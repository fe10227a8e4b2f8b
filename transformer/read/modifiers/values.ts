import type { Checker, Name } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { resolveAlias } from "../intrinsics.js";
import { annotationsOf } from "../types/properties.js";
import { closedTypeOf, targetOf, type Written } from "./written.js";

// Where the type of a value or of a function is written.

const MAX_HOPS = 8;

function declarationsOfValue(checker: Checker, name: Name | undefined): readonly Node[] {
  const target = resolveAlias(checker, name);
  const declarations = target && !checker.isFromLibrary(target) ? checker.declarationsOf(target) : [];
  return declarations.filter((it) => !checker.is(it, "TypeAliasDeclaration") && !checker.is(it, "FunctionDeclaration"));
}

/** For `await repository.find()`, the return type of `find`. The caller sees to it that the types agree. */
export function annotationOfValue(checker: Checker, value: Node | undefined, hops = 0): Node | undefined {
  if (!value || hops > MAX_HOPS) return undefined;
  const onTo = (next: Node | undefined) => annotationOfValue(checker, next, hops + 1);
  if (checker.is(value, "AsExpression")) return value.type?.getText() === "const" ? undefined : value.type;
  if (checker.is(value, "NewExpression")) return value.typeArguments && value;
  if (checker.is(value, "CallExpression")) {
    const [signature] = checker.signaturesCalled([value]);
    const isOwn = signature && !/[\\/]lib\.[\w.]+\.d\.ts$/.test(checker.fileOf(signature) ?? "");
    return isOwn ? checker.declarationOf(signature)?.type : undefined;
  }
  if (checker.is(value, "Identifier") || checker.is(value, "PropertyAccessExpression"))
    return annotationOfName(checker, checker.namesAt([value.name ?? value])[0], hops);
  if (checker.is(value, "ShorthandPropertyAssignment"))
    return annotationOfName(checker, checker.lookUp(value.name?.text ?? "", value), hops);
  const wrappers = ["AwaitExpression", "ParenthesizedExpression", "NonNullExpression", "SatisfiesExpression"] as const;
  return wrappers.some((kind) => checker.is(value, kind)) ? onTo(value.expression) : undefined;
}

function annotationOfName(checker: Checker, name: Name | undefined, hops: number): Node | undefined {
  const declarations = declarationsOfValue(checker, name);
  return annotationsOf(checker, declarations)[0] ?? annotationOfValue(checker, declarations[0]?.initializer, hops + 1);
}

/** For `typeof user.pin`, `ReturnType<Service["find"]>` or `Parameters<typeof login>`. */
export function annotationsBehind(checker: Checker, { node, scope }: Written): Node[] {
  if (checker.is(node, "TypeQuery")) {
    const declarations = declarationsOfValue(checker, node.exprName && checker.namesAt([node.exprName])[0]);
    const own = annotationsOf(
      checker,
      declarations.filter((it) => !it.parameters || checker.is(it, "GetAccessor")),
    );
    return own.length > 0 ? own : declarations.flatMap((it) => annotationOfValue(checker, it.initializer) ?? []);
  }
  const [utility, [argument] = []] = [node.typeName?.text ?? "", node.typeArguments];
  if (!argument || !/^(ReturnType|(Constructor)?Parameters)$/.test(utility)) return [];
  const target = targetOf(checker, node);
  const type = target && checker.isFromLibrary(target) && closedTypeOf(checker, { node: argument, scope });
  if (!type || checker.view(type).kind !== "structure") return [];
  // Of overloads, the compiler takes the last.
  const signature = checker.signaturesOf(type, utility === "ConstructorParameters" ? "construct" : "call").at(-1);
  const declaration = signature && checker.declarationOf(signature);
  const holders = utility === "ReturnType" ? [declaration] : (declaration?.parameters ?? []);
  return holders.flatMap((it) => it?.type ?? []);
}
