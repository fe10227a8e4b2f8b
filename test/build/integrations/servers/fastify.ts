import assert from "node:assert/strict";
import swagger from "@fastify/swagger";
import { Ajv } from "ajv";
import Fastify, { type FastifyInstance, type InjectOptions } from "fastify";
import { schema, writer } from "typemold";
import {
  errorHandler,
  serializerCompiler,
  swaggerTransform,
  useTypemold,
  validatorCompiler,
  type TypemoldTypeProvider,
} from "typemold/fastify";
import { assertServerFault, callUpstream, checkServer, faultsOf, json, typed, type Send } from "./shared.js";
import { ids, Order, ORDER, orders, paging, signups, validDocument } from "./shared.js";

interface Account {
  balance: bigint;
  parent?: Account;
}

const accounts = writer<Account>({ jsonSchema: true });

const injecting =
  (app: FastifyInstance): Send =>
  async (url, init) => {
    const { body, statusCode, headers } = await app.inject({ url, ...init } as InjectOptions);
    return new Response(body, { status: statusCode, headers: { "content-type": String(headers["content-type"]) } });
  };

function addRoutes(untyped: FastifyInstance) {
  const app = untyped.withTypeProvider<TypemoldTypeProvider>();
  app.setErrorHandler(errorHandler);
  app.post(
    "/orders/:id",
    { schema: { params: ids, querystring: paging, body: orders } },
    ({ params, query, body }) => ({
      id: typed<number>()(params.id),
      page: typed<number>()(query.page),
      year: typed<Order>()(body).year(),
    }),
  );
  app.post("/signups", { schema: { body: signups } }, ({ body }) => ({ year: body.born.getUTCFullYear() }));
  app.get("/upstream", callUpstream);
  app.get("/account", { schema: { response: { 200: accounts } } }, () => ({ balance: 1n, pin: "classified" }));
  // @ts-expect-error -- A reply has the type of its writer.
  app.get("/unfit", { schema: { response: { 200: accounts } } }, () => ({ balance: "classified" }));
}

async function checkRoutes(app: FastifyInstance) {
  const send = injecting(app);
  await checkServer(send);
  assert.equal(await (await send("/account")).text(), '{"balance":"1"}');
  await assertServerFault(send("/unfit"));
  await assertServerFault(send("/signups", json({ name: "outage", born: "2000-01-01" })));
  assert.deepEqual(await faultsOf(send("/signups", json(""))), ["invalid_syntax body#"]);
}

// The compilers, for every route.
{
  const app = Fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  addRoutes(app);
  app.post("/optional", { schema: { body: schema<{ n: 1 } | undefined>() } }, ({ body }) => typeof body);
  await checkRoutes(app);
  assert.equal((await app.inject({ method: "POST", url: "/optional" })).body, "undefined");
}

// Beside plain JSON Schemas, even in one route, and in the API's document.
for (const version of ["3.0.3", "3.1.0", "2.0"]) {
  let log = "";
  const app = Fastify({ logger: { level: "error", stream: { write: (line) => void (log += line) } } });
  useTypemold(app);
  await app.register(swagger, {
    ...(version !== "2.0" && { openapi: { openapi: version } }),
    transform: swaggerTransform,
  });
  addRoutes(app);
  const numbered = { type: "object", properties: { n: { type: "integer" } }, required: ["n"] };
  await app.register(async (child) => {
    child.addSchema({ $id: "numbered", ...numbered });
    const mixed = { querystring: { $ref: "numbered#" }, body: orders, response: { 200: accounts, 404: numbered } };
    child.post("/mixed", { schema: mixed }, ({ query }, reply) => reply.code(404).send({ ...query!, pin: 1 }));
  });
  app.post("/plain", { schema: { body: numbered, response: { 200: numbered } } }, ({ body }) => body);
  const forReading = schema<Account, unknown>({ jsonSchema: true, keys: "PascalCase" });
  app.put("/account", { schema: { body: forReading, querystring: forReading } }, () => "");
  if (version !== "2.0") {
    const content = (it: unknown) => ({ content: { "application/json": { schema: it } } });
    app.post("/media", { schema: { body: content(orders), response: { 200: content(accounts) } } }, ({ body }) => ({
      balance: BigInt((body as Order).year()),
    }));
  }

  await checkRoutes(app);
  assert.match(log, /\$\.balance: expected bigint/);
  const send = injecting(app);
  assert.equal(await (await send("/plain", json({ n: "1", pin: 1 }))).text(), '{"n":1}');
  assert.equal((await (await send("/plain", json({}))).json()).code, "FST_ERR_VALIDATION");
  assert.equal(await (await send("/mixed?n=2", json(ORDER))).text(), '{"n":2}');
  assert.equal((await send("/mixed", json(ORDER))).status, 400);
  assert.equal((await faultsOf(send("/mixed?n=2", json({})))).length, 2);

  const document = await validDocument(app.swagger());
  const { parameters } = document.paths["/orders/{id}"].post;
  const listed = parameters.map((it: Record<string, string>) => `${it.in} ${it.name}`);
  assert.deepEqual(listed.filter((it: string) => it !== "body body").sort(), ["path id", "query page"]);
  assert.deepEqual(
    Object.keys(document.components?.schemas ?? document.definitions).filter((name) => name.startsWith("Account")),
    ["Account", "Account2"],
  );
  if (version === "2.0") continue;
  assert.equal(await (await send("/media", json(ORDER))).text(), '{"balance":"2030"}');
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false });
  const fits = ({ content }: { content: Record<string, { schema: object }> }, ...values: unknown[]) => {
    const test = ajv.compile({ ...content["application/json"].schema, components: document.components });
    return values.map((value) => test(value));
  };
  const { get, put } = document.paths["/account"];
  const [written, read] = [
    { balance: "1", parent: { balance: "2" } },
    { Balance: "1", Parent: { Balance: "2" } },
  ];
  assert.deepEqual(fits(get.responses[200], written, read, { balance: "1", parent: {} }), [true, false, false]);
  assert.deepEqual(fits(put.requestBody, read, written), [true, false]);
  assert.deepEqual(fits(document.paths["/media"].post.requestBody, ORDER, { ...ORDER, items: [{}] }), [true, false]);
}

// What cannot work stops the server from starting.
for (const [wrong, message] of [
  [{ response: { 200: orders } }, /expected a writer/],
  [{ body: accounts }, /expected a schema/],
  [{ body: orders, headers: { type: "object", required: ["X-Key"] } }, /"X-Key" in lower case/],
] as const) {
  const app = Fastify();
  useTypemold(app);
  await assert.rejects(async () => await app.post("/", { schema: wrong }, () => "").ready(), message);
}

// With no error handler of ours, and with one of the user's that sends the message.
for (const hasHandler of [false, true]) {
  let log = "";
  const app = Fastify({ logger: { level: "error", stream: { write: (line) => void (log += line) } } });
  app.get("/earlier", callUpstream);
  useTypemold(app);
  if (hasHandler) app.setErrorHandler((error: Error, _request, reply) => reply.code(500).send(error.message));
  app.get("/hook", { onRequest: async () => void (await callUpstream()) }, () => "");
  app.register(async (inner) => void inner.get("/inner", callUpstream));
  app.post("/ids", { schema: { body: ids } }, () => "");
  for (const url of ["/earlier", "/hook", "/inner"]) {
    const { statusCode, body } = await app.inject(url);
    assert.equal(statusCode, 500);
    assert.doesNotMatch(body, /classified|expected/);
  }
  assert.doesNotMatch(
    (await app.inject({ method: "POST", url: "/ids", body: { id: "classified" } })).body,
    /classified/,
  );
  if (!hasHandler) assert.match(log, /classified/);
}
