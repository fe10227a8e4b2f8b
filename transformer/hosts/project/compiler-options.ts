import type { ModuleFormat } from "./toolchain.js";

// The numbers of these options are stored in .tsbuildinfo files, so every version has the same ones.
const MODULE = { commonJs: 1, es2015: 5, esNext: 99, node16: 100, preserve: 200 } as const;
const RESOLUTION = { node10: 2, node16: 3, nodeNext: 99, bundler: 100 } as const;
export const TARGET = { es2015: 2, es2020: 7, es2022: 9, esNext: 99 } as const;
const JSX = { preserve: 1, reactNative: 3, automatic: 4 } as const;

export interface NumericOptions {
  readonly module?: number | undefined;
  readonly moduleResolution?: number | undefined;
  readonly target?: number | undefined;
  readonly jsx?: number | undefined;
  readonly customConditions?: readonly string[] | undefined;
}

export function isAtLeast(version: string, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split(".").map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** What a `.ts` file is emitted as. Nothing for AMD and the like, or where the compiler's version decides. */
export function emittedFormat(
  { module }: NumericOptions,
  isNodeModule: () => boolean,
): "module" | "commonjs" | undefined {
  if (module === undefined) return undefined;
  if (module >= MODULE.node16 && module !== MODULE.preserve) return isNodeModule() ? "module" : "commonjs";
  return module >= MODULE.es2015 ? "module" : module === MODULE.commonJs ? "commonjs" : undefined;
}

/** That of a `.tsx` file's output. */
export const jsxEndingOf = ({ jsx }: NumericOptions): string => (jsx === JSX.preserve ? ".jsx" : ".js");

/** For a project with no tsconfig.json. */
export function defaultOptions(version: string) {
  return {
    strict: true,
    esModuleInterop: true,
    resolveJsonModule: true,
    target: TARGET.es2022,
    jsx: JSX.automatic,
    module: MODULE.esNext,
    moduleResolution: isAtLeast(version, 5) ? RESOLUTION.bundler : RESOLUTION.node10,
  };
}

/** Another module format must not lose any import that resolved before, so Node's rules give way to laxer ones. */
function resolutionFor({ module = MODULE.commonJs, moduleResolution }: NumericOptions, version: string): number {
  const isNode10ByDefault = moduleResolution === undefined && module === MODULE.commonJs && !isAtLeast(version, 6);
  const isNode10 = moduleResolution === RESOLUTION.node10 || isNode10ByDefault || !isAtLeast(version, 5);
  return isNode10 ? RESOLUTION.node10 : RESOLUTION.bundler;
}

/** Node's rules choose a package's types by the "node" condition, and the laxer ones must choose the same. */
function conditionsFor({ module = 0, moduleResolution, customConditions = [] }: NumericOptions): string[] {
  const isNodeByDefault = moduleResolution === undefined && module >= MODULE.node16 && module !== MODULE.preserve;
  const isNode = isNodeByDefault || moduleResolution === RESOLUTION.node16 || moduleResolution === RESOLUTION.nodeNext;
  return isNode ? [...customConditions, "node"] : [...customConditions];
}

/** Node runs neither decorators nor `using`, which ESNext leaves in. */
function targetFor({ target, module = 0 }: NumericOptions, version: string): number {
  const hasModernDefault = isAtLeast(version, 6) || (module >= MODULE.node16 && module !== MODULE.preserve);
  if (target === undefined) return hasModernDefault ? TARGET.es2022 : TARGET.es2020;
  return target === TARGET.esNext ? TARGET.es2022 : Math.max(target, TARGET.es2020);
}

/** What to change in a project's options so that each file is emitted alone, ready to run. */
export function runnableOptions(options: NumericOptions, format: ModuleFormat, version: string) {
  // Only `preserve` writes ES modules whatever the `type` in package.json.
  const esModule = isAtLeast(version, 5, 4) ? MODULE.preserve : MODULE.esNext;
  const keepsJsx = options.jsx === undefined || options.jsx === JSX.preserve || options.jsx === JSX.reactNative;
  const isNodeModule = (options.module ?? 0) >= MODULE.node16;
  return {
    module: format === "commonjs" ? MODULE.commonJs : esModule,
    moduleResolution: resolutionFor(options, version),
    customConditions: conditionsFor(options),
    target: (format === "bundled" ? options.target : undefined) ?? targetFor(options, version),
    jsx: keepsJsx && format !== "bundled" ? JSX.automatic : (options.jsx ?? JSX.preserve),
    ...(isNodeModule && { esModuleInterop: true }),
    ...(format === "commonjs" && { verbatimModuleSyntax: false }),
    ...(format !== "bundled" && { importHelpers: false, noEmitHelpers: false }),
    sourceMap: true,
    inlineSourceMap: false,
    noEmit: false,
    noEmitOnError: false,
    emitBOM: false,
    emitDeclarationOnly: false,
    declaration: false,
    declarationMap: false,
    composite: false,
    incremental: false,
    rewriteRelativeImportExtensions: false,
    outFile: undefined,
    sourceRoot: undefined,
    mapRoot: undefined,
  };
}
