import type { Suggestion } from "../../catalogue/classes.js";
import type { ObjectView, Property, Type } from "../../checker/checker.js";
import { ancestors, type Node } from "../../checker/syntax.js";
import type { Reader } from "../reader.js";
import { isFunction } from "../types/kinds.js";
import { declaredName } from "../types/names.js";
import { orderedProperties } from "../types/property-order.js";
import { creatorsIn, scalarTakers } from "./scalar-facts.js";

// What an error can offer in place of a type that cannot be built. Only a failing build pays for the search.

/** Which of several static methods that take text is likely to read what the class itself writes. */
const PREFERRED = [/ISO$/i, /JSON$/i, /^(parse|fromString|from|of|create)$/];

function textCreatorOf(reader: Reader, view: ObjectView, methods: readonly Property[]): string | undefined {
  const takesText = (method: Property) =>
    scalarTakers(reader, creatorsIn(reader, method, view)).some(({ types }) =>
      types.some((type) => reader.checker.view(type).kind === "string"),
    );
  const names = methods.filter(takesText).map(({ symbol }) => symbol.name);
  return (
    PREFERRED.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean) ??
    (names.length === 1 ? names[0] : undefined)
  );
}

/** The classes near the call, or beside the type, that say that they extend or implement it. */
function implementationsOf({ checker, call }: Reader, type: Type, declarations: readonly Node[]): string[] {
  const imported = checker
    .importsOf(call.getSourceFile())
    .flatMap(({ fileName }) => checker.sourceFile(fileName) ?? []);
  const files = [...declarations.map((it) => it.getSourceFile()), ...imported].filter(
    (it) => checker.originOf(it) === "project",
  );
  const classes = [...new Set([...ancestors(call), ...files])]
    .flatMap((scope) => scope.statements ?? [])
    .filter(
      (it) =>
        checker.is(it, "ClassDeclaration") &&
        it.heritageClauses &&
        !it.typeParameters &&
        !checker.hasModifier(it, "Abstract"),
    );
  const names = classes.flatMap(({ name }) => name ?? []);
  const types = checker.typesAt(names);
  const fitting = names.filter((_, i) => types[i] !== type && checker.isAssignable(types[i] as Type, type));
  return [...new Set(fitting.map(({ text = "" }) => text))].sort();
}

export function readSuggestion(reader: Reader, type: Type): Suggestion {
  const { checker } = reader;
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.symbol) return {};
  const declarations = checker.declarationsOf(view.symbol);
  const isClass = view.isClassOrInterface && checker.nameIs(view.symbol, "value");
  const statics = isClass
    ? orderedProperties(checker, checker.typeOfName(view.symbol)).filter(({ key }) => key === "text")
    : [];
  const creators = statics.filter((it) =>
    creatorsIn(reader, it, view).some((each) => checker.parameterCountOf(each) > 0),
  );
  const isOfPackage = declarations.every((it) => it.getSourceFile().isDeclarationFile);
  const validity = checker.propertiesOf(type).find(({ symbol }) => symbol.name === "isValid");
  return {
    className: declaredName(checker, view.symbol),
    textCreator: isOfPackage ? textCreatorOf(reader, view, creators) : undefined,
    validity: validity && (isFunction(reader, validity.type) ? "isValid()" : "isValid"),
    creator: creators.length === 1 ? creators[0]?.symbol.name : undefined,
    implementations: implementationsOf(reader, type, declarations),
    canHaveFactory: isClass && !isOfPackage,
  };
}
