import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** VitePress fails on a link to no page. This fails on a link to no heading. */
export function checkAnchors(folder: string, base: string): void {
  const root = pathToFileURL(join(folder, "/"));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".html"));
  const pages = new Map(files.map((file) => [join(folder, file), readFileSync(join(folder, file), "utf8")]));
  const dead = [...pages].flatMap(([file, html]) =>
    [...html.matchAll(/<a [^>]*?href="([^":#]*)#([^"]+)"/g)].flatMap(([, path = "", anchor = ""]) => {
      const url = new URL(path.startsWith(base) ? root.href + path.slice(base.length) : path, pathToFileURL(file));
      const target = pages.get(fileURLToPath(url.href.replace(/\/$/, "/index.html")));
      return target?.includes(` id="${decodeURIComponent(anchor)}"`) ? [] : `${file}: ${path}#${anchor}`;
    }),
  );
  if (dead.length > 0) throw new Error(`These links lead to no heading:\n${dead.join("\n")}`);
}
