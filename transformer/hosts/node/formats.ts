import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { memoize } from "../../checker/shared.js";
import { UserError } from "../errors.js";
import { importsIn } from "../project/lexed-modules.js";
import { readMarkedText } from "../project/marked-text.js";
import { compilerPath, findUp, isTypeScriptSource } from "../project/paths.js";
import { moduleSyntaxOf, type ModuleSyntax } from "./module-syntax.js";
import { projectOf, sourceBehind, sourceByCompiler, type NodeFormat } from "./sources.js";

const typeOfPackageAt = memoize((folder: string): NodeFormat | undefined => {
  const manifest = findUp(folder, "package.json");
  const { type } = JSON.parse((manifest && readMarkedText(manifest).text.trim()) || "{}") as { type?: string };
  return type === "module" || type === "commonjs" ? type : undefined;
});

export function declaredFormatOf(fileName: string): NodeFormat | undefined {
  if (/\.m[jt]s$/.test(fileName)) return "module";
  return /\.c[jt]s$/.test(fileName) ? "commonjs" : typeOfPackageAt(dirname(fileName));
}

const syntaxOf = memoize((fileName: string): ModuleSyntax => {
  const checker = projectOf(fileName, "module").checkerOf(fileName);
  const file = checker.sourceFile(compilerPath(fileName));
  if (!file) throw new UserError(`TypeScript could not read ${fileName}.`);
  return moduleSyntaxOf(checker, file);
});

function javaScriptOf(fileName: string): string {
  try {
    return projectOf(fileName, "module").javaScriptOf(fileName).code;
  } catch (error) {
    // It is thrown again if the program loads the file.
    if (error instanceof UserError) return "";
    throw error;
  }
}

/** Stands for a package that only `import` may load. */
const UNREQUIRABLE = Symbol();

function requiredFile(specifier: string, importer: string): string | typeof UNREQUIRABLE | undefined {
  try {
    return sourceBehind(specifier, importer) ?? createRequire(importer).resolve(specifier);
  } catch (error) {
    const isWithheld = (error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
    return isWithheld ? UNREQUIRABLE : sourceByCompiler(specifier, importer, "module");
  }
}

const servesBothFormats = (specifier: string) => isBuiltin(specifier) || /^typemold(\/|$)/.test(specifier);

/**
 * `tsc` makes CommonJS of `import` in a package with no `type`, so a program may count on what only CommonJS gives:
 * `__dirname`, JSON with no attribute, or names that Node cannot find in a CommonJS package. The entry decides for all
 * its files, since one that is both imported and required would run twice.
 */
function reliesOnCommonJs(entry: string): boolean {
  const sources = new Set([entry]);
  let relies = false;
  for (const source of sources) {
    const { needsModule, needsCommonJs } = syntaxOf(source);
    if (needsModule) return false;
    const javaScript = javaScriptOf(source);
    // Decorator metadata reads imported classes at once, which in a cycle of ES modules throws.
    relies ||= needsCommonJs || javaScript.includes("__metadata(");
    for (const { specifier, hasAttributes } of importsIn(javaScript)) {
      const target = servesBothFormats(specifier) ? undefined : requiredFile(specifier, source);
      if (target === UNREQUIRABLE) return false;
      if (target === undefined || hasAttributes) continue;
      if (isTypeScriptSource(target)) sources.add(target);
      else relies ||= target.endsWith(".json") || declaredFormatOf(target) !== "module";
    }
  }
  return relies;
}

/** By Node's rule: the extension, or else the nearest package.json's `type`, or else the syntax. */
export function formatOf(fileName: string, isEntry: boolean): NodeFormat {
  const declared = declaredFormatOf(fileName);
  if (declared) return declared;
  const { needsModule, needsCommonJs, hasImportOrExport } = syntaxOf(fileName);
  if (needsModule) return "module";
  if (needsCommonJs || !hasImportOrExport) return "commonjs";
  return isEntry && reliesOnCommonJs(fileName) ? "commonjs" : "module";
}
