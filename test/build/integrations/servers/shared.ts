import assert from "node:assert/strict";
import { Validator } from "@seriousme/openapi-schema-validator";
import { map, schema, type Check, type Int, type Min } from "typemold";

export class Order {
  constructor(
    readonly due: Date,
    readonly items: { count: Int & Min<1> }[],
  ) {}

  year() {
    return this.due.getUTCFullYear();
  }
}

export async function isFree(name: string) {
  if (name === "outage") throw Object.assign(new Error("classified"), { statusCode: 404 });
  return name !== "taken";
}

export const orders = schema<Order>({ jsonSchema: true });
export const signups = schema<{ name: string & Check<typeof isFree, "is taken">; born: Date }>({ jsonSchema: true });
export const paging = schema<{ page: Int }>({ coerce: true, jsonSchema: true });
export const ids = schema<{ id: Int }>({ coerce: true, jsonSchema: true });

export const callUpstream = () => map<{ balance: number }>({ balance: "classified" });

/** Passes only if its argument has exactly the type `T`, which `any` has not. */
export const typed =
  <T>() =>
  <Actual extends T>(value: Actual, ..._any: 0 extends 1 & Actual ? [never] : []) =>
    value;

export type Send = (path: string, init?: RequestInit) => Response | Promise<Response>;

export const json = (body: unknown): RequestInit => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: typeof body === "string" ? body : JSON.stringify(body),
});

export async function faultsOf(pending: Response | Promise<Response>): Promise<string[]> {
  const response = await pending;
  const { errors, ...problem } = await response.json();
  assert.deepEqual([response.status, problem], [400, { type: "about:blank", title: "Bad Request", status: 400 }]);
  assert.match(response.headers.get("content-type") ?? "", /^application\/problem\+json/);
  return errors.map((it: Record<string, string>) => `${it.code} ${it.in ?? ""}${it.pointer}`);
}

export async function assertServerFault(pending: Response | Promise<Response>) {
  const response = await pending;
  assert.equal(response.status, 500);
  assert.doesNotMatch(await response.text(), /classified|balance/);
}

/** A copy of the document, which is valid OpenAPI or Swagger, and whose references all lead somewhere. */
export async function validDocument(document: object) {
  const text = JSON.stringify(document);
  assert.deepEqual(await new Validator().validate(JSON.parse(text)), { valid: true });
  return JSON.parse(text);
}

export const ORDER = { due: "2030-01-01", items: [{ count: 1 }] };

/** What each server must do. Each has the routes POST /orders/:id?page, POST /signups and GET /upstream. */
export async function checkServer(send: Send, body = "body") {
  assert.deepEqual(await (await send("/orders/7?page=2", json(ORDER))).json(), { id: 7, page: 2, year: 2030 });
  const wrong = json({ due: "soon", items: [{ count: 1 }, { count: 0 }] });
  assert.deepEqual(await faultsOf(send("/orders/7?page=2", wrong)), [
    "invalid_format body#/due",
    "too_small body#/items/1/count",
  ]);
  assert.deepEqual(await faultsOf(send("/orders/x?page=2", json(ORDER))), ["invalid_type path#/id"]);
  assert.deepEqual(await faultsOf(send("/orders/7", json(ORDER))), ["missing_key query#/page"]);
  assert.deepEqual(await faultsOf(send("/orders/7?page=2", json('{"due":'))), ["invalid_syntax body#"]);

  const signUp = (name: string) => send("/signups", json({ name, born: "2000-01-01" }));
  assert.deepEqual(await (await signUp("ada")).json(), { year: 2000 });
  assert.deepEqual(await faultsOf(signUp("taken")), [`custom ${body}#/name`]);

  await assertServerFault(send("/upstream"));
  assert.equal((await send("/nowhere")).status, 404);
}
