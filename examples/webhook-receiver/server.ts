import { createServer, type IncomingMessage, type Server } from "node:http";
import type { WebhookEvent } from "@octokit/webhooks-types";
import { map, MappingError, parse } from "typemold";
import { readBody } from "../request-body.js";

/** GitHub sends no more than this. */
const MAX_PAYLOAD_BYTES = 25 * 1024 * 1024;

/** A receiver on the open internet must also verify each request's X-Hub-Signature-256. */
export function createReceiver(onEvent: (event: WebhookEvent) => void): Server {
  async function receive(request: IncomingMessage): Promise<[status: number, answer: object]> {
    if (request.method !== "POST") return [405, { error: "Send a POST" }];
    const body = await readBody(request, MAX_PAYLOAD_BYTES);
    if (!body) return [413, { error: "The payload is too large" }];
    try {
      const json = parse<unknown>(body);
      onEvent(map<WebhookEvent>(json));
      return [200, { ok: true }];
    } catch (error) {
      if (error instanceof MappingError) return [400, { issues: error.issues }];
      throw error;
    }
  }

  return createServer((request, response) => {
    const send = (status: number, answer: object) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(answer));
    receive(request).then(
      ([status, answer]) => send(status, answer),
      (error: unknown) => {
        console.error(error);
        send(500, { error: "The receiver failed" });
      },
    );
  });
}
