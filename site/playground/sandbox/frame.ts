// The script of the sandboxed frame. A worker inherits the frame's origin and policy, can be stopped, and unlike the
// frame cannot navigate, which no policy would prevent.
import { failure, type Job } from "../messages.ts";

onmessage = ({ source, data, ports: [port] }: MessageEvent<Job>) => {
  if (source !== parent || !port) return;
  const address = URL.createObjectURL(new Blob([data.script], { type: "text/javascript" }));
  const worker = new Worker(address);
  const stop = () => {
    worker.terminate();
    URL.revokeObjectURL(address);
    port.close();
  };
  const answer = (outcome: unknown) => {
    port.postMessage(outcome);
    stop();
  };
  worker.onmessage = (event) => answer(event.data);
  worker.onerror = (event) => answer(failure(event.message));
  port.onmessage = stop;
  worker.postMessage(data.input);
};
