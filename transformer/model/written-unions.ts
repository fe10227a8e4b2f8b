import { describe } from "./describe.js";
import { scalarKindOf, type InputKind } from "./input-kinds.js";
import { coreOf, coresOf, type Core, type Field, type Member, type ObjectShape } from "./shapes.js";
import { requiredKeysOf, tagsOf, writtenFields } from "./wire-keys.js";

// On the way in, a union's member is chosen by what is on the wire. On the way back there is only the value to go by.

/** One thing that a value of a union's member may look like. */
export interface Face<Look extends Core = Core> {
  readonly member: Member;
  /** For an object, with each property under its own name. */
  readonly look: Look;
}

const INSTANCE_KINDS: Partial<Record<Core["kind"], InputKind>> = {
  date: "Date",
  url: "URL",
  bytes: "Uint8Array",
  map: "Map",
  set: "Set",
  array: "array",
  tuple: "array",
  object: "object",
  instance: "object",
  bigint: "bigint",
  function: "function",
};

/** What a value of this shape is at run time. Nothing where it may be anything. */
export function valueKindOf(shape: Member | Core): InputKind | undefined {
  const core = coreOf(shape);
  if (core.kind === "keyed") return core.into === "map" ? "Map" : "object";
  return scalarKindOf(core) ?? INSTANCE_KINDS[core.kind];
}

export function underOwnNames(shape: ObjectShape): ObjectShape {
  const fields = shape.fields
    .filter(({ role }) => role !== "tag")
    .map((field): Field => ({
      ...field,
      source: { kind: "key", keys: [field.name], out: field.name, anyCase: false },
    }));
  return { ...shape, fields };
}

export function facesOf(member: Member): Face[] {
  const looks = member.core.kind === "serialized" ? coresOf(member.core.subject) : [member.core];
  return looks.map((look) => ({
    member,
    look: look.kind === "object" ? underOwnNames({ ...look, fields: writtenFields(look) }) : look,
  }));
}

export function isFormless({ core }: Member): boolean {
  return core.kind === "serialized" && core.writer.kind === "none";
}

const isObjectFace = (face: Face): face is Face<ObjectShape> => face.look.kind === "object";

/** The faces that `instanceof` settles, each subclass before its bases. */
export function testedByClass(faces: readonly Face[]): Face<ObjectShape>[] {
  const objects = faces.filter(isObjectFace);
  // A test for its base would also catch the instances of a class that cannot be reached.
  const unsafe = objects.flatMap(({ look }) => (look.instanceOf ? [] : (look.lineage ?? [])));
  return objects
    .filter(({ look }) => look.instanceOf && !unsafe.includes(look.lineage?.[0] ?? ""))
    .sort((a, b) => (b.look.lineage?.length ?? 0) - (a.look.lineage?.length ?? 0));
}

function differInProperties(first: ObjectShape, second: ObjectShape): boolean {
  const theirTags = tagsOf(second);
  const hasOwnTag = [...tagsOf(first)].some(([key, { values }]) =>
    theirTags.get(key)?.values.every((value) => value === undefined || !values.includes(value)),
  );
  const needsMore = (shape: ObjectShape, other: ObjectShape) =>
    requiredKeysOf(shape).some((key) => !other.fields.some(({ name }) => name === key));
  return hasOwnTag || needsMore(first, second) || needsMore(second, first);
}

export interface Confusion {
  readonly first: string;
  readonly second: string;
  /** The first is a class that generated code cannot reach. Otherwise the two are the same primitive. */
  readonly isClass: boolean;
}

/** Two members that are written differently, and whose values nothing tells apart. */
export function confusionAmong(members: readonly Member[]): Confusion | undefined {
  const faces = members.filter((it) => !isFormless(it)).flatMap(facesOf);
  const tested: readonly Face[] = testedByClass(faces);
  const untested = faces.filter(isObjectFace).filter((face) => !tested.includes(face));
  for (const { member, look } of untested.filter((face) => face.look.lineage && !face.look.instanceOf)) {
    const twin = untested.find((other) => other.member !== member && !differInProperties(look, other.look));
    if (twin) return { first: describe(member), second: describe(twin.member), isClass: true };
  }
  const primitives = faces.filter(({ look }) => ["string", "number", "bigint"].includes(look.kind));
  for (const { member, look } of primitives.filter((face) => face.member.core.kind === "serialized")) {
    const twin = primitives.find((other) => other.member !== member && other.look.kind === look.kind);
    if (twin) return { first: describe(member), second: describe(twin.member), isClass: false };
  }
  return undefined;
}
