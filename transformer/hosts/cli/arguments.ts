import { UserError } from "../errors.js";
import { findUp } from "../project/paths.js";
import { configFileAt, isFile } from "../project/tsconfig.js";

export interface Arguments {
  readonly project: string | undefined;
  readonly compiler: string | undefined;
  readonly watch: boolean;
  /** All that typemold does not know, in order. It is for the compiler, or names a file to show. */
  readonly rest: readonly string[];
}

const ONLY_FOR_TSC_BUILD = /^--(clean|dry|force|verbose|stopBuildOnErrors)$/;

/** Not `util.parseArgs`, which cannot pass on an unknown option together with its value. */
export function parseArguments(args: readonly string[]): Arguments {
  const pending = args.flatMap((arg) => /^(--project|--compiler)=(.*)$/.exec(arg)?.slice(1) ?? arg);
  const rest: string[] = [];
  let [project, compiler]: (string | undefined)[] = [];
  let watch = false;

  function valueOf(option: string): string {
    const value = pending.shift();
    if (value === undefined || value.startsWith("-")) throw new UserError(`The option ${option} needs a value.`);
    return value;
  }

  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    if (arg === "-p" || arg === "--project") project = valueOf(arg);
    else if (arg === "--compiler") compiler = valueOf(arg);
    else if (arg === "-w" || arg === "--watch") watch = true;
    // References are always built, so all that `tsc --build` adds is that a project may follow.
    else if (arg === "-b" || arg === "--build")
      project = pending[0]?.startsWith("-") === false ? valueOf(arg) : project;
    else if (ONLY_FOR_TSC_BUILD.test(arg))
      throw new UserError(`${arg} is for "tsc --build", and typemold does not take it.`);
    else rest.push(arg);
  }
  return { project, compiler, watch, rest };
}

export function projectConfig(project: string | undefined): string {
  const tsconfig = project === undefined ? findUp(".", "tsconfig.json") : configFileAt(project);
  if (tsconfig === undefined) {
    throw new UserError(
      `error TS5081: Cannot find a tsconfig.json file in ${process.cwd()} or above it. "typemold init" makes one.`,
    );
  }
  if (!isFile(tsconfig)) throw new UserError(`error TS5058: The specified path does not exist: '${project}'.`);
  return tsconfig;
}

export function fileToShow({ rest }: Arguments): string {
  const [file] = rest;
  if (file === undefined || rest.length > 1) throw new UserError("Name one file: typemold show src/user.ts");
  if (!isFile(file)) throw new UserError(`error TS6053: File '${file}' not found.`);
  return file;
}

/** Whether `generate` was given `--check`, the one option that it has of its own. */
export function isGenerateCheck({ rest, watch }: Arguments): boolean {
  const unknown = rest.find((arg) => arg !== "--check");
  if (unknown !== undefined)
    throw new UserError(
      `generate does not take "${unknown}". Usage: typemold generate [--watch | --check] [-p <path>]`,
    );
  if (watch && rest.length > 0) throw new UserError("generate takes --watch or --check, but not both.");
  return rest.length > 0;
}
