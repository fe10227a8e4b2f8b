import { createRequire } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { readMarkedText } from "./marked-text.js";
import { compilerPath } from "./paths.js";
import { statsOf } from "./stamps.js";

export const TRANSFORMER = "typemold/transformer";
export const EDITOR_PLUGIN = "typemold/editor";

export type PluginEntry = Readonly<Record<string, unknown>>;

interface WrittenOptions {
  readonly plugins?: readonly PluginEntry[];
  readonly strict?: boolean;
  readonly strictNullChecks?: boolean;
}

const PATTERN_KEYS = ["files", "include", "exclude"] as const;

type Patterns = Partial<Record<(typeof PATTERN_KEYS)[number], readonly string[]>>;

/**
 * A tsconfig.json as written. TypeScript 7's own reading of it drops the keys of plugin entries. get-tsconfig does not
 * tell which files it read or that one is malformed, and misreads UTF-16.
 */
export interface WrittenConfig {
  /** The file and all that it extends. */
  readonly files: readonly string[];
  readonly compilerOptions: WrittenOptions;
  /** As absolute paths. */
  readonly patterns: Patterns;
  /** False if a part could not be parsed or found. The compiler may make more of it. */
  readonly isComplete: boolean;
  readonly hasReferences: boolean;
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() === true;
}

/** `-p` and `references` may name a file or its folder. */
export function configFileAt(path: string): string {
  return isFile(path) || path.endsWith(".json") ? compilerPath(path) : compilerPath(path, "tsconfig.json");
}

/** A package can name its own config in package.json. */
function configOfPackage(specifier: string, from: string): string[] {
  try {
    const { tsconfig } = createRequire(from)(`${specifier}/package.json`) as { tsconfig?: unknown };
    return typeof tsconfig === "string" ? [`${specifier}/${tsconfig}`, `${specifier}/${tsconfig}.json`] : [];
  } catch {
    return [];
  }
}

function resolveBase(specifier: string, from: string): string | undefined {
  const named = specifier.startsWith(".") || specifier.endsWith(".json") ? [] : configOfPackage(specifier, from);
  for (const candidate of [specifier, `${specifier}.json`, ...named, `${specifier}/tsconfig.json`]) {
    try {
      const isPath = candidate.startsWith(".") || isAbsolute(candidate);
      const file = isPath ? compilerPath(dirname(from), candidate) : createRequire(from).resolve(candidate);
      if (isFile(file) && (isPath || file.endsWith(".json"))) return compilerPath(file);
    } catch {
      // The next form may resolve. If none does, the compiler reports it.
    }
  }
  return undefined;
}

function patternsOf(written: Patterns, tsconfig: string, outermost = tsconfig): Patterns {
  const absolute = (pattern: unknown) =>
    compilerPath(
      dirname(tsconfig),
      String(pattern).replace(/^\$\{configDir\}/, () => dirname(outermost)),
    );
  const keys = PATTERN_KEYS.filter((key) => Array.isArray(written[key]));
  return Object.fromEntries(keys.map((key) => [key, written[key]?.map(absolute)]));
}

export function readWrittenConfig(tsconfig: string, extenders: readonly string[] = []): WrittenConfig {
  if (extenders.includes(tsconfig) || !isFile(tsconfig))
    return { files: [], compilerOptions: {}, patterns: {}, isComplete: false, hasReferences: false };
  const errors: ParseError[] = [];
  const own: { extends?: unknown; references?: unknown; compilerOptions?: WrittenOptions } & Patterns =
    parse(readMarkedText(tsconfig).text, errors, { allowTrailingComma: true }) ?? {};
  const specifiers = [own.extends ?? []].flat();
  const bases = specifiers
    .flatMap((specifier) => (typeof specifier === "string" && resolveBase(specifier, tsconfig)) || [])
    .map((base) => readWrittenConfig(base, [...extenders, tsconfig]));
  return {
    files: [tsconfig, ...bases.flatMap((base) => base.files)],
    compilerOptions: Object.assign({}, ...bases.map((base) => base.compilerOptions), own.compilerOptions),
    patterns: Object.assign({}, ...bases.map((base) => base.patterns), patternsOf(own, tsconfig, extenders[0])),
    isComplete: errors.length === 0 && bases.filter((base) => base.isComplete).length === specifiers.length,
    hasReferences: own.references !== undefined,
  };
}

export function pluginEntryOf({
  compilerOptions: { plugins },
}: Pick<WrittenConfig, "compilerOptions">): PluginEntry | undefined {
  return Array.isArray(plugins) ? plugins.find((entry?: PluginEntry) => entry?.transform === TRANSFORMER) : undefined;
}
