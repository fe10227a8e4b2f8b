import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import type * as Sync from "typescript-7/sync";
import { UserError } from "../errors.js";
import { loadNative, type Installation, type NativeTypeScript } from "../project/load-typescript.js";
import { compilerPath } from "../project/paths.js";
import type { Message, TscRequest } from "./native-messages.js";
import type { TscResult } from "./native-tsc.js";

/** The worker's hold on the processes of TypeScript 7. The supervisor ends them. */
export interface NativeSession {
  readonly typescript: NativeTypeScript;
  readonly api: Sync.API;
  /** Starts at once, and runs on while this thread is busy. */
  runTsc(request: TscRequest): Promise<TscResult>;
  /** Until this is called, an end to the build puts back what the last `runTsc` named as unfinished. */
  finishOutputs(): void;
}

/** The API does not give out the process that it starts, but Node tells of every child. */
function startServer({ sync }: NativeTypeScript): [Sync.API, ChildProcess | undefined] {
  let server: ChildProcess | undefined;
  const notice = (event: unknown) => void (server = (event as { process: ChildProcess }).process);
  subscribe("child_process", notice);
  try {
    return [new sync.API({ cwd: compilerPath(".") }), server];
  } catch (error) {
    throw new UserError(`typemold: TypeScript's API server cannot be started: ${(error as Error).message}`);
  } finally {
    unsubscribe("child_process", notice);
  }
}

/** What the API throws when asked something after its server has gone. */
export function isServerGone(error: unknown): boolean {
  const { code = "", message = "" } = error as Partial<NodeJS.ErrnoException>;
  return ["EPIPE", "ECONNRESET", "EOF"].includes(code) || message.startsWith("Unexpected EOF while reading from child");
}

export function startNative(installation: Installation, supervisor: MessagePort): NativeSession {
  const send = (message: Message) => supervisor.postMessage(message);
  const typescript = loadNative(installation);
  const [api, server] = startServer(typescript);
  if (server?.pid === undefined) throw new UserError("typemold: TypeScript's API server did not start.");
  // The one binary is both the server and `tsc`.
  send({ kind: "serverStarted", pid: server.pid, executable: server.spawnfile });
  server.on("exit", (code, signal) => send({ kind: "serverEnded", ending: { code, signal } })).ref();
  return {
    typescript,
    api,
    async runTsc(request) {
      send({ kind: "runTsc", request });
      const [result] = await once(supervisor, "message");
      return result;
    },
    finishOutputs: () => send({ kind: "outputsFinished" }),
  };
}
