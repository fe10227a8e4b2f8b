// A route that takes an order and answers with it, in each framework. Each gives a function from a body to a status
// and a text. No socket is opened.
import { sValidator } from "@hono/standard-validator";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import Fastify from "fastify";
import { Hono } from "hono";

const headers = { "content-type": "application/json" };
const post = (body) => new Request("http://localhost/orders", { method: "POST", headers, body });
const answerOf = async (response) => ({ status: response.status, text: await response.text() });

export function inFastify(options) {
  const app = Fastify().post("/orders", options, async (request) => request.body);
  return async (body) => {
    const response = await app.inject({ method: "POST", url: "/orders", headers, body });
    return { status: response.statusCode, text: response.body };
  };
}

export function inHono(schema, hook) {
  const app = new Hono().post("/orders", sValidator("json", schema, hook), (c) => c.json(c.req.valid("json")));
  return async (body) => answerOf(await app.fetch(post(body)));
}

export function inTrpc(schema) {
  const trpc = initTRPC.create({ isDev: false });
  const router = trpc.router({ orders: trpc.procedure.input(schema).mutation(({ input }) => input) });
  return async (body) => answerOf(await fetchRequestHandler({ endpoint: "", router, req: post(body) }));
}
