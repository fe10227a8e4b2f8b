import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";

/** For a server that cannot be asked to choose its own. */
export async function freePort(): Promise<string> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return String(port);
}

/** The body of a page from a server that the test has started, or the reason why there is none yet. */
export function pageAt(port: string, path = "/"): Promise<string> {
  return fetch(`http://${LOOPBACK}:${port}${path}`).then((response) => response.text(), String);
}
