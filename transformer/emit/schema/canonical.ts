import { simplifyRules } from "../../constraints/rules.js";
import { isRefusedKey, neededFields } from "../../model/construction.js";
import { isRead } from "../../model/direction.js";
import { isNullish, type Field, type Member, type ObjectShape, type Value } from "../../model/shapes.js";
import { flattensRecord, mayBeMissing, objectsIn } from "../../model/wire-keys.js";

// Of the inputs that `map` reads for a type, a canonical schema shows the one that a client should send.

/** Flattened unions multiply. Beyond this many objects, a list of them all is harder to read than conditions are. */
const MAX_VARIANTS = 32;

/** `Via<string & MaxLength<80>, typeof trim>` checks the result, and a tidy input is its own result. */
function beforeTidying(member: Member): Member[] {
  const { core, rules } = member;
  if (core.kind !== "converted" || !core.keepsType) return [member];
  return core.inner.members
    .map((it) => (isNullish(it) ? it : { ...it, rules: simplifyRules([...it.rules, ...rules]) }))
    .flatMap(beforeTidying);
}

/** `class Email { constructor(readonly value: string) {} }` is written by its keys, and also takes a bare string. */
function isSecondForm({ core }: Member, members: readonly Member[]): boolean {
  if (core.kind !== "object" && core.kind !== "converted") return false;
  const { overloadRank: rank } = core;
  const isSpare = core.kind === "object" ? rank?.isSpare : core.parameter !== undefined;
  const isFirstForm = ({ core: other }: Member) =>
    other !== core && other.kind === "object" && other.overloadRank?.family === rank?.family;
  return rank !== undefined && isSpare === true && members.some(isFirstForm);
}

/** The value without coercion, a `Fallback` or a class's second form. */
export function canonicalValue(value: Value): Value {
  const members = value.members.filter((it) => !isSecondForm(it, value.members)).flatMap(beforeTidying);
  return { ...value, members: members.map((it) => ({ ...it, coerce: false })), fallback: undefined };
}

/** The object without what is not to be sent, once for each way to fill what it flattens. Nothing if those are too many. */
export function canonicalObjects(shape: ObjectShape): ObjectShape[] | undefined {
  let variants: ObjectShape[] = [{ ...shape, fields: [], afterSteps: undefined }];
  for (const field of neededFields(shape)) {
    if (!isRead(field.direction) || isRefusedKey(field)) continue;
    const parts = partsOf(field);
    if (!parts || variants.length * parts.length > MAX_VARIANTS) return undefined;
    variants = variants.flatMap((before) =>
      parts.map(({ fields, indexes, unknownKeys }) => ({
        ...before,
        unknownKeys: unknownKeys === "reject" ? unknownKeys : before.unknownKeys,
        fields: [...before.fields, ...fields],
        indexes: [...before.indexes, ...indexes],
      })),
    );
  }
  return variants;
}

type Part = Pick<ObjectShape, "fields" | "indexes"> & { readonly unknownKeys?: ObjectShape["unknownKeys"] };

/** Without an optional group, the object is closed. It would otherwise take some of the group's keys, and `map` does not. */
const ABSENT: Part = { fields: [], indexes: [], unknownKeys: "reject" };

function partsOf(field: Field): Part[] | undefined {
  if (field.source.kind !== "flatten") return [{ fields: [field], indexes: [] }];
  const objects = objectsIn(canonicalValue(field.shape)).map(canonicalObjects);
  if (objects.includes(undefined)) return undefined;
  const parts = objects.flatMap((it) => it ?? []);
  const mayBeAbsent = (mayBeMissing(field) || field.shape.members.some(isNullish)) && !flattensRecord(field);
  const needsKeys = parts.every(({ fields }) => !fields.every(mayBeMissing));
  return parts.length === 0 || (mayBeAbsent && needsKeys) ? [...parts, ABSENT] : parts;
}
