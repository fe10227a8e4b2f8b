import { failure, type Job, type Outcome, type Program } from "../messages.ts";

const SECONDS_TO_RUN = 3;
const MAX_TEXT_LENGTH = 100_000;
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; worker-src blob:";

async function download(address: string): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} did not load (${response.status}).`);
  return response.text();
}

function callOf({ main, schema }: Program): string {
  const wrap = (code: string) => `function (exports, require) {\n${code}\n}`;
  return `runProgram(${wrap(main)}, ${"code" in schema ? wrap(schema.code) : JSON.stringify(schema.reason)});`;
}

/** The user's code can post anything in the runner's name. */
function outcomeFrom(data: unknown): Outcome {
  const { kind, text, logs, schema }: Record<string, unknown> = Object(data);
  if (kind !== "value" && kind !== "issues" && kind !== "error")
    return failure("The code posted a message of its own.");
  const cut = (value: unknown) => {
    if (typeof value !== "string") return "";
    return value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value;
  };
  return { kind, text: cut(text), logs: cut(logs), schema: cut(schema) };
}

/** Runs code that may come from anyone's link: in a fresh worker, in a frame with an opaque origin and no network. */
export class Sandbox {
  readonly #frame = document.createElement("iframe");
  readonly #runner: Promise<string>;

  constructor(parent: HTMLElement, folder: string) {
    this.#runner = this.#load(parent, folder);
  }

  async #load(parent: HTMLElement, folder: string): Promise<string> {
    const [script, runner] = await Promise.all([download(`${folder}/frame.js`), download(`${folder}/runner.js`)]);
    this.#frame.style.display = "none";
    this.#frame.setAttribute("sandbox", "allow-scripts");
    this.#frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${script}</script>`;
    await new Promise((resolve) => {
      this.#frame.onload = resolve;
      parent.append(this.#frame);
    });
    return runner;
  }

  async run(program: Program, input: string): Promise<Outcome> {
    const job: Job = { script: `${await this.#runner}\n${callOf(program)}`, input };
    const { port1, port2 } = new MessageChannel();
    this.#frame.contentWindow?.postMessage(job, "*", [port2]);
    return new Promise<Outcome>((resolve) => {
      const timer = setTimeout(() => {
        port1.postMessage("stop");
        resolve(failure(`The code ran for ${SECONDS_TO_RUN} seconds, and was stopped.`));
      }, SECONDS_TO_RUN * 1000);
      port1.onmessage = ({ data }) => {
        clearTimeout(timer);
        resolve(outcomeFrom(data));
      };
    }).finally(() => port1.close());
  }
}
