import type { LoaderOptions } from "../sharing/options.js";
import type { Compiler } from "./compiler-hooks.js";

/** The part of webpack's loader API that rspack and Turbopack have too. */
export interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly loaders?: readonly { readonly path: string; readonly options?: unknown }[];
  readonly _compiler?: Compiler;
  readonly _compilation?: {
    readonly hooks: { readonly needAdditionalPass: { tap(name: string, ask: () => boolean): void } };
  };
  readonly _module?: { readonly type?: string };
  getOptions(): LoaderOptions;
  addDependency(fileName: string): void;
  cacheable(isCacheable: boolean): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: object): void;
}

/** webpack's cache can store only the built-in error classes, and a stack would repeat the message. */
export const plainError = (message: string): Error => Object.assign(new Error(message), { stack: "" });

/** Turbopack shows the name. */
export const plainWarning = (message: string): Error => Object.assign(plainError(message), { name: "Warning" });
