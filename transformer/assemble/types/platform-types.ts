import { problems } from "../../catalogue/problems.js";
import type { Name, ObjectView, Type } from "../../checker/checker.js";
import type { Core, Member } from "../../model/shapes.js";
import { platformName } from "../../read/intrinsics.js";
import { referenceTo } from "../../read/references/references.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { assembleArray, assembleMap } from "./collections.js";
import { assembleAnything } from "./leaves.js";

/** A class or an interface of the language or the runtime. Nothing, where it is mapped like any of the user's. */
export function assemblePlatformType(
  assembler: Assembler,
  type: Type,
  view: ObjectView,
  place: Place,
): Member[] | undefined {
  const { checker } = assembler;
  const name = platformName(checker, view.symbol);
  if (name === undefined || !view.symbol) return undefined;
  // An interface such as `RequestInit` has no class behind it.
  if (!checker.nameIs(view.symbol, "value") && !WITHOUT_CLASS.test(name)) return undefined;
  return alternative(coreOfPlatformType(assembler, type, view, view.symbol, place), place);
}

const WITHOUT_CLASS = /^(?:Iterable|Readonly(?:Set|Map)|(?:Callable|Newable)Function|PromiseLike)$/;

function coreOfPlatformType(
  assembler: Assembler,
  type: Type,
  view: ObjectView,
  symbol: Name,
  place: Place,
): Core | undefined {
  const { name } = symbol;
  const [first, second] = view.typeArguments as [Type, Type];
  const { dates = ["iso"], coerce = false, freeze = false } = place.options;
  switch (name) {
    case "Date": {
      const shape = { kind: "date", formats: dates, coerce: coerce !== false, freeze } as const;
      if (assembler.builds && dates.length > 1) assembler.checkLater({ kind: "dates", shape }, place.typePath);
      return shape;
    }
    case "URL":
      return { kind: "url" };
    case "Uint8Array":
      return { kind: "bytes" };
    case "Buffer":
      return { kind: "bytes", isBuffer: true };
    case "Iterable":
      return assembleArray(assembler, type, first, place, "iterable");
    case "Set":
    case "ReadonlySet":
      return assembleArray(assembler, type, first, place, "set");
    case "Map":
    case "ReadonlyMap":
      return assembleMap(assembler, type, first, second, place);
    case "Object":
      return assembleAnything(assembler, name, "nullish", place);
    case "Function":
    case "CallableFunction":
    case "NewableFunction":
      return { kind: "function" };
    case "Promise":
    case "PromiseLike":
      return assembler.report(
        problems.unmappable("a Promise", "Await it first and map the result, with Awaited<…> for its type"),
        place.typePath,
      );
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
    case "Symbol":
      return assembler.report(
        problems.unmappable(`the wrapper object ${name}`, `Write ${name.toLowerCase()}`),
        place.typePath,
      );
  }
  const reference = referenceTo(assembler, symbol, place.typePath);
  return reference && { kind: "instance", name, class: reference };
}
