import { optionsPosition, type AssembledCall } from "./assemble/calls.js";
import { formatProblem, isWarning } from "./catalogue/problem.js";
import type { AddedImport, CallEdit, FileChanges } from "./changes.js";
import { textOf } from "./declarations.js";
import type { Node } from "./checker/syntax.js";
import { commas, js, NOTHING, type Code } from "./emit/code/code.js";
import { Module } from "./emit/code/module.js";
import { print, RUNTIME_SPECIFIER, type Printed } from "./emit/code/print.js";
import { emitEntry, emitRefusal } from "./emit/entries.js";
import { Job } from "./emit/job.js";
import type { Request } from "./model/calls.js";
import type { Layout } from "./read/calls/layout.js";

export type Root = Printed["roots"][number];

interface Rewrite {
  readonly node: Node;
  readonly callee?: Code;
  readonly added: readonly Code[];
}

/** What the user has accepted is no longer among the findings. A compiler may emit in spite of the rest. */
const errorsOf = ({ findings }: AssembledCall) => findings.filter(({ problem }) => !isWarning(problem));

/** Turns what was read from a file's calls into the changes to that file. */
export function rewrite(
  assembledCalls: readonly AssembledCall[],
  layout: Layout,
): Omit<FileChanges, "readFrom" | "diagnostics" | "classPlans"> {
  const module = new Module();
  const rewrites = [...rewritesOf(module, assembledCalls).values()];
  const pieces = rewrites.flatMap(codeIn);
  const { roots, declarations, imports, usedNames } = print(module, pieces, layout);
  const printed = new Map(pieces.map((piece, i) => [piece, roots[i] as Root]));
  const insertions = imports.map(({ name, specifier, statement }): AddedImport => {
    // The runtime comes first: an import cycle may call a mapper before the file's other imports have loaded.
    const position = specifier === RUNTIME_SPECIFIER ? layout.top : layout.positionOfImport(specifier);
    return { position, text: statement, ...(layout.importForm === "namespace" && { namespace: { name, specifier } }) };
  });
  return {
    calls: rewrites.map((each) => editOf(each, printed)),
    imports: insertions.sort((a, b) => a.position - b.position),
    ...(layout.importForm === "namespace" && { firstImportAt: layout.top }),
    declarations,
    usedNames,
  };
}

export const codeIn = ({ callee, added }: Rewrite): readonly Code[] => (callee ? [callee, ...added] : added);

export function rewritesOf(module: Module, assembledCalls: readonly AssembledCall[]): Map<AssembledCall, Rewrite> {
  const sound = assembledCalls.flatMap((assembled) => (errorsOf(assembled).length > 0 ? [] : assembled.requests));
  const jobs = Job.forRequests(
    module,
    sound.filter((request) => request !== undefined),
  );
  return new Map(
    assembledCalls.flatMap((assembled) => {
      const found = rewriteOf(module, jobs, assembled);
      return found ? [[assembled, found] as const] : [];
    }),
  );
}

function rewriteOf(module: Module, jobs: ReadonlyMap<Request, Job>, assembled: AssembledCall): Rewrite | undefined {
  const { site, requests } = assembled;
  const { node } = site;
  if (site.kind === "reference") return undefined;
  const errors = errorsOf(assembled);
  if (errors.length > 0) {
    const refusal = emitRefusal(
      module,
      errors.map(({ problem, typePath }) => formatProblem(problem, typePath)).join("\n"),
    );
    return site.kind === "call" ? { node, callee: refusal, added: [] } : { node, added: [js`${refusal}()`] };
  }
  const entries = requests.map((request) => request && emitEntry(jobs.get(request) as Job));
  if (site.kind === "generic") {
    const added = entries.map((entry) =>
      entry ? js`${entry.callee}(${entry.locals ? commas([js`undefined`, entry.locals]) : NOTHING})` : js`undefined`,
    );
    return { node, added };
  }
  const [{ callee, locals } = {}] = entries;
  const hasOptions = (node.arguments?.length ?? 0) > optionsPosition(site.name);
  return { node, callee, added: locals ? [...(hasOptions ? [] : [js`undefined`]), locals] : [] };
}

export function editOf(
  rewrite: Rewrite,
  printed: ReadonlyMap<Code, Root>,
  rename?: (name: string) => string,
): CallEdit {
  const { node, callee, added } = rewrite;
  const textFor = (code: Code) => textOf(printed.get(code) as Root, rename);
  const span = { start: node.getStart(), end: node.end };
  const addedArguments = added.map(textFor);
  const list = addedArguments.join(", ");
  const last = node.arguments?.at(-1);
  // `new Client<User>` has no parentheses yet.
  const addition = !node.arguments
    ? { position: node.end, text: `(${list})` }
    : last
      ? { position: last.end, text: `, ${list}` }
      : { position: node.end - 1, text: list };
  return {
    span,
    ...(callee && { callee: { name: textFor(callee), end: (node.arguments?.pos ?? node.end) - 1 } }),
    addedArguments,
    ...(added.length > 0 && { addition }),
    names: codeIn(rewrite).flatMap((code) => printed.get(code)?.names ?? []),
  };
}
