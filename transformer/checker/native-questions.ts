import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";

export type Asking<Answer = void> = Sync.APIRequestGenerator<Answer>;

/** What an object type has besides properties. */
interface Signatures {
  readonly indexes: readonly Sync.IndexInfo[];
  readonly call: readonly Sync.Signature[];
  readonly construct: readonly Sync.Signature[];
}

const NO_SIGNATURES: Signatures = { indexes: [], call: [], construct: [] };

/** A question to the compiler whose answers are kept. It can be asked alone, or as part of a batch. */
function question<Subject, Answer>(api: Sync.API, ask: (subject: Subject) => Asking<Answer>) {
  const known = new Map<Subject, Answer>();
  function* gen(subject: Subject): Asking<Answer> {
    if (!known.has(subject)) known.set(subject, yield* ask(subject));
    return known.get(subject) as Answer;
  }
  const alone = (subject: Subject) => (known.has(subject) ? known.get(subject) : api.batch(gen(subject))[0]) as Answer;
  return Object.assign(alone, { gen });
}

/** The frequent questions whose answers the compiler's own client does not keep. */
export function nativeQuestions(sync: typeof Sync, ast: typeof Ast, api: Sync.API, project: Sync.Project) {
  const { checker } = project;
  const symbols = new Map<Ast.Node, Sync.Symbol | undefined>();
  function* askForSymbols(nodes: readonly Ast.Node[]): Asking {
    const answers = nodes.length > 0 ? yield* checker.getSymbolAtLocation.gen(nodes) : [];
    nodes.forEach((node, i) => symbols.set(node, answers[i]));
  }

  /** The only declaration of an interface or a type literal. */
  const declarationOf = question(api, function* (type: Sync.ObjectType) {
    const [handle, ...others] = (yield* type.getSymbol.gen())?.declarations ?? [];
    const { InterfaceDeclaration, TypeLiteral } = ast.SyntaxKind;
    if (others.length > 0 || (handle?.kind !== InterfaceDeclaration && handle?.kind !== TypeLiteral)) return undefined;
    return (yield* handle.resolve.gen(project)) as Ast.InterfaceDeclaration | Ast.TypeLiteralNode;
  });

  const baseTypes = question(api, function* (target: Sync.ObjectType): Asking<readonly Sync.Type[]> {
    const declaration = yield* declarationOf.gen(target);
    const extendsNothing = declaration && !(declaration as Ast.InterfaceDeclaration).heritageClauses;
    return extendsNothing ? [] : ((yield* target.getBaseTypes.gen()) ?? []);
  });

  /** Most types show in their syntax that they have no signatures, which spares three questions. */
  function* hasOnlyProperties(type: Sync.Type): Asking<boolean> {
    if (!type.isObjectType() || type.objectFlags & sync.ObjectFlags.Mapped) return false;
    const target = type.isTypeReference() ? yield* type.getTarget.gen() : type;
    const declaration = yield* declarationOf.gen(target);
    // A computed name can stand for an index signature.
    const isPlain = (member: Ast.Node) =>
      ast.isPropertySignatureDeclaration(member) && !ast.isComputedPropertyName(member.name);
    if (!declaration?.members.every(isPlain)) return false;
    for (const base of yield* baseTypes.gen(target)) if (!(yield* hasOnlyProperties(base))) return false;
    return true;
  }

  return {
    askForSymbols,
    baseTypes,
    symbolsAt(nodes: readonly Ast.Node[]): (Sync.Symbol | undefined)[] {
      const unknown = nodes.filter((node) => !symbols.has(node));
      if (unknown.length > 0) api.batch(askForSymbols(unknown));
      return nodes.map((node) => symbols.get(node));
    },
    aliasTarget: question(api, (symbol: Sync.Symbol) => checker.getImmediateAliasedSymbol.gen(symbol)),
    typeFromAnnotation: question(api, (node: Ast.TypeNode) => checker.getTypeFromTypeNode.gen(node)),
    typeArguments: question(api, (type: Sync.TypeReference) => checker.getTypeArguments.gen(type)),
    properties: question(api, (type: Sync.Type) => checker.getPropertiesOfType.gen(type)),
    signatures: question(api, function* (type: Sync.Type): Asking<Signatures> {
      if (yield* hasOnlyProperties(type)) return NO_SIGNATURES;
      const [indexes, call, construct] = yield* sync.all(
        checker.getIndexInfosOfType.gen(type),
        checker.getSignaturesOfType.gen(type, sync.SignatureKind.Call),
        checker.getSignaturesOfType.gen(type, sync.SignatureKind.Construct),
      );
      return { indexes, call, construct };
    }),
    typesOfSymbols: question(api, function* (list: readonly Sync.Symbol[]) {
      return list.length > 0 ? yield* checker.getTypeOfSymbol.gen(list) : [];
    }),
  };
}

export type NativeQuestions = ReturnType<typeof nativeQuestions>;
