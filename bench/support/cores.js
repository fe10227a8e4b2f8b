// A process tends to stay on one core, and shared cores can differ twofold. So where Linux allows, the core is chosen.
import { spawnSync } from "node:child_process";

/** The options for `fork`. */
export function onCore(core) {
  const canPin = spawnSync("taskset", ["-c", String(core), "true"]).status === 0;
  return canPin ? { execPath: "taskset", execArgv: ["-c", String(core), process.execPath] } : {};
}

export function pinSelf(core) {
  spawnSync("taskset", ["-a", "-p", "-c", String(core), String(process.pid)]);
}
