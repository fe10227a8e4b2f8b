import { FileState } from "./assemble/assembler.js";
import { assembleSite, type AssembledCall } from "./assemble/calls.js";
import { canBeAccepted } from "./catalogue/problem.js";
import type { BuildDiagnostic, FileChanges } from "./changes.js";
import type { Checker, Interests } from "./checker/checker.js";
import { ancestors } from "./checker/syntax.js";
import { rewriteTogether, type JointChanges } from "./joint.js";
import { describePlan } from "./plan/classes/describe-plan.js";
import { findSites, type Site } from "./read/calls/call-sites.js";
import { findHiddenImports } from "./read/calls/hidden-imports.js";
import { readLayout } from "./read/calls/layout.js";
import { Mentions, type Texts } from "./read/calls/mentions.js";
import { hasErrors } from "./read/reader.js";
import { mayRunWhileDefined } from "./read/references/references.js";
import { rewrite } from "./rewrite.js";
import { diagnosticAt, findingsToShow } from "./warnings/findings.js";
import { readWarningSettings } from "./warnings/settings.js";

export interface CompilerSettings {
  /** The plugin entry of tsconfig.json, as written: its keys, other than the host's own and those on warnings, are default options. */
  readonly pluginEntry: Readonly<Record<string, unknown>>;
  /** What an added import names: the emitted file (`./user.js`), or the source (`./user.ts`) as in a bundler. */
  readonly importsName: "output" | "source";
}

export interface Compiler {
  readonly interests: Interests;
  /** A quick look at the text alone. When false, `compileFile` has nothing to do. */
  mayHaveCalls(fileName: string): boolean;
  /** Nothing for a file that has no calls. */
  compileFile(fileName: string): FileChanges | undefined;
  /** Reads and emits each type once for all of these files. Any that it leaves out is for `compileFile`. */
  compileTogether(fileNames: readonly string[]): JointChanges;
  /** Those of `compileFile`, without the cost of generating code. */
  diagnosticsOf(fileName: string): readonly BuildDiagnostic[];
}

/** `mayHaveCalls` before there is a program. It knows nothing of what the files that are not among `texts` export. */
export function callDetector(texts: Texts): Compiler["mayHaveCalls"] {
  const mentions = new Mentions(texts);
  return (fileName) => mentions.mayHaveCalls(fileName);
}

/** The one compile step behind every host. A compiler serves one state of one program. */
export function createCompiler(checker: Checker, settings: CompilerSettings): Compiler {
  const mentions = new Mentions(checker);
  const mayHaveCalls = (fileName: string) => mentions.mayHaveCalls(fileName);
  const warnings = readWarningSettings(settings.pluginEntry);
  const newState = (importsName: FileState["importsName"] = settings.importsName) =>
    new FileState(checker, mentions, importsName);
  const warns = ({ findings }: AssembledCall) =>
    findings.some(({ problem }) => canBeAccepted(problem) && !warnings.ignored.has(problem.code));

  /**
   * A type that calls share is read once, so only the first of them learns of its warnings. The later ones are read
   * again, apart, so that a warning never changes the generated code.
   */
  function siteReader(state: FileState): (site: Site) => AssembledCall {
    let apart: FileState | undefined;
    return (site) => {
      // No shape that names the class from outside will do while its static fields are being set.
      if ([...ancestors(site.node)].some((it) => mayRunWhileDefined({ checker, call: site.node }, it))) state.forget();
      let assembled = assembleSite(state, site, warnings.others);
      if (apart && !hasErrors(assembled.findings)) {
        const { findings } = assembleSite(apart, site, warnings.others);
        assembled = { ...assembled, findings: findings.filter(({ problem }) => canBeAccepted(problem)) };
      }
      if (warns(assembled)) apart = newState();
      return { ...assembled, findings: findingsToShow(site.node, assembled.findings, warnings) };
    };
  }

  /** Every stage but the last. */
  function checkFile(fileName: string, readSite = siteReader(newState())) {
    const file = mayHaveCalls(fileName) ? checker.sourceFile(fileName) : undefined;
    const sites = file ? findSites(checker, mentions, file) : [];
    const hidden = file ? findHiddenImports(checker, mentions, file) : [];
    if (!file || sites.length + hidden.length === 0) return undefined;

    const assembledCalls = sites.map(readSite);
    const diagnostics = [
      ...hidden.map(({ node, problem }) => diagnosticAt(node, { problem, typePath: undefined }, warnings)),
      ...assembledCalls.flatMap(({ site, findings }) => findings.map((it) => diagnosticAt(site.node, it, warnings))),
    ];
    return { file, assembledCalls, diagnostics };
  }

  function compileFile(fileName: string): FileChanges | undefined {
    const state = newState();
    const checked = checkFile(fileName, siteReader(state));
    if (!checked) return undefined;
    const { file, assembledCalls, diagnostics } = checked;
    return {
      ...rewrite(assembledCalls, readLayout(checker, file, settings.importsName)),
      diagnostics,
      readFrom: [...state.readFrom],
      classPlans: [...new Set([...state.classes.values()].map(({ plan }) => describePlan(plan).join("\n")))].sort(),
    };
  }

  function compileTogether(fileNames: readonly string[]): JointChanges {
    const state = newState("anchored");
    const readSite = siteReader(state);
    const files = fileNames.flatMap((fileName) => {
      const checked = checkFile(fileName, readSite);
      return checked ? { ...checked, fileName, layout: readLayout(checker, checked.file, settings.importsName) } : [];
    });
    return { ...rewriteTogether(files), readFrom: [...state.readFrom] };
  }

  const interests = { callNames: mentions.callNames, readsAnnotations: mentions.hasModifiers };
  return {
    interests,
    mayHaveCalls,
    compileFile,
    compileTogether,
    diagnosticsOf: (fileName) => checkFile(fileName)?.diagnostics ?? [],
  };
}
