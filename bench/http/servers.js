// Each server takes an order in a POST, checks it, and answers with the same order. Each loads only what it uses.
import { once } from "node:events";
import { createServer } from "node:http";

export const HOST = "127.0.0.1";

const JSON_TYPE = "application/json; charset=utf-8";
const loadTypemold = () => import("../dist/typemold/http/typemold/index.js");

/** `answer` makes the text of the response from the bytes of the request, or throws. */
async function onNodeHttp(answer) {
  const server = createServer((request, response) => {
    const chunks = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () => {
      let status = 200;
      let text = "{}";
      try {
        text = answer(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
      } catch {
        status = 400;
      }
      response.writeHead(status, { "content-type": JSON_TYPE, "content-length": Buffer.byteLength(text) }).end(text);
    });
  });
  await once(server.listen(0, HOST), "listening");
  return server;
}

async function onFastify(addRoute) {
  const { default: fastify } = await import("fastify");
  const app = fastify();
  addRoute(app);
  await app.listen({ port: 0, host: HOST });
  return app.server;
}

async function fastifyWithAjv(hasResponseSchema) {
  const { orderSchema } = await import("../speed/contenders/json-schemas.js");
  const schema = { body: orderSchema, ...(hasResponseSchema && { response: { 200: orderSchema } }) };
  return onFastify((app) => app.post("/", { schema }, (request, reply) => void reply.send(request.body)));
}

/** `start` gives a listening `http.Server`. */
export const SERVERS = [
  {
    framework: "node:http",
    library: "typemold",
    async start() {
      const { read, write } = await loadTypemold();
      return onNodeHttp((body) => write(read(body)));
    },
  },
  {
    framework: "node:http",
    library: "JSON, unchecked",
    checksNothing: true,
    start: () => onNodeHttp((body) => JSON.stringify(JSON.parse(body.toString()))),
  },
  {
    framework: "node:http",
    library: "zod",
    async start() {
      const { order } = await import("../speed/contenders/zod.js");
      return onNodeHttp((body) => JSON.stringify(order(JSON.parse(body.toString()))));
    },
  },
  {
    framework: "Fastify",
    library: "typemold",
    async start() {
      const { read, write } = await loadTypemold();
      return onFastify((app) => {
        app.addContentTypeParser("application/json", { parseAs: "buffer" }, (request, body, done) => done(null, body));
        app.setErrorHandler((error, request, reply) => void reply.code(400).send({}));
        app.post("/", (request, reply) => void reply.type(JSON_TYPE).send(write(read(request.body))));
      });
    },
  },
  { framework: "Fastify", library: "Ajv", start: () => fastifyWithAjv(false) },
  { framework: "Fastify", library: "Ajv, fast-json-stringify", start: () => fastifyWithAjv(true) },
];
