import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const sourceOf = (importer, specifier) => join(dirname(importer), specifier.replace(/\.js$/, ".ts"));

/** `import type` leaves nothing at run time, and does not count. */
function importsOf(file) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  return Array.from(text.matchAll(/^import (?!type )[^;]*? from "(\.[^"]+)";/gm), ([, it]) => sourceOf(file, it));
}

function wayBetween(start, goal) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    if (file === goal) return way;
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

export default {
  meta: { messages: { circle: "This import leads back here: {{way}}." } },
  create: (context) => ({
    ImportDeclaration(node) {
      if (node.importKind === "type" || !node.source.value.startsWith(".")) return;
      const way = wayBetween(sourceOf(context.filename, node.source.value), context.filename);
      if (way) context.report({ node, messageId: "circle", data: { way: way.map((it) => basename(it)).join(", ") } });
    },
  }),
};
