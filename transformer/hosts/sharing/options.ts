import type { PluginOptions } from "../plugin-options.js";

export interface BundlerOptions extends PluginOptions {
  /** Whether the files of a production build share their generated functions. The default is `true`. */
  readonly share?: boolean | undefined;
}

export interface LoaderOptions extends PluginOptions {
  /** Set by the plugins alone, since shared modules need the rules that those add. */
  readonly hasSharingRules?: boolean;
}
