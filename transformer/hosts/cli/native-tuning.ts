import { constants, getPriority, setPriority } from "node:os";

// A build on TypeScript 7 is three processes that share the cores. Nothing here changes what it gives.

/** `tsc` takes every core, and would hold up the compile step, which has one thread. */
export function giveWay(pid: number): void {
  try {
    setPriority(pid, Math.min(getPriority() + 10, constants.priority.PRIORITY_LOW));
  } catch {
    // It has ended already, or this is not allowed here.
  }
}

const AMPLE_MEMORY = 4 * 2 ** 30;

/**
 * Most of what a compiler allocates stays in use until it ends, so where memory is ample it need not collect as often.
 * Near the limit it does again. The user's own settings win.
 */
export function collectingRarely<T>(startCompiler: () => T): T {
  const { env } = process;
  const available = process.availableMemory();
  if (env.GOGC !== undefined || env.GOMEMLIMIT !== undefined || available < AMPLE_MEMORY) return startCompiler();
  // The API takes no environment of its own.
  env.GOGC = "400";
  env.GOMEMLIMIT = String(Math.floor(available / 2));
  try {
    return startCompiler();
  } finally {
    delete env.GOGC;
    delete env.GOMEMLIMIT;
  }
}

/** The compile step is many functions that each run briefly, and little of what they allocate lives long. */
const NODE_20_FLAGS = [
  "--always-sparkplug",
  // Optimising all but the hottest functions takes as long as running them.
  "--interrupt-budget=2000000",
  // Fresh pages for a larger young generation cost more than they save.
  "--semi-space-growth-factor=1",
  // There is no idle core for a helper thread.
  "--no-parallel-scavenge",
];

/** Only where it was measured, as V8's flags differ between versions. */
export function tuneEngine(): void {
  if (!process.versions.node.startsWith("20.")) return;
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  for (const flag of NODE_20_FLAGS) setFlagsFromString(flag);
}
