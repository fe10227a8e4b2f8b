import { TRANSFORMER } from "../project/tsconfig.js";
import { NEW_ENTRY_TEXT } from "./init-entry.js";
import type { ProjectSurvey } from "./init-survey.js";
import { withCode } from "./init-tools.js";

/** It runs a compiler or bundler in its own way, so the steps for a bare one would not work. */
export interface Framework {
  readonly title: string;
  /** Any of these packages shows that the project uses it, and so does a config file with this stem. */
  readonly packages: readonly string[];
  readonly config?: string;
  /** It runs the test runner too. */
  readonly runsTests?: boolean;
  /** What is still to be done. */
  steps(survey: ProjectSurvey): string[];
  /** What no step mends. */
  readonly limit?: string;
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

function nestSteps(survey: ProjectSurvey): string[] {
  const settings = survey.codeOf("nest-cli.json") + JSON.stringify(survey.manifest.scripts ?? {});
  const bundler = /(?:"builder"\W+(?:type\W+)?|--builder\W|-b )(rspack|webpack)\b/.exec(settings)?.[1];
  const name = bundler ?? (/"webpack":\s*true|--webpack\b/.test(settings) ? "webpack" : undefined);
  if (name) {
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
  const project = survey.configs("tsconfig.build.json").length > 0 ? " -p tsconfig.build.json" : "";
  return [
    withCode(
      'NestJS: "nest build" and "nest start" do not compile typemold\'s calls. Replace them in your scripts, which ' +
        "gives up the plugins and assets of nest-cli.json",
      `"build": "typemold build${project}",`,
      '"start": "node --import typemold/register src/main.ts",',
      '"start:dev": "node --watch --import typemold/register src/main.ts",',
      '"start:debug": "node --inspect --watch --import typemold/register src/main.ts",',
    ),
  ];
}

const ANGULAR_LIMIT =
  'Angular\'s builder takes no plugins, so typemold does not work under "ng build", "ng serve" or "ng test": the ' +
  'build passes, and each call throws. Keep the calls in a package of their own, built with "typemold build".';

export const FRAMEWORKS: readonly Framework[] = [
  { title: "Next.js", packages: ["next"], config: "next.config.", steps: nextSteps },
  { title: "Nuxt", packages: ["nuxt"], config: "nuxt.config.", steps: nuxtSteps },
  // Its vite.config.ts is Vite's own.
  { title: "SvelteKit", packages: ["@sveltejs/kit"], steps: () => [] },
  { title: "NestJS", packages: ["@nestjs/cli"], config: "nest-cli.json", steps: nestSteps },
  {
    title: "Angular",
    packages: ["@angular/cli", "@angular/build"],
    config: "angular.json",
    runsTests: true,
    steps: () => [],
    limit: ANGULAR_LIMIT,
  },
];
