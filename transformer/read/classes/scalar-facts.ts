import type { Checker, Name, ObjectView, Property, Signature, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { ScalarFacts, ScalarKind } from "../../plan/classes/facts.js";
import { NO_BINDINGS } from "../bindings.js";
import type { Reader } from "../reader.js";
import { isBlankType, typesIn } from "../types/kinds.js";
import { isHidden, type DeclaredProperty } from "../types/properties.js";
import { constructorNameOf, isPublic } from "./constructors.js";
import { membersOfSignature } from "./signatures.js";

/** A function that takes one scalar, and the types of scalar that it takes. */
export interface ScalarTaker {
  readonly parameter: DeclaredProperty;
  readonly types: readonly Type[];
}

export function scalarKindOfType(checker: Checker, type: Type): ScalarKind | undefined {
  const view = checker.view(type);
  if (view.kind === "intersection") return view.members.map((it) => scalarKindOfType(checker, it)).find(Boolean);
  const kind =
    view.kind === "literal"
      ? typeof view.value
      : view.kind === "template" || view.kind === "casing"
        ? "string"
        : view.kind;
  return (["string", "number", "bigint", "boolean"] as const).find((it) => it === kind);
}

const kindsOf = (checker: Checker, types: readonly Type[]) =>
  [...new Set(types.flatMap((type) => scalarKindOfType(checker, type) ?? []))].sort();

export function isDeprecated(declaration: Node | undefined): boolean {
  return (
    declaration?.getSourceFile().text.slice(declaration.pos, declaration.getStart()).includes("@deprecated") === true
  );
}

/** The signatures that can be called with one scalar. A kind that a deprecated overload takes is taken by none. */
export function scalarTakers(reader: Reader, signatures: readonly Signature[]): ScalarTaker[] {
  const { checker } = reader;
  const takers = signatures.flatMap((signature) => {
    const [parameter, ...others] = membersOfSignature(reader, signature);
    if (parameter?.role !== "argument" || others.some(({ presence }) => presence === "required")) return [];
    const types = typesIn(reader, parameter.type, { bindings: NO_BINDINGS }).filter((it) =>
      scalarKindOfType(checker, it),
    );
    return { parameter, types, isDeprecated: isDeprecated(checker.declarationOf(signature)) };
  });
  const shunned = kindsOf(
    checker,
    takers.flatMap((it) => (it.isDeprecated ? it.types : [])),
  );
  const isCurrent = (type: Type) =>
    takers.every((it) => it.isDeprecated) || !shunned.some((kind) => kind === scalarKindOfType(checker, type));
  return takers
    .map(({ parameter, types }) => ({ parameter, types: types.filter(isCurrent) }))
    .filter(({ types }) => types.length > 0);
}

/** The signatures of a public static method that return an instance of its class. */
export function creatorsIn(reader: Reader, method: Property | undefined, { target }: ObjectView): Signature[] {
  const { checker } = reader;
  if (!method || isHidden(reader, method)) return [];
  const isInstance = (type: Type): boolean => {
    const view = checker.view(type);
    return view.kind === "intersection"
      ? view.members.some(isInstance)
      : view.kind === "structure" && view.target === target;
  };
  return checker.signaturesOf(method.type, "call").filter((signature) => {
    return typesIn(reader, checker.returnTypeOf(signature), { bindings: NO_BINDINGS }).every(isInstance);
  });
}

export function scalarMakersOf(reader: Reader, view: ObjectView): Record<"constructor" | "from", ScalarTaker[]> {
  const { checker } = reader;
  const symbol = constructorNameOf(reader, view) as Name;
  const from = checker.propertiesOf(checker.typeOfName(symbol)).find((it) => it.symbol.name === "from");
  const constructors = checker
    .signaturesOf(checker.typeOfName(symbol), "construct")
    .filter((it) => isPublic(reader, it));
  return {
    constructor: scalarTakers(reader, constructors),
    from: scalarTakers(reader, creatorsIn(reader, from, view)),
  };
}

export function readScalarFacts(reader: Reader, type: Type, view: ObjectView): ScalarFacts | undefined {
  const { checker } = reader;
  const toJson = checker.propertiesOf(type).find(({ symbol, optional }) => symbol.name === "toJSON" && !optional);
  const [signature] = toJson ? checker.signaturesOf(toJson.type, "call") : [];
  if (!toJson || !signature || !constructorNameOf(reader, view)) return undefined;
  const results = typesIn(reader, checker.returnTypeOf(signature), { bindings: NO_BINDINGS }).filter(
    (it) => !isBlankType(reader, it),
  );
  if (results.length === 0 || !results.every((it) => scalarKindOfType(checker, it))) return undefined;
  const makers = scalarMakersOf(reader, view);
  const takenBy = (takers: readonly ScalarTaker[]) =>
    kindsOf(
      checker,
      takers.flatMap(({ types }) => types),
    );
  return {
    writtenAs: kindsOf(checker, results),
    takenBy: { constructor: takenBy(makers.constructor), from: takenBy(makers.from) },
    isOfPackage: checker.declarationsOf(toJson.symbol).every((it) => it.getSourceFile().isDeclarationFile),
  };
}
