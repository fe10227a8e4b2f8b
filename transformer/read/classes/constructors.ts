import type { Checker, Name, ObjectView, Signature, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { isPlatformDeclaration, platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { resultOfFrom } from "../references/makers.js";
import { lineageOf } from "../types/kinds.js";

/** The value that makes a type's instances: a class, or for an interface the constructor that goes by its name. */
export function constructorNameOf({ checker }: Reader, { symbol, target }: ObjectView): Name | undefined {
  if (!symbol || checker.nameIs(symbol, "value")) return symbol && (makerOf(checker, symbol) ?? symbol);
  // Types that were written for a JavaScript package may keep the interface in a namespace, as `Big.Big`.
  const [declaration] = checker.declarationsOf(symbol);
  const value = declaration?.getSourceFile().isDeclarationFile ? checker.lookUp(symbol.name, declaration) : undefined;
  const signatures = value ? checker.signaturesOf(checker.typeOfName(value), "construct") : [];
  return signatures.some((it) => checker.returnTypeOf(it) === target) ? value : undefined;
}

/** A package may keep `class DecimalImpl` to itself, and offer `const Decimal: { from(text: string): Decimal }` beside it. */
const makerOf = memoizeFor((checker, symbol: Name): Name | undefined => {
  const [owner] = checker.nameIs(symbol, "class") ? checker.declarationsOf(symbol) : [];
  const has = (name: string) => owner?.members?.some((it) => it.name?.text === name);
  if (!owner?.getSourceFile().isDeclarationFile || checker.hasModifier(owner, "Export")) return undefined;
  if (!has("toJSON") || has("from")) return undefined;
  const maker = (owner.parent.statements ?? [])
    .flatMap((it) => it.declarationList?.declarations ?? [])
    .find((it) => {
      const result = resultOfFrom(it);
      return result && lineageOf({ checker }, checker.typeFromAnnotation(result))[0] === symbol;
    });
  return maker?.name && checker.namesAt([maker.name])[0];
});

/** The public signatures of a class's constructor. */
export function constructorsOf(reader: Reader, symbol: Name): readonly Signature[] {
  const { checker } = reader;
  const signatures = checker.signaturesOf(checker.typeOfName(symbol), "construct").filter((it) => isPublic(reader, it));
  // Of the overloads that a subclass of `Error` inherits, the first is the plain one.
  if (signatures.length < 2 || !signatures.every((it) => isOfPlatform(checker, it))) return signatures;
  return [...signatures].sort((a, b) => checker.parametersOf(a).length - checker.parametersOf(b).length).slice(0, 1);
}

function isOfPlatform(checker: Checker, signature: Signature): boolean {
  const declaration = checker.declarationOf(signature);
  return declaration !== undefined && isPlatformDeclaration(checker, declaration);
}

/** `new (...args: any[]) => T` is the type of any class, as in a mixin, and says nothing of what this one takes. */
export function takesAnything({ checker }: Reader, signature: Signature): boolean {
  const declaration = checker.declarationOf(signature);
  const [only, ...others] = declaration?.parameters ?? [];
  if (!only?.dotDotDotToken || others.length > 0 || !/^(any|unknown)(\[])?$/.test(only.type?.getText() ?? ""))
    return false;
  const uses = declaration?.body
    ?.getText()
    .replace(`super(...${only.name?.text})`, "")
    .match(/[\w$]+/g);
  return !uses?.some((word) => word === only.name?.text);
}

export function opaqueBaseOf(reader: Reader, view: ObjectView, signatures: readonly Signature[]): string | undefined {
  const { checker } = reader;
  const hasOwnConstructor = signatures.some((it) => checker.declarationOf(it) && !isOfPlatform(checker, it));
  return hasOwnConstructor ? undefined : collectionBase(reader, view.target);
}

export function isPublic({ checker }: Reader, signature: Signature): boolean {
  const declaration = checker.declarationOf(signature);
  return (
    !declaration || !(checker.hasModifier(declaration, "Private") || checker.hasModifier(declaration, "Protected"))
  );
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
