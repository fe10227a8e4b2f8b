import type { CallEdit, FileChanges } from "../../changes.js";
import { opaque, printDeclarations } from "../../declarations.js";

/** Unless told not to, ts-loader type-checks the text that the loader before it returns. */
export function isCheckedByTsLoader({ path, options }: { readonly path: string; readonly options?: unknown }): boolean {
  const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
  return /[\\/]ts-loader[\\/]/.test(path) && !transpileOnly && !happyPackMode;
}

const UNCHECKED = "// @ts-ignore\n";
const CAST = "function typemoldCast<To>(value: unknown): To { return value as To; }";

/** A call, because a parenthesis at the start of a line would continue the statement before it. */
const cast = (expression: string, type: string) => `typemoldCast<${type}>(${expression})`;

function typedCall(call: CallEdit, text: string): CallEdit {
  const { span, callee, addition, addedArguments } = call;
  if (callee) {
    const written = `typeof ${text.slice(span.start, callee.end)}`;
    const type = addition ? `(...values: unknown[]) => ReturnType<${written}>` : written;
    return { ...call, callee: { ...callee, name: cast(callee.name, type) } };
  }
  const typedArguments = addedArguments.map((argument) => cast(argument, "never")).join(", ");
  const typedText = addition?.text.replace(addedArguments.join(", "), () => typedArguments);
  return addition && typedText ? { ...call, addition: { ...addition, text: typedText } } : call;
}

/** Makes generated code pass a type check, and leaves each call the type that it had. */
export function keepingTypes(changes: FileChanges, text: string): FileChanges {
  return {
    ...changes,
    calls: changes.calls.map((call) => typedCall(call, text)),
    imports: changes.imports.map((added) => ({ ...added, text: `\n${UNCHECKED}${added.text.trim()}\n` })),
    declarations: [opaque("", `${printDeclarations(changes.declarations)}\n${CAST}`.replace(/^/gm, UNCHECKED))],
  };
}
