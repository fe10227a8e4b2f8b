/**
 * Which tsconfig and which TypeScript to use. Options for the calls themselves go in the plugin entry of tsconfig.json,
 * so that every tool sees them.
 */
export interface PluginOptions {
  /** The tsconfig to use. The default is the nearest one to each file. */
  readonly tsconfig?: string | undefined;
  /** The name or folder of the TypeScript package to load. The default is the project's own `typescript`. */
  readonly compiler?: string | undefined;
}

/** Names no bundler's types, so that it fits every version of each and needs none installed. */
export interface NamedPlugin {
  name: string;
}

export interface CompilerPlugin {
  apply(compiler: object): void;
}
