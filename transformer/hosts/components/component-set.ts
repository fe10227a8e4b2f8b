import { dirname } from "node:path";
import type { Texts } from "../../read/calls/mentions.js";
import { readMarkedText } from "../project/marked-text.js";
import { compilerPath, isInPackage } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";
import { readComponent, type Component } from "./component.js";
import { isComponent } from "./parts.js";

const RELATIVE_COMPONENT = /(?<=["'])\.\.?\/[^"'\n]*\.(?:vue|svelte|astro)(?=["'])/g;

/** Those that the text may import by a relative path. */
function componentsNamedIn(fileName: string, text: string): string[] {
  const named = text.match(RELATIVE_COMPONENT)?.map((path) => compilerPath(dirname(fileName), path)) ?? [];
  return named.filter((name) => !isInPackage(name) && isFile(name));
}

/** The components of one state of a program. */
export class ComponentSet {
  readonly #components = new Map<string, Component>();
  readonly #owners = new Map<string, Component>();
  /** The text of each view. */
  readonly views = new Map<string, string>();

  /** It has the components among `fileNames`, and those that they import. */
  constructor(fileNames: Iterable<string>, held: ReadonlyMap<string, string>, previous: ComponentSet | undefined) {
    const names = new Set([...fileNames].filter(isComponent));
    for (const fileName of names) {
      const text = held.get(fileName) ?? readMarkedText(fileName).text;
      const known = previous?.get(fileName);
      const isSame = known?.text === text && !known.error && !known.views.some((view) => isFile(view.fileName));
      const component = isSame ? known : readComponent(fileName, text);
      this.#components.set(fileName, component);
      for (const view of component.views) {
        this.#owners.set(view.fileName, component);
        this.views.set(view.fileName, view.text);
      }
      for (const imported of componentsNamedIn(fileName, text)) names.add(imported);
    }
  }

  get(fileName: string): Component | undefined {
    return this.#components.get(fileName);
  }

  fileNames(): string[] {
    return [...this.#components.keys()];
  }

  /** The component, for one of its views, and any other file itself. */
  sourceOf(fileName: string): string {
    return this.#owners.get(fileName)?.fileName ?? fileName;
  }

  /** Those that the program's own files import, and that the set lacks. */
  missingFrom(program: Texts): string[] {
    const own = program.fileNames().filter((name) => !isInPackage(name) && !this.views.has(name));
    return own.flatMap((name) => componentsNamedIn(name, program.textOf(name))).filter((name) => !this.get(name));
  }
}
