import { FRAMEWORKS, nestBuilder, type Framework } from "./init-frameworks.js";
import type { ProjectSurvey } from "./init-survey.js";
import { isConfigured, TOOLS, withCode } from "./init-tools.js";

const GENERATE = /\btypemold generate\b/;

/** `how` ends the sentence, and says when the command runs. */
function generating(title: string, isUsed: Framework["isUsed"], how: string, ...lines: string[]): Framework {
  const sentence =
    `${title}: keep the calls in files named x.mold.ts, and import from the x.gen.ts that "typemold generate" ` +
    `writes beside each. ${how}`;
  const isSetUp = (survey: ProjectSurvey) =>
    survey.runs(GENERATE) || GENERATE.test(survey.codeOf("wrangler.") + survey.codeOf("deno.json"));
  return { title, isUsed, steps: (survey) => (isSetUp(survey) ? [] : [withCode(sentence, ...lines)]) };
}

const beside = (title: string, isUsed: Framework["isUsed"], watcher: string) =>
  generating(
    title,
    isUsed,
    `Add these scripts, run the first before a build, and keep the second running beside "${watcher}"`,
    '"generate": "typemold generate",',
    '"generate:watch": "typemold generate --watch"',
  );

/** Beside a framework or Cloudflare's Vite plugin, Wrangler only uploads what those have built. */
function wranglerBundles(survey: ProjectSurvey): boolean {
  if (survey.has("@cloudflare/vite-plugin")) return false;
  const hasSourceEntry = /\bmain"?\s*[:=]\s*["'][^"']+\.[cm]?tsx?["']/.test(survey.codeOf("wrangler."));
  return hasSourceEntry || survey.runs(/\bwrangler (dev|deploy) [^&|;]*\.[cm]?tsx?\b/);
}

/** Its lockfile is no sign, as many use Bun only to install packages and start scripts. */
function bunRuns(survey: ProjectSurvey): boolean {
  if (survey.runs(/\bbun (test\b|build\b|[^&|;]*\.[cm]?tsx?\b)/)) return true;
  const hasBuilder =
    FRAMEWORKS.some((framework) => framework.isUsed(survey)) ||
    TOOLS.some((tool) => tool.builds && isConfigured(tool, survey));
  return !hasBuilder && (survey.has("@types/bun") || survey.has("bun-types"));
}

const denoRuns = (survey: ProjectSurvey) =>
  survey.configs("deno.json").length > 0 || survey.runs(/\bdeno (run|serve|test|compile)\b/);

/** The stacks that take no plugin, and so need `typemold generate`. */
export const PLUGINLESS: readonly Framework[] = [
  generating(
    "Angular",
    (survey) => survey.uses(["@angular/cli", "@angular/build"], "angular.json"),
    'Keep "typemold generate --watch" running beside "ng serve", and add these scripts',
    '"prestart": "typemold generate",',
    '"prebuild": "typemold generate",',
    '"pretest": "typemold generate"',
  ),
  beside("Expo", (survey) => survey.has("expo"), "expo start"),
  beside("React Native", (survey) => survey.has("react-native") && !survey.has("expo"), "react-native start"),
  generating(
    "Wrangler",
    wranglerBundles,
    "Add to wrangler.jsonc, or as a [build] table to wrangler.toml",
    '"build": { "command": "npx typemold generate", "watch_dir": "src" }',
  ),
  beside("NestJS with swc", (survey) => nestBuilder(survey) === "swc", "nest start --watch"),
  beside("swc", (survey) => survey.runs(/(^|[&|;"']\s*|npx )swc /), "swc --watch"),
  beside("Bun", bunRuns, "bun --watch"),
  {
    ...beside("Deno", denoRuns, "deno run --watch"),
    tsconfigStep: withCode(
      'Deno: list typemold and typescript in package.json, create tsconfig.json, and run "typemold init" again',
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "allowImportingTsExtensions": true, "noEmit": true } }',
    ),
  },
];
