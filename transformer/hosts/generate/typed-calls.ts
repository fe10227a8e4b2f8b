import type { CallEdit } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import { ancestors, walk, type Node, type SourceFile } from "../../checker/syntax.js";

// Other hosts hand on code whose types nobody reads. An output is imported, so each call must keep the type it had.

const DOTTED_NAME = /^[\p{ID_Continue}$]+(\.[\p{ID_Continue}$]+)*$/u;

export function nodeOfCall(checker: Checker, file: SourceFile, { span }: CallEdit): Node {
  let found: Node = file;
  walk(file, (node) => {
    if (node.pos > span.start || node.end < span.end) return "skip";
    const isCall = checker.is(node, "CallExpression") || checker.is(node, "NewExpression");
    if (isCall && node.end === span.end && node.getStart() === span.start) found = node;
  });
  return found;
}

/** Whether a `(` at the start of the call would continue the statement before it. */
export function followsOpenStatement(checker: Checker, call: Node): boolean {
  const statement = [...ancestors(call)].find((it) => checker.is(it, "ExpressionStatement"));
  if (statement?.getStart() !== call.getStart()) return false;
  const siblings = [...(statement.parent.statements ?? [])];
  const before = siblings[siblings.indexOf(statement) - 1];
  return before !== undefined && !before.getText().endsWith(";");
}

/** `map<User>(json)` becomes `(mapUser as typeof map)<User>(json)`. */
function typedCallee(checker: Checker, call: Node, name: string): CallEdit["callee"] {
  const callee = call.expression as Node;
  const written = callee.getText();
  // `typeof` takes only a name.
  const typed = DOTTED_NAME.test(written) ? `${name} as typeof ${written}` : `true ? (${name} as never) : ${written}`;
  return { name: `${followsOpenStatement(checker, call) ? ";" : ""}(${typed})`, end: callee.end };
}

export function typedCall(checker: Checker, file: SourceFile, edit: CallEdit): CallEdit {
  const { callee, addition, addedArguments } = edit;
  const list = addedArguments.join(", ");
  // To the compiler these are no arguments at all, so it picks the same overload and infers the same types.
  const unseen = () => `...([${list}] as unknown as [])`;
  return {
    ...edit,
    ...(callee && { callee: typedCallee(checker, nodeOfCall(checker, file, edit), callee.name) }),
    ...(addition && { addition: { ...addition, text: addition.text.replace(list, unseen) } }),
  };
}
