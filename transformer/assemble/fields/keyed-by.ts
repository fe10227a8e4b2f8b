import { problems } from "../../catalogue/problems.js";
import { describe } from "../../model/describe.js";
import { isNullish, NEVER, type Core, type KeyedShape, type ListShape, type Value } from "../../model/shapes.js";
import { keysOf, objectsIn } from "../../model/wire-keys.js";
import { combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Turns the `Map` or record in `shape` into one that is a list on the wire. */
export function assembleKeyedBy(assembler: Assembler, shape: Value, property: string, place: Place): Value {
  const misuse = (reason: string, fix: string) =>
    assembler.report(problems.inapplicableModifier("KeyedBy", reason, fix), place.typePath);
  const needsCollection = (it: Core) =>
    misuse(
      `needs a Map or a Record with no fixed keys, and ${describe(it)} is neither`,
      "Use it on Map<K, Item> or Record<string, Item>",
    );

  function convert(member: Core): Core | undefined {
    if (isNullish(member)) return member;

    if (member.kind !== "map" && member.kind !== "object") return needsCollection(member);
    const { freeze, maxDepth } = member;
    const list: ListShape = { kind: "array", name: undefined, freeze: false, maxDepth, element: NEVER };
    const keyed: KeyedShape = {
      kind: "keyed",
      into: member.kind === "map" ? "map" : "record",
      list,
      property,
      key: NEVER,
      freeze,
    };
    // The collection may be one that is still to be filled.
    assembler.completeLater(() => {
      const entry = member.kind === "map" ? member : member.fields.length === 0 && !member.builder && member.indexes[0];
      if (!entry) return void needsCollection(member);
      list.element = entry.value;
      keyed.key = entry.key;
      const objects = objectsIn(entry.value);
      const has = (object: (typeof objects)[0]) =>
        keysOf(object).some(({ field }) => field.name === property && (field.presence === "required" || field.default));
      if (assembler.builds && entry.value.members.length > 0 && (objects.length === 0 || !objects.every(has))) {
        misuse(
          `needs a required property "${property}" on ${describe(entry.value)}`,
          "Name a property that every item has",
        );
      }
    });
    return keyed;
  }

  const members = shape.members.flatMap((member) => {
    const core = convert(member.core);
    return core ? { ...member, core } : [];
  });
  return combine(assembler, members);
}
