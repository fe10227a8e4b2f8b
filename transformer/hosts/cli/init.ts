import { writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { applyEdits, modify, parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { positionAt, UserError } from "../errors.js";
import { isAtLeast } from "../project/compiler-options.js";
import { findTypeScript } from "../project/load-typescript.js";
import { readMarkedText, type MarkedText } from "../project/marked-text.js";
import { configFileAt, EDITOR_PLUGIN, isFile, pluginEntryOf, readWrittenConfig } from "../project/tsconfig.js";
import type { Arguments } from "./arguments.js";
import { NEW_ENTRY, NEW_ENTRY_TEXT } from "./init-entry.js";
import { isGenerated } from "./init-generated.js";
import { Stack } from "./init-steps.js";
import { ProjectSurvey } from "./init-survey.js";

interface OwnConfig {
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly references?: readonly { readonly path: string }[];
  readonly compilerOptions?: { readonly plugins?: unknown };
}

/** From TypeScript 6 on, installed types count only if they are named. */
const newConfig = (hasNodeTypes: boolean) => `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "strict": true,
    "skipLibCheck": true,${hasNodeTypes ? '\n    "types": ["node"],' : ""}
    "rootDir": "src",
    "outDir": "dist",
    "sourceMap": true,
    "plugins": [${NEW_ENTRY_TEXT}]
  },
  "include": ["src"]
}
`;

const shown = (path: string) => relative(".", path);

function readOwnConfig(tsconfig: string): MarkedText & { config: OwnConfig } {
  const { text, rewrite } = readMarkedText(tsconfig);
  const errors: ParseError[] = [];
  const config: OwnConfig = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors[0]) {
    const { line, character } = positionAt(text, errors[0].offset);
    const cause = printParseErrorCode(errors[0].error);
    throw new UserError(
      `${shown(tsconfig)}(${line + 1},${character + 1}): not valid JSON (${cause}), so it was left alone.`,
    );
  }
  return { text, rewrite, config };
}

/** A config that only lists other projects compiles nothing, so its options would have no effect. */
function configsWithFiles(tsconfig: string): string[] {
  const family = new Set([tsconfig]);
  const withFiles: string[] = [];
  for (const member of family) {
    const { files, include, references = [] } = readOwnConfig(member).config;
    const isSolution = references.length > 0 && (files ?? include) && !files?.length && !include?.length;
    if (!isSolution) withFiles.push(member);
    else for (const { path } of references) family.add(configFileAt(resolve(dirname(member), path)));
    for (const other of family) if (!isFile(other)) family.delete(other);
  }
  return withFiles;
}

function addPluginEntry(tsconfig: string): string {
  const written = readWrittenConfig(tsconfig);
  const entry = pluginEntryOf(written);
  const advice = entry?.name ? "" : ` Add "name": "${EDITOR_PLUGIN}" to it, and your editor shows typemold's errors.`;
  if (entry) return `${shown(tsconfig)} has the plugin entry already.${advice}`;
  if (isGenerated(tsconfig)) return `${shown(tsconfig)} is generated, so it was left alone.`;

  const { text, rewrite, config } = readOwnConfig(tsconfig);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  // Going first keeps each trailing comment beside the line that it is about.
  const options = { formattingOptions, getInsertionIndex: () => 0 };
  const edits = Array.isArray(config.compilerOptions?.plugins)
    ? modify(text, ["compilerOptions", "plugins", 0], NEW_ENTRY, { ...options, isArrayInsertion: true })
    : // A list of its own replaces the inherited one.
      modify(text, ["compilerOptions", "plugins"], [NEW_ENTRY, ...(written.compilerOptions.plugins ?? [])], options);
  rewrite(applyEdits(text, edits));
  return `Added the plugin entry to ${shown(tsconfig)}.`;
}

function lacksStrictNulls(tsconfig: string, version: string): boolean {
  const { strict, strictNullChecks } = readWrittenConfig(tsconfig).compilerOptions;
  return !(strictNullChecks ?? strict ?? isAtLeast(version, 6));
}

/** `typemold init`. */
export function init({ project = ".", compiler, rest }: Arguments): number {
  if (rest.length > 0) throw new UserError(`typemold init does not take "${rest[0]}".`);
  const tsconfig = configFileAt(project);
  const survey = new ProjectSurvey(dirname(tsconfig));
  const stack = new Stack(survey);
  const steps: string[] = [];
  let version: string | undefined;
  try {
    ({ version } = findTypeScript(dirname(tsconfig), compiler));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    steps.push(error.message);
  }
  const found = [version ? `TypeScript ${version}` : [], stack.titles()].flat();
  if (found.length > 0) console.log(`Found ${found.join(", ")}.`);

  if (isFile(tsconfig)) {
    for (const config of configsWithFiles(tsconfig)) {
      console.log(addPluginEntry(config));
      if (version && lacksStrictNulls(config, version)) {
        steps.push(
          `Set "strict" or "strictNullChecks" to true in ${shown(config)}: without it, types do not say where null fits.`,
        );
      }
    }
  } else if (stack.framework) {
    // One of ours would take the place of the framework's settings.
    const { title, tsconfigStep } = stack.framework;
    steps.push(tsconfigStep ?? `Set up TypeScript as ${title} describes, and run "typemold init" again.`);
  } else {
    writeFileSync(tsconfig, newConfig(survey.has("@types/node")));
    console.log(`Created ${shown(tsconfig)}, which builds src/ into dist/.`);
  }

  steps.push(...stack.remainingSteps(isAtLeast(version ?? "7", 7)));
  const limits = stack.limits();
  if (steps.length > 0) console.log(`\nWhat remains to do:\n${steps.map((step, i) => `${i + 1}. ${step}`).join("\n")}`);
  if (limits.length > 0) console.log(`\nWhat does not work:\n${limits.map((limit) => `- ${limit}`).join("\n")}`);
  if (steps.length + limits.length === 0) console.log("\nNothing remains to do.");
  return 0;
}
