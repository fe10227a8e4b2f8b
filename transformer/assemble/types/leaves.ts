import { problems } from "../../catalogue/problems.js";
import type { Type, TypeView } from "../../checker/checker.js";
import {
  coresOf,
  NEVER,
  valueFrom,
  type AnythingShape,
  type CasingShape,
  type Core,
  type Value,
} from "../../model/shapes.js";
import { NO_OPTIONS } from "../../read/calls/type-options.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { assembleSuppliedParameter } from "./supplied-parameters.js";

export function assembleLeaf(assembler: Assembler, type: Type, view: TypeView, place: Place): Core | undefined {
  switch (view.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
      return { kind: view.kind };
    case "never":
      return undefined;
    case "literal":
      return typeof view.value === "bigint"
        ? { kind: "bigint", only: view.value }
        : { kind: "literal", value: view.value };
    case "any":
    case "unknown":
      return assembleAnything(assembler, view.kind, "nothing", place);
    case "object":
      return assembleAnything(assembler, view.kind, "primitives", place);
    case "template": {
      const shape: Core = {
        kind: "template",
        texts: view.texts,
        holes: view.holes.map((hole) => assembleText(assembler, hole, place)),
      };
      if (assembler.waits)
        assembler.checkLater({ kind: "cannotWait", place: "a template literal type", shape }, place.typePath);
      return shape;
    }
    case "casing":
      return {
        kind: "casing",
        casing: view.name as CasingShape["casing"],
        inner: assembleText(assembler, view.inner, place),
      };
    case "symbol":
      return assembler.report(problems.unmappable("a symbol", "Use a string literal, or a converter"), place.typePath);
    case "unresolved":
      return assembler.report(problems.unresolved(), place.typePath);
    case "parameter":
      return (
        assembleSuppliedParameter(assembler, type, place) ??
        assembler.report(
          problems.openTypeParameter(view.symbol?.name ?? "T", assembler.purpose === "write"),
          place.typePath,
        )
      );
    case "union":
    case "intersection":
    case "array":
    case "tuple":
    case "structure":
    case "indexed":
    case "deferred":
      return (
        assembleSuppliedParameter(assembler, type, place) ??
        assembler.report(problems.computedFromParameter(assembler.checker.typeText(type)), place.typePath)
      );
  }
}

/** A part of a template, or a key: text to be tested as it is, whatever the options say. */
export function assembleText(assembler: Assembler, type: Type, place: Place): Value {
  if (assembler.view(type, place).kind === "any") return valueFrom({ kind: "string" });
  const shape = assembler.shapeOf(type, { ...place, options: NO_OPTIONS, variants: [] });
  if (coresOf(shape).some(({ kind }) => kind === "prepared")) {
    const problem = problems.inapplicableModifier(
      "Preprocess",
      "is on a key or in a template",
      "Put it on the whole record or text",
    );
    return assembler.report(problem, place.typePath) ?? NEVER;
  }
  if (coresOf(shape).every(({ kind }) => kind !== "parameter")) return shape;
  assembler.report(problems.computedFromParameter(assembler.checker.typeText(type)), place.typePath);
  return NEVER;
}

export function assembleAnything(
  assembler: Assembler,
  name: string,
  except: AnythingShape["except"],
  place: Place,
): Core | undefined {
  if (place.options.permissiveTypes === false) return assembler.report(problems.permissive(name), place.typePath);
  return { kind: "anything", except };
}
