import { problems } from "../catalogue/problems.js";
import type { Type } from "../checker/checker.js";
import type { ContainerBase, Field, Index, ObjectShape } from "../model/shapes.js";
import { documentationOf } from "../read/types/documentation.js";
import { nameOf } from "../read/types/names.js";
import type { TypePath } from "../read/type-path.js";
import type { Assembler } from "./assembler.js";
import { tagField, withoutTakenFormerKeys } from "./fields/key-sources.js";
import { beneath, type Place, type PlaceOf } from "./place.js";

/** How often one generic declaration may occur along a way before it counts as expanding for ever. */
const MAX_EXPANSIONS = 200;

export function containerBase(assembler: Assembler, type: Type, { options, bindings }: Place): ContainerBase {
  return {
    name: nameOf(assembler.checker, type, bindings),
    freeze: options.freeze === true,
    maxDepth: options.maxDepth,
    separator: options.separator,
    coerce: (assembler.builds && options.coerce) || undefined,
    ...documentationOf(assembler, type, options),
  };
}

/** Fills a container later, with the place of each part to hand. */
export function fillContainer(
  assembler: Assembler,
  type: Type,
  place: Place,
  fill: (placeOf: (step: string, mayEnd?: boolean) => Place) => void,
): void {
  const view = assembler.checker.view(type);
  const alias = assembler.checker.aliasOf(type);
  const from = alias?.symbol ?? (view.kind === "structure" ? view.symbol : undefined);
  if (alias && !assembler.checker.isFromLibrary(alias.symbol))
    assembler.noteSources(assembler.checker.declarationsOf(alias.symbol));
  // The items of a separated list come as text.
  const { separator, coerce } = place.options;
  const inside = separator
    ? { ...place, options: { ...place.options, separator: undefined, coerce: coerce || ("items" as const) } }
    : place;
  assembler.fillLater(() => {
    let [expansions, depth] = [0, 0];
    for (let typePath: TypePath | undefined = place.typePath; typePath; typePath = typePath.before, depth++)
      if (from && typePath.from === from) expansions++;
    if (expansions >= MAX_EXPANSIONS || depth > 50 * MAX_EXPANSIONS) {
      assembler.abandon(problems.endless(nameOf(assembler.checker, type, place.bindings, 0) ?? "here"), place.typePath);
    } else fill((step, mayEnd = true) => beneath(inside, step, mayEnd, from));
  });
}

/** An object shape of any sort: plain, a class, or a list of parameters. `readMembers` runs later. */
export function createObject(
  assembler: Assembler,
  type: Type,
  place: Place,
  extras: Partial<Omit<ObjectShape, "kind" | "fields" | "indexes">>,
  readMembers: (placeOf: PlaceOf) => { fields: Field[]; indexes?: Index[] },
): ObjectShape {
  const { coerce, keys } = place.options;
  const unknownKeys = place.isFlattened && !place.hasOwnShare ? "drop" : (place.options.unknownKeys ?? "drop");
  const shape: ObjectShape = {
    kind: "object",
    ...containerBase(assembler, type, place),
    fields: [],
    indexes: [],
    unknownKeys,
    isFlattened: place.isFlattened,
    prefix: assembler.builds && coerce === "env" && typeof keys === "object" ? keys.prefix : undefined,
    ...extras,
  };
  fillContainer(assembler, type, place, (placeOf) => {
    const { fields, indexes = [] } = readMembers(placeOf);
    shape.fields =
      assembler.purpose === "is"
        ? fields.filter(({ isLazy }) => !isLazy)
        : [...place.variants.map((it) => tagField(it, place)), ...withoutTakenFormerKeys(fields)];
    shape.indexes = indexes;
    assembler.countFields(fields.length);
    assembler.checkLater({ kind: "object", shape, isWritten: assembler.purpose === "write" }, place.typePath);
  });
  return shape;
}
