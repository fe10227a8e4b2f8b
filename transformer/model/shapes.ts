import type { Rule } from "../constraints/rules.js";
import type { Construction, ReadyMade } from "./construction.js";
import type { Direction } from "./direction.js";

/**
 * What stands at a property, an item or the root: `(string & MinLength<1>) | null` is a value of two members. The values
 * of a recursive type form a cycle.
 */
export interface Value extends Modifiers {
  readonly kind: "value";
  /** Their order comes from what they are, and not from how they were written. `never` has none. */
  readonly members: Member[];
  /** A union's alias, and its doc comment. */
  readonly name?: string;
  readonly documentation?: string;
  readonly annotations?: Annotations;
}

/** What a value's holder does about its faults. The function of a value knows nothing of them. */
export interface Modifiers {
  readonly isSecret?: boolean;
  readonly wording?: Wording;
  /** For an unfit value, and at a property for a missing one too. */
  readonly fallback?: Supplied;
}

/** One way to meet a type. No property is optional, so none can be lost in a copy. */
export interface Member {
  readonly kind: "member";
  readonly core: Core;
  readonly rules: readonly Rule[];
  readonly coerce: boolean | "form";
  /** No other member of its union may drop a key that this one declares. */
  readonly isExact: boolean;
}

/** What a member is, whatever its constraints and options. */
export type Core =
  | { readonly kind: "string" | "number" | "boolean" | "function" | "url" }
  | BytesShape
  | AnythingShape
  | LiteralShape
  | BigIntShape
  | TemplateShape
  | CasingShape
  | DateShape
  | InstanceShape
  | ParameterShape
  | Container
  | KeyedShape
  | ConvertedShape
  | SerializedShape;

/** Whatever may get a function of its own. A value holds members, a member a core, and a core values, always in that order. */
export type Shape = Value | Member | Core;

/** The shapes that hold others. Every cycle goes through one. */
export type Container = ListShape | TupleShape | MapShape | ObjectShape;

export type Literal = string | number | boolean | null | undefined;
export type PathKey = string | number;

/** How generated code reaches one of the user's values, or one of the platform's. */
export type Reference =
  | { readonly kind: "global" | "topLevel"; readonly path: readonly string[] }
  /** In scope only at the call, which hands it over. */
  | { readonly kind: "local"; readonly path: readonly string[] }
  | {
      readonly kind: "import";
      readonly specifier: string;
      readonly path: readonly string[];
      /** The module has `export =`, and the path starts from there. */
      readonly isAssigned?: boolean;
      /** An ES module imports CommonJS, so where the export is depends on who loads it. */
      readonly needsInterop?: boolean;
      /** A class that is only declared may be missing at run time. Its instances are then known by these methods. */
      readonly methods?: readonly string[];
    }
  /** An element of a list in the call's options, such as `["converters", "0"]`. */
  | { readonly kind: "option"; readonly path: readonly string[] };

export interface AnythingShape {
  readonly kind: "anything";
  /** `{}` refuses `null` and `undefined`; `object` refuses all primitives. */
  readonly except: "nothing" | "nullish" | "primitives";
}

export interface LiteralShape {
  readonly kind: "literal";
  readonly value: Literal;
}

export interface BigIntShape {
  readonly kind: "bigint";
  readonly only?: bigint;
}

/** There is one more text than there are holes. A hole is a string, number, bigint, template or casing, maybe refined. */
export interface TemplateShape {
  readonly kind: "template";
  readonly texts: readonly string[];
  readonly holes: readonly Value[];
}

export interface CasingShape {
  readonly kind: "casing";
  readonly casing: "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";
  readonly inner: Value;
}

export interface DateShape {
  readonly kind: "date";
  /** `"iso"`, `"unix"`, `"unix-ms"` or a pattern. With none, a converter reads dates, and a valid instance passes as it is. */
  readonly formats: readonly string[];
  /** Under `coerce`, a Unix time may come as text. */
  readonly coerce: boolean;
  readonly freeze: boolean;
}

export interface BytesShape {
  readonly kind: "bytes";
  /** Node's `Buffer`. Unlike a `Uint8Array`, an instance is not copied. */
  readonly isBuffer?: boolean;
}

/** An instance that is passed on as it is. */
export interface InstanceShape {
  readonly kind: "instance";
  readonly name: string;
  readonly class: Reference;
}

/** A type parameter, which is left to the `MapperFor` or `WriterFor` argument of the function around the call. */
export interface ParameterShape {
  readonly kind: "parameter";
  readonly name: string;
  readonly mapper: Reference;
}

export interface ContainerBase {
  /** The name of the class, interface or alias, with any type arguments: `Page<User>`. */
  readonly name: string | undefined;
  readonly freeze: boolean;
  /** From `With`, which is nearer than the call's option. */
  readonly maxDepth: number | undefined;
  /** For a list that is one text on the wire. */
  readonly separator?: string;
  /** Such a list under `coerce`, where an array is a repeated key, and each of its texts a list. */
  readonly isFromText?: boolean;
  readonly documentation?: string;
  readonly annotations?: Annotations;
}

export interface ListShape extends ContainerBase {
  readonly kind: "array" | "set";
  /** An `Iterable`: it is built as an array, but a value of the type need not be one. */
  readonly isIterable?: boolean;
  element: Value;
}

export interface TupleShape extends ContainerBase {
  readonly kind: "tuple";
  leading: readonly Value[];
  /** How many of `leading` must be there. */
  required: number;
  rest: Value | undefined;
  trailing: readonly Value[];
}

export interface MapShape extends ContainerBase {
  readonly kind: "map";
  key: Value;
  value: Value;
}

/** A wire form with a function of the user's between it and its type. */
export interface StandIn {
  /** The type has a `Secret` at some depth. */
  standsForSecret?: boolean;
}

/** What a function of the user's returns, as far as the code around it must know. */
export interface Outcome extends StandIn {
  /** Its kind, where constraints can apply to it: "number", "date", "array" and so on. */
  readonly gives?: string;
  readonly mayGiveUndefined?: boolean;
  /** The results that refuse the input. */
  readonly refuses?: readonly (null | undefined)[];
  /** Of a type's converters that take one input, that of the lowest tier gets it. */
  readonly tier?: number;
  /** What it must still be shown to meet. */
  readonly verifier?: Value;
}

export interface ObjectShape extends ContainerBase, Outcome, Construction {
  readonly kind: "object";
  fields: readonly Field[];
  indexes: readonly Index[];
  readonly unknownKeys: "drop" | "reject" | "keep";
  /** It shares its input with the object that holds it. Unless it drops unknown keys, it is given only its share. */
  readonly isFlattened?: boolean;
  /** What gets the fields that are arguments. Without one, the result is a plain object. */
  readonly builder?: Builder;
  /** Every member of the class, private ones too. No key of the input is copied over one. */
  memberNames?: readonly string[];
  /** Where a copy would lose something, an instance in the input passes as it is. */
  readyMade?: ReadyMade;
  /** For a type such as `Partial<User>`, the classes that declare its properties. */
  readonly viewOf?: readonly number[];
  /** For a value that exists already, the class that it must be an instance of. */
  readonly instanceOf?: Reference;
  /** What is written is read back as this very class, by a tag or a list of implementations. No other may pass for it. */
  readonly isExactClass?: boolean;
  /** On the way back, the names of the class and then of its bases. */
  readonly lineage?: readonly string[];
}

export type Builder =
  | { readonly kind: "new" | "call"; readonly callee: Reference; readonly isAsync?: boolean }
  | { readonly kind: "argumentList" };

export interface Index {
  readonly key: Value;
  readonly value: Value;
}

export interface Field {
  readonly name: string;
  /** A "tag" is a `Variant`'s key: it is checked, and is no part of the result. */
  readonly role: "property" | "argument" | "restArgument" | "tag";
  readonly source: FieldSource;
  /** Without the `undefined` that being optional adds. */
  readonly shape: Value;
  /** "unlessSet": a declaration file hides initialisers, so only the built instance shows whether the key was needed. */
  readonly presence: "required" | "optional" | "unlessSet";
  readonly default?: Supplied;
  readonly isLazy?: boolean;
  /** Assigning it runs the user's code. */
  readonly hasSetter?: boolean;
  /** Values that count as a missing key, under `looseNulls` and `coerce`. */
  readonly blanks?: readonly (null | "")[];
  /** Only at run time can it be told whether `""` fits, in which case it is no blank. */
  readonly mayTakeBlank?: boolean;
  readonly missingIsNull?: boolean;
  /** An object in a form. If it needs none of its keys, its own may be missing too. */
  readonly isFormGroup?: boolean;
  /** Where it does not go both ways. It stays in the model for either direction. */
  readonly direction?: Direction;
  /** In a `Patch`, empty text clears a nullable key. */
  readonly emptyIsNull?: boolean;
  readonly omitsNull?: boolean;
  readonly documentation?: string;
  readonly annotations?: Annotations;
}

/** The texts of a `Message`, by issue code or `default`. */
export type Wording = Readonly<Record<string, string>>;

export type FieldSource =
  /** The first key, and any aliases. */
  | {
      readonly kind: "key";
      readonly keys: readonly [string, ...string[]];
      readonly out: string;
      readonly anyCase: boolean;
      /** One of `keys` that is read only for the sake of stored data, and that no schema names. */
      readonly former?: string;
    }
  | { readonly kind: "path"; readonly path: readonly [string, ...PathKey[]] }
  /** The object that holds the field. The field's shape then leaves unknown keys to that object. */
  | { readonly kind: "flatten" };

export type Data = Literal | bigint | readonly Data[] | { readonly [key: string]: Data };

/** Keywords from doc tags that a schema shows, and that limit nothing. */
export type Annotations = { readonly [keyword: string]: Data };

/** The value of a `Default` or `Fallback`. It is of the property's own type, not of its wire form. */
export type Supplied = { readonly verifier?: Value } & (
  | { readonly kind: "data"; readonly data: Data }
  | { readonly kind: "call"; readonly callee: Reference; readonly isAsync?: boolean }
);

/** A list on the wire that becomes a `Map` or a record. */
export interface KeyedShape {
  readonly kind: "keyed";
  readonly into: "map" | "record";
  readonly list: ListShape;
  readonly property: string;
  key: Value;
  readonly freeze: boolean;
}

/** `inner`, handed to a converter, or as a bare value to a constructor. */
export interface ConvertedShape extends Outcome, Construction {
  readonly kind: "converted";
  /** The type that comes out. */
  readonly name: string;
  readonly inner: Value;
  readonly builder: Builder & { readonly kind: "new" | "call" };
  /** The converter takes the type that it returns, so it does not change which inputs are meant. */
  readonly keepsType: boolean;
  /** `inner` is a list, for a rest parameter. */
  readonly isSpread?: boolean;
  /** For a class, the name of the parameter that gets the bare value. */
  readonly parameter?: string;
  readonly freeze: boolean;
}

/** On the way back: a value that is replaced by another, which is then written as `inner`. */
export interface SerializedShape extends StandIn {
  readonly kind: "serialized";
  readonly name: string;
  /** Enough of the value's own type to know it when it is met. Nothing is written from this, so it is no child. */
  readonly subject: Value;
  readonly writer:
    | { readonly kind: "call"; readonly callee: Reference }
    | { readonly kind: "toJSON" }
    /** A union's member with no form in JSON. It is there so that no other member takes its values. */
    | { readonly kind: "none" }
    | { readonly kind: "property"; readonly name: string };
  readonly inner: Value;
}

/** A core with no constraints and no options. */
export function plain(core: Core): Member {
  return { kind: "member", core, rules: [], coerce: false, isExact: false };
}

export function valueFrom(...members: (Member | Core)[]): Value {
  return { kind: "value", members: members.map((it) => (it.kind === "member" ? it : plain(it))) };
}

export const asValue = (shape: Shape): Value => (shape.kind === "value" ? shape : valueFrom(shape));

export const NEVER = valueFrom();
export const ANYTHING: AnythingShape = { kind: "anything", except: "nothing" };
export const UNCHECKED = valueFrom(ANYTHING);

export const coreOf = (shape: Member | Core): Core => (shape.kind === "member" ? shape.core : shape);
export const coresOf = ({ members }: Value): Core[] => members.map(({ core }) => core);
export const soleMember = ({ members }: Value): Member | undefined => (members.length === 1 ? members[0] : undefined);

/** The values that a core holds. */
export function valuesIn(core: Core): readonly Value[] {
  switch (core.kind) {
    case "array":
    case "set":
      return [core.element];
    case "tuple":
      return [...core.leading, ...(core.rest ? [core.rest] : []), ...core.trailing];
    case "map":
      return [core.key, core.value];
    case "object": {
      const values = core.fields.map((field) => field.shape);
      for (const { key, value } of core.indexes) values.push(key, value);
      return values;
    }
    case "keyed":
      return [core.list.element, core.key];
    case "template":
      return core.holes;
    case "casing":
    case "converted":
    case "serialized":
      return [core.inner];
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "bigint":
    case "date":
    case "instance":
    case "parameter":
      return [];
  }
}

export function childrenOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "value") return shape.members;
  if (shape.kind === "member") return [shape.core];
  return shape.kind === "keyed" ? [shape.list, shape.key] : valuesIn(shape);
}

/** The values against which what the user's code made is held. They take no input, so they are no children. */
export function verifiersOf(shape: Shape): readonly Value[] {
  if (shape.kind === "value") return shape.fallback?.verifier ? [shape.fallback.verifier] : [];
  if (shape.kind === "member") return shape.rules.flatMap((rule) => (rule.kind === "meets" ? rule.verifier : []));
  if (shape.kind !== "object" && shape.kind !== "converted") return [];
  const verifiers = shape.verifier ? [shape.verifier] : [];
  for (const { default: preset } of shape.kind === "object" ? shape.fields : [])
    if (preset?.verifier) verifiers.push(preset.verifier);
  for (const { verifier } of shape.settlings ?? []) if (verifier) verifiers.push(verifier);
  if (shape.kind === "object" && shape.readyMade?.verifier) verifiers.push(shape.readyMade.verifier);
  return verifiers;
}

/** Every shape whose function this one's may call. */
export function calleesOf(shape: Shape): readonly Shape[] {
  const verifiers = verifiersOf(shape);
  return verifiers.length > 0 ? [...childrenOf(shape), ...verifiers] : childrenOf(shape);
}

export function isContainer(shape: Shape): shape is Container {
  return ["array", "set", "tuple", "map", "object"].includes(shape.kind);
}

export function isIterableList(shape: Member | Core): boolean {
  const core = coreOf(shape);
  return core.kind === "array" && core.isIterable === true;
}

export function isNullish(shape: Member | Core): boolean {
  const core = coreOf(shape);
  return core.kind === "literal" && (core.value === null || core.value === undefined);
}

export const isConstrained = ({ members }: Value): boolean => members.some(({ rules }) => rules.length > 0);

export function hasLiteral({ members }: Value, literal: Literal): boolean {
  return members.some(({ core }) => core.kind === "literal" && core.value === literal);
}

/** Every value that the members take, if they are literals that no constraint narrows. */
export function choicesOf(members: readonly Member[]): Literal[] | undefined {
  const choices: Literal[] = [];
  for (const { core, rules } of members) {
    if (rules.length > 0 || (core.kind !== "literal" && core.kind !== "boolean")) return undefined;
    choices.push(...(core.kind === "literal" ? [core.value] : [false, true]));
  }
  return choices;
}

export function separatorOf(shape: Member | Core): string | undefined {
  const core = coreOf(shape);
  return core.kind === "array" || core.kind === "set" || core.kind === "tuple" ? core.separator : undefined;
}

export function isExact({ members }: Value): boolean {
  // A `With` around the objects alone is nearer than what holds for a `null` beside them.
  return members.some(
    (it) => it.isExact && !["literal", "string", "number", "boolean", "template", "casing"].includes(it.core.kind),
  );
}

/** The same for a value and for its copies with other modifiers. */
export const sameAs = (shape: Shape): unknown => (shape.kind === "value" ? shape.members : shape);
