// Vue moves the arguments of its macros out of the function that <script setup> becomes.
import type { CallEdit, FileChanges } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import { ancestors, type Node, type SourceFile } from "../../checker/syntax.js";
import { printDeclarations, reachedFrom } from "../../declarations.js";
import { followsOpenStatement, nodeOfCall } from "../generate/typed-calls.js";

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

/** Each call that Vue will move takes its own copy of the declarations along. `print` fits them into the component. */
export function withOwnDeclarations(
  checker: Checker,
  file: SourceFile,
  { calls, declarations }: FileChanges,
  print: (declarations: string) => string,
): CallEdit[] {
  return calls.map((call) => {
    const node = nodeOfCall(checker, file, call);
    if (!isMoved(checker, node)) return call;
    const { callee, addition, addedArguments, names } = call;
    // Only those that the call leads to, as another may need a class that the script declares.
    const own = print(printDeclarations(reachedFrom(names, declarations)));
    const enclosed = (code: string) => `(() => { ${own} return ${code}; })()`;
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
