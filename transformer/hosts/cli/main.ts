#!/usr/bin/env node
import { UserError } from "../errors.js";
import { parseArguments } from "./arguments.js";
import { enableCompileCache } from "./compile-cache.js";
import { runWithCompiler } from "./compiling.js";
import { VERSION } from "./version.js";

const HELP = `Usage: typemold <command> [options]

Commands:
  build          Compile a project and those it refers to, in place of tsc
  check          Report type errors and typemold's own, and write nothing
  generate       Write x.gen.ts, with its calls compiled, beside each x.mold.ts
  show <file>    Print the code generated for a file
  init           Set up tsconfig.json, and say what remains to do

Options:
  -p, --project <path>   The tsconfig file, or its folder
  -w, --watch            Build, check or generate again after each edit
      --check            For generate: write nothing, and fail if a file is stale
      --compiler <name>  The TypeScript package to use (default: typescript)
  -h, --help             Print this text
  -v, --version          Print typemold's version

build and check also take the compiler's options, such as --outDir.`;

function print(text: string): number {
  console.log(text);
  return 0;
}

async function run(args: readonly string[]): Promise<number> {
  const [command = "help", ...rest] = args;
  if (command === "help" || args.includes("--help") || args.includes("-h")) return print(HELP);
  if (args.includes("--version") || args.includes("-v")) return print(VERSION);
  if (command === "build" || command === "check" || command === "generate" || command === "show")
    return runWithCompiler(command, parseArguments(rest));
  if (command === "init") return (await import("./init.js")).init(parseArguments(rest));
  throw new UserError(`Unknown command "${command}".\n\n${HELP}`);
}

enableCompileCache();

run(process.argv.slice(2)).then(
  // Once all output is written, there is no need to wait while Node takes its heap apart.
  (exitCode) => process.stdout.write("", () => process.exit(exitCode)),
  (error: unknown) => {
    // The compiler's diagnostics go to standard output, so these do too.
    if (error instanceof UserError && /\berror TS\d+:/.test(error.message)) console.log(error.message);
    else console.error(error instanceof UserError ? error.message : error);
    process.exitCode = 1;
  },
);
