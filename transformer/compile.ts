import type { FileChanges } from "./changes.js";
import type { Checker, Interests } from "./compiler/checker.js";
import { findSites } from "./read/calls/call-sites.js";
import { readSite } from "./read/calls/calls.js";
import { readLayout } from "./read/calls/layout.js";
import { Mentions, type Texts } from "./read/calls/mentions.js";
import { FileState } from "./read/reader.js";
import { rewrite } from "./rewrite.js";

export interface CompilerSettings {
  /** The plugin entry of tsconfig.json, as written: its keys, other than the host's own, are default options. */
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

  function compileFile(fileName: string): FileChanges | undefined {
    const file = mayHaveCalls(fileName) ? checker.sourceFile(fileName) : undefined;
    const sites = file ? findSites(checker, mentions, file) : [];
    if (!file || sites.length === 0) return undefined;

    const state = new FileState(checker, mentions, settings.importsName);
    const readings = sites.map((site) => readSite(state, site, settings.pluginEntry));
    return { ...rewrite(readings, readLayout(checker, file, settings.importsName)), readFrom: [...state.readFrom] };
  }

  const interests = { callNames: mentions.callNames, readsAnnotations: mentions.hasWiring };
  return { interests, mayHaveCalls, compileFile };
}
