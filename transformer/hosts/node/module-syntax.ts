import type { Checker } from "../../checker/checker.js";
import { ancestors, nodesNamed, walk, type Node, type SourceFile } from "../../checker/syntax.js";

/** What a file's own text says of its module format. */
export interface ModuleSyntax {
  /** `import.meta` or a top-level `await`. */
  readonly needsModule: boolean;
  /** `require`, `__dirname` or the like, which the file does not declare. */
  readonly needsCommonJs: boolean;
  readonly hasImportOrExport: boolean;
}

const META = new Set(["meta"]);
const COMMON_JS_VARIABLES = new Set(["require", "module", "exports", "__dirname", "__filename"]);

const isImportMeta = ({ parent }: Node) => /^import\s*\.\s*meta$/.test(parent.getText());

function hasTopLevelAwait(file: SourceFile): boolean {
  if (!file.text.includes("await")) return false;
  let isFound = false;
  walk(file, (node) => {
    const isFunction = node.parameters !== undefined;
    if (isFound || isFunction || !file.text.slice(node.pos, node.end).includes("await")) return "skip";
    // A name, or text in JSX, may start with the word too.
    const isCode = node.text === undefined && node.name?.text !== "await";
    isFound = isCode && /^(for\s+)?await(?![\w$])/.test(node.getText());
  });
  return isFound;
}

export const needsModule = (file: SourceFile): boolean =>
  nodesNamed(file, META).some(isImportMeta) || hasTopLevelAwait(file);

function isCommonJsVariable(checker: Checker, node: Node): boolean {
  const { parent } = node;
  const isLabel =
    [parent.name, parent.propertyName].includes(node) && !checker.is(parent, "ShorthandPropertyAssignment");
  const isInType = checker.is(parent, "TypeQuery") || checker.is(parent, "QualifiedName");
  // `typeof require` works in both formats.
  const isProbed = parent.expression === node && /^typeof\s/.test(parent.getText());
  if (!checker.is(node, "Identifier") || isLabel || isInType || isProbed) return false;

  const name = checker.lookUp(node.text ?? "", node);
  const isReal = (declaration: Node) =>
    declaration.getSourceFile().fileName === node.getSourceFile().fileName &&
    ![declaration, ...ancestors(declaration)].some((it) => checker.hasModifier(it, "Ambient"));
  return !name || !checker.declarationsOf(name).some(isReal);
}

/** `export = x` and `import x = require("x")`. */
function isCommonJsStatement({ isExportEquals, isTypeOnly, moduleReference }: Node): boolean {
  return isExportEquals === true || (!isTypeOnly && moduleReference?.expression !== undefined);
}

export function moduleSyntaxOf(checker: Checker, file: SourceFile): ModuleSyntax {
  const isImportOrExport = (node: Node) =>
    (["ImportDeclaration", "ExportDeclaration", "ExportAssignment"] as const).some((kind) => checker.is(node, kind)) ||
    checker.hasModifier(node, "Export");
  return {
    needsModule: needsModule(file),
    needsCommonJs:
      file.statements.some(isCommonJsStatement) ||
      nodesNamed(file, COMMON_JS_VARIABLES).some((node) => isCommonJsVariable(checker, node)),
    hasImportOrExport: file.statements.some(isImportOrExport),
  };
}
