import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { REPOSITORY } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

const example = (name: string) => readFileSync(join(REPOSITORY, "examples/orders-api", name), "utf8");

const VERSIONS = ["3.0.3", "3.1.0"];

const DOCUMENTS = `import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import { createApi } from "./server.js";

for (const version of ${JSON.stringify(VERSIONS)}) {
  const app = await createApi(version);
  await app.ready();
  writeFileSync(version + ".json", JSON.stringify(app.swagger()));
  assert.deepEqual(await new Validator().validate(version + ".json"), { valid: true });
}
`;

const client = (version: string) => `import createClient from "openapi-fetch";
import type { Input } from "typemold";
import type { paths } from "./api-${version}.js";
import type { Order, Search } from "./orders.js";
import { createApi } from "./server.js";

type Body = paths["/orders/{id}"]["put"]["requestBody"]["content"]["application/json"];
type Query = Required<NonNullable<paths["/orders"]["get"]["parameters"]["query"]>>;
// Whatever the client's types let it send is input that the server's types take, but for a key that has a default.
export const fits = (body: Body & Pick<Order, "status">, query: Query): [Input<Order>, Input<Search>] => [body, query];

const app = await createApi();
const api = createClient<paths>({ baseUrl: await app.listen({ host: "127.0.0.1", port: 0 }) });
const body: Body = {
  email: "ada@example.org",
  due: "2030-01-01T00:00:00Z",
  status: "paid",
  lines: [{ sku: "TEA-042", count: 2 }],
  payment: { method: "invoice", reference: null },
};
await api.PUT("/orders/{id}", { params: { path: { id: 7 } }, body });
const { data = [] } = await api.GET("/orders", { params: { query: { status: "paid", limit: 5 } } });
const due: string = data[0].due;
// @ts-expect-error -- A number is one, although the server would read it from text.
const refused = await api.PUT("/orders/{id}", { params: { path: { id: "seven" } }, body });
// @ts-expect-error -- A token is never sent back.
data.map(({ payment }) => payment.method === "card" && payment.token);
console.log(data[0].id, due, refused.response.status);
await app.close();
`;

test("a client that openapi-typescript makes from the example's document fits its server", async () => {
  const project = new TestProject("7.1", {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({ types: ["node"], lib: ["es2022", "dom"] }),
    "src/orders.ts": example("orders.ts"),
    "src/server.ts": example("server.ts"),
    "src/documents.ts": DOCUMENTS,
  });
  await outputOf(project.typemold("build"));
  await outputOf(project.node("dist/documents.js"));
  for (const version of VERSIONS) {
    const generator = project.tool("openapi-typescript/bin/cli.js");
    await outputOf(project.node(generator, `${version}.json`, "-o", `src/api-${version}.ts`));
    project.write({ [`src/client-${version}.ts`]: client(version) });
  }
  await outputOf(project.typemold("build"));
  for (const version of VERSIONS)
    expect(await outputOf(project.node(`dist/client-${version}.js`))).toBe("7 2030-01-01T00:00:00.000Z 400");
});
