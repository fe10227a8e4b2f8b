import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../compiler/checker.js";
import { objectIn, objectsIn } from "../../model/wire-keys.js";
import { constantOfType } from "../../read/calls/constants.js";
import { readOptions } from "../../read/calls/options.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import { alternative, type Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { placeOfPatch } from "../classes/patches.js";
import type { Place, Variant } from "../place.js";
import { constrain } from "./constraints.js";
import { readSeparated } from "./separated.js";

/** Reads a type under the options and variants among `tags`, and puts their constraints on it. */
export function applyTags(
  assembler: Assembler,
  tags: readonly BoundTag[],
  outer: Place,
  read: (place: Place) => readonly Alternative[],
): readonly Alternative[] {
  if (tags.length === 0) return read(outer);
  // An intersection has taken its own. This one is inherited, as no enum can be.
  if (tags.some(({ name }) => name === "Flags"))
    return alternative(assembler.report(problems.flagsWithoutEnum(), outer.way), outer);
  let place = outer;
  for (const { name, typeArguments, bindings } of tags)
    if (name === "With") place = applyWith(assembler, typeArguments[0] as Type, { ...place, bindings });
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
      problems.inapplicableWiring(
        "Variant",
        "adds a key, and this type is no object",
        "Use it on an object type or a class",
      ),
      place.way,
    );
  }
  // A class's bare value has no room for the key.
  const fitting =
    variants.length > 0 && !hasNoObject
      ? alternatives.filter(({ core }) => objectIn(core) || core.kind === "instance" || core.kind === "serialized")
      : alternatives;
  return constrain(assembler, fitting, tags, place);
}

function readVariant(assembler: Assembler, { typeArguments }: BoundTag, place: Place): Variant[] {
  const [name, key] = typeArguments.map((argument) => assembler.view(argument, place));
  if (name?.kind === "literal" && key?.kind === "literal")
    return [{ name: String(name.value), key: String(key.value) }];
  assembler.report(problems.badArgument("Variant", "is not a literal", "one string literal"), place.way);
  return [];
}

/** The nearer option wins. Lists of functions add up, since a type's own converter says nothing of other types. */
export function applyWith(assembler: Assembler, argument: Type, place: Place): Place {
  const { forTypes: near } = readOptions(
    assembler,
    constantOfType(assembler.checker, argument, place.bindings),
    "With",
    place.way,
  );
  const joined = (name: "converters" | "serializers") => {
    const own = near[name] ?? [];
    const targetOf = ({ signature }: UserFunction) =>
      name === "converters"
        ? assembler.checker.returnTypeOf(signature)
        : assembler.checker.parametersOf(signature)[0]?.type;
    const inherited = (place.options[name] ?? []).filter(
      (outer) => !own.some((it) => targetOf(it) === targetOf(outer)),
    );
    return own.length + inherited.length > 0 ? { [name]: [...own, ...inherited] } : {};
  };
  return { ...place, options: { ...place.options, ...near, ...joined("converters"), ...joined("serializers") } };
}
