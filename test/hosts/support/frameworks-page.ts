import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./places.js";

const PAGE = readFileSync(join(REPOSITORY, "docs/frameworks.md"), "utf8");

/** The code blocks under a heading of docs/frameworks.md, so that the tests run what users are told to write. */
export function documented(heading: string): string[] {
  const section = PAGE.split(/^## /m).find((it) => it.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`docs/frameworks.md has no section "${heading}".`);
  return Array.from(section.matchAll(/^```\w+\n(.*?)^```$/gms), ([, code = ""]) => code);
}
