import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Member } from "../../model/shapes.js";
import { objectIn, objectsIn } from "../../model/wire-keys.js";
import { constantOfType } from "../../read/calls/constants.js";
import { readOptions } from "../../read/calls/options.js";
import { tagsIn, type BoundTag } from "../../read/types/inherited-tags.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { placeOfPatch } from "../classes/patches.js";
import { withNearer } from "../nearer-options.js";
import type { Place, Variant } from "../place.js";
import { constrain } from "./constraints.js";
import { preprocess } from "./preprocess.js";
import { readSeparated } from "./separated.js";

/** Reads a type under the options and variants among `tags`, and puts their constraints on it. */
export function applyTags(
  assembler: Assembler,
  all: readonly BoundTag[],
  outer: Place,
  read: (place: Place) => readonly Member[],
): readonly Member[] {
  if (all.length === 0) return read(outer);
  // A `Patch` has only some of the keys, and runs no check on the whole.
  const tags = all.filter(({ fitsDerived }) => fitsDerived === undefined || (fitsDerived && !outer.isPatch));
  if (!outer.isPatch && assembler.purpose !== "write" && all.some(({ fitsDerived }) => fitsDerived === false))
    assembler.report(problems.unfitCheck(), outer.typePath);
  // An intersection has taken its own. This one is inherited, as no enum can be.
  if (tags.some(({ name }) => name === "Flags"))
    return alternative(assembler.report(problems.flagsWithoutEnum(), outer.typePath), outer);
  let place = withOptions(assembler, tags, outer);
  const variants = tags.flatMap((tag) =>
    tag.name === "Variant" ? readVariant(assembler, tag, { ...place, bindings: tag.bindings }) : [],
  );
  // Two parts may have inherited the same one.
  const distinct = new Map([...place.variants, ...variants].map((each) => [JSON.stringify(each), each]));
  place = { ...place, bindings: outer.bindings, variants: [...distinct.values()] };

  const patched = tags.find(({ name }) => name === "PatchOf");
  const alternatives = readSeparated(assembler, tags, patched ? placeOfPatch(assembler, patched, place) : place, read);
  const hasNoObject = alternatives.length > 0 && alternatives.every(({ core }) => objectsIn(core).length === 0);
  if (variants.length > 0 && hasNoObject && assembler.purpose !== "is") {
    assembler.report(
      problems.inapplicableModifier(
        "Variant",
        "adds a key, and this type is no object",
        "Use it on an object type or a class",
      ),
      place.typePath,
    );
  }
  // A class's bare value has no room for the key.
  const fitting =
    variants.length > 0 && !hasNoObject
      ? alternatives.filter(({ core }) => objectIn(core) || core.kind === "instance" || core.kind === "serialized")
      : alternatives;
  return preprocess(assembler, constrain(assembler, fitting, tags, place), tags, place);
}

function readVariant(assembler: Assembler, { typeArguments }: BoundTag, place: Place): Variant[] {
  const [name, key] = typeArguments.map((argument) => assembler.view(argument, place));
  if (name?.kind === "literal" && key?.kind === "literal")
    return [{ name: String(name.value), key: String(key.value) }];
  assembler.report(problems.badArgument("Variant", "is not a literal", "one string literal"), place.typePath);
  return [];
}

/** In `interface Label extends With<{ converters: [typeof toLabel] }>`, the converter may be for `Label` itself. */
export function withOwnFunctions(assembler: Assembler, type: Type, place: Place): Place {
  const view = assembler.checker.view(type);
  if (view.kind !== "structure" || !view.isClassOrInterface) return place;
  const tags = tagsIn(assembler, { type, bindings: place.bindings });
  if (!tags.some(({ name }) => name === "With")) return place;
  const { converters, serializers } = withOptions(assembler, tags, place).options;
  return {
    ...place,
    options: { ...place.options, ...(converters && { converters }), ...(serializers && { serializers }) },
  };
}

/** The place under each `With` among the tags of one type. */
function withOptions(assembler: Assembler, tags: readonly BoundTag[], outer: Place): Place {
  let place = outer;
  for (const { name, typeArguments, bindings } of tags)
    if (name === "With") place = applyWith(assembler, typeArguments[0] as Type, { ...place, bindings }, outer);
  return { ...place, bindings: outer.bindings };
}

/**
 * The nearer option wins. Lists of functions add up, since a type's own converter says nothing of other types. Two that
 * tidy one type, and that are both on it, run in turn.
 */
function applyWith(assembler: Assembler, argument: Type, place: Place, outside: Place): Place {
  const { forTypes: near } = readOptions(
    assembler,
    constantOfType(assembler.checker, argument, place.bindings),
    "With",
    place.typePath,
  );
  return { ...place, options: withNearer(assembler.checker, place.options, near, outside.options) };
}
