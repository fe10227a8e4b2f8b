// What the reader finds out about a class, as plain data. Nothing here is a decision.

export interface ClassFacts {
  readonly name: string;
  readonly isAbstract: boolean;
  /** Known only from a declaration file, which does not prove that the class exists at run time. */
  readonly isOnlyDeclared: boolean;
  /** A built-in base that keeps its content out of sight, such as `Map`, where the class adds no constructor. */
  readonly opaqueBase: string | undefined;
  /** In declaration order, inherited ones too. */
  readonly properties: readonly PropertyFacts[];
  readonly hasIndexes: boolean;
  /** The parameters of each public signature of the constructor. */
  readonly overloads: readonly (readonly ParameterFacts[])[];
  readonly body: BodyFacts;
  /** Its source shows that `new` does nothing but store values in the instance. */
  readonly isInert: boolean;
  readonly scalars: ScalarFacts | undefined;
}

export interface PropertyFacts {
  readonly name: string;
  /** An `accessor` field is a field, and one that is initialised with a function is a method. */
  readonly kind: "field" | "pair" | "getter" | "setter" | "method";
  /** "hidden" is `private` or `protected`. "unreachable" is a `#name` or a symbol. */
  readonly visibility: "public" | "hidden" | "unreachable";
  /** It comes from a class of the platform, such as `Error`. */
  readonly isBuiltIn: boolean;
  readonly isOptional: boolean;
  readonly mayBeUndefined: boolean;
  /**
   * What it holds unless it is given something. "inherited" is the initialiser of a base class, whose type may be wider.
   * "unknown" is for a declaration file, which hides initialisers, and for a base that a function made.
   */
  readonly start: "unset" | "initialised" | "inherited" | "constructed" | "unknown";
  /** No constructor that runs after its declaration could set it. */
  readonly isUntouched: boolean;
  /** A declaration file has it as `readonly`, which may stand for a getter or a frozen instance. */
  readonly mayBeFixed?: boolean;
  /** A declaration file has it as a required function, which is how `onClick = () => {}` looks there. */
  readonly mayBeMethod?: boolean;
  /** A declaration file leaves out the type of what is `private`. */
  readonly isTypeHidden?: boolean;
  /** Assigning it runs the user's code. */
  readonly hasSetter: boolean;
  readonly modifiers: readonly string[];
}

/** A parameter, or a key of one: somewhere that a value of the input can go. */
export interface InputFacts {
  readonly name: string;
  readonly isOptional: boolean;
  readonly modifiers: readonly string[];
  /** With the property of its name, and with each that the constructor fills from it. */
  readonly comparisons: readonly Comparison[];
}

export interface Comparison {
  readonly property: PropertyFacts;
  /** The two have one type, `undefined` aside. */
  readonly isSame: boolean;
  /** The property has a narrower type, or may have constraints where the input can have none. */
  readonly asksForMore: boolean;
  /** What the input holds can go into the property. */
  readonly fitsProperty: boolean;
  /** What the property holds could be given as the input. */
  readonly fitsInput: boolean;
  /** The input may be text where the property is a number or a `Date`, and parsing can fail without throwing. */
  readonly isParsed?: boolean;
  /** Whether the property, once written, is of a kind that the input reads: a `Set` for an array, say. */
  readonly isWrittenAlike: boolean | "withSerializer";
}

export interface ParameterFacts extends InputFacts {
  readonly isRest: boolean;
  readonly isDestructured: boolean;
  /** "bare" is a scalar or a list. "untyped" is `any`, `unknown`, a `Record` of those, `object` or `{}`. */
  readonly form: "bare" | "object" | "untyped" | "other";
  /** It is `object` or `{}`, from which a constructor cannot read a key. */
  readonly hasNoKeys?: boolean;
  /** For an object, and for a `Record`. */
  readonly object: ObjectFacts | undefined;
}

export interface ObjectFacts {
  readonly keys: readonly InputFacts[];
  /** One type with no index signature, so that `keys` are all there is to it. */
  readonly isClosed: boolean;
  /** Some type of it takes keys that it does not name. */
  readonly hasIndexes?: boolean;
  /** No class is among its types. */
  readonly isPlain: boolean;
  readonly isOwnClass: boolean;
  /** Only an instance could have all of it, as with `User` or `Omit<User, "id">`. `keys` are then the data alone. */
  readonly needsInstance: boolean;
  /** The one property whose type is that of the whole object. */
  readonly holder: PropertyFacts | undefined;
}

/** A parameter by its position, or one key of it. */
export interface Source {
  readonly parameter: number;
  readonly key?: string;
}

/** `this.property = …`, or a parameter property. */
export interface Assignment {
  readonly property: string;
  readonly sources: readonly Source[];
  /** The value is that of its one source. */
  readonly isAsIs: boolean;
  /** It has another value to hand for one that is missing, as after `??`. */
  readonly hasFallback: boolean;
  /** It is under no condition. */
  readonly isCertain: boolean;
}

/** What the constructor plainly does, with those of its bases and the methods that they call. */
export interface BodyFacts {
  readonly assignments: readonly Assignment[];
  readonly readKeys: readonly Source[];
  /** The parameters whose keys go onto `this` as they are, as by `Object.assign`. */
  readonly copied: readonly number[];
  /** The parameters whose keys go onto `this` in some way that cannot be followed, as in a loop. */
  readonly untraced: readonly number[];
  /** What a base's constructor set and a subclass's field then wiped out, with nothing seen to set it again. */
  readonly cleared?: readonly Assignment[];
  /** It freezes `this`, or hands it to a function that might. */
  readonly freezes: boolean;
}

export type ScalarKind = "string" | "number" | "bigint" | "boolean";

/** For a class whose `toJSON` returns a scalar. */
export interface ScalarFacts {
  readonly writtenAs: readonly ScalarKind[];
  /** What the constructor, and a static `from`, take as their only argument. */
  readonly takenBy: Readonly<Record<"constructor" | "from", readonly ScalarKind[]>>;
  /** `toJSON` comes from a declaration file. */
  readonly isOfPackage: boolean;
}

/** A decorator that asks another library to check or convert, which generated code does not do. */
export interface DecoratorFacts {
  readonly library: "class-validator" | "class-transformer";
  /** As the library exports it. */
  readonly name: string;
  /** Nothing for the class itself. */
  readonly member: string | undefined;
}
