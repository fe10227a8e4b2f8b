import type { Checker, Name, Type } from "../checker/checker.js";
import { memoizeFor } from "../checker/shared.js";
import type { Node } from "../checker/syntax.js";
import { SUPPLIED_NAMES, type SuppliedName } from "../model/supplied.js";

export const CONSTRAINT_NAMES = [
  "Integer",
  "Min",
  "Max",
  "Above",
  "Below",
  "MultipleOf",
  "MinLength",
  "MaxLength",
  "Unique",
  "Pattern",
  "Format",
  "Flags",
  "Check",
  "CheckFields",
  "Trim",
  "ToLowerCase",
  "ToUpperCase",
] as const;
export const TAG_NAMES = [...CONSTRAINT_NAMES, "With", "Variant", "SeparatedBy", "PatchOf", "Preprocess"] as const;

export const MODIFIER_NAMES = [
  "Key",
  "From",
  "Default",
  "Fallback",
  "Flatten",
  "KeyedBy",
  "JsonText",
  "Via",
  "Lazy",
  "Secret",
  "Message",
  "OutputOnly",
  "InputOnly",
  "Ignore",
  "Factory",
] as const;

export type TagName = (typeof TAG_NAMES)[number];
export type ModifierName = (typeof MODIFIER_NAMES)[number];

/** No issue shows the value of a property that has one of these. */
export const CONCEALING: readonly ModifierName[] = ["Secret", "InputOnly", "Ignore"];

export const conceals = (modifiers: readonly string[]): boolean => CONCEALING.some((name) => modifiers.includes(name));

/** The API's files begin with a mark. Unlike a path, it survives symlinks, package aliases and vendoring. */
export function isMarked(text: string): boolean {
  return text.slice(0, 80).includes("/*! typemold:intrinsics");
}

/** Follows imports and re-exports to the declaration. */
export function resolveAlias(checker: Checker, name: Name | undefined): Name | undefined {
  const seen = new Set<Name>();
  while (name && checker.nameIs(name, "alias") && !seen.has(name)) {
    seen.add(name);
    name = checker.aliasTarget(name);
  }
  return name;
}

/** Which of `names` this is, if it is typemold's own and no namesake. */
export function intrinsicName<Known extends string>(
  checker: Checker,
  name: Name | undefined,
  names: readonly Known[],
): Known | undefined {
  if (!name || !names.includes(name.name as Known)) return undefined;
  const [declaration] = checker.declarationsOf(name);
  return declaration && isMarked(declaration.getSourceFile().text) ? (name.name as Known) : undefined;
}

export interface Intrinsic<Known> {
  readonly name: Known;
  readonly typeArguments: readonly Type[];
}

export function intrinsicType<Known extends string>(
  checker: Checker,
  type: Type,
  names: readonly Known[],
): Intrinsic<Known> | undefined {
  const view = checker.view(type);
  if (view.kind !== "structure") return undefined;
  const name = intrinsicName(checker, view.symbol, names);
  return name && { name, typeArguments: view.typeArguments };
}

export interface Supplied {
  readonly name: SuppliedName;
  readonly subject: Type;
}

/** What a `MapperFor<T> | undefined` or a `WriterFor<T> | undefined` asks for. */
export function suppliedBy(checker: Checker, type: Type): Supplied | undefined {
  const view = checker.view(type);
  if (view.kind === "union")
    return view.members.length === 2 ? view.members.map((it) => suppliedBy(checker, it)).find(Boolean) : undefined;
  const { name, typeArguments: [subject] = [] } = intrinsicType(checker, type, SUPPLIED_NAMES) ?? {};
  return name && subject && { name, subject };
}

/** Declared by the compiler's own libraries, or by the types of a JavaScript runtime. */
export function isPlatformDeclaration(checker: Checker, declaration: Node): boolean {
  const file = declaration.getSourceFile();
  if (!file.isDeclarationFile) return false;
  const runtimeTypes = /\/(@types\/(node|web|deno|bun)|bun-types|@cloudflare\/workers-types|@typescript\/lib-\w+)\//;
  return runtimeTypes.test(file.fileName) || checker.originOf(file) === "library";
}

export const platformName = memoizeFor((checker, name: Name | undefined): string | undefined => {
  const isPlatform =
    name &&
    (checker.isFromLibrary(name) || checker.declarationsOf(name).some((it) => isPlatformDeclaration(checker, it)));
  return isPlatform ? name.name : undefined;
});

/** Of each group, a property can have one. */
export const RIVAL_MODIFIERS: readonly (readonly ModifierName[])[] = [
  ["Key", "From", "Flatten"],
  ["Via", "KeyedBy", "JsonText"],
  ["Default"],
  ["Fallback"],
  ["OutputOnly", "InputOnly", "Ignore"],
];

export function areRivals(first: ModifierName, second: ModifierName): boolean {
  return first === second || RIVAL_MODIFIERS.some((group) => group.includes(first) && group.includes(second));
}
