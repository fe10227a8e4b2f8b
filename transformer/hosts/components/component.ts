import { isFile } from "../project/tsconfig.js";
import { astroParts, svelteParts } from "./braced-parts.js";
import { spaces, type Parts, type Script } from "./parts.js";
import { templateCallsIn, type TemplateCall } from "./template-calls.js";
import { vueParts } from "./vue-parts.js";

/**
 * One module of a component, as a TypeScript file beside it. Its scripts are where they are in the component, with
 * spaces for the rest, so that a position means the same in both.
 */
export interface View {
  readonly fileName: string;
  readonly text: string;
  readonly scripts: readonly Script[];
  /** By the position of their stand-ins, which come after the component's last character. */
  readonly templateCalls: ReadonlyMap<number, TemplateCall>;
}

export interface Component {
  readonly fileName: string;
  readonly text: string;
  readonly views: readonly View[];
}

export function partsOf(fileName: string, text: string): Parts {
  return (fileName.endsWith(".vue") ? vueParts : fileName.endsWith(".svelte") ? svelteParts : astroParts)(text);
}

function viewOf(fileName: string, whole: string, scripts: readonly Script[], calls: readonly TemplateCall[]): View {
  let text = "";
  for (const { start, end } of scripts) {
    // The next script must not continue this one's last statement.
    text += `${spaces(whole.slice(text.length, start))}${whole.slice(start, end)}${whole[end] === "<" ? ";" : ""}`;
  }
  text += `${spaces(whole.slice(text.length))}\nexport {};\n`;
  const templateCalls = new Map<number, TemplateCall>();
  for (const call of calls) {
    templateCalls.set(text.length, call);
    text += `${call.standIn}\n`;
  }
  return { fileName, text, scripts, templateCalls };
}

export function readComponent(fileName: string, text: string): Component {
  const { scripts, expressions } = partsOf(fileName, text);
  const own = scripts.filter(({ role }) => role === "module" || role === "instance");
  // Without an import of the package, nothing in an inline script can be ours.
  const others = scripts.filter(
    ({ role, start, end }) => role === "separate" || (role === "inline" && text.slice(start, end).includes("typemold")),
  );
  const extension = own.some(({ lang }) => lang.endsWith("sx")) ? "tsx" : "ts";
  // The compiler takes an import of ./Card.vue to mean ./Card.vue.ts. Svelte's users may have a file of that name.
  const name = isFile(`${fileName}.${extension}`) ? `${fileName}.0.${extension}` : `${fileName}.${extension}`;
  const views = [
    viewOf(name, text, own, templateCallsIn(text, expressions)),
    ...others.map((script, i) => viewOf(`${fileName}.${i + 1}.ts`, text, [script], [])),
  ];
  return { fileName, text, views };
}

/** Astro serves each script as a module, and at times cuts that from the file on disk, which no plugin has seen. */
export function compiledAstroScript(script: string, written: string, compile: () => string | undefined) {
  const scriptsIn = (text: string) => astroParts(text).scripts.map(({ start, end }) => text.slice(start, end).trim());
  const index = scriptsIn(written).indexOf(script.trim());
  const compiled = index < 0 ? undefined : compile();
  return compiled === undefined ? undefined : scriptsIn(compiled)[index];
}
