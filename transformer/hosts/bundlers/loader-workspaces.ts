import type { PluginOptions } from "../plugin-options.js";
import { Workspace } from "../project/workspace.js";
import { diskCacheOf, type Compiler } from "./compiler-hooks.js";
import { DistantChanges } from "./distant-changes.js";

export interface LoaderWorkspace {
  readonly workspace: Workspace;
  readonly distant: DistantChanges;
}

/** A loader has no life of its own, so its programs are kept here from one file to the next. */
const workspaces = new Map<string, LoaderWorkspace>();

export function loaderWorkspace(
  root: string | undefined,
  { tsconfig, compiler }: PluginOptions,
  bundler: Compiler | undefined,
): LoaderWorkspace {
  const key = JSON.stringify([root, tsconfig, compiler]);
  let opened = workspaces.get(key);
  if (!opened) {
    const options = { root, tsconfig, compiler };
    const workspace = new Workspace(options);
    const cacheFolder = diskCacheOf(bundler)?.cacheDirectory;
    const distant = new DistantChanges(workspace, { ...options, cacheFolder });
    workspaces.set(key, (opened = { workspace, distant }));
  }
  return opened;
}
