import type { Name, ObjectView, Signature, Type } from "../../compiler/checker.js";
import { isPlatformDeclaration, platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";

export function constructorsOf(reader: Reader, symbol: Name): readonly Signature[] {
  const { checker } = reader;
  const signatures = checker.signaturesOf(checker.typeOfName(symbol), "construct");
  // Of the overloads that a subclass of `Error` inherits, the first is the plain one.
  const isInherited = (signature: Signature) => {
    const declaration = checker.declarationOf(signature);
    return declaration !== undefined && isPlatformDeclaration(checker, declaration);
  };
  if (signatures.length < 2 || !signatures.every(isInherited)) return signatures;
  return [...signatures].sort((a, b) => checker.parametersOf(a).length - checker.parametersOf(b).length).slice(0, 1);
}

export function isPublic({ checker }: Reader, signature: Signature): boolean {
  const declaration = checker.declarationOf(signature);
  return (
    !declaration || !(checker.hasModifier(declaration, "Private") || checker.hasModifier(declaration, "Protected"))
  );
}

export function obstacleToBuilding(
  reader: Reader,
  symbol: Name,
  view: ObjectView,
  signatures: readonly Signature[],
): string | undefined {
  const { checker } = reader;
  if (checker.declarationsOf(symbol).some((it) => checker.hasModifier(it, "Abstract"))) return "is an abstract class";
  if (!signatures.some((signature) => isPublic(reader, signature))) return "has a private or protected constructor";
  const hasOwnConstructor = signatures.some((signature) => {
    const declaration = checker.declarationOf(signature);
    return declaration && !isPlatformDeclaration(checker, declaration);
  });
  const base = hasOwnConstructor ? undefined : collectionBase(reader, view.target);
  return base && `extends ${base} and has no constructor of its own`;
}

/** A built-in base class that keeps its content out of sight of its properties. */
function collectionBase(reader: Reader, type: Type): string | undefined {
  const view = reader.checker.view(type);
  if (view.kind !== "structure") return view.kind === "array" ? "Array" : undefined;
  const name = platformName(reader.checker, view.symbol);
  if (name !== undefined)
    return ["Map", "Set", "Date", "URL", "Uint8Array", "RegExp", "Promise"].includes(name) ? name : undefined;
  return view.isClassOrInterface
    ? reader.checker
        .baseTypesOf(view.target)
        .map((base) => collectionBase(reader, base))
        .find(Boolean)
    : undefined;
}
