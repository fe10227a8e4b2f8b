import type { Installation } from "../project/load-typescript.js";
import type { Arguments } from "./arguments.js";
import type { Ending } from "./native-tsc.js";
import type { Unfinished } from "./unfinished-outputs.js";

/** What the worker is started with. */
export interface Job {
  readonly command: "build" | "check" | "generate" | "show";
  readonly args: Arguments;
  readonly installation: Installation;
}

export interface TscRequest {
  readonly args: readonly string[];
  readonly unfinished: Unfinished;
  /** For a project that is watched and is not incremental: the tsconfig for which to keep a temporary state. */
  readonly keepsStateFor: string | undefined;
}

/** From the worker to the supervisor, which answers only `runTsc`, with its result. */
export type Message =
  | { readonly kind: "print"; readonly text: string; readonly stream: "stdout" | "stderr" }
  | { readonly kind: "serverStarted"; readonly pid: number; readonly executable: string }
  | { readonly kind: "serverEnded"; readonly ending: Ending }
  | { readonly kind: "runTsc"; readonly request: TscRequest }
  | { readonly kind: "outputsFinished" }
  | { readonly kind: "done"; readonly exitCode: number }
  | { readonly kind: "refused"; readonly message: string };
