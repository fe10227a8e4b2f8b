import { join } from "node:path";
import { slug } from "github-slugger";
import { defineConfig, type MarkdownEnv, type MarkdownRenderer } from "vitepress";
import manifest from "../../package.json" with { type: "json" };
import { checkAnchors } from "../manual/anchors.ts";
import { siteAddress } from "../manual/links.ts";
import { gatherPages } from "../manual/pages.ts";
import { OUTPUT, PAGES, SITE } from "../manual/places.ts";
import { sidebar } from "../manual/sidebar.ts";
import { bundleWorkers } from "../playground/bundle.ts";

/** The pages are written to be read in the repository. */
function readAsInRepository(renderer: MarkdownRenderer): void {
  renderer.core.ruler.push("repository", ({ tokens, env }) => {
    const { relativePath } = env as MarkdownEnv;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === "link_open") token.attrSet("href", siteAddress(token.attrGet("href") ?? "", relativePath));
      // Otherwise Vue would take `{{ … }}` for an expression.
      if (token.type === "code_inline") token.attrSet("v-pre", "");
    }
  });
}

gatherPages();

export default defineConfig({
  title: manifest.name,
  description: manifest.description,
  srcDir: PAGES,
  outDir: OUTPUT,
  cacheDir: join(SITE, ".scratch/cache"),
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: { anchor: { slugify: (heading) => slug(heading) }, attrs: { disable: true }, config: readAsInRepository },
  // The search index and the editor are large, and load only where they are used.
  vite: { build: { chunkSizeWarningLimit: 1000 } },
  themeConfig: {
    nav: [
      { text: "Manual", link: "/docs/", activeMatch: "^/docs/" },
      { text: "Playground", link: "/playground" },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: { provider: "local", options: { detailedView: true } },
  },
  async buildEnd({ outDir, site }) {
    checkAnchors(outDir, site.base);
    await bundleWorkers(join(outDir, "workers"));
  },
});
