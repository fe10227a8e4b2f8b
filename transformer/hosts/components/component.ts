import { isFile } from "../project/tsconfig.js";
import { astroParts } from "./astro-parts.js";
import { UnreadableComponent } from "./framework.js";
import { spaces, type Expression, type Parts, type Script } from "./parts.js";
import { svelteParts } from "./svelte-parts.js";
import { vueParts } from "./vue-parts.js";

/**
 * One module of a component, as a TypeScript file beside it. Its scripts are where they are in the component, with
 * spaces for the rest, so that a position means the same in both.
 */
export interface View {
  readonly fileName: string;
  readonly text: string;
  readonly scripts: readonly Script[];
  /** The template's code is copied to after the component's last character, each piece to its `position`. */
  readonly expressions: readonly (Expression & { readonly position: number })[];
}

export interface Component {
  readonly fileName: string;
  readonly text: string;
  readonly views: readonly View[];
  /** Why it has no views. That matters only once it is compiled: a tsconfig may include files that nothing builds. */
  readonly error?: UnreadableComponent;
}

function partsOf(fileName: string, text: string): Parts {
  const read = fileName.endsWith(".vue") ? vueParts : fileName.endsWith(".svelte") ? svelteParts : astroParts;
  const { scripts, expressions } = read(fileName, text);
  return {
    scripts: scripts.toSorted((a, b) => a.start - b.start),
    expressions: expressions.filter(({ code }) => code.includes("(")),
  };
}

function viewOf(fileName: string, whole: string, scripts: readonly Script[], template: readonly Expression[]): View {
  let text = "";
  for (const { start, end } of scripts) {
    // The next script must not continue this one's last statement.
    text += `${spaces(whole.slice(text.length, start))}${whole.slice(start, end)}${whole[end] === "<" ? ";" : ""}`;
  }
  text += `${spaces(whole.slice(text.length))}\nexport {};\n`;
  const expressions = template.map((expression) => {
    const position = text.length + 1;
    text += `(${expression.code}\n);\n`;
    return { ...expression, position };
  });
  return { fileName, text, scripts, expressions };
}

function viewsOf(fileName: string, text: string): View[] {
  const { scripts, expressions } = partsOf(fileName, text);
  const own = scripts.filter(({ role }) => role === "module" || role === "instance");
  // Without an import of the package, nothing in an inline script can be ours.
  const others = scripts.filter(
    ({ role, start, end }) => role === "separate" || (role === "inline" && text.slice(start, end).includes("typemold")),
  );
  const extension = own.some(({ lang }) => lang.endsWith("sx")) ? "tsx" : "ts";
  // The compiler takes an import of ./Card.vue to mean ./Card.vue.ts. Svelte's users may have a file of that name.
  const name = isFile(`${fileName}.${extension}`) ? `${fileName}.0.${extension}` : `${fileName}.${extension}`;
  return [
    viewOf(name, text, own, expressions),
    ...others.map((script, i) => viewOf(`${fileName}.${i + 1}.ts`, text, [script], [])),
  ];
}

export function readComponent(fileName: string, text: string): Component {
  try {
    return { fileName, text, views: viewsOf(fileName, text) };
  } catch (error) {
    if (error instanceof UnreadableComponent) return { fileName, text, views: [], error };
    throw error;
  }
}

/** Astro serves each script as a module, and at times cuts that from the file on disk, which no plugin has seen. */
export function compiledAstroScript(owner: string, script: string, written: string, compile: () => string | undefined) {
  const scriptsIn = (text: string) =>
    astroParts(owner, text).scripts.map(({ start, end }) => text.slice(start, end).trim());
  const index = scriptsIn(written).indexOf(script.trim());
  const compiled = index < 0 ? undefined : compile();
  return compiled === undefined ? undefined : scriptsIn(compiled)[index];
}
