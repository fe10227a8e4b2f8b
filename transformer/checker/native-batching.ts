import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Interests } from "./checker.js";
import type { Asking, NativeQuestions } from "./native-questions.js";
import { nodesNamed, walk, type Node, type SourceFile } from "./syntax.js";

export const LIBRARY_FILE_NAME = /\/lib(\.[\w.]+)?\.d\.ts$/;

/** Reading ahead is a guess, and a generic type may expand for ever. What lies beyond is asked for when needed. */
const MAX_DEPTH = 8;
const MAX_TYPES_PER_FILE = 100;
const FILES_PER_BATCH = 250;

/**
 * The compile step asks one thing at a time, and each costs a round trip. This asks beforehand what it is likely to
 * ask about some files, for all of them at once, so that a whole level of their types costs one.
 */
export class ReadAhead {
  readonly #types = new Set<Sync.Type>();
  readonly #declaringFiles = new Set<string>();
  #declarations: Sync.NodeHandle[] = [];
  #typeLimit = 0;

  constructor(
    private readonly sync: typeof Sync,
    private readonly ast: typeof Ast,
    private readonly api: Sync.API,
    private readonly project: Sync.Project,
    private readonly questions: NativeQuestions,
  ) {}

  files(fileNames: readonly string[], { callNames, readsAnnotations }: Interests): void {
    // The first file goes alone. In a batch, each file would ask about the types that all of them use.
    for (let start = 0, end = 1; start < fileNames.length; start = end, end += FILES_PER_BATCH) {
      const batch = fileNames.slice(start, end);
      this.#typeLimit = this.#types.size + batch.length * MAX_TYPES_PER_FILE;
      this.api.batch(...batch.map((fileName) => this.#file(fileName, callNames)));
      if (readsAnnotations) this.#annotations();
      this.#declarations = [];
    }
  }

  /** The names of types that are written in the declarations just met. */
  #annotations(): void {
    const { sync, ast, questions } = this;
    const names: Ast.Node[] = [];
    for (const handle of this.#declarations) {
      walk(handle.resolve(this.project) as unknown as Node, (visited) => {
        const node = visited as unknown as Ast.Node;
        if (ast.isBlock(node)) return "skip";
        if (ast.isTypeReferenceNode(node)) names.push(node.typeName);
        else if (ast.isExpressionWithTypeArguments(node)) names.push(node.expression);
      });
    }
    const imported = questions.symbolsAt(names).filter((it) => it && it.flags & sync.SymbolFlags.Alias);
    this.api.batch(...[...new Set(imported)].map((symbol) => questions.aliasTarget.gen(symbol as Sync.Symbol)));
  }

  *#file(fileName: string, callNames: ReadonlySet<string>): Asking {
    const { sync, ast, questions } = this;
    const { program } = this.project;
    const [file] = yield* sync.all(program.getSourceFile.gen(fileName), program.getSourceFileMetadata.gen(fileName));
    const named = file ? (nodesNamed(file as unknown as SourceFile, callNames) as unknown as Ast.Node[]) : [];
    const callees = named.filter((node) => ast.isCallExpression(node.parent) && node.parent.expression === node);
    const annotations = callees.flatMap((node) => [...((node.parent as Ast.CallExpression).typeArguments ?? [])]);
    if (callees.length === 0) return;

    yield* questions.askForSymbols(callees);
    const imported = new Set(questions.symbolsAt(callees).filter((it) => it && it.flags & sync.SymbolFlags.Alias));
    const types = yield* sync.all(...annotations.map(questions.typeFromAnnotation.gen));
    yield* sync.all(
      ...[...imported].map((symbol) => questions.aliasTarget.gen(symbol as Sync.Symbol)),
      ...this.#unseen(types, 0),
    );
  }

  #unseen(types: readonly Sync.Type[], depth: number): Asking[] {
    const { Object, UnionOrIntersection, TemplateLiteral } = this.sync.TypeFlags;
    const askings: Asking[] = [];
    for (const type of depth < MAX_DEPTH ? types : []) {
      const hasParts = (type.flags & (Object | UnionOrIntersection | TemplateLiteral)) !== 0;
      if (!hasParts || this.#types.has(type) || this.#types.size >= this.#typeLimit) continue;
      this.#types.add(type);
      askings.push(this.#type(type, depth));
    }
    return askings;
  }

  *#type(type: Sync.Type, depth: number): Asking {
    yield* this.#declaration(yield* type.getAliasSymbol.gen());
    const parts = type.isObjectType() ? yield* this.#object(type) : yield* (type as Sync.UnionType).getTypes.gen();
    yield* this.sync.all(...this.#unseen(parts, depth + 1));
  }

  /** Gives the types that the compile step will go on to. */
  *#object(type: Sync.ObjectType): Asking<readonly Sync.Type[]> {
    const { sync, questions } = this;
    const reference = type.isTypeReference() ? type : undefined;
    const target: Sync.ObjectType = reference ? yield* reference.getTarget.gen() : type;
    const typeArguments = reference ? yield* questions.typeArguments.gen(reference) : [];
    const symbol = yield* target.getSymbol.gen();
    const isMapped = (type.objectFlags & sync.ObjectFlags.Mapped) !== 0;
    const isBuiltIn = target.isTupleTypeTarget() || LIBRARY_FILE_NAME.test(symbol?.declarations[0]?.path ?? "");
    if (isBuiltIn && !isMapped) return typeArguments;

    const [symbols] = yield* sync.all(questions.properties.gen(type), this.#declaration(symbol));
    const [types, { indexes }] = yield* sync.all(questions.typesOfSymbols.gen(symbols), questions.signatures.gen(type));
    yield* questions.baseTypes.gen(target);
    const isData = (_: unknown, i: number) => ((symbols[i]?.flags ?? 0) & sync.SymbolFlags.Method) === 0;
    return [...typeArguments, ...types.filter(isData), ...indexes.map((index) => index.valueType)];
  }

  *#declaration(symbol: Sync.Symbol | undefined): Asking {
    const handle = symbol?.declarations[0];
    if (!handle || LIBRARY_FILE_NAME.test(handle.path)) return;
    if (handle.kind !== this.ast.SyntaxKind.TypeLiteral) this.#declarations.push(handle);
    if (this.#declaringFiles.has(handle.path)) return;
    this.#declaringFiles.add(handle.path);
    yield* handle.resolve.gen(this.project);
  }
}
