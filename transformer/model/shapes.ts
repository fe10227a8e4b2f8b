import type { Construction, ReadyMade } from "./construction.js";
import type { Direction } from "./direction.js";
import type { Rule } from "./rules.js";

/** What a type asks of a value, as plain data. The shapes of a recursive type form a cycle. */
export type Shape =
  | { readonly kind: "never" | "string" | "number" | "boolean" | "function" | "url" }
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
  | UnionShape
  | CoercedShape
  | RefinedShape
  | ConvertedShape
  | SerializedShape;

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
  readonly holes: readonly Shape[];
}

export interface CasingShape {
  readonly kind: "casing";
  readonly casing: "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";
  readonly inner: Shape;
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
  element: Shape;
}

export interface TupleShape extends ContainerBase {
  readonly kind: "tuple";
  leading: readonly Shape[];
  /** How many of `leading` must be there. */
  required: number;
  rest: Shape | undefined;
  trailing: readonly Shape[];
}

export interface MapShape extends ContainerBase {
  readonly kind: "map";
  key: Shape;
  value: Shape;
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
  readonly verifier?: Shape;
}

export interface ObjectShape extends ContainerBase, Outcome, Construction {
  readonly kind: "object";
  fields: readonly Field[];
  indexes: readonly Index[];
  readonly unknownKeys: "drop" | "reject" | "keep";
  /** It shares its input with the object that holds it. */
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
  readonly key: Shape;
  readonly value: Shape;
}

export interface Field {
  readonly name: string;
  /** A "tag" is a `Variant`'s key: it is checked, and is no part of the result. */
  readonly role: "property" | "argument" | "restArgument" | "tag";
  readonly source: FieldSource;
  /** Without the `undefined` that being optional adds. */
  readonly shape: Shape;
  /** "unlessSet": a declaration file hides initialisers, so only the built instance shows whether the key was needed. */
  readonly presence: "required" | "optional" | "unlessSet";
  readonly default?: Supplied;
  readonly fallback?: Supplied;
  readonly isLazy?: boolean;
  readonly isSecret?: boolean;
  /** Assigning it runs the user's code. */
  readonly hasSetter?: boolean;
  /** Values that count as a missing key, under `looseNulls` and `coerce`. */
  readonly blanks?: readonly (null | "")[];
  /** Only at run time can it be told whether `""` fits, in which case it is no blank. */
  readonly mayTakeBlank?: boolean;
  readonly missingIsNull?: boolean;
  /** An object in a form. If it needs none of its keys, its own may be missing too. */
  readonly isFormGroup?: boolean;
  readonly wording?: Wording;
  /** Where it does not go both ways. */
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
export type Supplied =
  | { readonly kind: "data"; readonly data: Data }
  | { readonly kind: "call"; readonly callee: Reference; readonly isAsync?: boolean; readonly verifier?: Shape };

/** A list on the wire that becomes a `Map` or a record. */
export interface KeyedShape {
  readonly kind: "keyed";
  readonly into: "map" | "record";
  readonly list: ListShape;
  readonly property: string;
  key: Shape;
  readonly freeze: boolean;
}

/** No member is a union. Their order comes from what they are, and not from how they were written. */
export interface UnionShape {
  readonly kind: "union";
  readonly name: string | undefined;
  readonly members: Shape[];
  /** Under `unions: "exact"`. */
  readonly isExact?: boolean;
  readonly documentation?: string;
  readonly annotations?: Annotations;
}

/** `inner`, after any coercion towards `targets`, which are `inner` or some of its members. */
export interface CoercedShape {
  readonly kind: "coerced";
  readonly inner: Shape;
  readonly targets: readonly Shape[];
  /** Under `coerce: "form"`. */
  readonly isForm?: boolean;
}

export interface RefinedShape {
  readonly kind: "refined";
  readonly inner: Shape;
  readonly rules: readonly Rule[];
}

/** `inner`, handed to a converter, or as a bare value to a constructor. */
export interface ConvertedShape extends Outcome, Construction {
  readonly kind: "converted";
  /** The type that comes out. */
  readonly name: string;
  readonly inner: Shape;
  readonly builder: Builder & { readonly kind: "new" | "call" };
  /** The converter takes the type that it returns, so it does not change which inputs are meant. */
  readonly keepsType: boolean;
  /** For a class, the name of the parameter that gets the bare value. */
  readonly parameter?: string;
  readonly wording?: Wording;
  readonly isSecret: boolean;
  readonly freeze: boolean;
}

/** On the way back: a value that is replaced by another, which is then written as `inner`. */
export interface SerializedShape extends StandIn {
  readonly kind: "serialized";
  readonly name: string;
  /** Enough of the value's own type to know it when it is met. Nothing is written from this, so it is no child. */
  readonly subject: Shape;
  readonly writer:
    | { readonly kind: "call"; readonly callee: Reference }
    | { readonly kind: "toJSON" }
    | { readonly kind: "property"; readonly name: string };
  readonly inner: Shape;
}

export const NEVER: Shape = { kind: "never" };
export const UNCHECKED: Shape = { kind: "anything", except: "nothing" };

export function childrenOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.element];
    case "tuple":
      return [...shape.leading, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    case "map":
      return [shape.key, shape.value];
    case "object": {
      const children = shape.fields.map((field) => field.shape);
      for (const { key, value } of shape.indexes) children.push(key, value);
      return children;
    }
    case "keyed":
      return [shape.list, shape.key];
    case "union":
      return shape.members;
    case "template":
      return shape.holes;
    case "casing":
    case "coerced":
    case "refined":
    case "converted":
    case "serialized":
      return [shape.inner];
    default:
      return [];
  }
}

/** The shapes against which a value that the user's code made is held. They take no input, so they are no children. */
export function verifiersOf(shape: Shape): readonly Shape[] {
  if (shape.kind !== "object" && shape.kind !== "converted") return [];
  const verifiers = shape.verifier ? [shape.verifier] : [];
  for (const { default: preset, fallback } of shape.kind === "object" ? shape.fields : []) {
    if (preset?.kind === "call" && preset.verifier) verifiers.push(preset.verifier);
    if (fallback?.kind === "call" && fallback.verifier) verifiers.push(fallback.verifier);
  }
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

/** The alternatives of a shape: the members of a union, or the shape alone. */
export function membersOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "coerced") return membersOf(shape.inner);
  if (shape.kind === "never") return [];
  return shape.kind === "union" ? shape.members : [shape];
}

export function unrefined(shape: Shape): Shape {
  return shape.kind === "refined" ? unrefined(shape.inner) : shape;
}

export function isIterableList(shape: Shape): boolean {
  const base = unrefined(shape);
  return base.kind === "array" && base.isIterable === true;
}

export function isNullish(shape: Shape): boolean {
  return shape.kind === "literal" && (shape.value === null || shape.value === undefined);
}

export function separatorOf(shape: Shape): string | undefined {
  const base = unrefined(shape);
  return base.kind === "array" || base.kind === "set" || base.kind === "tuple" ? base.separator : undefined;
}
