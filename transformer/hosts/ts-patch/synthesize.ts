import type TS from "typescript";

interface Writable {
  pos: number;
  end: number;
  flags: number;
  parent: TS.Node | undefined;
  transformFlags: number;
  multiLine?: boolean;
}

/** The names that a file's top-level statements bind, each with the identifier that declares it. */
function topLevelNames(ts: typeof TS, file: TS.SourceFile): Map<string, TS.Identifier> {
  const names = new Map<string, TS.Identifier>();
  function visit(node: TS.Node): void {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isExportDeclaration(node)) return;
    const { name } = node as TS.NamedDeclaration;
    if (name && ts.isIdentifier(name) && !names.has(name.text)) names.set(name.text, name);
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) return visit(node.name);
    const holdsBindings =
      ts.isVariableStatement(node) ||
      ts.isVariableDeclarationList(node) ||
      ts.isObjectBindingPattern(node) ||
      ts.isArrayBindingPattern(node) ||
      ts.isImportDeclaration(node) ||
      ts.isImportClause(node) ||
      ts.isNamedImports(node);
    if (holdsBindings) ts.forEachChild(node, visit);
  }
  file.statements.forEach(visit);
  return names;
}

function namesBoundIn(ts: typeof TS, node: TS.Node, names = new Set<string>()): Set<string> {
  const binds = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  if (binds && ts.isIdentifier(node.name)) names.add(node.name.text);
  ts.forEachChild(node, (child) => void namesBoundIn(ts, child, names));
  return names;
}

/** Parses generated text into nodes that the compiler can print inside another file. */
export class Synthesizer {
  readonly #ts: typeof TS;
  readonly #usedNames: ReadonlyMap<string, TS.Identifier>;
  readonly #keepsSyntax: boolean;

  constructor(ts: typeof TS, file: TS.SourceFile, usedNames: readonly string[], target: TS.ScriptTarget) {
    this.#ts = ts;
    const declared = usedNames.length > 0 ? [...topLevelNames(ts, file)] : [];
    this.#usedNames = new Map(declared.filter(([name]) => usedNames.includes(name)));
    // Lowering `let` and loops to ES5 needs the checker, which knows nothing of these nodes.
    this.#keepsSyntax = target < ts.ScriptTarget.ES2015;
  }

  statements(text: string): TS.Statement[] {
    if (text === "") return [];
    const { statements } = this.#ts.createSourceFile("generated.ts", text, this.#ts.ScriptTarget.Latest);
    for (const statement of statements) this.#detach(statement, undefined);
    return [...statements];
  }

  /** The printer writes an identifier's text unexamined, and then the statement's semicolon. */
  verbatim(text: string): TS.Statement[] {
    const { factory } = this.#ts;
    return text ? [factory.createExpressionStatement(factory.createIdentifier(text.replace(/;$/, "")))] : [];
  }

  expression(text: string): TS.Expression {
    const [statement] = this.statements(`(${text})`);
    return ((statement as TS.ExpressionStatement).expression as TS.ParenthesizedExpression).expression;
  }

  /** With a position, the printer would copy text and comments from that place in the user's file. */
  #detach(node: TS.Node, parent: TS.Node | undefined, outerLocals?: ReadonlySet<string>): void {
    const ts = this.#ts;
    const locals = ts.isFunctionDeclaration(node) ? namesBoundIn(ts, node) : outerLocals;
    const writable = node as unknown as Writable;
    writable.pos = writable.end = -1;
    writable.flags |= ts.NodeFlags.Synthesized;
    if (this.#keepsSyntax && ts.isFunctionDeclaration(node)) writable.transformFlags = 0;

    // CommonJS output turns a name into `exports.name` or `module_1.name` only if it leads back to the source.
    const declaration = ts.isIdentifier(node) && !locals?.has(node.text) ? this.#usedNames.get(node.text) : undefined;
    if (declaration && !(parent && ts.isPropertyAccessExpression(parent) && parent.name === node)) {
      ts.setOriginalNode(node, declaration);
    }

    const detachChild = (child: TS.Node) => this.#detach(child, node, locals);
    ts.forEachChild(node, detachChild, (children) => {
      Object.assign(children, { pos: -1, end: -1 });
      children.forEach(detachChild);
    });
  }
}
