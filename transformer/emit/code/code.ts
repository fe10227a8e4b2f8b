import type { Data } from "../../model/shapes.js";
import { markFreeNames } from "./marks.js";

/** A piece of JavaScript. A string can get into one only as a quoted literal, so no key or pattern can become code. */
export class Code {
  // Not a class field, which would cost a further call for each of very many instances.
  declare readonly markedText: string;

  constructor(markedText: string) {
    this.markedText = markedText;
  }

  get isEmpty(): boolean {
    return this.markedText === "";
  }
}

export const NOTHING = new Code("");

/** An array of code is a run of statements, one a line. */
type Piece = Code | readonly Code[] | string | number | bigint | boolean | null | undefined;

const markedTemplates = new Map<TemplateStringsArray, readonly string[]>();

export function js(template: TemplateStringsArray, ...pieces: readonly Piece[]): Code {
  let texts = markedTemplates.get(template);
  if (!texts) markedTemplates.set(template, (texts = template.map(markFreeNames)));
  // A plain loop: this runs several times for every line of output.
  let text = texts[0] as string;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (piece instanceof Code) text += piece.markedText;
    else if (typeof piece === "string") text += quote(piece);
    else text += (Array.isArray(piece) ? lines(piece) : literal(piece as Data)).markedText;
    text += texts[i + 1];
  }
  return new Code(text);
}

export function joined(
  codes: readonly Code[],
  separator: ", " | "\n" | ",\n" | " " | " + " | " && " | " || " | " ?? " | " else " | "\nelse ",
): Code {
  let text = "";
  for (let i = 0; i < codes.length; i++) {
    const { markedText } = codes[i] as Code;
    if (markedText !== "") text = text === "" ? markedText : text + separator + markedText;
  }
  return new Code(text);
}

export const lines = (codes: readonly Code[]): Code => joined(codes, "\n");
export const commas = (codes: readonly Code[]): Code => joined(codes, ", ");
export const when = (condition: unknown, code: Code): Code => (condition ? code : NOTHING);

const PLAIN_TEXT = /^[\w |]*$/;

export function quote(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  // Line separators end a line for tools that count lines, and `</script` ends a page's inline script.
  return JSON.stringify(text)
    .replace(/[\u2028\u2029\u0085]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/<\/(?=script)/gi, "<\\/");
}

export function literal(data: Data): Code {
  if (typeof data === "string") return new Code(quote(data));
  if (Array.isArray(data)) return js`[${commas(data.map(literal))}]`;
  if (typeof data === "object" && data !== null)
    return objectOf(Object.entries(data).map(([key, it]) => [key, literal(it)]));
  return new Code(typeof data === "bigint" ? `${data}n` : String(data));
}

const ASCII_NAME = /^[A-Za-z_$][\w$]*$/;
const isIdentifier = (text: string) => ASCII_NAME.test(text);

export function identifier(name: string): Code {
  if (!isIdentifier(name) && !/^[\p{ID_Start}_$][\p{ID_Continue}$\u200c\u200d]*$/u.test(name))
    throw new Error(`typemold: ${quote(name)} is no identifier`);
  return new Code(name);
}

/** `owner.key`, or `owner["key"]`. */
export function member(owner: Code, key: string | number): Code {
  return typeof key === "string" && isIdentifier(key) ? new Code(`${owner.markedText}.${key}`) : js`${owner}[${key}]`;
}

const INLINE_ENTRIES = 6;
const VALUE_KEYWORDS = ["null", "true", "false", "undefined", "this"];

export function objectOf(entries: readonly (readonly [key: string, value: Code])[]): Code {
  const properties = entries.map(([key, value]) => {
    // Even quoted, this key would set the prototype.
    if (key === "__proto__") return js`[${key}]: ${value}`;
    if (!isIdentifier(key)) return js`${key}: ${value}`;
    const isShorthand = value.markedText === key && !VALUE_KEYWORDS.includes(key);
    return isShorthand ? value : new Code(`${key}: ${value.markedText}`);
  });
  if (properties.length === 0) return js`{}`;
  return properties.length > INLINE_ENTRIES ? js`{\n${joined(properties, ",\n")}\n}` : js`{ ${commas(properties)} }`;
}

function isOneStatement({ markedText }: Code): boolean {
  return !/^(?:if|let|const) |\n/.test(markedText);
}

/** The body of an `if` or `else`, in braces where it needs them. */
export function block(body: Code): Code {
  return isOneStatement(body) ? body : js`{\n${body}\n}`;
}

export type Branch = readonly [condition: Code, body: Code];

/** `if … else if … else` */
export function branches(cases: readonly Branch[], otherwise: Code = NOTHING): Code {
  const first = cases[0];
  if (!first) return otherwise;
  if (cases.length === 1 && otherwise.isEmpty) return js`if (${first[0]}) ${block(first[1])}`;
  const isFlat = cases.every((branch) => isOneStatement(branch[1])) && isOneStatement(otherwise);
  const wrap = (body: Code) => (isFlat ? body : js`{\n${body}\n}`);
  const arms = cases.map((branch) => js`if (${branch[0]}) ${wrap(branch[1])}`);
  if (!otherwise.isEmpty) arms.push(wrap(otherwise));
  return joined(arms, isFlat ? "\nelse " : " else ");
}
