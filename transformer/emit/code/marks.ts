// Some of the text of generated code is known only when the whole file is printed. Until then a mark stands for it.
// Marks are control characters, which no identifier holds and which `quote` escapes, so the user's text cannot be one.

const [FREE_NAME, DEFINITION, REFERENCE, END, TOP_LEVEL] = ["\u0001", "\u0002", "\u0003", "\u0004", "\u0005"];

/** The names that templates use freely, and that the user's file may have taken. */
const FREE_NAMES =
  /(?<![\w$]|(?<!\.\.)\.)(mold|Array|BigInt|Buffer|Date|Error|JSON|Map|Math|Number|Object|Promise|RegExp|Set|String|URL|Uint8Array)\b/g;

const MARKS = new RegExp(`[${FREE_NAME}${DEFINITION}${REFERENCE}]\\w+${END}`, "g");

export const markFreeNames = (template: string): string => template.replace(FREE_NAMES, `${FREE_NAME}$1${END}`);
export const definitionMark = (id: number): string => DEFINITION + id + END;
export const referenceMark = (id: number): string => REFERENCE + id + END;

export const topLevelMark = (name: string): string => TOP_LEVEL + name + TOP_LEVEL;

/** Takes apart a text in which only top-level names are still marked. */
export function splitAtTopLevel(text: string): { readonly pieces: string[]; readonly names: string[] } {
  const parts = text.split(TOP_LEVEL);
  return { pieces: parts.filter((_, i) => i % 2 === 0), names: parts.filter((_, i) => i % 2 === 1) };
}

/** The definitions that a text refers to, and what is left of it without them. */
export function splitAtDefinitions(text: string): { readonly rest: string; readonly ids: readonly number[] } {
  const ids: number[] = [];
  let rest = "";
  let from = 0;
  for (let at = text.indexOf(DEFINITION); at >= 0; at = text.indexOf(DEFINITION, from)) {
    rest += text.slice(from, at + 1);
    from = text.indexOf(END, at) + 1;
    ids.push(Number(text.slice(at + 1, from - 1)));
  }
  return { rest: rest + text.slice(from), ids };
}

export interface Meanings {
  freeName(name: string): string;
  definition(id: number): string;
  reference(id: number): string;
}

/** Gives a function that replaces the marks in a text. It asks for the meaning of each only once. */
export function markReplacer(meanings: Meanings): (text: string) => string {
  const known = new Map<string, string>();
  const meaningOf = (mark: string) => {
    let meaning = known.get(mark);
    if (meaning === undefined) {
      const subject = mark.slice(1, -1);
      if (mark[0] === FREE_NAME) meaning = meanings.freeName(subject);
      else meaning = meanings[mark[0] === DEFINITION ? "definition" : "reference"](Number(subject));
      known.set(mark, meaning);
    }
    return meaning;
  };
  return (text) => text.replace(MARKS, meaningOf);
}
