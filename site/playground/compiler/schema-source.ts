import ts from "typescript";

function firstTypedCall(node: ts.Node): ts.CallExpression | undefined {
  return ts.isCallExpression(node) && node.typeArguments ? node : ts.forEachChild(node, firstTypedCall);
}

/**
 * The file with another default export: the JSON Schema of the call in its own, under that call's options.
 * It is compiled apart, so that the generated code on show is only what the user asked for.
 */
export function schemaSource(file: ts.SourceFile): string | undefined {
  const exported = file.statements.find(
    (it) =>
      ts.isExportAssignment(it) ||
      ts.getCombinedModifierFlags(it as ts.DeclarationStatement) & ts.ModifierFlags.Default,
  );
  const call = exported && firstTypedCall(exported);
  if (!call) return undefined;
  const [type, options] = [call.typeArguments?.[0], call.arguments[1]].map((node) => node?.getText() ?? "");
  return `${file.text.slice(0, exported.pos)}${file.text.slice(exported.end)}
import { jsonSchema as playgroundSchema } from "typemold";
export default playgroundSchema<${type}>(${options});`;
}
