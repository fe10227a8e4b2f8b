import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { isRead } from "../model/direction.js";
import { INPUT_KINDS, takes } from "../model/input-kinds.js";
import { coresOf, valuesIn, type Core, type Field, type Member, type Value } from "../model/shapes.js";
import { contestsIn, planObjects } from "../model/union-plan.js";

// In `Account[] | Record<string, unknown>[]`, the record would take from the input the `id` that `Account` does not.
// Where the record is itself a member of the union, generated code keeps such keys from it.

/** A field that `keeper` does not read, and that `other` would take as an entry or as part of a value of no type. */
function takenFrom(keeper: Core, other: Core, compared: Map<Core, Set<Core>>, isMember = false): Field | undefined {
  const known = compared.get(keeper) ?? new Set();
  if (keeper === other || known.has(other)) return undefined;
  compared.set(keeper, known.add(other));
  const within = (kept: Value, theirs: readonly Core[]) =>
    coresOf(kept)
      .flatMap((core) => theirs.map((it) => takenFrom(core, it, compared)))
      .find(Boolean);
  const parts = other.kind === "anything" ? [other] : valuesIn(other).flatMap(coresOf);
  if (keeper.kind !== "object") {
    const isList = ({ kind }: Core) => ["array", "set", "tuple", "anything"].includes(kind);
    const areAlike = isList(keeper) ? isList(other) : keeper.kind === "map";
    return areAlike
      ? valuesIn(keeper)
          .map((kept) => within(kept, parts))
          .find(Boolean)
      : undefined;
  }
  if (other.kind !== "object" && other.kind !== "anything") return undefined;
  const entries = other.kind === "anything" ? parts : other.indexes.flatMap(({ value }) => coresOf(value));
  const fitsEntries = ({ name, presence, direction, shape }: Field) =>
    presence !== "required" ||
    !isRead(direction) ||
    (other.kind === "object" && other.fields.some((it) => it.name === name)) ||
    INPUT_KINDS.some((kind) => takes(shape, kind) && entries.some((entry) => takes(entry, kind)));
  // No input fits both.
  if (entries.length > 0 && !keeper.fields.every(fitsEntries)) return undefined;
  const inFields = keeper.fields.map((field) => {
    const declared = other.kind === "object" ? other.fields.find(({ name }) => name === field.name) : undefined;
    const open = isMember ? [] : entries;
    if (!isRead(field.direction)) return !declared && open.length > 0 ? field : undefined;
    return within(field.shape, declared ? coresOf(declared.shape) : open);
  });
  return [...inFields, ...keeper.indexes.map(({ value }) => within(value, parts))].find(Boolean);
}

export function checkOneWay(members: readonly Member[]): Problem[] {
  const [lists = [], objects = []] = (["array", "object"] as const).map((kind) =>
    members.filter((it) => takes(it, kind)),
  );
  const contests = objects.length > 1 ? contestsIn(planObjects(objects)) : [];
  for (const rivals of [lists, ...contests.map(({ contenders }) => contenders.map(({ member }) => member))])
    for (const keeper of rivals)
      for (const other of rivals) {
        const field = takenFrom(keeper.core, other.core, new Map(), true);
        if (field) return [problems.oneWayBesideRecord(field.name, field.direction ?? "")];
      }
  return [];
}
