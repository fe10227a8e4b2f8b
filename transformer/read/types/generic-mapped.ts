import type { Type } from "../../compiler/checker.js";
import type { Shape } from "../../model/shapes.js";
import { readMapperParameter } from "../shaping/generic-functions.js";
import { platformName } from "../intrinsics.js";
import { readObject } from "./objects.js";
import { resolve, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Reader } from "../reader.js";

/** A mapped type such as `Partial<T>` has no properties until `T` is known, and would pass for an empty object. */
export function dependsOnParameter({ checker }: Reader, type: Type): boolean {
  const isOpen = (keys: Type): boolean => {
    const view = checker.view(keys);
    if (view.kind === "union" || view.kind === "intersection") return view.members.some(isOpen);
    if (view.kind === "template") return view.holes.some(isOpen);
    return ["parameter", "indexed", "deferred"].includes(view.kind);
  };
  const view = checker.view(type);
  const keys = view.kind === "structure" && view.isMapped ? checker.mappedKeysOf(type) : undefined;
  return keys !== undefined && isOpen(keys);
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
