import ts from "typescript";

/** The type and the options of the first call of typemold that names its type, as they are written. */
function firstCall(node: ts.Node, checker: ts.TypeChecker): { type: string; options: string } | undefined {
  if (ts.isCallExpression(node) && node.typeArguments?.[0]) {
    const signature = checker.getResolvedSignature(node);
    if (signature?.declaration?.getSourceFile().fileName.startsWith("/node_modules/typemold/")) {
      const options = node.arguments[signature.parameters.findIndex(({ name }) => name === "options")];
      return { type: node.typeArguments[0].getText(), options: options?.getText() ?? "" };
    }
  }
  return ts.forEachChild(node, (child) => firstCall(child, checker));
}

const isDefaultExport = (node: ts.Statement) =>
  ts.isExportAssignment(node) ||
  (ts.isFunctionDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default);

/**
 * The file with another default export: the JSON Schema of the call in its own, under that call's options.
 * It is compiled apart, so that the generated code on show is only what the user asked for.
 */
export function schemaSource(file: ts.SourceFile, checker: ts.TypeChecker): string | undefined {
  const exported = file.statements.find(isDefaultExport);
  const call = exported && firstCall(exported, checker);
  if (!call) return undefined;
  return `${file.text.slice(0, exported.pos)}${file.text.slice(exported.end)}
import { jsonSchema as playgroundSchema } from "typemold";
export default playgroundSchema<${call.type}>(${call.options});`;
}
