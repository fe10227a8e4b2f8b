import type { Data, Reference } from "../../model/shapes.js";

/** A top-level function or variable. It gets its name when the file is printed, once equal ones are merged. */
export interface Definition {
  readonly kind: "function" | "constant";
  readonly hint: string;
  /** A function's parameters and body, or the value that a constant is given on first use. */
  code: Code;
}

/** A bare string is text that we wrote ourselves. `exact` text may have come from the user, and is safe as it stands. */
export type Part =
  string | { readonly exact: string } | { readonly definition: Definition } | { readonly reference: Reference };

/** A piece of JavaScript. A string can get into one only as a quoted literal, so no key or pattern can become code. */
export class Code {
  constructor(readonly parts: readonly Part[]) {}

  get isEmpty(): boolean {
    return this.parts.every((part) => part === "");
  }
}

export const NOTHING = new Code([]);

/** An array of code is a run of statements, one a line. */
type Piece = Code | readonly Code[] | string | number | bigint | boolean | null | undefined;

export function js(texts: TemplateStringsArray, ...pieces: readonly Piece[]): Code {
  // Plain loops: this runs for every line of output, and `flatMap` is many times slower.
  const parts: Part[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const code = piece instanceof Code ? piece : Array.isArray(piece) ? lines(piece) : literal(piece as Data);
    parts.push(texts[i] as string);
    for (let k = 0; k < code.parts.length; k++) parts.push(code.parts[k] as Part);
  }
  parts.push(texts[pieces.length] as string);
  return new Code(parts);
}

export function joined(
  codes: readonly Code[],
  separator: ", " | "\n" | ",\n" | " " | " + " | " && " | " || " | " ?? " | " else ",
): Code {
  const parts: Part[] = [];
  for (const code of codes) {
    if (code.isEmpty) continue;
    if (parts.length > 0) parts.push(separator);
    for (let k = 0; k < code.parts.length; k++) parts.push(code.parts[k] as Part);
  }
  return new Code(parts);
}

export const lines = (codes: readonly Code[]): Code => joined(codes, "\n");
export const commas = (codes: readonly Code[]): Code => joined(codes, ", ");
export const when = (condition: unknown, code: Code): Code => (condition ? code : NOTHING);

export function quote(text: string): string {
  // Line separators end a line for tools that count lines, and `</script` ends a page's inline script.
  return JSON.stringify(text)
    .replace(/[\u2028\u2029\u0085]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/<\/(?=script)/gi, "<\\/");
}

export function literal(data: Data): Code {
  if (Array.isArray(data)) return js`[${commas(data.map(literal))}]`;
  if (typeof data === "object" && data !== null)
    return objectOf(Object.entries(data).map(([key, it]) => [key, literal(it)]));
  if (typeof data === "string") return new Code([{ exact: quote(data) }]);
  return new Code([{ exact: typeof data === "bigint" ? `${data}n` : String(data) }]);
}

const isIdentifier = (text: string) => /^[A-Za-z_$][\w$]*$/.test(text);

export function identifier(name: string): Code {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$\u200c\u200d]*$/u.test(name))
    throw new Error(`typemold: ${quote(name)} is no identifier`);
  return new Code([{ exact: name }]);
}

/** `owner.key`, or `owner["key"]`. */
export function member(owner: Code, key: string | number): Code {
  return typeof key === "string" && isIdentifier(key) ? js`${owner}.${identifier(key)}` : js`${owner}[${key}]`;
}

const INLINE_ENTRIES = 6;

export function objectOf(entries: readonly (readonly [key: string, value: Code])[]): Code {
  const properties = entries.map(([key, value]) => {
    // Even quoted, this key would set the prototype.
    if (key === "__proto__") return js`[${key}]: ${value}`;
    if (!isIdentifier(key)) return js`${key}: ${value}`;
    const [only, ...others] = value.parts;
    const isShorthand = others.length === 0 && typeof only === "object" && "exact" in only && only.exact === key;
    return isShorthand && !["null", "true", "false", "undefined"].includes(key)
      ? value
      : js`${identifier(key)}: ${value}`;
  });
  if (properties.length === 0) return js`{}`;
  return properties.length > INLINE_ENTRIES ? js`{\n${joined(properties, ",\n")}\n}` : js`{ ${commas(properties)} }`;
}

function isOneStatement(code: Code): boolean {
  const [first] = code.parts.filter((part) => part !== "");
  return (
    !(typeof first === "string" && /^(if|let|const) /.test(first)) &&
    !code.parts.some((part) => typeof part === "string" && part.includes("\n"))
  );
}

/** The body of an `if` or `else`, in braces where it needs them. */
export function block(body: Code): Code {
  return isOneStatement(body) ? body : js`{\n${body}\n}`;
}

export type Branch = readonly [condition: Code, body: Code];

/** `if … else if … else` */
export function branches(cases: readonly Branch[], otherwise: Code = NOTHING): Code {
  if (cases.length === 0) return otherwise;
  const bodies = [...cases.map(([, body]) => body), otherwise];
  const isFlat = bodies.every(isOneStatement);
  const wrap = (body: Code) => (isFlat ? body : js`{\n${body}\n}`);
  const arms = [
    ...cases.map(([condition, body]) => js`if (${condition}) ${wrap(body)}`),
    ...(otherwise.isEmpty ? [] : [wrap(otherwise)]),
  ];
  return arms.reduce((before, arm) => (isFlat ? js`${before}\nelse ${arm}` : js`${before} else ${arm}`));
}
