// The bundles whose size is promised. The benchmark prints them and test/package/size.test.ts holds them.
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { sourceOf, withBuiltProject } from "../support/project.js";

const entry = (type, from, call = "map", values = "input") => `import { ${call} } from "typemold";
import type { ${type} } from "${from}";
export default (input: unknown) => ${call}<${type}>(${values});
`;

export const BUNDLES = [
  {
    name: "map<Order>",
    limit: 2500,
    files: { "main.ts": entry("Order", "./order.js"), "order.ts": sourceOf("types/order.ts") },
  },
  ...Object.entries({ speed: 5500, size: 3000 }).map(([optimize, limit]) => ({
    name: `stringify<Order> for ${optimize}`,
    limit,
    files: {
      "main.ts": entry("Order", "./order.js", "stringify", `input as Order, { optimize: "${optimize}" }`),
      "order.ts": sourceOf("types/order.ts"),
    },
  })),
  { name: "map<WebhookEvent>", limit: 65_000, files: { "main.ts": entry("WebhookEvent", "@octokit/webhooks-types") } },
];

/** The most that a reader may add to `parse`, gzipped. */
export const PARSER_LIMIT = 3800;

export const PARSE_BUNDLES = ["speed", "size"].map((optimize) => ({
  name: `parse<Order> for ${optimize}`,
  files: {
    "main.ts": `import { parse } from "typemold";
import type { Order } from "./order.js";
export default (text: string) => parse<Order>(text, { optimize: "${optimize}" });
`,
    "order.ts": sourceOf("types/order.ts"),
  },
}));

/** Sizes in bytes, of the generated code and all that it takes from the runtime. `parts` are minified but not zipped. */
export function measureBundle({ files }) {
  return withBuiltProject(files, async (folder) => {
    const { outputFiles, metafile } = await build({
      entryPoints: [join(folder, "out/main.js")],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      metafile: true,
    });
    const [{ contents, text }] = outputFiles;
    const [{ inputs }] = Object.values(metafile.outputs);
    const parts = Object.entries(inputs).map(([path, { bytesInOutput }]) => [basename(path), bytesInOutput]);
    return {
      minified: contents.length,
      gzipped: gzipSync(contents, { level: 9 }).length,
      parts: Object.fromEntries(parts.filter(([, bytes]) => bytes > 0)),
      code: text,
    };
  });
}
