import type * as Jsonc from "jsonc-parser";

/** JSON with spaces in place of its comments and trailing commas, so that every position and digit stays as it is. */
export function withoutComments(text: string): string {
  const scanner = (require("jsonc-parser") as typeof Jsonc).createScanner(text);
  const tokens: string[] = [];
  let [previous, comma] = ["", -1];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const isComment = /^\/[/*]/.test(token) && !scanner.getTokenError();
    tokens.push(isComment ? token.replace(/[^\r\n]/g, " ") : token);
    if (isComment || /^\s/.test(token)) continue;
    if (comma >= 0 && (token === "]" || token === "}")) tokens[comma] = " ";
    comma = token === "," && !"[{,".includes(previous) ? tokens.length - 1 : -1;
    previous = token;
  }
  return tokens.join("");
}
