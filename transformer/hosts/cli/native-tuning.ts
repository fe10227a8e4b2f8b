import { constants, setPriority } from "node:os";

// A build on TypeScript 7 is three processes that share the cores. Nothing here changes what it gives.

/** `tsc` takes every core, and would hold up the compile step, which has one thread. */
export function giveWay(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_LOW);
  } catch {
    // It has ended already, or this is not allowed here.
  }
}

const AMPLE_MEMORY = 4 * 2 ** 30;

/** `tsc` keeps nearly all that it allocates. The API's process drops a program for each project that it builds. */
const GROWTH_BEFORE_COLLECTING = { tsc: "off", api: "400" } as const;

/** Where memory is ample, has a compiler collect garbage rarely until it takes half. The user's own settings win. */
export function collectingRarely<T>(compiler: "tsc" | "api", startCompiler: () => T): T {
  const { env } = process;
  const available = process.availableMemory();
  if (env.GOGC !== undefined || env.GOMEMLIMIT !== undefined || available < AMPLE_MEMORY) return startCompiler();
  // The API takes no environment of its own.
  env.GOGC = GROWTH_BEFORE_COLLECTING[compiler];
  env.GOMEMLIMIT = String(Math.floor(available / 2));
  try {
    return startCompiler();
  } finally {
    delete env.GOGC;
    delete env.GOMEMLIMIT;
  }
}

const NODE_VERSION = Number.parseInt(process.versions.node);

/** Only where they were measured, as V8's flags differ between versions. */
function setFlags(...flags: string[]): void {
  if (![20, 22, 24].includes(NODE_VERSION)) return;
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  for (const flag of flags) setFlagsFromString(flag);
}

/** The compile step is many functions that each run briefly, and little of what they allocate lives long. */
export function tuneEngine(): void {
  setFlags(
    "--always-sparkplug",
    // Optimising all but the hottest functions takes as long as running them.
    ...(NODE_VERSION === 20
      ? ["--interrupt-budget=2000000"]
      : ["--invocation-count-for-maglev=10000", "--invocation-count-for-turbofan=100000"]),
    // Fresh pages for a larger young generation cost more than they save in a short build.
    "--semi-space-growth-factor=1",
    // There is no idle core for a helper thread.
    "--no-parallel-scavenge",
  );
}

const FILES_IN_A_LONG_BUILD = 300;

export function tuneEngineFor(filesToCompile: number): void {
  if (filesToCompile >= FILES_IN_A_LONG_BUILD) setFlags("--semi-space-growth-factor=2");
}
