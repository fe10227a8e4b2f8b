import type { ProjectSurvey } from "./init-survey.js";

/** A bundler or a test runner. */
export interface Tool {
  readonly title: string;
  /** Any of these packages shows that the project uses the tool, and so does a config file with this stem. */
  readonly packages: readonly string[];
  readonly config: string;
  readonly entry: string;
  /** Whether it builds the application, so that `tsc` need not. */
  readonly builds: boolean;
}

function bundler(title: string, packages: readonly string[]): Tool {
  const name = title.toLowerCase();
  return { title, packages, config: `${name}.config.`, entry: `typemold/${name}`, builds: true };
}

export const VITE = bundler("Vite", ["vite"]);
const VITEST: Tool = { ...bundler("Vitest", ["vitest"]), entry: VITE.entry, builds: false };
const JEST: Tool = { ...bundler("Jest", ["jest"]), builds: false };

export const TOOLS: readonly Tool[] = [
  VITE,
  bundler("esbuild", ["esbuild"]),
  bundler("Rollup", ["rollup"]),
  bundler("Rolldown", ["rolldown"]),
  bundler("webpack", ["webpack"]),
  bundler("Rspack", ["@rspack/core", "@rspack/cli"]),
  VITEST,
  JEST,
];

export const isConfigured = (tool: Tool, survey: ProjectSurvey) => survey.configs(tool.config).length > 0;

export function isInstalled(tool: Tool, survey: ProjectSurvey): boolean {
  const isOnlyForVitest = tool === VITE && survey.has("vitest") && !survey.runs(/\bvite\b/);
  return tool.packages.some((name) => survey.has(name)) && !isOnlyForVitest;
}

export const withCode = (sentence: string, ...lines: string[]) => [`${sentence}:`, ...lines].join("\n    ");

function isSetUpWithoutConfig(tool: Tool, survey: ProjectSurvey): boolean {
  if (tool === VITEST) return survey.codeOf(VITE.config).includes(tool.entry);
  return JSON.stringify([survey.manifest.jest, survey.manifest.scripts]).includes(tool.entry);
}

/** Nothing if the tool is set up. */
export function stepFor(tool: Tool, survey: ProjectSurvey): string[] {
  const { title, config, entry } = tool;
  const configs = survey.configs(config);
  const inUse = survey.codeOf(config).includes(entry);
  // One config may extend another, as a base for several builds does.
  const standsAlone = (name: string) => !/from\s*["']\.|require\(["']\./.test(survey.codeOf(name));
  const lacking = configs.filter((name) => !survey.codeOf(name).includes(entry) && (!inUse || standsAlone(name)));
  if (configs.length > 0 ? lacking.length === 0 : isSetUpWithoutConfig(tool, survey)) return [];

  const place = lacking.join(" and ") || "its config";
  const importing = `import typemold from "${entry}";`;
  if (tool === JEST) {
    const transform = String.raw`"transform": { "\\.[cm]?tsx?$": "typemold/jest" }`;
    return [withCode(`Jest: set the transform in ${place}, in place of ts-jest`, transform)];
  }
  if (tool === VITE && configs.length === 0) {
    return [withCode("Vite: create vite.config.ts", importing, "export default { plugins: [typemold()] };")];
  }
  // Vitest then takes Vite's config, which has a step of its own.
  if (tool === VITEST && configs.length === 0 && isConfigured(VITE, survey)) return [];
  return [withCode(`${title}: add the plugin to ${place}`, importing, "plugins: [typemold()]")];
}
