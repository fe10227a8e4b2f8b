import { resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";

/** What compiling a file has to say, apart from its code. */
export interface Notice {
  readonly warnings: string;
  /** The files whose edits change the code. Node never loads one that has only types, and so would not watch it. */
  readonly dependencies: readonly string[];
}

/** `node --watch` sets this, and takes messages from its child. */
export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

/** A file may be compiled more than once: in both formats, or under several URLs. */
const printed = new Set<string>();
const watched = new Set<string>();

function announce({ warnings, dependencies }: Notice): void {
  if (warnings && !printed.has(warnings)) process.stderr.write(`${warnings}\n`);
  printed.add(warnings);

  // The watcher compares paths as the system writes them.
  const added = dependencies.map((name) => resolve(name)).filter((name) => !watched.has(name));
  for (const name of added) watched.add(name);
  if (added.length > 0 && process.connected) process.send?.({ "watch:require": added });
}

let portToProgram: MessagePort | undefined;

export function notify(notice: Notice): void {
  if (portToProgram) portToProgram.postMessage(notice);
  else announce(notice);
}

/** For the thread of the hooks, which has no `process.send`. */
export function sendNoticesTo(port: MessagePort): void {
  portToProgram = port;
}

/** The port to give that thread. */
export function receiveNotices(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", announce).unref();
  // A build error or a short program ends the process before the port's turn comes.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(port1));) announce(next.message as Notice);
  });
  return port2;
}
