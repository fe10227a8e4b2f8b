// A client on bare sockets. It must cost far less than a server does, or it would be what is measured.
import { once } from "node:events";
import { connect } from "node:net";
import { HOST } from "./servers.js";

const PATIENCE_MILLISECONDS = 10_000;

export function requestOf(body) {
  const head = `POST / HTTP/1.1\r\nhost: ${HOST}\r\ncontent-type: application/json\r\n`;
  return Buffer.from(`${head}content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

/** One connection that is kept alive, and has one request under way at a time. */
export async function openConnection(port) {
  const socket = connect({ host: HOST, port, noDelay: true });
  await once(socket, "connect");
  let pending;
  let received;
  socket.on("data", (chunk) => {
    received = received ? Buffer.concat([received, chunk]) : chunk;
    const bodyStart = received.indexOf("\r\n\r\n") + 4;
    if (bodyStart < 4) return;
    const head = received.latin1Slice(0, bodyStart);
    if (received.length < bodyStart + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0)) return;
    const response = { status: Number(head.slice(9, 12)), body: received.subarray(bodyStart) };
    const { resolve } = pending;
    received = pending = undefined;
    resolve(response);
  });
  socket.setTimeout(PATIENCE_MILLISECONDS, () => pending?.reject(new Error("A server did not answer")));
  socket.on("error", (error) => pending?.reject(error));
  return {
    close: () => socket.destroy(),
    send: (request) =>
      new Promise((resolve, reject) => {
        if (socket.destroyed) return reject(new Error("A server closed its connection"));
        pending = { resolve, reject };
        socket.write(request);
      }),
  };
}

/** Keeps every connection busy until the time or the count is reached, and says how far it got. */
export async function load(connections, requests, { milliseconds, mostRequests }) {
  const start = performance.now();
  let sent = 0;
  async function keepBusy(connection) {
    while (sent < mostRequests && performance.now() - start < milliseconds) {
      const { status } = await connection.send(requests[sent++ % requests.length]);
      if (status !== 200) throw new Error(`A server answered ${status}`);
    }
  }
  await Promise.all(connections.map(keepBusy));
  return { sent, seconds: (performance.now() - start) / 1000 };
}
