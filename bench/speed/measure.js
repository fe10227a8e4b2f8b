import { fork } from "node:child_process";
import { join } from "node:path";
import { onCore } from "../support/cores.js";

const SLICE_MILLISECONDS = 10;
const WARM_UP_MILLISECONDS = 40;
const WARM_UP_ROUNDS = 8;
/** The webhook mappers have thousands of functions, and V8 takes seconds to get round to them. */
const LONG_WARM_UP_ROUNDS = 100;

const ON_ONE_CORE = onCore(0);

function startWorker(name, workload) {
  const child = fork(join(import.meta.dirname, "worker.js"), [name, workload.id], ON_ONE_CORE);
  let pending;
  child.on("message", (nanoseconds) => pending.resolve(nanoseconds));
  child.on("exit", () => pending?.reject(new Error(`${name} stopped during ${workload.id}`)));
  return {
    samples: [],
    stop: () => child.kill(),
    slice: (milliseconds) =>
      new Promise((resolve, reject) => {
        pending = { resolve, reject };
        child.send(milliseconds);
      }),
  };
}

/** Nanoseconds a call for each contender, one sample a round. Each has its own process, and one runs at a time. */
export async function measure(workload, names, rounds) {
  const workers = names.map((name) => startWorker(name, workload));
  try {
    const warmUpRounds = workload.module === "webhooks" ? LONG_WARM_UP_ROUNDS : WARM_UP_ROUNDS;
    for (let round = 0; round < warmUpRounds; round++) {
      for (const worker of workers) await worker.slice(WARM_UP_MILLISECONDS);
    }
    for (let round = 0; round < rounds; round++) {
      // A slice inherits the caches and the background work of the one before, so the order alternates.
      for (const worker of round % 2 === 0 ? workers : workers.toReversed()) {
        worker.samples.push(await worker.slice(SLICE_MILLISECONDS));
      }
    }
    return Object.fromEntries(names.map((name, index) => [name, workers[index].samples]));
  } finally {
    for (const worker of workers) worker.stop();
  }
}
