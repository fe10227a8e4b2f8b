import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import { jsonSchema, options, schema, serialize, writer } from "typemold";
import type * as mold from "typemold";
import { expect, test } from "vitest";

const ajv = formats.default(new Ajv2020({ strict: true, strictTuples: false }));

class Price {
  constructor(private readonly cents: number) {}
  toJSON() {
    return { amount: this.cents / 100 };
  }
}

interface Order {
  /** Given by the server. */
  orderId: mold.OutputOnly<bigint>;
  password: mold.InputOnly<string>;
  label: mold.Key<string & mold.MaxLength<9>, ["name", "title"], "caption">;
  placedAt: Date;
  price: Price;
  link: URL;
  sizes: mold.Separated<mold.Int[], ",">;
  note: string | null;
  count: mold.Default<number, 1>;
  stock: Map<string, number>;
  extra: unknown;
}

const hostOf = (url: URL) => url.host;
const wire = options({ keys: "snake_case", dates: ["unix-ms", "iso"], omitNulls: true, serializers: [hostOf] });

test("a schema describes the one form that serialize writes", () => {
  const written = jsonSchema<Order>({ ...wire, describes: "serialize" });
  expect(written.properties).toEqual({
    order_id: { type: "string", pattern: "^-?\\d+$", description: "Given by the server.", readOnly: true },
    caption: { type: "string", maxLength: 9 },
    placed_at: { type: "integer" },
    price: { type: "object", properties: { amount: { type: "number" } }, required: ["amount"] },
    link: { type: "string" },
    sizes: { type: "string", pattern: expect.any(String) },
    note: { type: "string" },
    count: { type: "number" },
    stock: { type: "object", additionalProperties: { type: "number" } },
    extra: {},
  });
  expect(written.required).toEqual(["order_id", "caption", "placed_at", "price", "link", "sizes", "count", "stock"]);

  const order: Order = {
    orderId: -5n,
    password: "p",
    label: "l",
    placedAt: new Date(5),
    price: new Price(250),
    link: new URL("https://example.com"),
    sizes: [1, 2],
    note: null,
    count: 2,
    stock: new Map([["a", 1]]),
    extra: undefined,
  };
  expect(ajv.validate(written, serialize(order, wire))).toBe(true);
});

test("it takes the keys of overlapping members together, and a flattened record that is absent", () => {
  type Either = { a: number } | { b: number };
  const both = { a: 1, b: 2 };
  const either = jsonSchema<Either>({ describes: "serialize", unknownKeys: "reject" });
  expect(ajv.validate(either, serialize<Either>(both))).toBe(true);
  type Holder = { rest?: mold.Flatten<{ id: string; [key: string]: string }> };
  expect(ajv.validate(jsonSchema<Holder>({ describes: "serialize" }), serialize<Holder>({}))).toBe(true);
});

test("a writer carries it as its output, and a schema does on request", () => {
  interface Visit {
    /** When. */
    seenAt: Date;
    tags: Set<string>;
  }
  const target = { target: "draft-07" };
  const expected = jsonSchema<Visit>({ keys: "snake_case", describes: "serialize", target: "draft-07" });
  expect(expected.properties).toMatchObject({ seen_at: { format: "date-time", description: "When." } });

  const visits = writer<Visit>({ keys: "snake_case", jsonSchema: true });
  const standard: StandardJSONSchemaV1<Visit, unknown> = visits;
  expect(standard["~standard"].jsonSchema.output(target)).toEqual(expected);
  expect(() => standard["~standard"].jsonSchema.input(target)).toThrow("only its output");
  expect(visits.serialize({ seenAt: new Date(0), tags: new Set() })).toHaveProperty("seen_at");
  expect(writer<Visit>()).not.toHaveProperty("~standard");

  const { input, output } = schema<Visit, unknown>({ keys: "snake_case", jsonSchema: true, describes: "serialize" })[
    "~standard"
  ].jsonSchema;
  expect(output(target)).toEqual(expected);
  expect(input(target)).toEqual(jsonSchema<Visit>({ keys: "snake_case", target: "draft-07" }));
});

test("a root that takes only objects says so, in every target", () => {
  type Tree = { children: Tree[] };
  type Action = { kind: "stop" } | { kind: "both"; of: Action[] } | Tree;
  const roots = [
    jsonSchema<Tree>(),
    jsonSchema<Tree>({ target: "draft-07" }),
    jsonSchema<Tree>({ target: "openapi-3.0" }),
    jsonSchema<Action>(),
    jsonSchema<Action>({ target: "draft-07" }),
    jsonSchema<Action>({ target: "openapi-3.0", describes: "serialize" }),
    jsonSchema<{ a: 1 } | { b: 1 }>(),
  ];
  expect(roots.map(({ type }) => type)).toEqual(roots.map(() => "object"));
  expect(ajv.validate(jsonSchema<Action>(), { kind: "both", of: [{ children: [] }] })).toBe(true);
  expect(jsonSchema<Tree | null>().type).toBeUndefined();
  expect(jsonSchema<Tree | string>({ target: "openapi-3.0" }).type).toBeUndefined();
});
