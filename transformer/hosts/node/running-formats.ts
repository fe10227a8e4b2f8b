import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { NodeFormat } from "./sources.js";

// A file keeps the format in which it was first loaded. In two formats it would run twice.

const formats = new Map<string, NodeFormat>();
let otherThread: MessagePort | undefined;

/** Where the hooks for `import` have a thread of their own, each thread has to know what the other has loaded. */
export function shareFormatsThrough(port: MessagePort): void {
  otherThread = port;
}

/** The port to give that thread. */
export function shareFormats(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  shareFormatsThrough(port1);
  return port2;
}

/** Hooks in another thread are not asked about the imports of an ES module that is required. */
export const canRequireModules = (): boolean => otherThread === undefined;

/** The format that the file has had so far, or else from now on `wanted`. */
export function settleFormat(fileName: string, wanted: NodeFormat): NodeFormat {
  for (let next; otherThread && (next = receiveMessageOnPort(otherThread));)
    formats.set(...(next.message as [string, NodeFormat]));
  if (!formats.has(fileName)) {
    formats.set(fileName, wanted);
    otherThread?.postMessage([fileName, wanted]);
  }
  return formats.get(fileName) ?? wanted;
}
