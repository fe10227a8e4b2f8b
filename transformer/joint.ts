import type { AssembledCall } from "./assemble/calls.js";
import type { BuildDiagnostic, CallEdit } from "./changes.js";
import type { Declaration } from "./declarations.js";
import { Module } from "./emit/code/module.js";
import { print } from "./emit/code/print.js";
import type { Request } from "./model/calls.js";
import { Graph } from "./model/graph.js";
import { calleesOf, type Reference } from "./model/shapes.js";
import { referencesIn } from "./model/traits.js";
import type { Layout } from "./read/calls/layout.js";
import { codeIn, editOf, rewritesOf, type Root } from "./rewrite.js";

export interface ReadFile {
  readonly fileName: string;
  readonly layout: Layout;
  readonly assembledCalls: readonly AssembledCall[];
  readonly diagnostics: readonly BuildDiagnostic[];
}

export interface JointFile extends Omit<ReadFile, "assembledCalls"> {
  /** The top-level names that its calls use. */
  readonly names: readonly string[];
  calls(rename: (name: string) => string): CallEdit[];
}

/** The code for the calls of several files, with one function for each type. A host decides where each goes. */
export interface JointChanges {
  readonly files: readonly JointFile[];
  readonly declarations: readonly Declaration[];
  /** A module of the project is named by its whole path. */
  readonly namespaces: readonly { readonly name: string; readonly specifier: string }[];
  /** The calling files' own top-level names that `declarations` refers to. */
  readonly usedNames: readonly string[];
  readonly readFrom: readonly string[];
}

export const isAnchored = (specifier: string): boolean => /^(\/|[a-z]:)/i.test(specifier);

/** What `default` means for a CommonJS package depends on how the compiler writes the import. */
const isBoundToFile = (it: Reference) =>
  it.kind === "topLevel" || (it.kind === "import" && !isAnchored(it.specifier) && it.path[0] === "default");

const rootsOf = ({ shape, verifier }: Request) => (verifier ? [shape, verifier] : [shape]);

const requestsOf = ({ assembledCalls }: ReadFile) =>
  assembledCalls.flatMap((it) => it.requests.flatMap((request) => request ?? []));

/** A file may have been given a shape that was read for another, and that names what only that one has. */
function joinable(read: readonly ReadFile[]): ReadFile[] {
  const files = read.filter(
    ({ layout, diagnostics }) =>
      layout.importForm === "namespace" && diagnostics.every((it) => it.severity !== "error"),
  );
  const graph = new Graph(files.flatMap(requestsOf).flatMap(rootsOf), calleesOf);
  const bound = graph.leadingTo((shape) => referencesIn(shape).some(isBoundToFile));
  const referencesOf = (request: Request) => [
    ...new Graph(rootsOf(request), (it) => calleesOf(it).filter((callee) => bound.has(callee))).shapes.flatMap(
      referencesIn,
    ),
    ...Object.values(request.importedDefaults),
  ];
  return files.filter((file) =>
    requestsOf(file)
      .flatMap(referencesOf)
      .every((it) => (it.kind === "topLevel" ? it.fileName === file.fileName : !isBoundToFile(it))),
  );
}

/** It leaves out the files that have to be compiled alone. */
export function rewriteTogether(read: readonly ReadFile[]): Omit<JointChanges, "readFrom"> {
  const files = joinable(read);
  const module = new Module();
  const rewrites = rewritesOf(
    module,
    files.flatMap(({ assembledCalls }) => assembledCalls),
  );
  const pieces = [...rewrites.values()].flatMap(codeIn);
  const { roots, declarations, imports, usedNames } = print(module, pieces, {
    words: new Set(files.flatMap(({ layout }) => [...layout.words])),
    importForm: "namespace",
    shadows: (global) => files.some(({ layout }) => layout.shadows(global)),
  });
  const printed = new Map(pieces.map((piece, i) => [piece, roots[i] as Root]));
  return {
    files: files.map(({ assembledCalls, ...file }) => {
      const own = assembledCalls.flatMap((it) => rewrites.get(it) ?? []);
      return {
        ...file,
        names: own.flatMap(codeIn).flatMap((code) => printed.get(code)?.names ?? []),
        calls: (rename) => own.map((it) => editOf(it, printed, rename)),
      };
    }),
    declarations,
    namespaces: imports,
    usedNames,
  };
}
