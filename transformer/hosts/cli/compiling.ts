import { dirname, resolve } from "node:path";
import { findTypeScript, isNative, loadClassic } from "../project/load-typescript.js";
import { fileToShow, projectConfig, type Arguments } from "./arguments.js";
import type { Job } from "./native-messages.js";
import type { Print } from "./report.js";
import { dieOf, onStopSignal } from "./signals.js";

const print: Print = (text, stream = "stdout") => void process[stream].write(text);

/** Runs a command that needs the user's TypeScript. Each kind of compiler loads only its own part. */
export async function runWithCompiler(command: Job["command"], args: Arguments): Promise<number> {
  if (command === "show") fileToShow(args);
  const directory = command === "show" ? resolve() : dirname(projectConfig(args.project));
  const installation = findTypeScript(directory, args.compiler);
  if (isNative(installation))
    return (await import("./native-supervisor.js")).supervise({ command, args, installation });

  const ts = loadClassic(installation);
  if (command === "show") {
    const [{ show }, { classicToolchain }] = [
      await import("./show.js"),
      await import("../project/classic-toolchain.js"),
    ];
    return show(args, classicToolchain(ts), print);
  }
  if (args.watch) onStopSignal((signal) => dieOf(signal, true));
  const [{ build }, { classicBuildTools }] = [await import("./build.js"), await import("./classic-build.js")];
  return build(args, command === "check", classicBuildTools(ts), print);
}
