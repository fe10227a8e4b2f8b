import type { ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { UserError } from "../errors.js";
import { Lifeline } from "./lifeline.js";
import type { Job, Message, TscRequest } from "./native-messages.js";
import { compilerLost, runTsc } from "./native-tsc.js";
import { dieOf, onStopSignal } from "./signals.js";
import { saveOutputs } from "./unfinished-outputs.js";

/** Only the worker can collect the API server's exit status, and it may be too busy to. */
const PATIENCE_MS = 200;

/** An exit code, or why there is none. */
type End = number | NodeJS.Signals | Error;

/**
 * Node hears of a signal only when its main thread is idle, and the compile step blocks for seconds on end. So that
 * runs in a worker, and this thread looks after the compiler's processes and what they write.
 */
class Supervisor {
  readonly ended: Promise<End>;
  #end: (end: End) => void = () => {};
  #isStopping = false;
  readonly #worker: Worker;
  readonly #lifeline: Lifeline;
  readonly #stateFiles = new Map<string, string>();
  #executable = "";
  #server: { readonly pid: number; readonly release: () => void } | undefined;
  #onServerEnded = () => {};
  #tsc: { readonly child: ChildProcess; readonly closed: Promise<unknown> } | undefined;
  #restoreOutputs: (() => void) | undefined;

  constructor(job: Job) {
    this.ended = new Promise((resolve) => (this.#end = resolve));
    onStopSignal(this.#end);
    // This code runs from dist/cjs/hosts/chunks.
    this.#worker = new Worker(createRequire(import.meta.url).resolve("../cli-worker.js"), { workerData: job })
      .on("message", (message: Message) => this.#receive(message))
      .on("error", this.#end)
      .on("exit", () => this.#end(new Error("typemold's worker ended early.")));
    this.#lifeline = new Lifeline();
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case "print":
        return void process[message.stream].write(message.text);
      case "serverStarted":
        this.#executable = message.executable;
        this.#server = { pid: message.pid, release: this.#lifeline.hold(message.pid) };
        return;
      case "serverEnded":
        this.#server?.release();
        this.#server = undefined;
        this.#onServerEnded();
        return this.#end(compilerLost("API server", message.ending));
      case "runTsc":
        return this.#isStopping ? undefined : this.#runTsc(message.request);
      case "outputsFinished":
        this.#restoreOutputs = undefined;
        return this.#lifeline.setUnfinished([]);
      case "done":
        return this.#end(message.exitCode);
      case "refused":
        return this.#end(new UserError(message.message));
    }
  }

  #stateFlags(tsconfig: string | undefined): string[] {
    const { folder } = this.#lifeline;
    if (tsconfig === undefined || folder === undefined) return [];
    const file = this.#stateFiles.get(tsconfig) ?? join(folder, `${this.#stateFiles.size}.tsbuildinfo`);
    this.#stateFiles.set(tsconfig, file);
    return ["--incremental", "--tsBuildInfoFile", file];
  }

  #runTsc({ args, unfinished, keepsStateFor }: TscRequest): void {
    this.#restoreOutputs = saveOutputs(unfinished);
    this.#lifeline.setUnfinished([unfinished.buildInfo ?? [], unfinished.outputs].flat());
    const { child, result } = runTsc(this.#executable, [...args, ...this.#stateFlags(keepsStateFor)]);
    if (child.pid !== undefined) child.on("exit", this.#lifeline.hold(child.pid));
    this.#tsc = { child, closed: result.then((answer) => this.#worker.postMessage(answer), this.#end) };
  }

  #killServer(): void {
    try {
      if (this.#server) process.kill(this.#server.pid, "SIGKILL");
    } catch {
      // It has ended, and the worker is about to say so.
    }
  }

  /** Outputs are put back only when nothing is left that could write them. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    if (this.#tsc?.child.pid !== undefined) this.#tsc.child.kill("SIGKILL");
    this.#killServer();
    if (this.#server) await Promise.race([new Promise<void>((go) => (this.#onServerEnded = go)), delay(PATIENCE_MS)]);
    // The worker's last messages come before its exit, and may name a server that it has only just started.
    this.#worker.on("message", () => this.#killServer());
    await Promise.all([this.#worker.terminate(), this.#tsc?.closed]);
    this.#restoreOutputs?.();
    await this.#lifeline.close();
  }
}

/** Runs a command on TypeScript 7. However it ends, no process lives on, and no output is left uncompiled. */
export async function supervise(job: Job): Promise<number> {
  const supervisor = new Supervisor(job);
  const end = await supervisor.ended;
  await supervisor.stop();
  if (typeof end === "number") return end;
  if (typeof end === "string") return dieOf(end, job.args.watch);
  throw end;
}
