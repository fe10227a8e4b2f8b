import type TS from "typescript";
import type { CallEdit, FileChanges } from "../../changes.js";
import { printDeclarations } from "../../declarations.js";
import { partitionDeclarations } from "../verbatim.js";
import { Synthesizer } from "./synthesize.js";

/** The default differs between versions, and the function that knows it is not declared. */
function targetOf(ts: typeof TS, options: TS.CompilerOptions): TS.ScriptTarget {
  const { getEmitScriptTarget } = ts as { getEmitScriptTarget?(options: TS.CompilerOptions): TS.ScriptTarget };
  return getEmitScriptTarget?.(options) ?? options.target ?? ts.ScriptTarget.Latest;
}

/** For SystemJS, and for a top-level `using`, the compiler moves each function declaration, so it has to see them. */
function movesFunctions(ts: typeof TS, { module }: TS.CompilerOptions, { statements }: TS.SourceFile): boolean {
  const isUsing = (it: TS.Statement) =>
    ts.isVariableStatement(it) && (it.declarationList.flags & ts.NodeFlags.Using) !== 0;
  return module === ts.ModuleKind.System || statements.some(isUsing);
}

/** Makes the compile step's changes to a syntax tree, which other transformers may have been over already. */
export function applyChanges(
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  changes: FileChanges,
): TS.SourceFile {
  const { factory } = context;
  const original = ts.getOriginalNode(file) as TS.SourceFile;
  const options = context.getCompilerOptions();
  const scriptTarget = targetOf(ts, options);
  const synthesizer = new Synthesizer(ts, original, changes.usedNames, scriptTarget);
  const edits = new Map(changes.calls.map((edit) => [`${edit.span.start}:${edit.span.end}`, edit]));
  const starts = changes.calls.map((edit) => edit.span.start).sort((a, b) => a - b);

  function containsCall({ pos, end }: TS.Node): boolean {
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((starts[middle] as number) < pos) low = middle + 1;
      else high = middle;
    }
    return (starts[low] ?? Infinity) < end;
  }

  function edited(call: TS.CallExpression | TS.NewExpression, { callee, addedArguments }: CallEdit): TS.Expression {
    const values = [...(call.arguments ?? []), ...addedArguments.map((text) => synthesizer.expression(text))];
    const target = callee
      ? ts.setSourceMapRange(synthesizer.expression(callee.name), call.expression)
      : call.expression;
    if (ts.isNewExpression(call)) return factory.updateNewExpression(call, target, undefined, values);
    if (!callee || !ts.isCallChain(call)) return factory.updateCallExpression(call, target, undefined, values);
    return ts.setTextRange(factory.createCallExpression(target, undefined, values), call);
  }

  function visit(node: TS.Node): TS.Node {
    if (node.pos >= 0 && !containsCall(node)) return node;
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isCallExpression(visited) && !ts.isNewExpression(visited)) return visited;
    const written = ts.getOriginalNode(node);
    const edit = written.pos >= 0 ? edits.get(`${written.getStart(original)}:${written.end}`) : undefined;
    return edit ? edited(visited, edit) : visited;
  }

  const visited = ts.visitEachChild(file, visit, context);
  const statements = [...visited.statements];
  for (const { position, text } of changes.imports) {
    const next = statements.findIndex((statement) => ts.getOriginalNode(statement).end > position);
    statements.splice(next < 0 ? statements.length : next, 0, ...synthesizer.statements(text));
  }
  const { compiled, verbatim } = movesFunctions(ts, options, original)
    ? { compiled: changes.declarations, verbatim: [] }
    : partitionDeclarations(changes, scriptTarget);
  const newLine = options.newLine === ts.NewLineKind.CarriageReturnLineFeed ? "\r\n" : "\n";
  statements.push(
    ...synthesizer.statements(printDeclarations(compiled)),
    ...synthesizer.verbatim(printDeclarations(verbatim).trim().replaceAll("\n", newLine)),
  );
  return factory.updateSourceFile(visited, ts.setTextRange(factory.createNodeArray(statements), file.statements));
}
