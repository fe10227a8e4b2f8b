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

function absolutePath(path: string, tsconfig: string, outermost: string): string {
  return compilerPath(
    dirname(tsconfig),
    path.replace(/^\$\{configDir\}/, () => dirname(outermost)),
  );
}

function patternsOf(written: Patterns, tsconfig: string, outermost = tsconfig): Patterns {
  const absolute = (pattern: unknown) => absolutePath(String(pattern), tsconfig, outermost);
  const keys = PATTERN_KEYS.filter((key) => Array.isArray(written[key]));
  return Object.fromEntries(keys.map((key) => [key, written[key]?.map(absolute)]));
}

/** The `"options"` of a plugin entry is a path from the tsconfig that it is written in, as the compiler's own paths are. */
function withAbsolutePaths(
  written: WrittenOptions | undefined,
  tsconfig: string,
  outermost = tsconfig,
): WrittenOptions {
  const plugins = written?.plugins;
  const resolved = (entry?: PluginEntry) =>
    entry?.transform === TRANSFORMER && typeof entry.options === "string"
      ? { ...entry, options: absolutePath(entry.options, tsconfig, outermost) }
      : (entry as PluginEntry);
  return Array.isArray(plugins) ? { plugins: plugins.map(resolved) } : {};
}

/** The same for an entry that the compiler hands over, which does not say where it was written. */
export function withOptionsPath(entry: PluginEntry, tsconfig: unknown): PluginEntry {
  if (typeof entry.options !== "string") return entry;
  const own = typeof tsconfig === "string" ? compilerPath(tsconfig) : compilerPath("tsconfig.json");
  const written = pluginEntryOf(readWrittenConfig(own))?.options;
  return { ...entry, options: written ?? absolutePath(entry.options, own, own) };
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
    compilerOptions: Object.assign(
      {},
      ...bases.map((base) => base.compilerOptions),
      own.compilerOptions,
      withAbsolutePaths(own.compilerOptions, tsconfig, extenders[0]),
    ),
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
