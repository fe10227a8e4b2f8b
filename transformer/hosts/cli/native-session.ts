import { setFlagsFromString } from "node:v8";
import type * as Sync from "typescript-7/sync";
import { loadNative, type Installation, type NativeTypeScript } from "../project/load-typescript.js";
import type { BuildSettings } from "./builder.js";
import { runTscAhead, type TscResult } from "./native-tsc.js";

/** The processes of one `typemold build` or `typemold check` on TypeScript 7. */
export interface NativeSession {
  readonly installation: Installation;
  readonly typescript: NativeTypeScript;
  readonly api: Sync.API;
  /** The only run of `tsc` that the command needs, where that was clear from the start. */
  readonly tscAhead: Promise<TscResult> | undefined;
}

/**
 * The compile step is many functions that each run briefly. Node 20 spends as long optimising them, on the cores that
 * `tsc` needs, as it does running them, so this leaves the optimiser to those that stay hot. And little of what they
 * allocate lives long, so fresh pages for a larger young generation cost more than they save.
 */
function tuneEngine(): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--interrupt-budget=2000000");
  setFlagsFromString("--semi-space-growth-factor=1");
}

/** Starts each process as soon as it can, so that it works while this one is still loading. */
export function startNative(installation: Installation, settings: BuildSettings): NativeSession {
  const tscAhead = runTscAhead(installation, settings);
  const typescript = loadNative(installation);
  const api = new typescript.sync.API({ cwd: process.cwd() });
  tuneEngine();
  return { installation, typescript, api, tscAhead };
}
