const NAME = '[\\w."-]+';

/** Says what text that failed to parse plainly is, and how to read that. It looks at the first lines only. */
export function otherFormatHint(text: string): string | undefined {
  const [first = "", second = ""] = text
    .slice(0, 4096)
    .split(/[\r\n]+/)
    .filter((line) => !/^\s*(#|$)/.test(line));
  const assigns = (line: string) => new RegExp(`^\\s*${NAME} *= *[^=\\s]`).test(line);
  const fields = (line: string) => line.replace(/"[^"]*"/g, "").split(/[,;\t]/).length;
  // A query string is no env file.
  if (!second && /^\S+&\S+=/.test(first)) return undefined;
  let name: string | undefined;
  if (/^(export +\w+|[A-Z_][A-Z\d_]*)=/.test(first)) name = "an env file";
  else if (assigns(first)) name = "TOML or an env file";
  else if (new RegExp(`^\\s*\\[+${NAME}\\]+\\s*(#|$)`).test(first) && (assigns(second) || /^\[+[a-z]/i.test(second)))
    name = "TOML";
  else if (!/^\s*[[{/<-]|"\s*:|: /.test(first) && fields(first) > 1 && fields(first) === fields(second)) name = "CSV";
  return name && `this looks like ${name}: give parse() a parser for it in the "format" option`;
}

export function lineOf(text: string, line: number): string {
  return text.split(/\r\n?|\n/, line)[line - 1] ?? "";
}

/** To YAML, `{{ name }}` is a mapping whose key is a mapping, and its errors speak of that. */
export function templateHint(line: string): string | undefined {
  if (!/(^|[:,[-])\s*\{\{/.test(line.replace(/"[^"]*"|'[^']*'| #.*/g, ""))) return undefined;
  return "a {{ … }} placeholder has not been filled in; fill in the template first, or put the whole value in quotes to keep it as text";
}
