import { posix } from "node:path";
import { formatProblem, type Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import type { AddedImport, BuildDiagnostic, CallEdit, FileChanges, Span } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import { specifierFrom } from "../../checker/file-names.js";
import type { ComponentSet } from "./component-set.js";
import type { Component, View } from "./component.js";
import { isTyped } from "./parts.js";
import { contains, placed, withoutTags } from "./placement.js";

/** Makes imports and messages name a component, where they name its view. */
export function namingComponents(fileName: string, changes: FileChanges, components: ComponentSet): FileChanges {
  const views = changes.readFrom.filter((name) => components.views.has(name));
  if (views.length === 0) return changes;
  const specifiers = new Set(views.map((view) => specifierFrom(fileName, components.sourceOf(view))));
  const inImport = (added: AddedImport): AddedImport => {
    const text = added.text.replace(/"([^"]*)\.[jt]sx?"/, (whole, stem: string) =>
      specifiers.has(stem) ? `"${stem}"` : whole,
    );
    const { namespace } = added;
    if (!namespace || text === added.text) return { ...added, text };
    return { ...added, text, namespace: { ...namespace, specifier: namespace.specifier.replace(/\.[jt]sx?$/, "") } };
  };
  const inMessage = (text: string) =>
    views.reduce(
      (it, view) => it.replaceAll(posix.basename(view), () => posix.basename(components.sourceOf(view))),
      text,
    );
  return {
    ...changes,
    imports: changes.imports.map(inImport),
    diagnostics: changes.diagnostics.map((it) => ({ ...it, message: inMessage(it.message) })),
  };
}

/** Nothing for a call in a place that can be compiled. */
function misplacement(view: View, span: Span): { span: Span; problem: Problem } | undefined {
  const expression = view.expressions.findLast(({ position }) => position <= span.start);
  if (expression) {
    const callee = view.text.slice(span.start, span.end).replace(/(?<=.)\s*(\?\.)?[<(].*/s, "");
    const start = expression.start + span.start - expression.position;
    return { span: { start, end: start + callee.length }, problem: problems.callInTemplate(callee) };
  }
  const script = view.scripts.find((it) => contains(it, span.start));
  if (script?.role === "inline") return { span, problem: problems.callInInlineScript() };
  return script && !isTyped(script) ? { span, problem: problems.callInUntypedScript() } : undefined;
}

/** The lines of type arguments stay, so that those after the call keep their numbers. */
function fitted(text: string, call: CallEdit): CallEdit {
  const { span, callee, addition } = call;
  const lineBreaks = text.slice(span.start, callee?.end).replace(/[^\r\n]/g, "");
  return {
    ...call,
    ...(callee && { callee: { ...callee, name: withoutTags(callee.name) + lineBreaks } }),
    ...(addition && { addition: { ...addition, text: withoutTags(addition.text) } }),
  };
}

function changesOfView(checker: Checker, component: Component, view: View, changes: FileChanges): FileChanges {
  const { fileName, text } = component;
  const isWellPlaced = ({ span }: { readonly span: Span }) => !misplacement(view, span);
  // In JavaScript `map<User>(json)` is two comparisons, so it is TypeScript's reading that finds such a call.
  const inScripts = changes.diagnostics.filter(({ span }) => span.start < text.length);
  const spans = new Map([...inScripts, ...changes.calls].map(({ span }) => [span.start, span]));
  const misplaced = [...spans.values()].flatMap((it): BuildDiagnostic[] => {
    const { span, problem } = misplacement(view, it) ?? {};
    if (!span || !problem) return [];
    return [{ fileName, span, severity: "error", code: problem.code, message: formatProblem(problem, undefined) }];
  });
  const own = inScripts.filter(isWellPlaced);
  const compiled = changes.calls.filter(isWellPlaced);
  const { calls, imports } = placed(checker, component, view, { ...changes, calls: compiled });
  return {
    ...changes,
    calls: calls.map((call) => fitted(text, call)),
    imports,
    diagnostics: [...own.map((it) => ({ ...it, fileName })), ...misplaced],
  };
}

/** The changes to a component's own text, from those to its views. Its declarations are among the `imports`. */
export function changesOfComponent(
  checker: Checker,
  component: Component,
  changesOf: (view: string) => FileChanges | undefined,
): FileChanges | undefined {
  if (component.error) throw component.error;
  const all = component.views.flatMap((view) => {
    const changes = changesOf(view.fileName);
    return changes ? changesOfView(checker, component, view, changes) : [];
  });
  if (all.length === 0) return undefined;
  return {
    calls: all.flatMap((it) => it.calls),
    imports: all.flatMap((it) => it.imports),
    declarations: [],
    usedNames: [],
    diagnostics: all.flatMap((it) => it.diagnostics).sort((a, b) => a.span.start - b.span.start),
    readFrom: all.flatMap((it) => it.readFrom),
    classPlans: all.flatMap((it) => it.classPlans),
  };
}
