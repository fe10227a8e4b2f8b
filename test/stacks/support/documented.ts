import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../../hosts/support/places.js";

/** The JSON that docs/generate.md shows under a heading. */
export function documentedSettings(heading: string): Record<string, object> {
  const sections = readFileSync(join(REPOSITORY, "docs/generate.md"), "utf8").split(/^## /m);
  const [, json] = /```json([^`]*)```/.exec(sections.find((it) => it.startsWith(heading)) ?? "") ?? [];
  if (json === undefined) throw new Error(`docs/generate.md shows no JSON under "${heading}".`);
  return JSON.parse(json) as Record<string, object>;
}
