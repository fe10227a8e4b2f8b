import { describe } from "./describe.js";
import { scalarKindOf, type InputKind } from "./input-kinds.js";
import { coreOf, coresOf, type Core, type Field, type Member, type ObjectShape } from "./shapes.js";
import { requiredKeysOf, tagsOf, writtenFields } from "./wire-keys.js";

// On the way in, a union's member is chosen by what is on the wire. On the way back there is only the value to go by.

/** One thing that a value of a union's member may look like. */
export interface RuntimeForm<Seen extends Core = Core> {
  readonly member: Member;
  /** For an object, with each property under its own name. */
  readonly seenAs: Seen;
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

export function runtimeFormsOf(member: Member): RuntimeForm[] {
  const seenCores = member.core.kind === "serialized" ? coresOf(member.core.subject) : [member.core];
  return seenCores.map((seenAs) => ({
    member,
    seenAs: seenAs.kind === "object" ? underOwnNames({ ...seenAs, fields: writtenFields(seenAs) }) : seenAs,
  }));
}

export function isFormless({ core }: Member): boolean {
  return core.kind === "serialized" && core.writer.kind === "none";
}

const isObjectForm = (runtimeForm: RuntimeForm): runtimeForm is RuntimeForm<ObjectShape> =>
  runtimeForm.seenAs.kind === "object";

/** The forms that `instanceof` settles, each subclass before its bases. */
export function testedByClass(runtimeForms: readonly RuntimeForm[]): RuntimeForm<ObjectShape>[] {
  const objects = runtimeForms.filter(isObjectForm);
  // A test for its base would also catch the instances of a class that cannot be reached.
  const unsafe = objects.flatMap(({ seenAs }) => (seenAs.instanceOf ? [] : (seenAs.lineage ?? [])));
  return objects
    .filter(({ seenAs }) => seenAs.instanceOf && !unsafe.includes(seenAs.lineage?.[0] ?? ""))
    .sort((a, b) => (b.seenAs.lineage?.length ?? 0) - (a.seenAs.lineage?.length ?? 0));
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
  const runtimeForms = members.filter((it) => !isFormless(it)).flatMap(runtimeFormsOf);
  const tested: readonly RuntimeForm[] = testedByClass(runtimeForms);
  const untested = runtimeForms.filter(isObjectForm).filter((runtimeForm) => !tested.includes(runtimeForm));
  for (const { member, seenAs } of untested.filter(
    (runtimeForm) => runtimeForm.seenAs.lineage && !runtimeForm.seenAs.instanceOf,
  )) {
    const twin = untested.find((other) => other.member !== member && !differInProperties(seenAs, other.seenAs));
    if (twin) return { first: describe(member), second: describe(twin.member), isClass: true };
  }
  const primitives = runtimeForms.filter(({ seenAs }) => ["string", "number", "bigint"].includes(seenAs.kind));
  for (const { member, seenAs } of primitives.filter((runtimeForm) => runtimeForm.member.core.kind === "serialized")) {
    const twin = primitives.find((other) => other.member !== member && other.seenAs.kind === seenAs.kind);
    if (twin) return { first: describe(member), second: describe(twin.member), isClass: false };
  }
  return undefined;
}
