import type { Modifier, Node, NodeKind, SourceFile } from "./syntax.js";

declare const opaque: unique symbol;

/** Equal types are the same object, except that a literal may have two. */
export interface Type {
  readonly [opaque]: "type";
}

export interface Name {
  readonly [opaque]: "symbol";
  readonly name: string;
}

export interface Signature {
  readonly [opaque]: "signature";
}

export type Keyword =
  "any" | "unknown" | "never" | "string" | "number" | "boolean" | "bigint" | "symbol" | "object" | "unresolved";

export type LiteralValue = string | number | boolean | bigint | null | undefined;

export interface TupleElement {
  readonly type: Type;
  readonly arity: "required" | "optional" | "rest" | "spread";
}

export interface ObjectView {
  readonly kind: "structure";
  readonly symbol: Name | undefined;
  /** For an instance of a generic class or interface, the declared type. Otherwise the type itself. */
  readonly target: Type;
  readonly typeArguments: readonly Type[];
  readonly isMapped: boolean;
  readonly isClassOrInterface: boolean;
}

/** One level of a type, as plain data. */
export type TypeView =
  | { readonly kind: Keyword }
  | { readonly kind: "literal"; readonly value: LiteralValue }
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly holes: readonly Type[] }
  | { readonly kind: "casing"; readonly name: string; readonly inner: Type }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Type[] }
  | { readonly kind: "array"; readonly element: Type }
  | { readonly kind: "tuple"; readonly elements: readonly TupleElement[] }
  | ObjectView
  | { readonly kind: "parameter"; readonly symbol: Name | undefined }
  | { readonly kind: "indexed"; readonly object: Type; readonly index: Type }
  /** A conditional or `keyof` type that waits for a type parameter. */
  | { readonly kind: "deferred" };

export interface Property {
  readonly symbol: Name;
  readonly type: Type;
  readonly optional: boolean;
  readonly key: "text" | "symbol" | "private";
}

export interface IndexSignature {
  readonly key: Type;
  readonly value: Type;
  readonly declaration: Node | undefined;
}

export interface Parameter {
  readonly symbol: Name;
  readonly type: Type;
}

export type NameKind = "alias" | "class" | "method" | "accessor" | "module" | "value";

export interface Import {
  readonly specifier: string;
  readonly module: Name;
  /** Where the module is declared. */
  readonly fileName: string;
}

export interface ProgramSettings {
  readonly strictNullChecks: boolean;
  readonly preservesJsx: boolean;
  readonly keepsTsExtensions: boolean;
}

/** What the compile step will look at, for a checker that gains by knowing beforehand. */
export interface Interests {
  readonly callNames: ReadonlySet<string>;
  /** The names in annotations matter too, and not only the types. */
  readonly readsAnnotations: boolean;
}

/** All that typemold asks of a compiler. Methods that take a list make one round trip to a native compiler. */
export interface Checker {
  readonly settings: ProgramSettings;

  /** Every file but the compiler's own `lib.*.d.ts`. */
  fileNames(): readonly string[];
  /** Cheaper than `sourceFile`, as it needs no syntax tree. */
  textOf(fileName: string): string;
  sourceFile(fileName: string): SourceFile | undefined;
  originOf(file: SourceFile): "library" | "package" | "project";
  /** Whether Node's ESM rules apply to the file, so that its relative imports need an extension. */
  needsExtensions(file: SourceFile): boolean;
  /** The file becomes CommonJS, where `import * as` needs a helper, and the compiler is told not to write helpers. */
  lacksImportHelper(file: SourceFile): boolean;
  /** Nothing for a script, whose declarations are global. */
  moduleOf(file: SourceFile): Name | undefined;
  importsOf(file: SourceFile): readonly Import[];
  /** The sources of referenced projects, by the declaration file that is built from each. */
  referencedSources?(): ReadonlyMap<string, string>;

  is(node: Node | undefined, kind: NodeKind): boolean;
  hasModifier(node: Node, modifier: Modifier): boolean;

  namesAt(nodes: readonly Node[]): readonly (Name | undefined)[];
  typesAt(nodes: readonly Node[]): readonly Type[];
  typeFromAnnotation(node: Node): Type;
  signaturesCalled(calls: readonly Node[]): readonly (Signature | undefined)[];
  /** What an identifier with this text would mean as a value at `place`. */
  lookUp(text: string, place: Node): Name | undefined;

  nameIs(name: Name, kind: NameKind): boolean;
  /** Whether one of the compiler's own `lib.*.d.ts` declares it. This loads none of them, and they are large. */
  isFromLibrary(name: Name): boolean;
  declarationsOf(name: Name): readonly Node[];
  typeOfName(name: Name): Type;
  /** One step along an import or export. */
  aliasTarget(name: Name): Name | undefined;
  exportsOf(module: Name): readonly Name[];
  /** What `export =` assigns. */
  assignedExportOf(module: Name): Name | undefined;
  /** Its lines end in line feeds, however the file was checked out. */
  documentationOf(name: Name): string;

  view(type: Type): TypeView;
  /** For a member of an enum, its name. An enum of one member may give its own. */
  enumMemberOf(type: Type): Name | undefined;
  aliasOf(type: Type): { readonly symbol: Name; readonly typeArguments: readonly Type[] } | undefined;
  /** In the compiler's own order, which differs between versions. */
  propertiesOf(type: Type): readonly Property[];
  indexesOf(type: Type): readonly IndexSignature[];
  /** The `Keys` of `{ [K in Keys]: … }`. */
  mappedKeysOf(type: Type): Type | undefined;
  /** The `T` of `{ [K in keyof T]: T[K] }`. Only for a mapped type of that form: see `sourceOfMapped`. */
  mappedSourceOf(type: Type): Type | undefined;
  /** What a type parameter stands for where nothing is inferred for it: its default, or else its bound. */
  impliedArgumentOf(parameter: Type): Type | undefined;
  baseTypesOf(type: Type): readonly Type[];
  signaturesOf(type: Type, kind: "call" | "construct"): readonly Signature[];
  isAssignable(source: Type, target: Type): boolean;
  /** For diagnostics only: the text differs between versions. */
  typeText(type: Type): string;

  declarationOf(signature: Signature): Node | undefined;
  /** The file that declares a signature, without loading its syntax tree. It may be in lower case. */
  fileOf(signature: Signature): string | undefined;
  parameterCountOf(signature: Signature): number;
  parametersOf(signature: Signature): readonly Parameter[];
  typeParametersOf(signature: Signature): readonly Type[];
  /** The type arguments, written or inferred, of a signature from `signaturesCalled`. */
  typeArgumentsOf(signature: Signature): readonly Type[];
  returnTypeOf(signature: Signature): Type;
}
