import { coreOf, coresOf, soleMember, type Core, type Literal, type Member, type Shape, type Value } from "./shapes.js";

export const INSTANCE_KINDS = ["Date", "URL", "Uint8Array", "Map", "Set"] as const;
export const SCALAR_KINDS = ["string", "number", "boolean", "bigint", "null", "undefined", "function"] as const;

/** The kinds of input, in the order in which a union tests for them: an instance is an "object" too. */
export const INPUT_KINDS = [...SCALAR_KINDS, "array", ...INSTANCE_KINDS, "object"] as const;
export type InputKind = (typeof INPUT_KINDS)[number];

/** How a shape takes a kind of input. In a union, the least effort wins. */
export const AS_IS = 0;
export const CONVERTS = 1;
export const COERCES = 2;
/** What a converter adds for each tier of nearer ones. All tiers together add less than one. */
const PER_TIER = 1 / 16;
export type Efforts = Partial<Record<InputKind, number>>;

export function kindOfLiteral(value: Literal): InputKind {
  return value === null ? "null" : (typeof value as InputKind);
}

function all(kinds: readonly InputKind[], effort: number): Efforts {
  return Object.fromEntries(kinds.map((kind) => [kind, effort]));
}

function least(options: readonly Efforts[]): Efforts {
  const result: Efforts = {};
  for (const efforts of options) {
    for (const [kind, effort] of Object.entries(efforts) as [InputKind, number][]) {
      result[kind] = Math.min(effort, result[kind] ?? effort);
    }
  }
  return result;
}

export function isUnixFormat(format: string): boolean {
  return format === "unix" || format === "unix-ms";
}

export function isList(shape: Member | Core): boolean {
  return ["array", "set", "tuple", "keyed"].includes(coreOf(shape).kind);
}

/** What a plain scalar is at run time. Nothing for any other core. */
export function scalarKindOf(shape: Member | Core): InputKind | undefined {
  const core = coreOf(shape);
  if (core.kind === "literal") return kindOfLiteral(core.value);
  if (core.kind === "template" || core.kind === "casing") return "string";
  return core.kind === "string" || core.kind === "number" || core.kind === "boolean" ? core.kind : undefined;
}

/** A scalar is its own wire form. */
export function isScalar(shape: Shape): boolean {
  return shape.kind === "value" ? shape.members.every(isScalar) : scalarKindOf(shape) !== undefined;
}

export const takesAnyText = (value: Value): boolean => coresOf(value).some(({ kind }) => kind === "string");

/** How a `Map`'s keys are read from an object, if they can be. */
export function objectKeysFor(key: Value): "text" | "numbers" | undefined {
  const members = keyMembersOf(key);
  const kinds = members.map(scalarKindOf);
  if (kinds.some((kind) => kind !== "string" && kind !== "number")) return undefined;
  return kinds.includes("number") && !members.some(({ core }) => core.kind === "string") ? "numbers" : "text";
}

function coercionsTo(target: Member): Efforts {
  if (isList(target)) return all(INPUT_KINDS, COERCES);
  const kind = scalarKindOf(target);
  if (kind === "number") return { string: COERCES };
  if (kind === "string") return { number: COERCES };
  return kind === "boolean" ? { string: COERCES, number: COERCES } : {};
}

/** The members towards which an input that does not fit is changed. */
export function coercedMembers({ members }: Value): Member[] {
  return members.filter((member) => member.coerce && Object.keys(coercionsTo(member)).length > 0);
}

export const isCoerced = (value: Value): boolean =>
  value.members.some((it) => it.coerce) && coercedMembers(value).length > 0;

export const withoutCoercion = (value: Value): Value => ({
  ...value,
  members: value.members.map((it) => ({ ...it, coerce: false })),
});

export const isFromForm = ({ members }: Value): boolean => members.some(({ coerce }) => coerce === "form");

/** Under `coerce: "form"`, a boolean may come as several values. */
export function takesTicks(value: Value): boolean {
  const isBox = isFromForm(value) && coercedMembers(value).some((it) => scalarKindOf(it) === "boolean");
  return isBox && !value.members.some((member) => takes(member, "array"));
}

/** The shape whose function does all of this one's work: for a plain `User`, the object, and not its value or member. */
export function essenceOf(shape: Shape): Shape {
  const member = shape.kind === "value" && !isCoerced(shape) ? (soleMember(shape) ?? shape) : shape;
  return member.kind === "member" && member.rules.length === 0 ? member.core : member;
}

/** The kinds of input that a shape may accept. */
export function effortsOf(shape: Shape): Efforts {
  switch (shape.kind) {
    case "instance":
      return {};
    case "anything": {
      const refused = { nothing: [], nullish: ["null", "undefined"], primitives: SCALAR_KINDS.slice(0, -1) };
      return all(
        INPUT_KINDS.filter((kind) => !(refused[shape.except] as readonly string[]).includes(kind)),
        AS_IS,
      );
    }
    case "parameter":
      return all(INPUT_KINDS, CONVERTS);
    case "literal":
      return { [kindOfLiteral(shape.value)]: AS_IS };
    case "template":
    case "casing":
      return { string: AS_IS };
    case "bigint":
      return { bigint: AS_IS, number: CONVERTS, string: CONVERTS };
    case "date": {
      const forms = shape.formats.map((format): Efforts => {
        if (!isUnixFormat(format)) return { string: CONVERTS };
        return shape.coerce ? { number: CONVERTS, string: COERCES } : { number: CONVERTS };
      });
      return least([{ Date: AS_IS }, ...forms]);
    }
    case "url":
      return { URL: AS_IS, string: CONVERTS };
    case "bytes":
      // Much text happens to be base64, so beside a `Buffer` any other reading of it wins.
      return { Uint8Array: AS_IS, string: shape.isBuffer ? COERCES : CONVERTS };
    case "array":
    case "tuple":
      return { array: AS_IS, ...(shape.separator && { string: CONVERTS }) };
    case "keyed":
      return { array: CONVERTS };
    case "set":
      return { Set: AS_IS, array: CONVERTS, ...(shape.separator && { string: CONVERTS }) };
    case "map":
      return { Map: AS_IS, array: CONVERTS, ...(objectKeysFor(shape.key) && { object: CONVERTS }) };
    case "serialized":
      return effortsOf(shape.subject);
    case "value": {
      const [only] = shape.members;
      if (only && shape.members.length === 1 && !only.coerce) return effortsOf(only);
      const ticks = takesTicks(shape) ? { array: COERCES } : {};
      return least([...shape.members.map(effortsOf), ...coercedMembers(shape).map(coercionsTo), ticks]);
    }
    case "member":
      return shape.core.kind === "instance" && shape.rules.some(({ kind }) => kind !== "check")
        ? { object: AS_IS }
        : effortsOf(shape.core);
    case "prepared": {
      const { step, inner } = shape;
      if (step.kind === "json") return { string: CONVERTS };
      // A missing key is never edited.
      const edited = INPUT_KINDS.filter((kind) => kind !== "undefined" && (!step.takes || takes(step.takes, kind)));
      return least([effortsOf(inner), all(edited, CONVERTS)]);
    }
    case "converted": {
      const inner = shape.inner.members.some(({ core }) => core.kind === "instance") ? { object: AS_IS } : {};
      const efforts = Object.entries({ ...inner, ...effortsOf(shape.inner) });
      // Among objects, a class or converter competes by the keys that it uses.
      const raise = (kind: string, effort: number) =>
        (shape.keepsType || kind === "object" ? effort : Math.max(effort, CONVERTS)) + (shape.tier ?? 0) * PER_TIER;
      return Object.fromEntries(efforts.map(([kind, effort]) => [kind, raise(kind, effort)]));
    }
    case "object":
      return { object: AS_IS + (shape.tier ?? 0) * PER_TIER };
    case "string":
    case "number":
    case "boolean":
    case "function":
      return { [shape.kind]: AS_IS };
  }
}

export function takes(shape: Shape, kind: InputKind): boolean {
  return effortsOf(shape)[kind] !== undefined;
}

/** Whether `undefined` can be a result, so that it does not by itself mean failure. */
export function mayGiveUndefined(shape: Shape): boolean {
  if (shape.kind === "value") return shape.members.some(mayGiveUndefined);
  const core = coreOf(shape);
  if (core.kind === "serialized" || core.kind === "prepared") return mayGiveUndefined(core.inner);
  if (core.kind === "converted" || core.kind === "object") return core.mayGiveUndefined === true;
  return core.kind === "parameter" || effortsOf(core).undefined === AS_IS;
}

/** Whether `null` can be what is written. */
export function mayWriteNull(value: Value): boolean {
  return coresOf(value).some((core) => {
    if (core.kind === "serialized") return mayWriteNull(core.inner);
    return core.kind === "literal" ? core.value === null : core.kind === "anything";
  });
}

/** What reads the key of a `Map`. A converter that only tidies it leaves that as it was. */
export function keyMembersOf(key: Value): Member[] {
  return key.members.flatMap((it) => (it.core.kind === "converted" && it.core.keepsType ? it.core.inner.members : it));
}
