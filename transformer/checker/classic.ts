import type TS from "typescript";
import type { Checker, Import, Name, Signature, Type, TypeView } from "./checker.js";
import { referencedSourcesOf } from "./referenced-sources.js";
import { arityFromFlags, keyKind, lacksImportHelper, memoize, nameKindFlags, viewFromFlags } from "./shared.js";
import type { Node, SourceFile } from "./syntax.js";

/** What every classic compiler has, though 4.9 does not declare it. */
interface Internals {
  readonly imports?: readonly TS.StringLiteralLike[];
  readonly constraintType?: unknown;
  readonly modifiersType?: unknown;
  readonly intrinsicName?: string;
  readonly mapper?: { readonly target?: TS.Type; readonly targets?: readonly TS.Type[] };
}

const internals = (value: object) => value as Internals;
const rawType = (type: Type) => type as unknown as TS.Type;
const rawName = (name: Name) => name as unknown as TS.Symbol;
const rawNode = (node: Node) => node as unknown as TS.Node;
const rawFile = (file: SourceFile) => file as unknown as TS.SourceFile;
const rawSignature = (signature: Signature) => signature as unknown as TS.Signature;
const asType = (type: TS.Type) => type as unknown as Type;
const asTypes = (types: readonly TS.Type[] = []) => types as unknown as readonly Type[];
const asName = (symbol: TS.Symbol) => symbol as unknown as Name;
const asMaybeName = (symbol: TS.Symbol | undefined) => symbol as unknown as Name | undefined;
const asNode = (node: TS.Node | undefined) => node as unknown as Node | undefined;

/** With each `{@link …}` as plain text, as TypeScript 7 gives it. */
function commentText(parts: readonly TS.SymbolDisplayPart[]): string {
  const texts = parts.map(({ kind, text }, i) => {
    if (kind === "link" || (kind === "linkName" && parts[i + 1]?.kind === "linkText")) return "";
    return kind === "linkText" ? text.trim().replace(/^(\w+:\/\/\S+)\s+(.+)/, "$2 ($1)") : text;
  });
  return texts.join("").replaceAll("\r\n", "\n");
}

/** The adapter for TypeScript 4.9 to 6. `ts` must be the instance that made `program`. */
export function classicChecker(ts: typeof TS, program: TS.Program): Checker {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const nameFlags = nameKindFlags(ts.SymbolFlags);
  const isStrictByDefault = Number.parseInt(ts.version) >= 6;

  const typeOfSymbol = (symbol: TS.Symbol) => asType(checker.getTypeOfSymbol(symbol));

  function viewOfObject(type: TS.ObjectType): TypeView {
    const reference = type.objectFlags & ts.ObjectFlags.Reference ? (type as TS.TypeReference) : undefined;
    const target: TS.ObjectType = reference?.target ?? type;
    const typeArguments = asTypes(reference && checker.getTypeArguments(reference));
    if (typeArguments[0] && checker.isArrayType(type)) return { kind: "array", element: typeArguments[0] };
    if (target.objectFlags & ts.ObjectFlags.Tuple) {
      const arities = (target as TS.TupleType).elementFlags.map((flags) => arityFromFlags(flags, ts.ElementFlags));
      return { kind: "tuple", elements: arities.map((arity, i) => ({ type: typeArguments[i] as Type, arity })) };
    }
    return {
      kind: "structure",
      symbol: asMaybeName(type.symbol),
      target: asType(target),
      typeArguments,
      isMapped: (type.objectFlags & ts.ObjectFlags.Mapped) !== 0,
      isClassOrInterface: (target.objectFlags & ts.ObjectFlags.ClassOrInterface) !== 0,
    };
  }

  function view(type: TS.Type): TypeView {
    const has = (flag: TS.TypeFlags) => (type.flags & flag) !== 0;
    const { TypeFlags } = ts;
    if (has(TypeFlags.Any) && internals(type).intrinsicName !== "any") return { kind: "unresolved" };
    const simple = viewFromFlags(type.flags, TypeFlags);
    if (simple) return simple;
    if (has(TypeFlags.BooleanLiteral)) return { kind: "literal", value: internals(type).intrinsicName === "true" };
    if (has(TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BigIntLiteral)) {
      const { value } = type as TS.LiteralType;
      if (typeof value !== "object") return { kind: "literal", value };
      return { kind: "literal", value: BigInt((value.negative ? "-" : "") + value.base10Value) };
    }
    if (has(TypeFlags.UnionOrIntersection)) {
      const members = asTypes((type as TS.UnionType).types);
      return { kind: has(TypeFlags.Union) ? "union" : "intersection", members };
    }
    // An enum whose members are computed takes any number.
    if (has(TypeFlags.Enum)) return { kind: "number" };
    if (has(TypeFlags.TemplateLiteral)) {
      const { texts, types } = type as TS.TemplateLiteralType;
      return { kind: "template", texts, holes: asTypes(types) };
    }
    if (has(TypeFlags.StringMapping)) {
      return { kind: "casing", name: type.symbol.name, inner: asType((type as TS.StringMappingType).type) };
    }
    if (has(TypeFlags.Object)) return viewOfObject(type as TS.ObjectType);
    if (has(TypeFlags.TypeParameter)) return { kind: "parameter", symbol: asMaybeName(type.symbol) };
    if (has(TypeFlags.Substitution)) return view((type as TS.SubstitutionType).baseType);
    if (has(TypeFlags.IndexedAccess)) {
      const { objectType, indexType } = type as TS.IndexedAccessType;
      return { kind: "indexed", object: asType(objectType), index: asType(indexType) };
    }
    return { kind: "deferred" };
  }

  /** The compiler finds out that `{ kind: "a" } & { kind: "b" }` is `never` only when asked for its members. */
  function reducedView(type: Type): TypeView {
    const result = view(rawType(type));
    if (result.kind !== "intersection" || checker.getPropertiesOfType(rawType(type)).length > 0) return result;
    return checker.typeToString(rawType(type)) === "never" ? { kind: "never" } : result;
  }

  let referencedSources: ReadonlyMap<string, string> | undefined;

  function importsOf(file: SourceFile): Import[] {
    return (internals(file).imports ?? []).flatMap((literal) => {
      const module = literal.pos < 0 ? undefined : checker.getSymbolAtLocation(literal);
      const fileName = module?.declarations?.[0]?.getSourceFile().fileName;
      return module && fileName ? [{ specifier: literal.text, module: asName(module), fileName }] : [];
    });
  }

  return {
    settings: {
      strictNullChecks: options.strictNullChecks ?? options.strict ?? isStrictByDefault,
      preservesJsx: options.jsx === ts.JsxEmit.Preserve,
      keepsTsExtensions: options.allowImportingTsExtensions === true && !options.rewriteRelativeImportExtensions,
    },

    fileNames: () =>
      program.getSourceFiles().flatMap((file) => (program.isSourceFileDefaultLibrary(file) ? [] : [file.fileName])),
    textOf: (fileName) => program.getSourceFile(fileName)?.text ?? "",
    sourceFile: (fileName) => program.getSourceFile(fileName) as unknown as SourceFile | undefined,
    originOf(file) {
      if (program.isSourceFileDefaultLibrary(rawFile(file))) return "library";
      return program.isSourceFileFromExternalLibrary(rawFile(file)) ? "package" : "project";
    },
    needsExtensions(file) {
      const isNodeModuleKind =
        (options.module ?? 0) >= ts.ModuleKind.Node16 && options.module !== ts.ModuleKind.Preserve;
      return isNodeModuleKind && rawFile(file).impliedNodeFormat === ts.ModuleKind.ESNext;
    },
    lacksImportHelper: (file) => lacksImportHelper(options, ts.ModuleKind, () => rawFile(file).impliedNodeFormat),
    moduleOf: (file) => asMaybeName(checker.getSymbolAtLocation(rawFile(file))),
    importsOf: memoize(importsOf),
    referencedSources: () => (referencedSources ??= referencedSourcesOf(ts, program)),

    is: (node, kind) => node !== undefined && rawNode(node).kind === ts.SyntaxKind[kind],
    hasModifier: (node, modifier) =>
      (ts.getCombinedModifierFlags(rawNode(node) as TS.Declaration) & ts.ModifierFlags[modifier]) !== 0,

    namesAt: (nodes) => nodes.map((node) => asMaybeName(checker.getSymbolAtLocation(rawNode(node)))),
    typesAt: (nodes) => nodes.map((node) => asType(checker.getTypeAtLocation(rawNode(node)))),
    typeFromAnnotation: (node) => asType(checker.getTypeFromTypeNode(rawNode(node) as TS.TypeNode)),
    signaturesCalled: (calls) =>
      calls.map((call) => checker.getResolvedSignature(rawNode(call) as TS.CallExpression) as Signature | undefined),
    lookUp(text, place) {
      const symbol = checker.resolveName(text, rawNode(place), ts.SymbolFlags.Value, false);
      return symbol && asName(checker.getExportSymbolOfSymbol(symbol));
    },

    nameIs: (name, kind) => (rawName(name).flags & nameFlags[kind]) !== 0,
    isFromLibrary: (name) =>
      rawName(name).declarations?.some((it) => program.isSourceFileDefaultLibrary(it.getSourceFile())) === true,
    declarationsOf: (name) => (rawName(name).declarations ?? []) as unknown as readonly Node[],
    typeOfName: (name) => typeOfSymbol(rawName(name)),
    aliasTarget: (name) => asMaybeName(checker.getImmediateAliasedSymbol(rawName(name))),
    exportsOf: memoize((module) => checker.getExportsOfModule(rawName(module)).map(asName)),
    assignedExportOf: (module) => asMaybeName(rawName(module).exports?.get(ts.InternalSymbolName.ExportEquals)),
    documentationOf: (name) => commentText(rawName(name).getDocumentationComment(checker)),

    view: memoize(reducedView),
    enumMemberOf: (type) =>
      rawType(type).flags & ts.TypeFlags.EnumLike ? asMaybeName(rawType(type).symbol) : undefined,
    aliasOf(type) {
      const { aliasSymbol, aliasTypeArguments } = rawType(type);
      return aliasSymbol && { symbol: asName(aliasSymbol), typeArguments: asTypes(aliasTypeArguments) };
    },
    propertiesOf: memoize((type) =>
      checker.getPropertiesOfType(rawType(type)).map((symbol) => ({
        symbol: asName(symbol),
        type: typeOfSymbol(symbol),
        optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
        key: keyKind(symbol.escapedName as string),
      })),
    ),
    indexesOf: (type) =>
      checker.getIndexInfosOfType(rawType(type)).map((index) => ({
        key: asType(index.keyType),
        value: asType(index.type),
        declaration: asNode(index.declaration),
      })),
    mappedKeysOf(type) {
      // The compiler works it out along with the properties.
      checker.getPropertiesOfType(rawType(type));
      return internals(type).constraintType as Type | undefined;
    },
    mappedSourceOf(type) {
      checker.getPropertiesOfType(rawType(type));
      return internals(type).modifiersType as Type | undefined;
    },
    baseTypesOf: (type) => asTypes(rawType(type).getBaseTypes()),
    signaturesOf: (type, kind) =>
      checker.getSignaturesOfType(
        rawType(type),
        kind === "call" ? ts.SignatureKind.Call : ts.SignatureKind.Construct,
      ) as unknown as readonly Signature[],
    impliedArgumentOf(parameter) {
      const type = rawType(parameter).getDefault() ?? rawType(parameter).getConstraint();
      return type && asType(type);
    },
    isAssignable: (source, target) => checker.isTypeAssignableTo(rawType(source), rawType(target)),
    typeText: (type) => checker.typeToString(rawType(type)),

    declarationOf: (signature) => asNode(rawSignature(signature).declaration),
    fileOf: (signature) => rawSignature(signature).declaration?.getSourceFile()?.fileName,
    parameterCountOf: (signature) => rawSignature(signature).parameters.length,
    parametersOf: (signature) =>
      rawSignature(signature).parameters.map((symbol) => ({ symbol: asName(symbol), type: typeOfSymbol(symbol) })),
    typeParametersOf: (signature) => asTypes(rawSignature(signature).typeParameters),
    typeArgumentsOf(signature) {
      const { mapper } = internals(signature);
      return asTypes(mapper?.target ? [mapper.target] : mapper?.targets);
    },
    returnTypeOf: (signature) => asType(checker.getReturnTypeOfSignature(rawSignature(signature))),
  };
}
