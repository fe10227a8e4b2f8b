import { FRAMEWORKS, type Framework } from "./init-frameworks.js";
import { PLUGINLESS } from "./init-pluginless.js";
import type { ProjectSurvey } from "./init-survey.js";
import { isConfigured, isInstalled, stepFor, TOOLS, VITE, type Tool } from "./init-tools.js";

const COMPONENT_PACKAGES = ["vue", "svelte"];

/** What builds, runs and tests a project, and what each of them still lacks. */
export class Stack {
  readonly #survey: ProjectSurvey;
  readonly #frameworks: readonly Framework[];
  readonly #tools: readonly Tool[];

  constructor(survey: ProjectSurvey) {
    this.#survey = survey;
    const withPlugins = FRAMEWORKS.filter((framework) => framework.isUsed(survey));
    this.#frameworks = [...withPlugins, ...PLUGINLESS.filter((framework) => framework.isUsed(survey))];
    const tools = TOOLS.filter(
      (tool) => isConfigured(tool, survey) || (isInstalled(tool, survey) && !(this.framework && tool.builds)),
    );
    // Where every call is in a generated file, a test runner has none to compile.
    const isAllGenerated = this.framework && withPlugins.length === 0 && !tools.some((tool) => tool.builds);
    this.#tools = isAllGenerated ? [] : tools;
  }

  get framework(): Framework | undefined {
    return this.#frameworks[0];
  }

  titles(): string[] {
    return [...this.#frameworks, ...this.#tools].map(({ title }) => title);
  }

  remainingSteps(isNative: boolean): string[] {
    const survey = this.#survey;
    const steps = [
      ...this.#frameworks.flatMap((framework) => framework.steps(survey)),
      ...this.#tools.flatMap((tool) => stepFor(tool, survey)),
    ];
    const usesTsPatch = survey.has("ts-patch") && !isNative;
    if (!this.framework && !this.#tools.some((tool) => tool.builds) && !survey.runs(/\btypemold build\b/)) {
      if (!usesTsPatch) steps.unshift('Build with "typemold build" in place of "tsc".');
      else if (!survey.runs(/\btspc\b|\bts-patch install\b/))
        steps.unshift('Build with "tspc" or "typemold build" in place of "tsc".');
    }
    if (survey.has("ts-patch") && isNative) {
      steps.push('ts-patch does not work with TypeScript 7: use "typemold build" in place of "tspc".');
    }
    // A framework's template may install one for its own config files.
    const runs = (name: string) => survey.has(name) && (!this.framework || survey.runs(new RegExp(`(^| )${name} `)));
    if ((runs("tsx") || (runs("ts-node") && !usesTsPatch)) && !survey.runs(/typemold\/register/)) {
      steps.push(
        'Run TypeScript files with "node --import typemold/register app.ts", in place of tsx or ts-node. Add "--watch" in place of "tsx watch".',
      );
    }
    if (survey.uses(["@playwright/test"], "playwright.config.")) {
      steps.push(
        'Playwright compiles TypeScript itself, without typemold. If a test reaches a call, build the tests with "typemold build", and set "testDir" to their outputs.',
      );
    }
    return steps;
  }

  limits(): string[] {
    if (this.#tools.includes(VITE) || this.#frameworks.some(({ hasVite }) => hasVite)) return [];
    return COMPONENT_PACKAGES.filter((name) => this.#survey.has(name)).map(
      (name) => `Without Vite, a call in a .${name} file is not compiled, and throws. Put it in a .ts file.`,
    );
  }
}
