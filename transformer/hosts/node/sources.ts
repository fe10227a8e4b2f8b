import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { UserError } from "../errors.js";
import { compilerPath, isInPackage, isTypeScriptSource, shownPath } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { isFile } from "../project/tsconfig.js";
import { Workspace } from "../project/workspace.js";
import { withInlineMap } from "../source-maps.js";
import { needsModule } from "./module-syntax.js";
import { isWatched, notify } from "./notices.js";
import { sourceCandidates } from "./specifiers.js";

export type NodeFormat = "module" | "commonjs";

const workspace = new Workspace({ tsconfig: process.env.TYPEMOLD_TSCONFIG });

export const projectOf = (fileName: string, format: NodeFormat): Project => workspace.projectOf(fileName, format);

function refuseModuleSyntax(project: Project, fileName: string): void {
  const checker = project.checkerOf(fileName);
  const file = checker.sourceFile(compilerPath(fileName));
  if (!file || !needsModule(file)) return;
  throw new UserError(
    `typemold: ${shownPath(fileName)} has a top-level await or import.meta, and runs as CommonJS. Fix: Set "type": "module" in package.json, or end the file's name in .mts.`,
  );
}

export function runnableCode(fileName: string, format: NodeFormat): string {
  const project = projectOf(fileName, format);
  try {
    const { code, map } = project.javaScriptOf(fileName);
    if (format === "commonjs" && /\bawait\b|\bimport\s*\.\s*meta\b/.test(code)) refuseModuleSyntax(project, fileName);
    // A map's sources are URLs, relative to the file.
    return withInlineMap({ code, map: { ...map, sources: [pathToFileURL(fileName).href] } });
  } finally {
    // Also after an error, which an edit to a type may mend.
    const dependencies = isWatched ? [fileName, ...project.dependenciesOf(fileName)] : [];
    notify({ warnings: project.formattedWarningsOf(fileName), dependencies });
  }
}

/** The `./x.ts` that `./x.js` stands for. It beats an `./x.js` left by an earlier build. */
export function sourceBehind(specifier: string, importer: string): string | undefined {
  return sourceCandidates(specifier, importer).find(isFile);
}

/** For an import that Node cannot resolve: a `paths` alias, a folder, or a file without its extension. */
export function sourceByCompiler(specifier: string, importer: string, format: NodeFormat): string | undefined {
  if (!isTypeScriptSource(importer) || !isFile(importer)) return undefined;
  const target = projectOf(importer, format).resolveImport(specifier, importer);
  const isRunnable = target && (isTypeScriptSource(target) || /\.([cm]?js|json)$/.test(target));
  return isRunnable && !isInPackage(target) ? resolve(target) : undefined;
}
