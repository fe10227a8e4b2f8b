import { spawn } from "node:child_process";
import { once } from "node:events";

export const BUSY_PROCESSES = 3;
const LONGEST_MINUTES = 30;

/** It also ends by itself, should the benchmark be killed or hang. */
const SPIN = `
const end = Date.now() + ${LONGEST_MINUTES} * 60_000;
require("node:fs").writeSync(1, "ready");
while (Date.now() < end && process.ppid === ${process.pid}) for (let i = 0; i < 1e7; i++);`;

/** Runs `measure` while other processes each take all that they can of a core. */
export async function besideBusyProcesses(measure) {
  const neighbours = Array.from({ length: BUSY_PROCESSES }, () =>
    spawn(process.execPath, ["-e", SPIN], { stdio: ["ignore", "pipe", "inherit"] }),
  );
  const closed = Promise.all(neighbours.map((neighbour) => once(neighbour, "close")));
  try {
    await Promise.race([Promise.all(neighbours.map(({ stdout }) => once(stdout, "data"))), closed]);
    const result = await measure();
    if (neighbours.some(({ exitCode, signalCode }) => exitCode !== null || signalCode !== null))
      throw new Error("A busy process ended before the measurement did");
    return result;
  } finally {
    for (const neighbour of neighbours) neighbour.kill("SIGKILL");
    await closed;
  }
}
