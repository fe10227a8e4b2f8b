import { problem } from "./problem.js";

export const projects = {
  // Turning warnings off
  notAWarning: (place: string, code: string) =>
    problem(
      91050,
      `${place} names ${code}, which is not a code that can be accepted`,
      "Name only codes from 92000 to 92999. For any other error, follow its own fix",
    ),
  commentWithoutCode: () =>
    problem(
      91051,
      "the typemold-ignore comment names no code",
      'Put the codes first, as in "// typemold-ignore 92001, 92002 and any reason"',
    ),

  // Packages
  packageOutOfReach: (value: string, name: string) =>
    problem(
      91052,
      `${value} comes from the package "${name}", which this file cannot import`,
      `Add "${name}" to the dependencies of this file's package`,
    ),
  notExportedByPackage: (value: string, name: string) =>
    problem(
      91021,
      `the package "${name}" does not export ${value} as a value, so generated code cannot reach it once it is deployed`,
      `Export ${value} from the entry point of "${name}", without "type". If it is there, name that entry point in this file: import type {} from "${name}"`,
    ),
  sourceOnlyPackage: (name: string, fileName: string) =>
    problem(
      92059,
      `the package "${name}" is run from its TypeScript, so the calls in ${fileName} would not be compiled`,
      `Build "${name}" with typemold, and name its outputs in its exports. If you need only its types, write "import type". If a bundler with typemold's plugin or typemold/register loads it, put "ignoreWarnings": [92059] in the plugin entry`,
    ),
  hiddenByDeclaration: (where: string) =>
    problem(
      91053,
      `the declare module "typemold" in ${where} hides the package's own functions, so calls to them would not be compiled`,
      'Remove it, as the package has its own types. To add to them, put "export {}" in that file and use new names',
    ),
  otherVersion: (value: string, name: string, declared: string, imported: string) =>
    problem(
      92001,
      `the type has ${value} from "${name}" ${declared}, but this file would import it from ${imported}`,
      `Depend on "${name}" ${declared}, or have your package manager install one version for all`,
    ),

  // Components
  callInTemplate: (callee: string) =>
    problem(
      91054,
      `${callee} is called in the template, where calls are not compiled`,
      "Call it in the component's script, and use the result here, or a function that returns it",
    ),
  callInUntypedScript: () =>
    problem(91055, "the call is in a script that is not TypeScript", 'Add lang="ts" to the <script> tag'),
  callInInlineScript: () =>
    problem(
      91056,
      "the call is in a script that is sent to the browser as it is written",
      "Move it to the component's own script. In Astro, that is a <script> with no attributes",
    ),

  // Hosts that can miss an edited type
  watchingInBand: () =>
    problem(
      92002,
      "when Jest watches and runs tests in its own process, it keeps files in memory, and mappers miss an edited type",
      "Watch without --runInBand and --detectOpenHandles",
    ),
  typesNotFollowed: (tool: string, keeper: string, replacement: string) =>
    problem(
      92003,
      `${tool} does not follow distant types, so in ${keeper} mappers miss an edited type`,
      `Use "${replacement}" instead. If you never cache or watch, put "ignoreWarnings": [92003] in the plugin entry`,
    ),
  cacheMayBeBehind: (fileName: string) =>
    problem(
      92004,
      `${fileName} now affects files that do not import it, and the bundler may have taken those from its cache already`,
      'Build once more, or delete node_modules/.cache/typemold. The plugins "typemold/webpack" and "typemold/rspack" see such a change in time',
    ),
};
