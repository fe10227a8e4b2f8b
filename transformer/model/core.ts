import type { CheckRule } from "../constraints/check.js";
import type { AfterStep, ConstructionSteps, ReadyMade } from "./construction.js";
import type { Annotations, Field } from "./field.js";
import type { Coercion, Value } from "./value.js";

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
  | PreparedShape
  | ConvertedShape
  | SerializedShape;

/** The shapes that hold others. Every cycle goes through one. */
export type Container = ListShape | TupleShape | MapShape | ObjectShape;

export type Literal = string | number | boolean | null | undefined;
export type PathKey = string | number;

/** How generated code reaches one of the user's values, or one of the platform's. */
export type Reference =
  | { readonly kind: "global"; readonly path: readonly string[] }
  | { readonly kind: "topLevel"; readonly path: readonly string[]; readonly fileName: string }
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
  /** Under it an object reads flat keys, and for a list with a separator an array is a repeated key. */
  readonly coerce?: Coercion;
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

export interface ObjectShape extends ContainerBase, Outcome, ConstructionSteps {
  readonly kind: "object";
  fields: readonly Field[];
  indexes: readonly Index[];
  readonly unknownKeys: "drop" | "reject" | "keep";
  /** It shares its input with the object that holds it. Unless it drops unknown keys, it is given only its share. */
  readonly isFlattened?: boolean;
  /** It has an index signature and no properties. This is known before `fields` and `indexes` are filled. */
  readonly isRecord?: boolean;
  /** Under `coerce: "env"`, what the names of its variables start with. */
  readonly prefix?: string;
  /** What gets the fields that are arguments. Without one, the result is a plain object. */
  readonly builder?: Builder;
  /** Its `CheckFields`, for an input that fails elsewhere. For any other they are rules of its member, as a `Check` is. */
  readonly fieldChecks?: readonly CheckRule[];
  /** Every member of the class, private ones too. No key of the input is copied over one. */
  memberNames?: readonly string[];
  /** The public properties that stand for an argument, or for a key of one. */
  readonly storedArguments?: readonly { readonly property: string; readonly given: NonNullable<AfterStep["given"]> }[];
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

/** A list on the wire that becomes a `Map` or a record. */
export interface KeyedShape {
  readonly kind: "keyed";
  readonly into: "map" | "record";
  readonly list: ListShape;
  readonly property: string;
  key: Value;
  readonly freeze: boolean;
}

/** The input is parsed as JSON, or edited by a function, and what comes of that is the input of `inner`. */
export interface PreparedShape {
  readonly kind: "prepared";
  readonly step:
    | { readonly kind: "json" }
    | {
        readonly kind: "call";
        readonly callee: Reference;
        readonly isAsync?: boolean;
        /** The verifier of its parameter. Other input passes the function by. */
        readonly takes: Value | undefined;
      };
  readonly inner: Value;
}

/** `inner`, handed to a converter, or as a bare value to a constructor. */
export interface ConvertedShape extends Outcome, ConstructionSteps {
  readonly kind: "converted";
  /** The type that comes out. */
  readonly name: string;
  readonly inner: Value;
  readonly builder: Builder & { readonly kind: "new" | "call" };
  /** The converter takes the type that it returns, so it does not change which inputs are meant. */
  readonly keepsType: boolean;
  /** It is the property's own reader, so a blank is for it to judge. */
  readonly isVia?: boolean;
  /** The callee is another library's schema, and no function. */
  readonly isStandardSchema?: boolean;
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
