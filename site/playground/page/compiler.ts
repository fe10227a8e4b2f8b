import type { Build } from "../messages.ts";

const SECONDS_TO_BUILD = 30;

function nextMessage<T>(worker: Worker): Promise<T> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<T>) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message ?? "The compiler did not load."));
  });
}

/** The compile step, in a worker. It takes one build at a time, and runs none of the code that it is given. */
export class Compiler {
  readonly #address: string;
  #worker: Worker | undefined;
  #last: { readonly source: string; readonly build: Build } | undefined;

  constructor(folder: string) {
    this.#address = `${folder}/compiler.js`;
  }

  async build(source: string): Promise<Build> {
    if (this.#last?.source === source) return this.#last.build;
    let timer: number | undefined;
    try {
      const worker = this.#worker ?? (await this.#start());
      const tooLong = new Promise<never>((_, reject) => {
        const error = new Error(`The build took ${SECONDS_TO_BUILD} seconds, and was stopped.`);
        timer = window.setTimeout(() => reject(error), SECONDS_TO_BUILD * 1000);
      });
      worker.postMessage(source);
      this.#last = { source, build: await Promise.race([nextMessage<Build>(worker), tooLong]) };
      return this.#last.build;
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #start(): Promise<Worker> {
    const worker = (this.#worker = new Worker(this.#address));
    await nextMessage<"ready">(worker);
    return worker;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
