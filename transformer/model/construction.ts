import { isRead } from "./direction.js";
import { Graph } from "./graph.js";
import {
  childrenOf,
  coresOf,
  isNullish,
  valueFrom,
  type Core,
  type Field,
  type Member,
  type ObjectShape,
  type Reference,
  type Shape,
  type Value,
} from "./shapes.js";

// The parts of a class's plan that generated code acts on.

export interface ConstructionSteps {
  readonly overloadRank?: OverloadRank;
  afterSteps?: readonly AfterStep[];
  /** The instance may be frozen or read-only, so that an assignment may be refused. */
  readonly isSealed?: boolean;
  /** To construct it only stores values, so it may be made before all of the input is known to be sound. */
  readonly isInert?: boolean;
  /** A value type says that it cannot read its scalar by throwing any error at all. */
  readonly isValueType?: boolean;
  /** The class, where it is only declared. */
  readonly unproven?: Reference;
}

/** Where one way to make a type stands among the others, should several fit the input equally well. */
export interface OverloadRank {
  /** The same for all the ways to make one type. */
  readonly family: number;
  /** The lowest wins. */
  readonly rank: number;
  /** The class and its bases. */
  readonly classes: readonly number[];
  /** A second form that is offered as a convenience, and that gives way to any other member of a union. */
  readonly isSpare?: boolean;
}

/** What is done about one property once the constructor has run. */
export interface AfterStep {
  readonly name: string;
  /** Where the input's checked value for it is: in a field, or under a key of one. */
  readonly given?: readonly [field: string, key?: string];
  /** When the property is given that value after all. "unlessValid" asks the verifier. */
  readonly assign?: "always" | "ifUnset" | "unlessValid";
  readonly mustBeSet?: boolean;
  readonly verifier?: Value;
  /** The given value was checked against the property's own type. */
  readonly trustsGiven: boolean;
  /** The field whose key gets any issue. */
  readonly blamed: string;
  /** The constructor made the value from input, so a fault in it is no sign of a missing key. */
  readonly isComputed?: boolean;
  readonly isOptional: boolean;
  readonly isSecret: boolean;
  readonly hasSetter: boolean;
}

export interface ReadyMade {
  readonly class: Reference;
  readonly verifier: Value | undefined;
  /** An instance that does not pass is read like any object, as its properties are on their own keys. */
  readonly isRebuilt: boolean;
}

function overloadRankOf(shape: Core): OverloadRank | undefined {
  return shape.kind === "object" || shape.kind === "converted" ? shape.overloadRank : undefined;
}

const MAX_DEPTH = 4;

/** Whether `first` loses a tie to `second`: a later overload to an earlier one, or `Partial<User>` to `User`. */
export function yieldsTo({ core: a }: Member, { core: b }: Member, depth = 0): boolean {
  if (a === b || depth > MAX_DEPTH) return false;
  const [mine, theirs] = [overloadRankOf(a), overloadRankOf(b)];
  if (mine?.isSpare && !theirs?.isSpare) return true;
  if (mine)
    return mine.family === theirs?.family && mine.rank > theirs.rank && (mine.isSpare === true || !theirs.isSpare);
  if (theirs)
    return a.kind === "object" && !theirs.isSpare && a.viewOf?.every((it) => theirs.classes.includes(it)) === true;

  const within = (x: Value, y: Value) =>
    x.members.some((it) => !y.members.includes(it) && y.members.some((other) => yieldsTo(it, other, depth + 1)));
  if ("element" in a && "element" in b) return within(a.element, b.element);
  if (a.kind !== "object" || b.kind !== "object") return false;
  return a.fields.some(({ name, shape }) =>
    b.fields.some((other) => other.name === name && within(shape, other.shape)),
  );
}

/** Whether an instance has each value under the key, and in the form, in which its class reads it. */
export function readsAsHeld(root: ObjectShape, wholeArguments: readonly string[]): boolean {
  // Any other class sees to its own instances.
  const isClass = (shape: Shape) => shape !== root && "builder" in shape && shape.builder?.kind === "new";
  const { shapes } = new Graph(root, (shape) => (isClass(shape) ? [] : childrenOf(shape)));
  return shapes.every((shape) => {
    if (shape.kind === "keyed") return false;
    if (isClass(shape) || (shape.kind !== "converted" && shape.kind !== "object")) return true;
    if (shape.kind === "converted") return shape.keepsType || shape.isValueType === true;
    if (shape.builder?.kind === "call") return false;
    return shape.fields.every(({ name, role, presence, source, direction }) => {
      if (!isRead(direction)) return false;
      if (role === "tag") return isRefusedKey({ role, presence });
      return source.kind === "key" ? source.keys.includes(name) : shape === root && wholeArguments.includes(name);
    });
  });
}

/**
 * An object's fields, with those required whose property would be left unset without them: `id`, in a class that has
 * `id!: number` and `constructor(init: Partial<Person>)`.
 */
export function neededFields({ fields, afterSteps = [] }: ObjectShape): readonly Field[] {
  const needed = afterSteps.flatMap(({ mustBeSet, given }) => (mustBeSet && given ? [given] : []));
  const required = (field: Field): Field =>
    field.presence === "required" || (field.default ?? field.shape.fallback)
      ? field
      : { ...field, presence: "required", blanks: undefined };
  return fields.map((field) => {
    const keys = needed.filter(([name]) => name === field.name).map(([, key]) => key);
    if (keys.length === 0) return field;
    const [argument, ...others] = coresOf(field.shape).filter((it) => !isNullish(it));
    if (field.source.kind !== "flatten" || argument?.kind !== "object" || others.length > 0) return required(field);
    const inner = argument.fields.map((it) => (keys.includes(it.name) ? required(it) : it));
    return { ...required(field), shape: valueFrom({ ...argument, name: undefined, fields: inner }) };
  });
}

/** A key that the input must not have. */
export function refusedKey(key: string, anyCase: boolean): Field {
  const source = { kind: "key", keys: [key], out: key, anyCase } as const;
  return {
    name: key,
    role: "tag",
    presence: "optional",
    source,
    shape: valueFrom({ kind: "literal", value: undefined }),
  };
}

export function isRefusedKey({ role, presence }: Pick<Field, "role" | "presence">): boolean {
  return role === "tag" && presence === "optional";
}
