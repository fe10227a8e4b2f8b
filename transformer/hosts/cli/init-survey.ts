import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { UserError } from "../errors.js";
import { readMarkedText } from "../project/marked-text.js";
import { isFile } from "../project/tsconfig.js";

interface Manifest {
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly jest?: object;
}

const COMMENT_LINES = /^\s*(\/\/.*|#.*|\/\*[^]*?\*\/)/gm;

function readManifest(path: string): Manifest {
  try {
    return (isFile(path) && JSON.parse(readMarkedText(path).text.trim())) || {};
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new UserError(`${relative(".", path)} is not valid JSON: ${error.message}`);
  }
}

/** What `init` can see of a project from its folder. */
export class ProjectSurvey {
  readonly #folder: string;
  readonly manifest: Manifest;

  constructor(folder: string) {
    if (!existsSync(folder)) throw new UserError(`There is no folder ${relative(".", folder)}.`);
    this.#folder = folder;
    this.manifest = readManifest(join(folder, "package.json"));
  }

  has(name: string): boolean {
    return name in { ...this.manifest.dependencies, ...this.manifest.devDependencies };
  }

  /** Whether the project has one of these packages, or a config file with this stem. */
  uses(packages: readonly string[], config: string): boolean {
    return packages.some((name) => this.has(name)) || this.configs(config).length > 0;
  }

  /** A range with no number, such as `latest`, counts as the newest. */
  majorOf(name: string): number {
    const range = { ...this.manifest.dependencies, ...this.manifest.devDependencies }[name] ?? "";
    return Number(/\d+/.exec(range)?.[0] ?? Infinity);
  }

  runs(command: RegExp): boolean {
    return Object.values(this.manifest.scripts ?? {}).some((script) => command.test(script));
  }

  /** The names of the files that start with `stem`. */
  configs(stem: string): string[] {
    const isConfig = (name: string) => name.startsWith(stem) && /\.([cm]?[jt]s|jsonc?|toml)$/.test(name);
    return readdirSync(this.#folder).filter((name) => isConfig(name) && isFile(join(this.#folder, name)));
  }

  /** What those files say, apart from lines that are commented out. */
  codeOf(stem: string): string {
    const texts = this.configs(stem).map((name) => readMarkedText(join(this.#folder, name)).text);
    return texts.join("\n").replace(COMMENT_LINES, "");
  }
}
