import { memoize } from "./shared.js";

/** The part of the syntax tree that typemold reads. Every supported compiler gives its nodes these properties. */
export interface Node {
  readonly pos: number;
  readonly end: number;
  readonly parent: Node;
  readonly text?: string;
  readonly name?: Node;
  readonly propertyName?: Node;
  readonly expression?: Node;
  readonly argumentExpression?: Node;
  readonly initializer?: Node;
  readonly body?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly operatorToken?: Node;
  readonly operand?: Node;
  readonly whenTrue?: Node;
  readonly whenFalse?: Node;
  readonly type?: Node;
  readonly typeName?: Node;
  readonly nameType?: Node;
  readonly typeParameter?: Node;
  readonly constraint?: Node;
  /** The default of a type parameter, which TypeScript 7 calls `defaultType`. */
  readonly default?: Node;
  readonly defaultType?: Node;
  readonly objectType?: Node;
  readonly indexType?: Node;
  readonly exprName?: Node;
  readonly qualifier?: Node;
  readonly questionToken?: Node;
  readonly questionDotToken?: Node;
  readonly dotDotDotToken?: Node;
  readonly importClause?: Node;
  readonly moduleSpecifier?: Node;
  readonly moduleReference?: Node;
  readonly declarations?: readonly Node[];
  readonly types?: readonly Node[];
  readonly declarationList?: Node;
  readonly isTypeOnly?: boolean;
  readonly isExportEquals?: boolean;
  readonly arguments?: NodeList;
  readonly typeArguments?: NodeList;
  readonly typeParameters?: NodeList;
  readonly parameters?: NodeList;
  readonly elements?: NodeList;
  readonly properties?: NodeList;
  readonly members?: NodeList;
  readonly heritageClauses?: NodeList;
  readonly statements?: NodeList;
  getStart(): number;
  getText(): string;
  getSourceFile(): SourceFile;
  forEachChild<T>(visit: (child: Node) => T | undefined): T | undefined;
}

export interface NodeList extends ReadonlyArray<Node> {
  readonly pos: number;
  readonly end: number;
}

export interface SourceFile extends Node {
  readonly fileName: string;
  readonly text: string;
  readonly isDeclarationFile: boolean;
  readonly statements: NodeList;
}

/** Names from the compiler's `SyntaxKind`. The numbers behind them differ between versions. */
export type NodeKind =
  | "ArrayLiteralExpression"
  | "ArrayType"
  | "ArrowFunction"
  | "AsExpression"
  | "AwaitExpression"
  | "BigIntLiteral"
  | "BinaryExpression"
  | "BindingElement"
  | "CallExpression"
  | "ClassDeclaration"
  | "ClassExpression"
  | "ClassStaticBlockDeclaration"
  | "ComputedPropertyName"
  | "ConditionalExpression"
  | "ConditionalType"
  | "Constructor"
  | "Decorator"
  | "ElementAccessExpression"
  | "EnumDeclaration"
  | "EnumMember"
  | "EqualsToken"
  | "ExportAssignment"
  | "ExportDeclaration"
  | "ExportSpecifier"
  | "ExpressionStatement"
  | "ExpressionWithTypeArguments"
  | "FalseKeyword"
  | "FunctionDeclaration"
  | "FunctionExpression"
  | "FunctionType"
  | "GetAccessor"
  | "Identifier"
  | "ImportClause"
  | "ImportDeclaration"
  | "ImportEqualsDeclaration"
  | "ImportSpecifier"
  | "ImportType"
  | "IndexedAccessType"
  | "IndexSignature"
  | "InferType"
  | "InterfaceDeclaration"
  | "IntersectionType"
  | "MappedType"
  | "MethodDeclaration"
  | "MethodSignature"
  | "ModuleBlock"
  | "ModuleDeclaration"
  | "NamedTupleMember"
  | "NewExpression"
  | "NonNullExpression"
  | "NoSubstitutionTemplateLiteral"
  | "NullKeyword"
  | "NumericLiteral"
  | "ObjectBindingPattern"
  | "ObjectLiteralExpression"
  | "OptionalType"
  | "Parameter"
  | "ParenthesizedExpression"
  | "ParenthesizedType"
  | "PrefixUnaryExpression"
  | "PrivateIdentifier"
  | "PropertyAccessExpression"
  | "PropertyAssignment"
  | "PropertyDeclaration"
  | "PropertySignature"
  | "QualifiedName"
  | "RegularExpressionLiteral"
  | "RestType"
  | "ReturnStatement"
  | "SatisfiesExpression"
  | "SetAccessor"
  | "ShorthandPropertyAssignment"
  | "SourceFile"
  | "SpreadAssignment"
  | "SpreadElement"
  | "StringLiteral"
  | "SuperKeyword"
  | "TemplateHead"
  | "TemplateLiteralType"
  | "TemplateMiddle"
  | "TemplateTail"
  | "ThisKeyword"
  | "ThisType"
  | "TrueKeyword"
  | "TupleType"
  | "TypeAliasDeclaration"
  | "TypeLiteral"
  | "TypeOperator"
  | "TypeParameter"
  | "TypeQuery"
  | "TypeReference"
  | "UnionType"
  | "VariableDeclaration"
  | "VariableStatement";

/** Expressions that have the value of their `expression`. */
export const VALUE_WRAPPERS = [
  "ParenthesizedExpression",
  "AsExpression",
  "NonNullExpression",
  "SatisfiesExpression",
] as const;

export type Modifier = "Abstract" | "Ambient" | "Default" | "Export" | "Private" | "Protected" | "Readonly" | "Static";

/** Visits `root` and all beneath it, without recursion: generated files can nest expressions thousands deep. */
export function walk(root: Node, visit: (node: Node) => "skip" | void): void {
  const pending = [root];
  const children: Node[] = [];
  const collect = (child: Node) => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === "skip") continue;
    node.forEachChild(collect);
    while (children.length > 0) pending.push(children.pop() as Node);
  }
}

const searches = new WeakMap<ReadonlySet<string>, (file: SourceFile) => readonly Node[]>();

/**
 * The names and strings that are one of `words`, in the order of the text. It looks only where the text has such a
 * word, as a native compiler's tree is decoded node by node.
 */
export function nodesNamed(file: SourceFile, words: ReadonlySet<string>): readonly Node[] {
  let search = searches.get(words);
  if (!search) {
    const alternatives = [...words].map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|");
    const pattern = new RegExp(String.raw`(?<![\w$])(?:${alternatives})(?![\w$])`, "g");
    searches.set(words, (search = memoize((it: SourceFile) => findNodes(it, words, pattern))));
  }
  return search(file);
}

function findNodes(file: SourceFile, words: ReadonlySet<string>, pattern: RegExp): Node[] {
  const positions = words.size > 0 ? Array.from(file.text.matchAll(pattern), ({ index }) => index) : [];
  const found: Node[] = [];
  let next = 0;
  walk(file, (node) => {
    while ((positions[next] ?? Infinity) < node.pos) next++;
    if ((positions[next] ?? Infinity) >= node.end) return "skip";
    if (node !== file && words.has(node.text ?? "")) found.push(node);
  });
  return found;
}

export function* ancestors(node: Node): Generator<Node> {
  for (let parent: Node | undefined = node.parent; parent; parent = parent.parent) yield parent;
}
