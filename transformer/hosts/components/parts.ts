import type { Span } from "../../changes.js";

export const COMPONENT = /\.(vue|svelte|astro)$/;

export const isComponent = (fileName: string): boolean => COMPONENT.test(fileName);

/** The span is that of its code. */
export interface Script extends Span {
  /**
   * - `module` runs once, and `instance` for each instance. The two make one module.
   * - `separate` is a module of its own.
   * - `inline` reaches the browser as it is written.
   */
  readonly role: "module" | "instance" | "separate" | "inline";
  readonly lang: string;
}

export interface Parts {
  readonly scripts: readonly Script[];
  /** The code in the template. */
  readonly expressions: readonly Span[];
}

export const isTyped = ({ lang }: Pick<Script, "lang">): boolean => /^(tsx?|typescript)$/.test(lang);

/** All that follows a tag's name, up to its `>`. A value may hold a `>`, as in `generic="T extends List<U>"`. */
export const ATTRIBUTES = String.raw`(?:[^'">{]|"[^"]*"|'[^']*'|\{(?:[^{}]|\{[^{}]*\})*\})*`;

const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

export function attributesIn(text: string): Map<string, string> {
  return new Map(Array.from(text.matchAll(ATTRIBUTE), ([, name = "", ...values]) => [name, values.join("")]));
}

/** Where the first closing tag of that name starts. */
export function closingTagOf(name: string, text: string, from: number): number {
  const closing = new RegExp(String.raw`</${name.replaceAll(".", "\\.")}\s*>`, "g");
  closing.lastIndex = from;
  return closing.exec(text)?.index ?? text.length;
}

export const spaces = (text: string): string => text.replace(/[^\r\n]/g, " ");
