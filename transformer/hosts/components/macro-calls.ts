// Vue moves the arguments of its macros out of the function that <script setup> becomes.
import type { CallEdit, FileChanges } from "../../changes.js";
import type { Checker } from "../../compiler/checker.js";
import { ancestors, type Node, type SourceFile } from "../../compiler/syntax.js";
import { followsOpenStatement, nodeOfCall } from "../generate/typed-calls.js";
import { printDeclarations, readDeclarations } from "../sharing/declarations.js";

const MACRO = /^(define(Props|Emits|Model|Options)|withDefaults)$/;

function isMoved(checker: Checker, call: Node): boolean {
  const macroOf = (node: Node | undefined) =>
    node && checker.is(node, "CallExpression") ? MACRO.exec(node.expression?.text ?? "")?.[0] : undefined;
  const path = [call, ...ancestors(call)];
  // The defaults in `const { size = 1 } = defineProps()` go too.
  if (path.some((it) => checker.is(it, "ObjectBindingPattern") && macroOf(it.parent.initializer))) return true;
  const macro = path.findIndex(macroOf);
  const staysBehind = macroOf(path[macro]) === "defineModel" && /^[gs]et$/.test(path[macro - 2]?.name?.text ?? "");
  return macro > 0 && !staysBehind;
}

/** Only those that `code` leads to, as another may need a class that the script declares. */
function declarationsFor(code: string, declarations: string): string {
  const { functions, variables } = readDeclarations(declarations, []);
  const byName = new Map(functions.map((it) => [it.name, it]));
  const reached = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  for (const name of reached) for (const other of byName.get(name)?.names ?? []) reached.add(other);
  return printDeclarations(
    functions.filter(({ name }) => reached.has(name)).map(({ text }) => text),
    variables.filter((name) => reached.has(name)),
  );
}

/** Each call that Vue will move takes its own copy of the declarations along. `print` fits them into the component. */
export function withOwnDeclarations(
  checker: Checker,
  file: SourceFile,
  { calls, declarations }: FileChanges,
  print: (declarations: string) => string,
): CallEdit[] {
  const enclosed = (code: string) => `(() => { ${print(declarationsFor(code, declarations))} return ${code}; })()`;
  return calls.map((call) => {
    const node = nodeOfCall(checker, file, call);
    if (!isMoved(checker, node)) return call;
    const { callee, addition, addedArguments } = call;
    const list = addedArguments.join(", ");
    const semicolon = followsOpenStatement(checker, node) ? ";" : "";
    return {
      ...call,
      ...(callee && { callee: { ...callee, name: semicolon + enclosed(callee.name) } }),
      ...(addition && {
        addition: { ...addition, text: addition.text.replace(list, () => `...${enclosed(`[${list}]`)}`) },
      }),
    };
  });
}
