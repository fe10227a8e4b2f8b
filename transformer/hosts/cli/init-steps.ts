import { FRAMEWORKS, type Framework } from "./init-frameworks.js";
import type { ProjectSurvey } from "./init-survey.js";
import { isConfigured, isInstalled, stepFor, TOOLS, type Tool } from "./init-tools.js";

const COMPONENT_PACKAGES = {
  ".vue": ["vue", "nuxt"],
  ".svelte": ["svelte", "@sveltejs/kit"],
  ".astro": ["astro"],
};

/** What builds, runs and tests a project, and what each of them still lacks. */
export class Stack {
  readonly #survey: ProjectSurvey;
  readonly #frameworks: readonly Framework[];
  readonly #tools: readonly Tool[];

  constructor(survey: ProjectSurvey) {
    this.#survey = survey;
    this.#frameworks = FRAMEWORKS.filter(
      ({ packages, config }) => packages.some((name) => survey.has(name)) || (config && survey.configs(config).length),
    );
    const isFrameworks = (tool: Tool) => this.#frameworks.some(({ runsTests }) => tool.builds || runsTests);
    this.#tools = TOOLS.filter(
      (tool) => isConfigured(tool, survey) || (isInstalled(tool, survey) && !isFrameworks(tool)),
    );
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
    if ((survey.has("tsx") || (survey.has("ts-node") && !usesTsPatch)) && !survey.runs(/typemold\/register/)) {
      steps.push('Run TypeScript files with "node --import typemold/register app.ts", in place of tsx or ts-node.');
    }
    return steps;
  }

  limits(): string[] {
    const ofComponents = Object.entries(COMPONENT_PACKAGES)
      .filter(([, packages]) => packages.some((name) => this.#survey.has(name)))
      .map(([extension]) => `A call in a ${extension} file is not compiled, and throws. Put it in a .ts file.`);
    return [...this.#frameworks.flatMap(({ limit }) => limit ?? []), ...ofComponents];
  }
}
