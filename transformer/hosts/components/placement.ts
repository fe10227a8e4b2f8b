// Where generated code goes in a component, and in what form.
import type { FileChanges, Insertion, Span } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import type { Node, SourceFile } from "../../checker/syntax.js";
import { printDeclarations, textOf } from "../../declarations.js";
import type { Component, View } from "./component.js";
import { withOwnDeclarations } from "./macro-calls.js";
import type { Script } from "./parts.js";
import { isSvelte4 } from "./svelte-parts.js";

export const contains = ({ start, end }: Span, position: number): boolean => position >= start && position <= end;

/** A key may be `</script>`. Only a string or a pattern can hold such text, and both take this escape. */
export function withoutTags(code: string): string {
  return code.replace(/\\[^<]|\(\?<(?!\/)|\\?<(?=\/?(?:script|style)|!--)/gi, (it) =>
    /^\\?<$/.test(it) ? "\\x3C" : it,
  );
}

/** The frameworks report their own errors by line, and some of their source maps lead no further back than to us. */
function onOneLine(code: string): string {
  const lines = code.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "" && !line.startsWith("//")).join(" ");
}

const VUE_MACRO = /\bdefine(Props|Emits|Model|Options)\b/;
const CONSTANT = /\benum\s|\bconst\s+[\w$]+\s*(:[^=]*)?=\s*([-+!~("'`\d]|true\b|false\b|null\b)/;

/** The tag that gives a component a script that runs once. Nothing if it must do without. */
function moduleTagFor({ fileName, text }: Component, { start, end, lang }: Script): string | undefined {
  if (fileName.endsWith(".svelte")) {
    return `<script ${isSvelte4(fileName) ? 'context="module"' : "module"} lang="${lang}">`;
  }
  // Vue lets a macro use the constants of <script setup> only while that is the only script.
  const code = text.slice(start, end);
  const mustBeAlone = fileName.endsWith(".astro") || (VUE_MACRO.test(code) && CONSTANT.test(code));
  return mustBeAlone ? undefined : `<script lang="${lang}">`;
}

interface Placement {
  readonly insertions: Insertion[];
  /** Whether the instance's calls have their declarations in its own script. */
  readonly isInInstance: boolean;
}

/**
 * The declarations go where they run once, and not for each instance. But from there they could not see a class that
 * the instance's script declares.
 */
function placeDeclarations(checker: Checker, component: Component, view: View, changes: FileChanges): Placement {
  const { declarations, usedNames, calls } = changes;
  const file = checker.sourceFile(view.fileName) as SourceFile;
  const statementsOf = (script: Script) =>
    file.statements.filter((it) => it.getStart() < script.end && it.end > script.start);
  const hasCall = (span: Span) => calls.some((call) => contains(span, call.span.start));
  const inside = (script: Script, code = printDeclarations(declarations)): Insertion => ({
    // The very end of a script may be in a comment.
    position: Math.min(statementsOf(script).at(-1)?.end ?? script.start, script.end),
    text: `;${withoutTags(onOneLine(code))}`,
  });
  const instance = view.scripts.find(({ role }) => role === "instance");
  const module = view.scripts.find((script) => script !== instance);
  const once = (...insertions: Insertion[]) => ({ insertions, isInInstance: false });
  const perInstance = (...insertions: Insertion[]) => ({ insertions, isInInstance: true });
  if (declarations.length === 0) return once();
  if (!instance || !hasCall(instance)) return module ? once(inside(module)) : once();

  const isOfInstance = (name: string) => {
    const symbol = checker.lookUp(name, file.statements[0] as Node);
    return !symbol || checker.declarationsOf(symbol).some((it) => contains(instance, it.end));
  };
  const needsInstance = usedNames.some(isOfInstance);
  if (component.fileName.endsWith(".astro")) {
    // Astro moves each export, such as getStaticPaths, out of the function that the frontmatter becomes.
    const isMoved = (it: Node) => /^export\b/.test(it.getText()) && hasCall({ start: it.pos, end: it.end });
    const exported = printDeclarations(declarations, (it) => `export ${textOf(it)}`);
    if (statementsOf(instance).some(isMoved))
      return perInstance(inside(instance, exported), ...(needsInstance ? [inside(instance)] : []));
  }
  if (needsInstance) return perInstance(inside(instance), ...(module && hasCall(module) ? [inside(module)] : []));
  if (module) return once(inside(module));
  const tag = moduleTagFor(component, instance);
  if (tag === undefined) return perInstance(inside(instance));
  return once({
    position: instance.end,
    text: `</script>${tag}${withoutTags(onOneLine(printDeclarations(declarations)))}`,
  });
}

/** The calls of a view, and the insertions that give them their declarations. */
export function placed(
  checker: Checker,
  component: Component,
  view: View,
  changes: FileChanges,
): Pick<FileChanges, "calls" | "imports"> {
  if (changes.calls.length === 0) return { calls: [], imports: [] };
  const { insertions, isInInstance } = placeDeclarations(checker, component, view, changes);
  const file = checker.sourceFile(view.fileName) as SourceFile;
  const mayLoseThem = isInInstance && component.fileName.endsWith(".vue") && VUE_MACRO.test(file.text);
  return {
    calls: mayLoseThem ? withOwnDeclarations(checker, file, changes, onOneLine) : changes.calls,
    imports: [...changes.imports, ...insertions],
  };
}
