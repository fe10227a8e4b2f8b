import type { PluginOptions } from "../plugin-options.js";
import { Workspace } from "../project/workspace.js";

/** A loader has no life of its own, so its programs are kept here from one file to the next. */
const workspaces = new Map<string, Workspace>();

export function loaderWorkspace(root: string | undefined, { tsconfig, compiler }: PluginOptions): Workspace {
  const key = JSON.stringify([root, tsconfig, compiler]);
  const workspace = workspaces.get(key) ?? new Workspace({ root, tsconfig, compiler });
  workspaces.set(key, workspace);
  return workspace;
}
