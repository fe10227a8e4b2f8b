import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { coresOf, type Member } from "../../model/shapes.js";
import { resolve, type Bound } from "../../read/bindings.js";
import { platformName } from "../../read/intrinsics.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { dependsOnParameter, isClassInstance, isFunction } from "../../read/types/kinds.js";
import { isListType, limitsList } from "../../read/types/lists.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { assembleClass } from "../classes/classes.js";
import type { Place } from "../place.js";
import { withAdditions } from "./additions.js";
import { assembleComposedList } from "./composed-lists.js";
import { assembleFlags } from "./flags.js";
import { assembleAnything } from "./leaves.js";
import { assembleObject } from "./objects.js";
import { assembleSuppliedParameter } from "./supplied-parameters.js";
import { applyTags } from "./tags.js";

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "literal", "template", "casing"];

export function assembleIntersection(
  assembler: Assembler,
  type: Type,
  members: readonly Type[],
  outer: Place,
): readonly Member[] {
  // A tag, or an interface that extends tags and adds nothing.
  const tagsOf = (member: Type) =>
    isBrand(assembler, member) && !dependsOnParameter(assembler, member)
      ? tagsIn(assembler, { type: member, bindings: outer.bindings })
      : [];
  const parts = members.filter((member) => tagsOf(member).length === 0);
  const tags = members.flatMap(tagsOf);
  const isOpenPatch =
    tags.some(({ name }) => name === "PatchOf") && parts.some((it) => dependsOnParameter(assembler, it));
  const mapped = isOpenPatch ? assembleSuppliedParameter(assembler, type, outer) : undefined;
  if (mapped) return alternative(mapped, outer);
  const others = tags.filter(({ name }) => name !== "Flags");
  return applyTags(assembler, others, outer, (place) =>
    others.length < tags.length ? assembleFlags(assembler, parts, place) : assembleParts(assembler, type, parts, place),
  );
}

function assembleParts(assembler: Assembler, type: Type, written: readonly Type[], place: Place): readonly Member[] {
  const { checker } = assembler;
  const parts = written.map((part) => resolve(checker, { type: part, bindings: place.bindings }));
  const readAlone = (part: Bound) => assembler.alternativesOf(part.type, { ...place, bindings: part.bindings });
  const kindOf = (part: Bound) => checker.view(part.type).kind;
  if (parts.length === 0) return alternative(assembleAnything(assembler, "unknown", "nothing", place), place);
  if (parts.length === 1) return readAlone(parts[0] as Bound);

  // Whatever else a primitive is joined with is a brand.
  const primitives = parts.filter((part) => PRIMITIVES.includes(kindOf(part)));
  if (primitives.length > 1) return assembleAllOf(assembler, primitives, place);
  if (primitives[0]) return readAlone(primitives[0]);

  const isOpen = (part: Bound) =>
    ["parameter", "indexed", "deferred"].includes(kindOf(part)) || dependsOnParameter(assembler, part.type);
  const substantial = parts.filter((part) => isOpen(part) || !isBrand(assembler, part.type));
  if (substantial.length === 1) return readAlone(substantial[0] as Bound);
  const inherited = substantial.flatMap((part) => tagsIn(assembler, part));
  const joined = (read: (at: Place) => readonly Member[]) => applyTags(assembler, inherited, place, read);
  if (parts.some((part, i) => part.type !== written[i] || isOpen(part))) {
    const problem = problems.computedFromParameter(checker.typeText(type));
    if (parts.every((part) => kindOf(part) === "structure" && !isOpen(part) && !isSpecial(assembler, part.type))) {
      return joined((at) => alternative(assembleObject(assembler, type, at, undefined, parts), at));
    }
    return alternative(
      assembleSuppliedParameter(assembler, type, place) ?? assembler.report(problem, place.typePath),
      place,
    );
  }

  const special = substantial.filter((part) => isSpecial(assembler, part.type));
  const [main] = special;
  if (!main) return joined((at) => alternative(assembleObject(assembler, type, at), at));
  const view = checker.view(main.type);
  if (isListType(checker, main.type)) return assembleListParts(assembler, type, substantial, place);
  if (view.kind === "structure" && special.length === 1) {
    const isOwnClass = isClassInstance(assembler, view) && !platformName(checker, view.symbol);
    const writesItself =
      assembler.purpose === "write" && checker.propertiesOf(main.type).some(({ symbol }) => symbol.name === "toJSON");
    return isOwnClass && !writesItself
      ? joined((at) => assembleClass(assembler, type, view, at))
      : withAdditions(assembler, type, main.type, readAlone(main), place);
  }
  if (special.every((part) => isFunction(assembler, part.type))) return readAlone(main);
  assembler.report(problems.needsImplementation(checker.typeText(type), "joins several classes"), place.typePath);
  return [];
}

/** Has nothing that input could supply: only symbol keys, or none at all. */
function isBrand({ checker }: Assembler, type: Type): boolean {
  const view = checker.view(type);
  if (view.kind === "object") return true;
  if (view.kind !== "structure" || (view.symbol && checker.nameIs(view.symbol, "class"))) return false;
  const hasSignatures = checker.indexesOf(type).length + checker.signaturesOf(type, "call").length > 0;
  return !hasSignatures && checker.propertiesOf(type).every(({ key }) => key === "symbol");
}

/** More than its properties: a list, a function, or an instance of some class. */
function isSpecial(assembler: Assembler, type: Type): boolean {
  const view = assembler.checker.view(type);
  if (isListType(assembler.checker, type)) return true;
  if (view.kind !== "structure") return false;
  const name = view.isClassOrInterface ? platformName(assembler.checker, view.symbol) : undefined;
  const isPlatformClass =
    name !== undefined &&
    view.symbol &&
    (assembler.checker.nameIs(view.symbol, "value") || name.startsWith("Readonly"));
  return isPlatformClass || isClassInstance(assembler, view) || isFunction(assembler, type);
}

/** `Uppercase<string> & \`ID-${string}\``: the text must meet each. */
function assembleAllOf(assembler: Assembler, parts: readonly Bound[], place: Place): Member[] {
  const cores = parts.flatMap((part) =>
    coresOf(assembler.shapeOf(part.type, { ...place, options: {}, bindings: part.bindings })),
  );
  const texts = cores.filter(({ kind }) => kind === "template" || kind === "casing");
  // Otherwise one of them is an enum that serves as a brand.
  if (texts.length === 0) return alternative(cores.find(({ kind }) => kind !== "literal") ?? cores[0], place);
  const [first, ...others] = [...cores.filter(({ kind }) => kind === "literal"), ...texts];
  return alternative(first, place).map((it) => ({ ...it, rules: others.map((text) => ({ kind: "text", text })) }));
}

/** A part that says nothing of the items or the length is a brand. */
function assembleListParts(assembler: Assembler, type: Type, parts: readonly Bound[], place: Place): readonly Member[] {
  const types = parts.map((part) => part.type).filter((part) => limitsList(assembler.checker, part));
  if (types.length === 1) return assembler.alternativesOf(types[0] as Type, place);
  return assembleComposedList(assembler, type, types, place).flatMap((shape) => alternative(shape, place));
}
