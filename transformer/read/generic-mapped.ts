import type { Type } from "../compiler/checker.js";
import { ancestors, type Node } from "../compiler/syntax.js";
import type { Shape } from "../model/shapes.js";
import { readMapperParameter } from "./generic-functions.js";
import { isPlatformDeclaration, platformName } from "./intrinsics.js";
import { readObject } from "./objects.js";
import { resolve, type Place } from "./place.js";
import { problems } from "./problems.js";
import type { Reader } from "./reader.js";

/**
 * `Partial<T>` has no properties until `T` is known, and would pass for an empty object. `Record<string, T>` and
 * `Pick<Page<T>, "items">` have theirs already.
 */
export function dependsOnParameter(reader: Reader, type: Type): boolean {
  const { checker } = reader;
  const alias = checker.aliasOf(type);
  const isOpen = (part: Type): boolean => {
    const view = checker.view(part);
    if (view.kind === "union" || view.kind === "intersection") return view.members.some(isOpen);
    if (view.kind === "structure") return view.isMapped && dependsOnParameter(reader, part);
    return ["parameter", "indexed", "deferred"].includes(view.kind);
  };
  if (alias) {
    const isRecord = platformName(checker, alias.symbol) === "Record";
    const hasMembers = checker.propertiesOf(type).length + checker.indexesOf(type).length > 0;
    const mapsKeys = isRecord || platformName(checker, alias.symbol) !== undefined || !hasMembers;
    return mapsKeys && alias.typeArguments.slice(0, isRecord ? 1 : undefined).some(isOpen);
  }
  const view = checker.view(type);
  const declaration = view.kind === "structure" && view.symbol ? checker.declarationsOf(view.symbol)[0] : undefined;
  const isWrittenInPlace = declaration && !isPlatformDeclaration(checker, declaration);
  return (
    isWrittenInPlace === true &&
    checker.propertiesOf(type).length + checker.indexesOf(type).length === 0 &&
    isInGeneric(reader, declaration)
  );
}

function isInGeneric({ checker }: Reader, declaration: Node): boolean {
  for (const node of ancestors(declaration)) {
    if (node.typeParameters)
      return !checker.is(node, "TypeAliasDeclaration") && !checker.is(node, "InterfaceDeclaration");
  }
  return false;
}

/** The standard mapped types over a class's type parameter, which the compiler leaves to us to fill in. */
export function readGenericMapped(reader: Reader, type: Type, place: Place): Shape {
  const { checker } = reader;
  const alias = checker.aliasOf(type);
  const [subject, second] = (alias?.typeArguments ?? []).map((it) =>
    resolve(checker, { type: it, bindings: place.bindings }),
  );
  const view = subject && checker.view(subject.type);
  const keys = second && checker.view(second.type);
  const keyViews = keys?.kind === "union" ? keys.members.map((it) => checker.view(it)) : keys ? [keys] : [];
  const names = keyViews.map((it) => (it.kind === "literal" ? String(it.value) : undefined));
  if (subject && (view?.kind === "structure" || view?.kind === "intersection") && !names.includes(undefined)) {
    const utility = platformName(checker, alias?.symbol) ?? "";
    if (["Readonly", "Partial", "Required", "Pick", "Omit"].includes(utility)) {
      return readObject(reader, subject.type, { ...place, bindings: subject.bindings }, (properties) =>
        properties
          .filter(({ symbol }) => names.length === 0 || names.includes(symbol.name) === (utility === "Pick"))
          .map((it) => ({ ...it, optional: utility === "Partial" || (it.optional && utility !== "Required") })),
      );
    }
  }
  return (
    readMapperParameter(reader, type, place) ??
    reader.report(problems.computedFromParameter(checker.typeText(type)), place.way)
  );
}
