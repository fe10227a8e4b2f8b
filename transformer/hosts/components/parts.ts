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

/** Code in the template, as TypeScript can read it. */
export interface Expression {
  readonly start: number;
  readonly code: string;
}

export interface Parts {
  readonly scripts: readonly Script[];
  readonly expressions: readonly Expression[];
}

export const isTyped = ({ lang }: Pick<Script, "lang">): boolean => /^(tsx?|typescript)$/.test(lang);

export const spaces = (text: string): string => text.replace(/[^\r\n]/g, " ");
