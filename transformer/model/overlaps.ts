import { essenceOf, INPUT_KINDS, isCoerced, takes, type InputKind } from "./input-kinds.js";
import { isNullish, plain, type Member, type Shape, type Value } from "./shapes.js";
import { contestsIn, hasContest, planObjects } from "./union-plan.js";
import { runtimeFormsOf, valueKindOf } from "./written-unions.js";

// Where one part of the input is looked at more than once. In a recursive type that takes linear time only with a memo.

type Shapes = ReadonlySet<Shape>;

/** The string signature is only for the keys that no narrower one covers. */
export function hasOverlappingKeys(shape: Shape, recursive: Shapes): boolean {
  const indexes = shape.kind === "object" ? shape.indexes : [];
  return indexes.filter(({ key, value }) => essenceOf(key).kind !== "string" && recursive.has(value)).length > 1;
}

/** A member that runs user code is looked at twice as soon as it has a rival: it is probed, and then mapped. */
export function readsTwice(shape: Shape, recursive: Shapes, runsUserCode: Shapes): boolean {
  if (shape.kind === "object") return hasOverlappingKeys(shape, recursive);
  if (shape.kind !== "value" || shape.members.length < 2 || !recursive.has(shape)) return false;
  const repeats = (member: Member, rival: Member) =>
    member !== rival && recursive.has(member) && (recursive.has(rival) || runsUserCode.has(member));
  const [lists = [], objects = []] = (["array", "object"] as const).map((kind) =>
    shape.members.filter((member) => takes(member, kind)),
  );
  return (
    lists.some((member) => lists.some((rival) => repeats(member, rival))) ||
    contestsIn(planObjects(objects)).some(({ contenders }) =>
      contenders.some((it) => contenders.some((rival) => repeats(it.member, rival.member))),
    )
  );
}

/** Whether more than one member may be tried on one input, or one member more than once. */
export function hasRivals(value: Value): boolean {
  const { members } = value;
  if (members.length < 2) return false;
  // Input is coerced only if it does not fit as it is.
  if (isCoerced(value) && members.filter((it) => !isNullish(it)).length > 1) return true;
  const takersOf = (kind: InputKind) => members.filter((member) => takes(member, kind));
  const isLiteral = ({ core }: Member) => core.kind === "literal";
  return INPUT_KINDS.some((kind) => {
    const takers = takersOf(kind);
    if (takers.length < 2 || takers.every(isLiteral)) return false;
    return kind !== "object" || hasContest(planObjects(takers));
  });
}

export function writesTwice(shape: Shape, recursive: Shapes): boolean {
  if (shape.kind !== "value") return hasOverlappingKeys(shape, recursive);
  const seenCores = shape.members
    .flatMap((member) => (recursive.has(member) ? runtimeFormsOf(member) : []))
    .map(({ seenAs }) => seenAs);
  const objects = seenCores.filter((seenAs) => valueKindOf(seenAs) === "object");
  const otherKinds = seenCores.map(valueKindOf).filter((kind) => kind !== "object");
  return (
    new Set(otherKinds).size < otherKinds.length || (objects.length > 1 && hasContest(planObjects(objects.map(plain))))
  );
}
