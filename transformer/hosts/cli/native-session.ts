import type * as Sync from "typescript-7/sync";
import { loadNative, type Installation, type NativeTypeScript } from "../project/load-typescript.js";
import type { BuildSettings } from "./builder.js";
import { runTscAhead, type TscResult } from "./native-tsc.js";
import { collectingRarely, tuneEngine } from "./native-tuning.js";

/** The processes of one `typemold build` or `typemold check` on TypeScript 7. */
export interface NativeSession {
  readonly installation: Installation;
  readonly typescript: NativeTypeScript;
  readonly api: Sync.API;
  /** The run of `tsc` for a tsconfig, where it was clear from the start how that had to be. */
  tscAheadFor(tsconfig: string): Promise<TscResult> | undefined;
}

/** Starts each process as soon as it can, so that it works while this one is still loading. */
export function startNative(installation: Installation, settings: BuildSettings): NativeSession {
  const tscAhead = runTscAhead(installation, settings);
  const typescript = loadNative(installation);
  const connect = () => new typescript.sync.API({ cwd: process.cwd() });
  const api = settings.watch ? connect() : collectingRarely("api", connect);
  tuneEngine();
  return {
    installation,
    typescript,
    api,
    tscAheadFor: (tsconfig) => (tsconfig === settings.tsconfig ? tscAhead : undefined),
  };
}
