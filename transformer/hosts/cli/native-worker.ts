import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { UserError } from "../errors.js";
import { enableCompileCache } from "./compile-cache.js";
import type { Job, Message } from "./native-messages.js";
import { isServerGone, startNative } from "./native-session.js";
import type { Print } from "./report.js";

const supervisor = parentPort as MessagePort;
const send = (message: Message) => supervisor.postMessage(message);
const print: Print = (text, stream = "stdout") => send({ kind: "print", text, stream });

/** The server is started first, so that it gets ready while the compile step loads. */
async function run({ command, args, installation }: Job): Promise<number> {
  const session = startNative(installation, supervisor);
  if (command === "show" || command === "generate") {
    const perform = command === "show" ? (await import("./show.js")).show : (await import("./generate.js")).generate;
    const { nativeToolchain } = await import("../project/native-toolchain.js");
    return perform(args, nativeToolchain(session.typescript, session.api), print);
  }
  const [{ build }, { nativeBuildTools }] = [await import("./build.js"), await import("./native-build.js")];
  return build(args, command === "check", nativeBuildTools(session), print);
}

enableCompileCache();

run(workerData).then(
  (exitCode) => send({ kind: "done", exitCode }),
  (error: unknown) => {
    if (error instanceof UserError) send({ kind: "refused", message: error.message });
    // The server's exit follows, which tells more.
    else if (!isServerGone(error)) throw error;
    else setTimeout(() => send({ kind: "refused", message: "typemold: TypeScript's API server hung up." }), 5000);
  },
);
