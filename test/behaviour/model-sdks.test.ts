import { betaStandardSchemaOutputFormat, betaStandardSchemaTool } from "@anthropic-ai/sdk/helpers/beta/standard-schema";
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { asSchema } from "ai";
import { Ajv } from "ajv";
import formats from "ajv-formats";
import { standardTextFormat } from "openai/helpers/standard-schema";
import { options, schema, type DescribedSchema } from "typemold";
import type * as mold from "typemold";
import { describe, expect, test } from "vitest";

type Described = DescribedSchema<unknown, unknown>;

async function listedByMcp(inputSchema: Described) {
  const server = new McpServer({ name: "server", version: "1" });
  server.registerTool("tool", { inputSchema }, () => ({ content: [] }));
  const client = new Client({ name: "client", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  const { tools } = await client.listTools();
  await client.close();
  return tools[0]?.inputSchema;
}

/** The JSON Schema that each SDK would send. */
const SENT = {
  ai: (it: Described) => asSchema(it).jsonSchema,
  mcp: listedByMcp,
  anthropicTool: (it: Described) =>
    Reflect.get(betaStandardSchemaTool({ name: "t", description: "", inputSchema: it, run: () => "" }), "input_schema"),
  anthropic: (it: Described) => betaStandardSchemaOutputFormat(it).schema,
  openai: (it: Described) => standardTextFormat(it, "answer").schema,
};

async function expectDescribed(sdks: (keyof typeof SENT)[], described: Described, good: unknown[], bad: unknown[]) {
  const verdicts = [...good.map(() => true), ...bad.map(() => false)];
  const mapped = await Promise.all([...good, ...bad].map((it) => described["~standard"].validate(it)));
  expect(mapped.map(({ issues }) => !issues)).toEqual(verdicts);
  for (const sdk of sdks) {
    const ajv = formats.default(new Ajv({ strict: false, validateSchema: false }));
    const isValid = ajv.compile((await SENT[sdk](described)) as object);
    expect(
      [...good, ...bad].map((it) => isValid(it)),
      sdk,
    ).toEqual(verdicts);
  }
}

const described = options({ jsonSchema: true });
const LENIENT = ["ai", "mcp", "anthropicTool"] as const;

interface Outline {
  title: string;
  due: Date;
  parts: Outline[] | null;
}
const leaf = { title: "b", due: "2030-01-01T00:00:00Z", parts: null };

describe("what an SDK sends still describes", () => {
  test("a recursive type with a date and a nullable list", async () => {
    const [good, bad] = [
      [{ ...leaf, parts: [leaf] }],
      [
        { ...leaf, parts: [{ ...leaf, due: 1 }] },
        { ...leaf, parts: [7] },
      ],
    ];
    for (const it of [schema<Outline>(described), schema<Outline>({ ...described, target: "llm-strict" })])
      await expectDescribed([...LENIENT, "anthropic", "openai"], it, good, bad);
  });

  test("a union at the root", async () => {
    const moves = schema<{ walk: number } | { say: string }>(described);
    await expectDescribed([...LENIENT], moves, [{ walk: 1 }, { say: "a" }], [{ walk: "a" }, {}]);
  });

  test("flattened unions, records and constrained recursive objects", async () => {
    interface Nest {
      [name: string]: Nest & mold.MaxLength<1>;
    }
    type Task = { id: number; how: mold.Flatten<{ url: string } | { path: string }>; data: object; nest: Nest };
    const task = { id: 1, url: "a", data: { a: 1 }, nest: { a: { b: {} } } };
    const bad = [
      { ...task, url: 1 },
      { ...task, nest: { a: { b: {}, c: {} } } },
    ];
    await expectDescribed([...LENIENT], schema<Task, unknown>(described), [task], bad);
  });

  test("aliases, fallbacks and flattened unions, in a canonical schema", async () => {
    type Step = { name: mold.Key<string, ["name", "title"]>; how: mold.Flatten<{ url: string } | { path: string }> };
    const plans = schema<{ step: Step; tries: mold.Fallback<number, 1> }, unknown>({ ...described, canonical: true });
    const [good, bad] = [
      { step: { name: "a", path: "b" }, tries: 2 },
      { step: { name: "a" }, tries: 2 },
    ];
    await expectDescribed([...LENIENT, "anthropic"], plans, [good], [bad]);
  });

  test("optional lists, and literals that OpenAI refuses, in strict mode", async () => {
    type Order = { sizes?: { inches: '13"' | "a\nb" | "c.d" | 0 }[] };
    const orders = schema<Order, unknown>({ ...described, target: "llm-strict" });
    const sized = (inches: unknown) => ({ sizes: [{ inches }] });
    const good = [{ sizes: null }, ...['13"', "a\nb", "c.d", 0].map(sized)];
    await expectDescribed([...LENIENT, "openai"], orders, good, [sized("13"), sized("cxd")]);
    await expectDescribed(["anthropic"], orders, good, [sized(1), { sizes: [7] }]);
    JSON.stringify(SENT.openai(orders), (key, value: unknown) => {
      if (key !== "description" && typeof value === "string") expect(value).not.toMatch(/["\n]/);
      return value;
    });
  });
});
