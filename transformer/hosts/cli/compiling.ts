import { dirname, resolve } from "node:path";
import { findTypeScript, isNative, loadClassic } from "../project/load-typescript.js";
import { fileToShow, isGenerateCheck, projectConfig, type Arguments } from "./arguments.js";
import type { Job } from "./native-messages.js";
import type { Print } from "./report.js";
import { dieOf, onStopSignal } from "./signals.js";

const print: Print = (text, stream = "stdout") => void process[stream].write(text);

/** Runs a command that needs the user's TypeScript. Each kind of compiler loads only its own part. */
export async function runWithCompiler(command: Job["command"], args: Arguments): Promise<number> {
  if (command === "show") fileToShow(args);
  if (command === "generate") isGenerateCheck(args);
  const directory = command === "show" ? resolve() : dirname(projectConfig(args.project));
  const installation = findTypeScript(directory, args.compiler);
  if (isNative(installation))
    return (await import("./native-supervisor.js")).supervise({ command, args, installation });

  const ts = loadClassic(installation);
  if (args.watch) onStopSignal((signal) => dieOf(signal, true));
  if (command === "show" || command === "generate") {
    const perform = command === "show" ? (await import("./show.js")).show : (await import("./generate.js")).generate;
    const { classicToolchain } = await import("../project/classic-toolchain.js");
    return perform(args, classicToolchain(ts), print);
  }
  const [{ build }, { classicBuildTools }] = [await import("./build.js"), await import("./classic-build.js")];
  return build(args, command === "check", classicBuildTools(ts), print);
}
