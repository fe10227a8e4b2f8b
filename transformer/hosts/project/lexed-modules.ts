import { parse } from "es-module-lexer";

/** Nothing for text that the lexer cannot follow, such as JSX or an unclosed brace. */
function lexed(text: string): ReturnType<typeof parse> | undefined {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/** Of JavaScript or TypeScript. The lexer does not count `export =`. */
export function hasModuleSyntax(text: string): boolean {
  return (lexed(text)?.[3] ?? /^(import|export)\b/m.test(text)) || /^export\s*=/m.test(text);
}

export interface RunTimeImport {
  readonly specifier: string;
  /** As in `with { type: "json" }`. */
  readonly hasAttributes: boolean;
}

/** Those that name their module outright. */
export function importsIn(javaScript: string): RunTimeImport[] {
  return (lexed(javaScript)?.[0] ?? []).flatMap((it) =>
    typeof it.specifier !== "string" || (it.type === "dynamic" && it.glob)
      ? []
      : { specifier: it.specifier, hasAttributes: it.attributesStart >= 0 },
  );
}
