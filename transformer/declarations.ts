/** A hoisted `function` or `var` in plain JavaScript, cut at each name that it takes from the top level of its file. */
export interface Declaration {
  readonly name: string;
  /** The text around `names`, so there is one more of these. */
  readonly pieces: readonly string[];
  /** In order, with repeats. The first is its own. */
  readonly names: readonly string[];
  /**
   * Only a variable has this. Each is filled on first use. A table never changes and no user sees it, so any number of
   * modules may have their own. State is a counter, or an object that is handed to the user.
   */
  readonly holds?: "table" | "state";
}

export function variable(name: string, holds: "table" | "state"): Declaration {
  return { name, pieces: ["var ", ";"], names: [name], holds };
}

/** A declaration that a host adds, and in which nothing is renamed. */
export const opaque = (name: string, text: string): Declaration => ({ name, pieces: [text], names: [] });

export function textOf(
  { pieces, names }: Pick<Declaration, "pieces" | "names">,
  rename = (name: string) => name,
): string {
  return names.reduce((text, name, i) => text + rename(name) + pieces[i + 1], pieces[0] as string);
}

export function printDeclarations(
  declarations: readonly Declaration[],
  print: (it: Declaration) => string = textOf,
): string {
  const gapAfter = (i: number) => (declarations[i]?.holds && declarations[i + 1]?.holds ? "" : "\n");
  return declarations.map((it, i) => `${i > 0 ? gapAfter(i - 1) : ""}${print(it)}\n`).join("");
}

/** Those that `names` lead to, in their order. */
export function reachedFrom(names: readonly string[], declarations: readonly Declaration[]): Declaration[] {
  const byName = new Map(declarations.map((it) => [it.name, it]));
  const reached = new Set(names);
  for (const name of reached) for (const other of byName.get(name)?.names ?? []) reached.add(other);
  return declarations.filter(({ name }) => reached.has(name));
}
