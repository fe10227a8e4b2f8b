import assert from "node:assert/strict";
import { once } from "node:events";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import express5 from "express";
import { MappingError } from "typemold";
import { errorHandler, validate } from "typemold/express";
import { fromForm } from "typemold/sources";
import { callUpstream, checkServer, faultsOf, ids, Order, orders, paging, signups, typed } from "./shared.js";

const express4: typeof express5 = createRequire(import.meta.url)("express-4");

// @ts-expect-error -- Only these three parts can be replaced.
validate({ body: orders, headers: ids });

for (const express of [express4, express5]) {
  const logged: unknown[] = [];
  console.error = (error) => logged.push(error);

  const app = express().use(express.json());
  app.post("/orders/:id", validate({ params: ids, query: paging, body: orders }), (request, response) => {
    const year = typed<Order>()(request.body).year();
    response.json({ id: typed<number>()(request.params.id), page: typed<number>()(request.query.page), year });
  });
  app.post("/signups", validate({ body: signups }), (request, response) => {
    response.json({ year: typed<Date>()(request.body.born).getUTCFullYear() });
  });
  app.put("/named/:name", validate({ body: orders }), (request, response) => {
    response.json(typed<string>()(request.params.name));
  });
  app.get("/upstream", (_request, response) => void response.json(callUpstream()));
  app.get("/form", (_request, response) => void response.json(fromForm([["a[9999]", "1"]])));
  app.get("/other", () => JSON.parse("{"));
  app.use(errorHandler);
  app.use((error: Error, _request: express5.Request, response: express5.Response, _next: express5.NextFunction) => {
    response.status(503).send(error.name);
  });

  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const send = (path: string, init?: RequestInit) => fetch(`http://127.0.0.1:${port}${path}`, init);
  await checkServer(send);
  assert.ok(logged.length === 1 && logged[0] instanceof MappingError);
  assert.notDeepEqual(await faultsOf(send("/signups", { method: "POST" })), []);
  assert.deepEqual(await faultsOf(send("/form")), ["too_big #/a"]);
  assert.equal(await (await send("/other")).text(), "SyntaxError");
  server.close();
}
