import assert from "node:assert/strict";
import swagger from "@fastify/swagger";
import Fastify, { type FastifyError } from "fastify";
import { schema, writer, type InputOnly, type Int, type Min } from "typemold";
import { errorHandler, swaggerTransform, useTypemold, validatorCompiler } from "typemold/fastify";
import { InvalidRequest, problemOf } from "typemold/http";
import { fromForm } from "typemold/sources";
import { ORDER, orders, signups, validDocument } from "./shared.js";

const WRONG = { ...ORDER, items: [{ count: "classified" }] };

// What Fastify documents of an error, of `attachValidation` and of `validateInput`.
{
  const app = Fastify();
  useTypemold(app);
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const { code, statusCode, validation, validationContext } = error;
    reply.send({ code, statusCode, validation, validationContext, isOurs: error instanceof InvalidRequest });
  });
  app.post("/orders", { schema: { body: orders } }, (request) => {
    const validate = request.getValidationFunction("body");
    const [refused, errors] = [validate?.(WRONG), validate?.errors];
    return [refused, errors?.length, request.validateInput(ORDER, "body"), request.validateInput(ORDER, orders)];
  });
  app.post("/signups", { schema: { body: signups } }, () => "");
  app.post("/attached", { schema: { body: orders }, attachValidation: true }, (it) => it.validationError?.validation);
  const post = async (url: string, body: object) => (await app.inject({ method: "POST", url, body })).json();

  const validation = [
    {
      keyword: "invalid_type",
      instancePath: "/items/0/count",
      schemaPath: "#",
      params: {},
      message: "expected integer",
    },
  ];
  const known = { code: "FST_ERR_VALIDATION", statusCode: 400, validationContext: "body", isOurs: true };
  assert.deepEqual(await post("/orders", WRONG), { ...known, validation });
  assert.deepEqual(await post("/attached", WRONG), validation);
  assert.equal((await post("/signups", { name: "taken", born: "2000-01-01" })).validation[0].instancePath, "/name");
  assert.deepEqual(await post("/orders", ORDER), [false, 1, true, true]);
}

// A Fastify that calls a validator with the data alone, as one before 5.12.2 does.
{
  const app = Fastify().setErrorHandler((error, _request, reply) => reply.send(problemOf(error)));
  app.setValidatorCompiler((route) => {
    const validate = validatorCompiler(route);
    const plain = (data: unknown) => {
      const result = validate(data);
      Object.assign(plain, { errors: validate.errors });
      return result;
    };
    return plain;
  });
  app.post("/", { schema: { body: orders } }, ({ body }) => (body as { year(): number }).year());
  const post = async (body: object) => (await app.inject({ method: "POST", url: "/", body })).json();
  assert.deepEqual([await post(ORDER), (await post(WRONG)).errors[0].pointer], [2030, "#/items/0/count"]);
}

// Blank headers, and malformed forms.
{
  const app = Fastify().setErrorHandler(errorHandler);
  useTypemold(app);
  const headers = schema<{ "x-page"?: number; "x-note": string }>({ coerce: true });
  app.get("/", { schema: { headers } }, (it) => ["x-page", "x-note", "x-other"].map((name) => typeof it.headers[name]));
  app.get("/form", (request) => fromForm(new URLSearchParams(request.url.split("?")[1])));
  const answer = await app.inject({ url: "/", headers: { "x-page": "", "x-note": "", "x-other": "1" } });
  assert.deepEqual(answer.json(), ["undefined", "string", "string"]);
  const clash = await app.inject("/form?a=1&a[b]=2");
  assert.deepEqual([clash.statusCode, clash.json().errors[0].code], [400, "duplicate_key"]);
}

/** Where it is kept. */
type Shelf = "top" | "bottom";
interface Box {
  /** The nearest one. */
  shelf: Shelf;
  label: string | number | null;
  code: InputOnly<Uppercase<string>>;
  corner: [x: number, y: number];
  inside?: Box[] | null;
}
type Search = {
  /** Which one. */
  shelf?: Shelf;
  tags: string[];
  since?: Date;
} & ({ by: "id"; id: Int & Min<1> } | { by: "name"; name: string | null });
interface Wages {
  classified: number;
  next?: Wages;
}

for (const version of ["2.0", "3.0.3", "3.1.0"]) {
  const app = Fastify();
  useTypemold(app);
  await app.register(swagger, {
    ...(version !== "2.0" && { openapi: { openapi: version } }),
    transform: swaggerTransform,
    hiddenTag: "staff",
    hideUntagged: true,
  });
  const [tags, described] = [["boxes"], { jsonSchema: true, coerce: true } as const];
  const [querystring, response] = [schema<Search>(described), { 200: writer<Box[]>({ jsonSchema: true }) }];
  app.put("/boxes", { schema: { tags, querystring, body: schema<Box>(described), response } }, () => []);
  const upload = schema<{ photo: File; box?: { shelf: Shelf } }, unknown>(described);
  app.post("/photos", { schema: { tags, consumes: ["multipart/form-data"], body: upload } }, () => "");
  app.get("/any", { schema: { tags, querystring: schema<Record<string, string>>(described) } }, () => "");
  app.post("/tagged", { schema: { tags: ["staff"], body: schema<Wages>(described) } }, () => "");
  app.post("/untagged", { schema: { body: schema<Wages>() } }, () => "");
  await app.ready();

  const document = await validDocument(app.swagger());
  assert.doesNotMatch(JSON.stringify(document), /classified|Wages/);
  assert.deepEqual(document.paths["/any"].get.parameters ?? [], []);
  const parameters = document.paths["/boxes"].put.parameters.filter((it: { in: string }) => it.in === "query");
  const named = Object.fromEntries(parameters.map((it: { name: string }) => [it.name, it]));
  assert.deepEqual(
    Object.keys(named).filter((name) => named[name].required),
    ["by"],
  );
  assert.equal(named.shelf.description, "Which one.");
  const { type, minimum } = named.id.schema ?? named.id;
  assert.deepEqual([type, minimum, (named.since.schema ?? named.since).format], ["integer", 1, "date-time"]);
}
