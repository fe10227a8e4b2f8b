import { TRANSFORMER } from "../project/tsconfig.js";
import { NEW_ENTRY_TEXT } from "./init-entry.js";
import type { ProjectSurvey } from "./init-survey.js";
import { withCode } from "./init-tools.js";

/** It runs a compiler or bundler in its own way, so the steps for a bare one would not work. */
export interface Framework {
  readonly title: string;
  isUsed(survey: ProjectSurvey): boolean;
  /** What is still to be done. */
  steps(survey: ProjectSurvey): string[];
  /** Vite builds its components. */
  readonly hasVite?: boolean;
  /** What to do without a tsconfig.json, if its own manual does not say. */
  readonly tsconfigStep?: string;
}

function nextSteps(survey: ProjectSurvey): string[] {
  const code = survey.codeOf("next.config.");
  const hasRule = (pattern: RegExp) => pattern.test(code);
  const usesWebpack = (script: string) =>
    /--webpack\b/.test(script) || (survey.majorOf("next") < 16 && !/--turbo(pack)?\b/.test(script));
  const scripts = Object.values(survey.manifest.scripts ?? {}).filter((it) => /\bnext( (dev|build)\b|$)/.test(it));
  const bundlers = new Set((scripts.length > 0 ? scripts : [""]).map((it) => (usesWebpack(it) ? "webpack" : "turbo")));

  const steps: string[] = [];
  if (bundlers.has("turbo") && !hasRule(/\bloaders\b[^\]]*typemold\/loader/)) {
    steps.push(
      withCode(
        "Next.js: add the loader to its config",
        'turbopack: { rules: { "*.{ts,tsx}": { loaders: ["typemold/loader"] } } },',
      ),
    );
  }
  if (bundlers.has("webpack") && !(hasRule(/typemold\/loader/) && hasRule(/\benforce\W+pre\b/))) {
    steps.push(
      withCode(
        "Next.js with webpack: add the loader to its config",
        "webpack(config) {",
        String.raw`  config.module.rules.push({ test: /\.tsx?$/, enforce: "pre", loader: "typemold/loader" });`,
        "  return config;",
        "},",
      ),
    );
  }
  return steps;
}

function nuxtSteps(survey: ProjectSurvey): string[] {
  const code = survey.codeOf("nuxt.config.");
  const steps: string[] = [];
  if (!code.includes("typemold/vite")) {
    const lines = ['import typemoldForVite from "typemold/vite";', "vite: { plugins: [typemoldForVite()] },"];
    steps.push(withCode("Nuxt, for the app: add to nuxt.config.ts", ...lines));
  }
  if (!code.includes("typemold/rollup")) {
    const importing = 'import typemoldForNitro from "typemold/rollup";';
    const setting = "nitro: { rollupConfig: { plugins: [typemoldForNitro()] } },";
    steps.push(withCode("Nuxt, for server routes: add to nuxt.config.ts", importing, setting));
  }
  if (!code.includes(TRANSFORMER) && !survey.codeOf("tsconfig.json").includes(TRANSFORMER)) {
    const setting = `typescript: { tsConfig: { compilerOptions: { plugins: [${NEW_ENTRY_TEXT}] } } },`;
    steps.push(withCode('Nuxt, for the plugin entry: add to nuxt.config.ts, and run "nuxt prepare"', setting));
  }
  return steps;
}

function astroSteps(survey: ProjectSurvey): string[] {
  if (survey.codeOf("astro.config.").includes("typemold/vite")) return [];
  const lines = ['import typemold from "typemold/vite";', "vite: { plugins: [typemold()] },"];
  return [withCode(`Astro: add to ${survey.configs("astro.config.")[0] ?? "astro.config.mjs"}`, ...lines)];
}

/** Nothing if the project does not use Nest's command. Of several builders, swc counts: what serves it serves them all. */
export function nestBuilder(survey: ProjectSurvey): string | undefined {
  if (!survey.uses(["@nestjs/cli"], "nest-cli.json")) return undefined;
  const settings = survey.codeOf("nest-cli.json") + JSON.stringify(survey.manifest.scripts ?? {});
  const isNamed = (name: string) =>
    new RegExp(String.raw`("builder"\W+(type\W+)?|--builder\W|-b )${name}\b`).test(settings);
  return (
    ["swc", "rspack", "webpack"].find(isNamed) ?? (/"webpack":\s*true|--webpack\b/.test(settings) ? "webpack" : "tsc")
  );
}

function nestSteps(survey: ProjectSurvey): string[] {
  const name = nestBuilder(survey);
  if (name !== "tsc") {
    // With a config file, the bundler has a step of its own.
    if (survey.configs(`${name}.config.`).length > 0) return [];
    return [
      withCode(
        `NestJS: create ${name}.config.cjs, and pass it with --${name}Path ${name}.config.cjs`,
        `const typemold = require("typemold/${name}");`,
        "module.exports = (options) => ({ ...options, plugins: [...options.plugins, typemold()] });",
      ),
    ];
  }
  if (!survey.runs(/\bnest (build|start)\b/) && survey.runs(/\btypemold build\b/)) return [];
  if (survey.codeOf("nest-cli.json").includes('"typemold"')) return [];
  return [
    withCode(
      'NestJS: add typemold to the "compilerOptions" of nest-cli.json, after any other plugins, and delete dist and ' +
        "any .tsbuildinfo file once",
      '"plugins": ["typemold"]',
    ),
  ];
}

/** Those that take a plugin. */
export const FRAMEWORKS: readonly Framework[] = [
  { title: "Next.js", isUsed: (survey) => survey.uses(["next"], "next.config."), steps: nextSteps },
  { title: "Nuxt", isUsed: (survey) => survey.uses(["nuxt"], "nuxt.config."), steps: nuxtSteps, hasVite: true },
  { title: "Astro", isUsed: (survey) => survey.uses(["astro"], "astro.config."), steps: astroSteps, hasVite: true },
  // Its vite.config.ts is Vite's own.
  { title: "SvelteKit", isUsed: (survey) => survey.has("@sveltejs/kit"), steps: () => [], hasVite: true },
  { title: "NestJS", isUsed: (survey) => ![undefined, "swc"].includes(nestBuilder(survey)), steps: nestSteps },
];
