import { membersOf, unrefined, type Literal, type Shape } from "./shapes.js";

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

export function isList(shape: Shape): boolean {
  return ["array", "set", "tuple", "keyed"].includes(unrefined(shape).kind);
}

/** What a plain scalar is at run time. Nothing for any other shape. */
export function scalarKindOf(shape: Shape): InputKind | undefined {
  const base = unrefined(shape);
  if (base.kind === "literal") return kindOfLiteral(base.value);
  if (base.kind === "template" || base.kind === "casing") return "string";
  return base.kind === "string" || base.kind === "number" || base.kind === "boolean" ? base.kind : undefined;
}

/** How a `Map`'s keys are read from an object, if they can be. */
export function objectKeysFor(key: Shape): "text" | "numbers" | undefined {
  const members = membersOf(key).map((member) =>
    member.kind === "converted" && member.keepsType ? member.inner : member,
  );
  const kinds = members.map(scalarKindOf);
  if (kinds.some((kind) => kind !== "string" && kind !== "number")) return undefined;
  return kinds.includes("number") && !members.some((member) => member.kind === "string") ? "numbers" : "text";
}

function coercionsTo(target: Shape): Efforts {
  if (isList(target)) return all(INPUT_KINDS, COERCES);
  const kind = scalarKindOf(target);
  if (kind === "number") return { string: COERCES };
  if (kind === "string") return { number: COERCES };
  return kind === "boolean" ? { string: COERCES, number: COERCES } : {};
}

/** Under `coerce: "form"`, a boolean may come as several values. */
export function takesTicks(shape: Shape): boolean {
  if (shape.kind !== "coerced" || !shape.isForm) return false;
  return shape.targets.some((it) => scalarKindOf(it) === "boolean") && !takes(shape.inner, "array");
}

export function isCoercible(shape: Shape): boolean {
  return Object.keys(coercionsTo(shape)).length > 0;
}

/** The kinds of input that a shape may accept. */
export function effortsOf(shape: Shape): Efforts {
  switch (shape.kind) {
    case "never":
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
    case "union":
      return least(shape.members.map(effortsOf));
    case "serialized":
      return effortsOf(shape.subject);
    case "coerced":
      return least([
        effortsOf(shape.inner),
        ...shape.targets.map(coercionsTo),
        takesTicks(shape) ? { array: COERCES } : {},
      ]);
    case "refined":
      return unrefined(shape).kind === "instance" ? { object: AS_IS } : effortsOf(shape.inner);
    case "converted": {
      const inner = membersOf(shape.inner).some((member) => member.kind === "instance") ? { object: AS_IS } : {};
      const efforts = Object.entries({ ...inner, ...effortsOf(shape.inner) });
      // Among objects, a class or converter competes by the keys that it uses.
      const raise = (kind: string, effort: number) =>
        (shape.keepsType || kind === "object" ? effort : Math.max(effort, CONVERTS)) + (shape.tier ?? 0) * PER_TIER;
      return Object.fromEntries(efforts.map(([kind, effort]) => [kind, raise(kind, effort)]));
    }
    case "object":
      return { object: AS_IS + (shape.tier ?? 0) * PER_TIER };
    default:
      return { [shape.kind]: AS_IS };
  }
}

export function takes(shape: Shape, kind: InputKind): boolean {
  return effortsOf(shape)[kind] !== undefined;
}

/** Whether `undefined` can be a result, so that it does not by itself mean failure. */
export function mayGiveUndefined(shape: Shape): boolean {
  return membersOf(shape).some((member) => {
    const base = unrefined(member);
    if (base.kind === "serialized") return mayGiveUndefined(base.inner);
    if (base.kind === "converted" || base.kind === "object") return base.mayGiveUndefined === true;
    return base.kind === "parameter" || effortsOf(base).undefined === AS_IS;
  });
}
