import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Core } from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import { platformName } from "../../read/intrinsics.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { assembleObject } from "./objects.js";
import { assembleSuppliedParameter } from "./supplied-parameters.js";

/** The standard mapped types over a class's type parameter, which the compiler leaves to us to fill in. */
export function assembleGenericMapped(assembler: Assembler, type: Type, place: Place): Core | undefined {
  const { checker } = assembler;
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
      return assembleObject(assembler, subject.type, { ...place, bindings: subject.bindings }, (properties) =>
        properties
          .filter(({ symbol }) => names.length === 0 || names.includes(symbol.name) === (utility === "Pick"))
          .map((it) => ({ ...it, optional: utility === "Partial" || (it.optional && utility !== "Required") })),
      );
    }
  }
  return (
    assembleSuppliedParameter(assembler, type, place) ??
    assembler.report(problems.computedFromParameter(checker.typeText(type)), place.typePath)
  );
}
