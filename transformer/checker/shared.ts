import type { Checker, Keyword, NameKind, Property, TupleElement, TypeView } from "./checker.js";
import type { Node, SourceFile } from "./syntax.js";

// Both compilers have these enums, with the same names and different numbers.
type Flags<Names extends string> = Readonly<Record<Names, number>>;

const KEYWORD_FLAGS = {
  Any: "any",
  Unknown: "unknown",
  Never: "never",
  String: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  ESSymbolLike: "symbol",
  NonPrimitive: "object",
} as const satisfies Record<string, Keyword>;

type KeywordFlag = keyof typeof KEYWORD_FLAGS;
const KEYWORD_FLAG_NAMES = Object.keys(KEYWORD_FLAGS) as KeywordFlag[];

/** The view of a type that its flags alone describe. */
export function viewFromFlags(
  flags: number,
  names: Flags<KeywordFlag | "Null" | "Undefined" | "Void">,
): TypeView | undefined {
  if (flags & names.Null) return { kind: "literal", value: null };
  if (flags & (names.Undefined | names.Void)) return { kind: "literal", value: undefined };
  const flag = KEYWORD_FLAG_NAMES.find((name) => flags & names[name]);
  return flag && { kind: KEYWORD_FLAGS[flag] };
}

export function arityFromFlags(flags: number, names: Flags<"Optional" | "Rest" | "Variadic">): TupleElement["arity"] {
  if (flags & names.Optional) return "optional";
  if (flags & names.Rest) return "rest";
  return flags & names.Variadic ? "spread" : "required";
}

export function nameKindFlags(
  names: Flags<"Alias" | "Class" | "Method" | "Accessor" | "ValueModule" | "Value">,
): Record<NameKind, number> {
  const { Alias, Class, Method, Accessor, ValueModule, Value } = names;
  return { alias: Alias, class: Class, method: Method, accessor: Accessor, module: ValueModule, value: Value };
}

/** An escaped name doubles as a tag: a user's own `__@x` gains a third underscore. */
export function keyKind(escapedName: string): Property["key"] {
  if (escapedName.startsWith("__@")) return "symbol";
  return escapedName.startsWith("__#") ? "private" : "text";
}

export function lacksImportHelper(
  options: { module?: number; importHelpers?: boolean; noEmitHelpers?: boolean },
  { CommonJS, Node16, Preserve }: Flags<"CommonJS" | "Node16" | "Preserve">,
  impliedFormat: () => number | undefined,
): boolean {
  if (!options.importHelpers && !options.noEmitHelpers) return false;
  const { module = 0 } = options;
  return (module >= Node16 && module !== Preserve ? impliedFormat() : module) === CommonJS;
}

const fileNames = new WeakMap<SourceFile, string>();

/** A native compiler's file decodes its name each time that it is asked. */
export function fileNameOf(node: Node): string {
  const file = node.getSourceFile();
  let name = fileNames.get(file);
  if (name === undefined) fileNames.set(file, (name = file.fileName));
  return name;
}

/** For what follows from a checker's answers alone, and so holds for every call in the program. */
export function memoizeFor<Key, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const byChecker = new WeakMap<Checker, (key: Key) => Value>();
  return (checker, key) => {
    let remembering = byChecker.get(checker);
    if (!remembering) byChecker.set(checker, (remembering = memoize((it: Key) => compute(checker, it))));
    return remembering(key);
  };
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
}
