// Reads the compile step's declarations back from their text, which is regular enough to need no parser.

/** One generated function, cut at each name that it takes from the top level of its file. */
export interface Declaration {
  readonly name: string;
  readonly text: string;
  /** The text around `names`, so there is one more of these. */
  readonly pieces: readonly string[];
  /** In order, with repeats. The first is its own. */
  readonly names: readonly string[];
}

export interface Declarations {
  readonly functions: readonly Declaration[];
  /** Each is filled on first use, by whichever function comes to it. */
  readonly variables: readonly string[];
}

const WORD = String.raw`[\p{ID_Continue}$\u200c\u200d]+`;
const TOKEN = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|//.*|\.\.\.|\.${WORD}|${WORD}`, "gu");
const FUNCTION = /^function\*? ([\w$]+)/;

function isKeyAt(text: string, start: number, end: number): boolean {
  return text[end] === ":" && /[{, ] $/.test(text.slice(start - 2, start));
}

function cut(text: string, name: string, topLevel: ReadonlySet<string>): Declaration {
  const pieces: string[] = [];
  const names: string[] = [];
  let from = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (!topLevel.has(token) || isKeyAt(text, index, index + token.length)) continue;
    pieces.push(text.slice(from, index));
    names.push(token);
    from = index + token.length;
  }
  return { name, text, pieces: [...pieces, text.slice(from)], names };
}

/** `otherNames` are those that the functions may use and that `text` does not declare. */
export function readDeclarations(text: string, otherNames: readonly string[]): Declarations {
  const parts = text.trim().split(/\n\n(?=function\*? |var )/);
  const variables = parts.flatMap((part) => /^var (.*);$/.exec(part)?.[1]?.split(", ") ?? []);
  const named = parts.flatMap((part) => {
    const name = FUNCTION.exec(part)?.[1];
    return name === undefined ? [] : [{ name, part }];
  });
  const topLevel = new Set([...named.map(({ name }) => name), ...variables, ...otherNames]);
  return { functions: named.map(({ name, part }) => cut(part, name, topLevel)), variables };
}

export function renamed({ pieces, names }: Declaration, rename: (name: string) => string): string {
  return names.reduce((text, name, i) => text + rename(name) + pieces[i + 1], pieces[0] as string);
}

export function printDeclarations(functions: readonly string[], variables: readonly string[]): string {
  return [...functions, ...(variables.length > 0 ? [`var ${variables.join(", ")};`] : [])]
    .map((text) => `${text}\n`)
    .join("\n");
}
