import { dirname, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { UserError } from "../errors.js";
import { isInPackage, isTypeScriptSource, LOCKFILES } from "../project/paths.js";
import { EXIT, type Outcome } from "./builder.js";
import { FolderWatcher } from "./folder-watcher.js";
import { errorCount, grey, isPretty, type Print } from "./report.js";

/** An editor's save, or a switch of branch, is a burst of events. */
const SETTLE_MS = 30;

const CHANGES_RESOLUTION = ["package.json", ...LOCKFILES];

type Built = Pick<Outcome, "report" | "exitCode">;

export interface Watched {
  /** With `force`, also what seems up to date. */
  build(force: boolean): Built | Promise<Built>;
  needsBuild(): boolean;
  /** Every file that the last build read. */
  inputs(): string[];
}

function withTime(message: string): string {
  const time = new Date().toLocaleTimeString();
  return `${isPretty() ? `[${grey(time)}]` : `${time} -`} ${message}\n\n`;
}

/** A missing or circular tsconfig must not end the watch. */
async function orReport<T>(action: () => T | Promise<T>, fallback: (message: string) => T): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof UserError) return fallback(error.message);
    throw error;
  }
}

export async function watchSolution(solution: Watched, tsconfig: string, print: Print): Promise<never> {
  const announce = (message: string) => print(withTime(message));
  const touched = new Set<string>();
  let wake = () => {};
  const watcher = new FolderWatcher((name) => {
    touched.add(name);
    wake();
  });

  function watchInputs(): void {
    const inputs = solution.inputs().filter((input) => !isInPackage(input));
    const configs = [tsconfig, ...inputs.filter((input) => /\/tsconfig[^/]*\.json$/.test(input))];
    const folders = (files: string[]) => new Set(files.map((file) => resolve(dirname(file))));
    watcher.watch(folders(configs), folders(inputs));
  }

  async function build(force: boolean): Promise<boolean> {
    const { report, exitCode } = await orReport<Built>(
      () => solution.build(force),
      (message) => ({ report: `${message}\n`, exitCode: EXIT.errorsAndNoOutput }),
    );
    watchInputs();
    if (report) print(`${report}\n`);
    announce(`${errorCount(report)}. Watching for file changes.`);
    return exitCode !== EXIT.success;
  }

  announce("Starting compilation in watch mode...");
  let hasErrors = await build(false);
  for (;;) {
    // A new source file may be the one that an import could not find.
    const force = [...touched].some(
      (name) => CHANGES_RESOLUTION.includes(name) || (hasErrors && isTypeScriptSource(name)),
    );
    const wasTouched = touched.size > 0;
    touched.clear();
    if (
      force ||
      (await orReport(
        () => solution.needsBuild(),
        () => wasTouched,
      ))
    ) {
      announce("File change detected. Starting incremental compilation...");
      hasErrors = await build(force);
      continue;
    }
    if (touched.size === 0) await new Promise<void>((resume) => (wake = resume));
    await delay(SETTLE_MS);
    watchInputs();
  }
}
