import type { AfterStep } from "../../model/construction.js";
import type { InputFacts, ParameterFacts, PropertyFacts, ScalarKind } from "./facts.js";

/** All that is decided about a class. `map`, `is`, the writers and the schema each follow it. */
export interface ClassPlan {
  readonly name: string;
  /** How it is made. Where several fit the input equally well, the earlier wins. With none, `obstacle` says why. */
  readonly constructions: readonly Construction[];
  readonly obstacle: Obstacle | undefined;
  /** It is one scalar on the wire, and its properties are its own affair. */
  readonly isValueType: boolean;
  readonly hasToJson: boolean;
  /** The properties that `is` looks at. */
  readonly data: readonly PropertyFacts[];
  /** How each key gets out, or the parameter that no property keeps. A `toJSON` or a serializer comes first. */
  readonly written: readonly WrittenProperty[] | { readonly lost: string };
  /** A class that is only declared may be missing at run time, and its instances are then known by their methods. */
  readonly recognisedBy: "class" | "classOrMethods";
  /** A copy made from an instance's properties would have all that the instance has. */
  readonly isCopyable: boolean;
  /** The instance may be frozen or read-only, so that an assignment may be refused. */
  readonly freezes: boolean;
  /** Nobody could tell if an instance was made and thrown away. */
  readonly isInert: boolean;
  /** Getter and setter pairs that are left out only because the option is unset. */
  readonly ignoredPairs: readonly string[];
  /** What a constructor reads from an untyped parameter, and is never given. */
  readonly strayKeys: readonly string[];
}

export interface PlanOptions {
  readonly accessors: boolean | undefined;
  readonly hasSerializers: boolean;
}

export type Obstacle =
  { readonly kind: "abstract" | "hiddenConstructor" } | { readonly kind: "opaqueBase"; readonly base: string };

export type Construction = FromScalar | FromBareValue | FromKeys;

export interface FromScalar {
  readonly kind: "scalar";
  readonly by: "constructor" | "from";
  readonly scalars: readonly ScalarKind[];
}

/** The whole input is the constructor's only argument. */
export interface FromBareValue {
  readonly kind: "bare";
  readonly parameterBinding: ParameterBinding;
  readonly afterSteps: readonly AfterStepPlan[];
}

export interface FromKeys {
  readonly kind: "keys";
  readonly arguments: readonly Argument[];
  /** Read from their keys, and assigned once the constructor has run. */
  readonly assigned: readonly Assigned[];
  readonly afterSteps: readonly AfterStepPlan[];
  /** The input must not have these keys. */
  readonly refusedKeys: readonly string[];
  /** Nor the keys of these parameters of a longer overload, whose values would be lost. */
  readonly refusedParameters?: readonly ParameterBinding[];
  /** The flat form of the construction before it, for input that lacks the first parameter's key. */
  readonly isFlat: boolean;
}

export type Argument =
  /** The value at the key of its name. */
  | { readonly from: "key"; readonly parameter: ParameterFacts; readonly parameterBinding: ParameterBinding }
  /** The whole input, read as the parameter's type. */
  | {
      readonly from: "input";
      readonly parameter: ParameterFacts;
      readonly parameterBindings: readonly ParameterBinding[];
    }
  /** A fresh object with just these keys. */
  | {
      readonly from: "keys";
      readonly parameter: ParameterFacts;
      readonly parameterBindings: readonly ParameterBinding[];
    }
  /** A fresh object of the class's own data. */
  | { readonly from: "fields"; readonly parameter: ParameterFacts; readonly fields: readonly Assigned[] };

/** How one parameter or key is read, and what it takes over from the properties that it fills. */
export interface ParameterBinding {
  readonly input: InputFacts;
  /** The property whose type is read in place of the input's own. */
  readonly typeFrom: PropertyFacts | undefined;
  /** The public property that holds it as it is, or else has its name and its type. */
  readonly storedIn?: string;
  /** "place" leaves out the modifiers that give a value, which would be of the wrong type. "guards" is secrecy, direction and wording. */
  readonly modifiersFrom: readonly {
    readonly property: PropertyFacts;
    readonly extent: "all" | "place" | "guards" | "secret";
  }[];
}

export interface Assigned {
  readonly property: PropertyFacts;
  readonly isRequired: boolean;
  /** The constructor makes its value from the arguments. */
  readonly isComputed?: boolean;
}

export interface AfterStepPlan extends Omit<AfterStep, "name" | "verifier" | "isOptional" | "isSecret" | "hasSetter"> {
  readonly property: PropertyFacts;
  /** How much of its type the property must be shown to meet, unless it holds the value that was checked. */
  readonly verifies?: "constraints" | "type";
  /** The parameter or key that fills it. */
  readonly input?: InputFacts;
  /** Nothing but its initialiser, or that of its parameter, can have given it a value of the class's own. */
  readonly isOnlyInitialised?: boolean;
}

/** One key of the written object. */
export interface WrittenProperty {
  readonly property: PropertyFacts;
  /** The parameter or key that it is read back into, whose modifiers count. */
  readonly parameterBinding?: ParameterBinding;
  readonly isRequired: boolean;
  /** The property holds a whole argument, whose keys are written. */
  readonly holds?: readonly ParameterBinding[];
}
