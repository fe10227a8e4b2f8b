import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../project/tsconfig.js";

interface Manifest {
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly scripts?: Readonly<Record<string, string>>;
}

interface Tool {
  readonly title: string;
  /** Any of these packages shows that the project uses the tool, and so does a config file with this stem. */
  readonly packages: readonly string[];
  readonly config: string;
  readonly entry: string;
  readonly step: string;
  /** Whether it builds the application, so that `tsc` need not. */
  readonly builds: boolean;
}

function bundler(title: string, packages: readonly string[], name = title.toLowerCase()): Tool {
  const entry = `typemold/${name}`;
  const step = `add the plugin to its config:\n    import typemold from "${entry}";\n    plugins: [typemold()]`;
  return { title, packages, config: `${title.toLowerCase()}.config.`, entry, step, builds: true };
}

const TOOLS: readonly Tool[] = [
  bundler("Vite", ["vite"]),
  bundler("esbuild", ["esbuild"]),
  bundler("Rollup", ["rollup"]),
  bundler("Rolldown", ["rolldown"]),
  bundler("webpack", ["webpack"]),
  bundler("Rspack", ["@rspack/core", "@rspack/cli"]),
  {
    ...bundler("Next", ["next"], "loader"),
    title: "Next.js",
    step: 'add the loader to its config:\n    turbopack: { rules: { "*.{ts,tsx}": { loaders: ["typemold/loader"] } } }',
  },
  { ...bundler("Vitest", ["vitest"], "vite"), builds: false },
  {
    ...bundler("Jest", ["jest"]),
    step: 'set the transform in its config, in place of ts-jest:\n    transform: { "\\\\.[cm]?tsx?$": "typemold/jest" }',
    builds: false,
  },
];

const COMMENT_LINES = /^\s*(\/\/.*|\/\*[^]*?\*\/)/gm;

/** What `init` can see of a project from its folder. */
export class ProjectSurvey {
  readonly #folder: string;
  readonly #manifestText: string;
  readonly #manifest: Manifest;

  constructor(folder: string) {
    const path = join(folder, "package.json");
    this.#folder = folder;
    this.#manifestText = isFile(path) ? readFileSync(path, "utf8").trim() : "{}";
    this.#manifest = JSON.parse(this.#manifestText);
  }

  has(name: string): boolean {
    return name in { ...this.#manifest.dependencies, ...this.#manifest.devDependencies };
  }

  #configTexts(stem: string): string[] {
    const names = readdirSync(this.#folder).filter((name) => name.startsWith(stem));
    return names.map((name) => readFileSync(join(this.#folder, name), "utf8"));
  }

  #runs(command: RegExp): boolean {
    return Object.values(this.#manifest.scripts ?? {}).some((script) => command.test(script));
  }

  tools(): Tool[] {
    return TOOLS.filter(
      (tool) => tool.packages.some((name) => this.has(name)) || this.#configTexts(tool.config).length,
    );
  }

  #isSetUp({ config, entry }: Tool): boolean {
    const own = this.#configTexts(config);
    // Vitest falls back on Vite's config, and Jest's may be in package.json.
    const texts = own.length > 0 ? own : [...this.#configTexts("vite.config."), this.#manifestText];
    return texts.some((text) => text.replace(COMMENT_LINES, "").includes(entry));
  }

  remainingSteps(isNative: boolean): string[] {
    const tools = this.tools();
    const steps = tools.filter((tool) => !this.#isSetUp(tool)).map((tool) => `${tool.title}: ${tool.step}`);
    const usesTsPatch = this.has("ts-patch") && !isNative;
    if (!tools.some((tool) => tool.builds) && !this.#runs(/\btypemold build\b/)) {
      if (!usesTsPatch) steps.unshift('Build with "typemold build" in place of "tsc".');
      else if (!this.#runs(/\btspc\b|\bts-patch install\b/))
        steps.unshift('Build with "tspc" or "typemold build" in place of "tsc".');
    }
    if (this.has("ts-patch") && isNative) {
      steps.push('ts-patch does not work with TypeScript 7: use "typemold build" in place of "tspc".');
    }
    if ((this.has("tsx") || (this.has("ts-node") && !usesTsPatch)) && !this.#runs(/typemold\/register/)) {
      steps.push('Run TypeScript files with "node --import typemold/register app.ts", in place of tsx or ts-node.');
    }
    return steps;
  }
}
