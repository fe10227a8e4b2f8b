// Some of the text of generated code is known only when the whole file is printed. Until then a mark stands for it.
// Marks are control characters, which no identifier holds and which `quote` escapes, so the user's text cannot be one.

const [FREE_NAME, DEFINITION, REFERENCE, END] = ["\u0001", "\u0002", "\u0003", "\u0004"];

/** The names that templates use freely, and that the user's file may have taken. */
const FREE_NAMES =
  /(?<![\w$.])(mold|Array|BigInt|Date|Error|JSON|Map|Math|Number|Object|RegExp|Set|String|URL|Uint8Array)\b/g;

const DEFINITIONS = new RegExp(`${DEFINITION}(\\d+)${END}`);
const MARKS = new RegExp(`[${FREE_NAME}${DEFINITION}${REFERENCE}]\\w+${END}`, "g");

export const markFreeNames = (template: string): string => template.replace(FREE_NAMES, `${FREE_NAME}$1${END}`);
export const definitionMark = (id: number): string => DEFINITION + id + END;
export const referenceMark = (id: number): string => REFERENCE + id + END;

/** The definitions that a text refers to, and what is left of it without them. */
export function splitAtDefinitions(text: string): { readonly rest: string; readonly ids: readonly number[] } {
  const pieces = text.split(DEFINITIONS);
  const ids: number[] = [];
  for (let i = 1; i < pieces.length; i += 2) {
    ids.push(Number(pieces[i]));
    pieces[i] = DEFINITION;
  }
  return { rest: pieces.join(""), ids };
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
