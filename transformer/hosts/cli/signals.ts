import { constants } from "node:os";

/** Windows has no SIGTERM to catch. It sends SIGINT for Ctrl+C, SIGBREAK for Ctrl+Break, and SIGHUP as a console closes. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

export function onStopSignal(listener: (signal: NodeJS.Signals) => void): void {
  for (const signal of STOP_SIGNALS) process.on(signal, () => listener(signal));
}

/** A build dies of the signal itself, so that a shell's loop stops too. A watch has no other way to end, and exits. */
export function dieOf(signal: NodeJS.Signals, isWatch: boolean): never {
  if (!isWatch && process.platform !== "win32") process.removeAllListeners(signal).kill(process.pid, signal);
  // A container's first process is not ended by a signal.
  process.exit(128 + constants.signals[signal]);
}
