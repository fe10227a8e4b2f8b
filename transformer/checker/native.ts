import { readFileSync } from "node:fs";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Checker, Import, Interests, Name, Property, Signature, Type, TypeView } from "./checker.js";
import { LIBRARY_FILE_NAME, ReadAhead } from "./native-batching.js";
import { nativeQuestions } from "./native-questions.js";
import { arityFromFlags, keyKind, lacksImportHelper, memoize, nameKindFlags, viewFromFlags } from "./shared.js";
import type { Node, SourceFile } from "./syntax.js";

/** The user's own `typescript/sync` and `typescript/ast`. */
export interface NativeModules {
  readonly sync: typeof Sync;
  readonly ast: typeof Ast;
}

const rawType = (type: Type) => type as unknown as Sync.Type;
const rawName = (name: Name) => name as unknown as Sync.Symbol;
const rawNode = (node: Node) => node as unknown as Ast.Node;
const rawFile = (file: SourceFile) => file as unknown as Ast.SourceFile;
const rawSignature = (signature: Signature) => signature as unknown as Sync.Signature;
const asType = (type: Sync.Type) => type as unknown as Type;
const asTypes = (types: readonly Sync.Type[] = []) => types as unknown as readonly Type[];
const asName = (symbol: Sync.Symbol) => symbol as unknown as Name;
const asMaybeName = (symbol: Sync.Symbol | undefined) => symbol as unknown as Name | undefined;

export interface NativeChecker extends Checker {
  /** Asks in a few batches what compiling these files is likely to ask one by one. It changes no result. */
  readAhead(fileNames: readonly string[], interests: Interests): void;
}

/** Nothing for a file whose text has to come from the compiler: one that is not on disk, or is in UTF-16. */
export function textOnDisk(fileName: string): string | undefined {
  try {
    const text = readFileSync(fileName, "utf8");
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The adapter for TypeScript 7. Every question crosses a process boundary, so answers are kept. */
export function nativeChecker({ sync, ast }: NativeModules, api: Sync.API, project: Sync.Project): NativeChecker {
  const { checker, program } = project;
  const { ObjectFlags, SymbolFlags, TypeFlags } = sync;
  const options = program.getCompilerOptions();
  const nameFlags = nameKindFlags(SymbolFlags);

  const questions = nativeQuestions(sync, ast, api, project);
  const readAhead = new ReadAhead(sync, ast, api, project, questions);

  const resolve = (handle: Sync.NodeHandle | undefined) => handle?.resolve(project) as unknown as Node | undefined;
  const sourceFile = memoize((fileName: string) => program.getSourceFile(fileName));
  const metadataOf = memoize((fileName: string) => program.getSourceFileMetadata(fileName));
  const typesOfSymbols = (symbols: readonly Sync.Symbol[]) => asTypes(questions.typesOfSymbols(symbols));

  /** TypeScript 6 gives a constructor's parameter the comment of the base's property of that name, and 7 does not. */
  function documentationOf(symbol: Sync.Symbol): string {
    const own = checker.getDocumentationCommentOfSymbol(symbol);
    const [handle] = symbol.declarations;
    const holder = own === "" && handle?.kind === ast.SyntaxKind.Parameter ? resolve(handle)?.parent : undefined;
    if (!holder || rawNode(holder).kind !== ast.SyntaxKind.Constructor) return own;
    const bases = (holder.parent.heritageClauses ?? []).flatMap(({ types = [] }) => types);
    const inherited = bases.flatMap((it) => {
      const [base] = checker.getTypeAtLocation([rawNode(it)]);
      return (base && checker.getPropertyOfType(base, symbol.name)) ?? [];
    });
    return inherited.map(documentationOf).find(Boolean) ?? own;
  }

  function viewOfObject(type: Sync.ObjectType): TypeView {
    const reference = type.isTypeReference() ? type : undefined;
    const target: Sync.ObjectType = reference?.getTarget() ?? type;
    const typeArguments = asTypes(reference && questions.typeArguments(reference));
    if (typeArguments[0] && isArrayTarget(target)) return { kind: "array", element: typeArguments[0] };
    if (target.isTupleTypeTarget()) {
      const arities = target.elementFlags.map((flags) => arityFromFlags(flags, sync.ElementFlags));
      return { kind: "tuple", elements: arities.map((arity, i) => ({ type: typeArguments[i] as Type, arity })) };
    }
    return {
      kind: "structure",
      symbol: asMaybeName(target.getSymbol()),
      target: asType(target),
      typeArguments,
      isMapped: (type.objectFlags & ObjectFlags.Mapped) !== 0,
      isClassOrInterface: (target.objectFlags & ObjectFlags.ClassOrInterface) !== 0,
    };
  }
  const isArrayTarget = memoize((target: Sync.Type) => checker.isArrayType(target));

  /** This compiler tells it only as the object of the `T[K]` in the mapped type's value. */
  function mappedSourceOf(mapped: Sync.MappedType): Type | undefined {
    const key = mapped.getTypeParameter().getSymbol();
    const types = new Set([mapped.getTemplateType()]);
    for (const type of types) {
      const parts = [...type.getAliasTypeArguments()];
      if (type.isIndexedAccessType()) {
        if (type.getIndexType().getSymbol() === key) return asType(type.getObjectType());
        parts.push(type.getObjectType());
      } else if (type.isConditionalType()) parts.push(type.getCheckType());
      else if (type.isUnionType() || type.isIntersectionType()) parts.push(...type.getTypes());
      else if (type.isTypeReference()) parts.push(...checker.getTypeArguments(type));
      for (const part of parts) types.add(part);
    }
    return undefined;
  }

  function view(type: Sync.Type): TypeView {
    if (type.isErrorType()) return { kind: "unresolved" };
    const simple = viewFromFlags(type.flags, TypeFlags);
    if (simple) return simple;
    if (type.isLiteralType()) return { kind: "literal", value: type.value };
    if (type.isUnionType()) return { kind: "union", members: asTypes(type.getTypes()) };
    if (type.isIntersectionType()) {
      // The compiler finds out that `{ kind: "a" } & { kind: "b" }` is `never` only when asked.
      const isNever = (type.getReducedType().flags & TypeFlags.Never) !== 0;
      return isNever ? { kind: "never" } : { kind: "intersection", members: asTypes(type.getTypes()) };
    }
    // An enum whose members are computed takes any number.
    if (type.flags & TypeFlags.Enum) return { kind: "number" };
    if (type.isTemplateLiteralType()) return { kind: "template", texts: type.texts, holes: asTypes(type.getTypes()) };
    if (type.isStringMappingType()) {
      return { kind: "casing", name: type.getSymbol()?.name ?? "", inner: asType(type.getTarget()) };
    }
    if (type.isObjectType()) return viewOfObject(type);
    if (type.isTypeParameter()) return { kind: "parameter", symbol: asMaybeName(type.getSymbol()) };
    const rest = type as Sync.Type;
    if (rest.isSubstitutionType()) return view(rest.getBaseType());
    if (rest.isIndexedAccessType()) {
      return { kind: "indexed", object: asType(rest.getObjectType()), index: asType(rest.getIndexType()) };
    }
    return { kind: "deferred" };
  }

  const signaturesOf = (type: Type) => questions.signatures(rawType(type));

  function propertiesOf(type: Type): Property[] {
    const symbols = questions.properties(rawType(type));
    const types = typesOfSymbols(symbols);
    return symbols.map((symbol, i) => ({
      symbol: asName(symbol),
      type: types[i] as Type,
      optional: (symbol.flags & SymbolFlags.Optional) !== 0,
      key: keyKind(symbol.escapedName as string),
    }));
  }

  function namesAt(nodes: readonly Node[]): (Name | undefined)[] {
    return questions.symbolsAt(nodes.map(rawNode)).map(asMaybeName);
  }

  function importsOf(file: SourceFile): Import[] {
    const literals = (rawFile(file).imports as unknown as readonly Node[]).filter((literal) => literal.pos >= 0);
    return namesAt(literals).flatMap((module, i) => {
      const fileName = module && resolve(rawName(module).declarations[0])?.getSourceFile().fileName;
      return module && fileName ? [{ specifier: literals[i]?.text ?? "", module, fileName }] : [];
    });
  }

  function fileNames(): string[] {
    const names = program.getSourceFileNames();
    const library = names.find((name) => LIBRARY_FILE_NAME.test(name) && metadataOf(name)?.isDefaultLibrary);
    const libraryPrefix = library?.replace(LIBRARY_FILE_NAME, "/lib.");
    return names.filter((name) => !libraryPrefix || !name.startsWith(libraryPrefix));
  }

  return {
    settings: {
      strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
      preservesJsx: options.jsx === sync.JsxEmit.Preserve,
      keepsTsExtensions: options.allowImportingTsExtensions === true && !options.rewriteRelativeImportExtensions,
    },

    readAhead: (files, interests) => readAhead.files(files, interests),
    fileNames,
    textOf: (fileName) => textOnDisk(fileName) ?? sourceFile(fileName)?.text ?? "",
    sourceFile: (fileName) => sourceFile(fileName) as unknown as SourceFile | undefined,
    originOf(file) {
      const metadata = metadataOf(file.fileName);
      if (metadata?.isDefaultLibrary) return "library";
      return metadata?.isFromExternalLibrary ? "package" : "project";
    },
    needsExtensions(file) {
      const { ModuleKind } = sync;
      const isNodeModuleKind = (options.module ?? 0) >= ModuleKind.Node16 && options.module !== ModuleKind.Preserve;
      return isNodeModuleKind && metadataOf(file.fileName)?.impliedNodeFormat === ModuleKind.ESNext;
    },
    lacksImportHelper: (file) =>
      lacksImportHelper(options, sync.ModuleKind, () => metadataOf(file.fileName)?.impliedNodeFormat),
    moduleOf: memoize((file) => asMaybeName(checker.getSymbolOfSourceFile(file.fileName))),
    importsOf: memoize(importsOf),

    is: (node, kind) => node !== undefined && rawNode(node).kind === ast.SyntaxKind[kind],
    hasModifier(node, modifier) {
      const { modifierFlags = 0 } = node as { readonly modifierFlags?: number };
      return (modifierFlags & sync.ModifierFlags[modifier]) !== 0;
    },

    namesAt,
    typesAt: (nodes) => asTypes(nodes.length > 0 ? checker.getTypeAtLocation(nodes.map(rawNode)) : []),
    typeFromAnnotation: (node) => asType(questions.typeFromAnnotation(rawNode(node) as Ast.TypeNode)),
    signaturesCalled: (calls) =>
      api.batch(...calls.map((call) => checker.getResolvedSignature.gen(rawNode(call)))) as unknown as Signature[],
    lookUp(text, place) {
      const symbol = checker.resolveName(text, SymbolFlags.Value, rawNode(place));
      return symbol && asName(checker.getExportSymbolOfSymbol(symbol));
    },

    nameIs: (name, kind) => (rawName(name).flags & nameFlags[kind]) !== 0,
    isFromLibrary: memoize((name) =>
      rawName(name).declarations.some(({ path }) => LIBRARY_FILE_NAME.test(path) && metadataOf(path)?.isDefaultLibrary),
    ),
    declarationsOf: memoize((name) => rawName(name).declarations.flatMap((handle) => resolve(handle) ?? [])),
    typeOfName: memoize((name) => asType(checker.getTypeOfSymbol(rawName(name)))),
    aliasTarget: (name) => asMaybeName(questions.aliasTarget(rawName(name))),
    exportsOf: memoize((module) => checker.getExportsOfModule(rawName(module)).map(asName)),
    assignedExportOf: (module) =>
      asMaybeName(
        rawName(module)
          .getExports()
          .get("export=" as Ast.__String),
      ),
    documentationOf: (name) => documentationOf(rawName(name)).replaceAll("\r\n", "\n"),

    view: memoize((type) => view(rawType(type))),
    enumMemberOf: (type) =>
      rawType(type).flags & TypeFlags.EnumLike ? asMaybeName(rawType(type).getSymbol()) : undefined,
    aliasOf: memoize((type) => {
      const symbol = rawType(type).getAliasSymbol();
      return symbol && { symbol: asName(symbol), typeArguments: asTypes(rawType(type).getAliasTypeArguments()) };
    }),
    propertiesOf: memoize(propertiesOf),
    indexesOf: (type) =>
      signaturesOf(type).indexes.map((index) => ({
        key: asType(index.keyType),
        value: asType(index.valueType),
        declaration: resolve(index.declaration),
      })),
    mappedKeysOf: (type) => asType((rawType(type) as Sync.MappedType).getConstraintType()),
    mappedSourceOf: memoize((type) => mappedSourceOf(rawType(type) as Sync.MappedType)),
    baseTypesOf: (type) => asTypes(questions.baseTypes(rawType(type) as Sync.ObjectType)),
    signaturesOf: (type, kind) => signaturesOf(type)[kind] as unknown as readonly Signature[],
    impliedArgumentOf(parameter) {
      const raw = rawType(parameter) as Sync.TypeParameter;
      const type = checker.getDefaultFromTypeParameter(raw) ?? checker.getConstraintOfTypeParameter(raw);
      return type && asType(type);
    },
    isAssignable: (source, target) => checker.isTypeAssignableTo(rawType(source), rawType(target)),
    typeText: memoize((type) => checker.typeToString(rawType(type))),

    declarationOf: (signature) => resolve(rawSignature(signature).declaration),
    fileOf: (signature) => rawSignature(signature).declaration?.path,
    parameterCountOf: (signature) => rawSignature(signature).parameters.length,
    parametersOf: memoize((signature) => {
      const symbols = rawSignature(signature).getParameters();
      const types = typesOfSymbols(symbols);
      return symbols.map((symbol, i) => ({ symbol: asName(symbol), type: types[i] as Type }));
    }),
    typeParametersOf: (signature) => asTypes(rawSignature(signature).getTypeParameters()),
    typeArgumentsOf: (signature) => asTypes(checker.getTypeArgumentsForResolvedSignature(rawSignature(signature))),
    returnTypeOf: (signature) => asType(rawSignature(signature).getReturnType()),
  };
}
