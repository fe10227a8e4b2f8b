import assert from "node:assert/strict";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { hc } from "hono/client";
import { HTTPException } from "hono/http-exception";
import { errorHandler, problemHook } from "typemold/hono";
import { accept } from "typemold/http";
import { fromForm } from "typemold/sources";
import { callUpstream, checkServer, faultsOf, ids, json, Order, orders, paging, signups, typed } from "./shared.js";

const logged: unknown[] = [];
console.error = (error) => logged.push(error);

const app = new Hono()
  .use((c, next) => (c.header("x-trace", "1"), next()))
  .post(
    "/orders/:id",
    sValidator("param", ids, problemHook),
    sValidator("query", paging, problemHook),
    sValidator("json", orders, problemHook),
    (c) =>
      c.json({ ...c.req.valid("param"), ...c.req.valid("query"), year: typed<Order>()(c.req.valid("json")).year() }),
  )
  .post("/signups", sValidator("json", signups, problemHook), (c) =>
    c.json({ year: c.req.valid("json").born.getUTCFullYear() }, 200),
  )
  .get("/upstream", (c) => c.json(callUpstream()))
  .get("/by-hand", async (c) => c.json(await accept(paging, c.req.query(), "query")))
  .post("/form", async (c) => c.json(fromForm(await c.req.formData())))
  .post("/checked-form", sValidator("form", paging, problemHook), (c) => c.json(c.req.valid("form")))
  .get("/teapot", () => Promise.reject(new HTTPException(418, { message: "short and stout" })))
  .onError(errorHandler);

await checkServer(app.request);
assert.equal(logged.length, 1);
assert.deepEqual(await faultsOf(app.request("/by-hand")), ["missing_key query#/page"]);
const clashing = { method: "POST", body: new URLSearchParams("a[0]=1&a[b]=2") };
assert.deepEqual(await faultsOf(app.request("/form", clashing)), ["duplicate_key #/a"]);
const torn = { method: "POST", headers: { "content-type": "multipart/form-data; boundary=B" }, body: "--A" };
for (const [path, init] of [
  ["/form", torn],
  ["/form", json({})],
  ["/checked-form", torn],
] as const)
  assert.deepEqual(await faultsOf(app.request(path, init)), ["invalid_syntax body#"]);
const teapot = await app.request("/teapot");
assert.deepEqual([teapot.status, await teapot.text()], [418, "short and stout"]);
for (const body of ["{", "{}"]) assert.equal((await app.request("/signups", json(body))).headers.get("x-trace"), "1");

const client = hc<typeof app>("http://127.0.0.1", { fetch: app.request });
const response = await client.signups.$post({ json: { name: "taken", born: "2000-01-01" } });
assert.ok(response.status === 400);
assert.equal(typed<string>()((await response.json()).errors[0].detail), "is taken");
