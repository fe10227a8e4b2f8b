import { Ajv2020 } from "ajv/dist/2020.js";
import { jsonSchema } from "typemold";
import type * as mold from "typemold";
import { describe, expect, test } from "vitest";

/** A product's code. */
type Sku = string & mold.MinLength<3>;
/** In cents. */
type Price = number;
type Total = Price;
/** How it travels. */
type Carrier = "air" | "sea";
/** Makes a type nullable. */
type Maybe<T> = T | null;
/** Where it goes. */
type Place = { city: string };
interface Product {
  /** As on the label. */
  title: string;
  sku: Sku;
}

describe("descriptions", () => {
  interface Line {
    /** Its own. */
    own: Sku;
    sku?: Sku & mold.MaxLength<9>;
    total: mold.Default<Total, 0>;
    carrier: Maybe<Carrier>;
    title: Product["title"];
    indexed: Product["sku"];
    count: mold.Int;
    either: Sku | Price;
    plain: Maybe<string>;
    place: Place;
    prices: readonly Price[] | null;
  }

  test("follow aliases, modifiers, nullable types and indexes, and the nearest wins", () => {
    for (const { properties } of [jsonSchema<Line>(), jsonSchema<Line>({ target: "llm-strict" })]) {
      const entries = Object.entries(properties as Record<string, { description?: string }>);
      expect(Object.fromEntries(entries.map(([key, it]) => [key, it.description?.split("\n")[0]]))).toEqual({
        own: "Its own.",
        sku: "A product's code.",
        total: "In cents.",
        carrier: "How it travels.",
        title: "As on the label.",
        indexed: "A product's code.",
      });
      expect(properties).toHaveProperty("prices.anyOf.0.items.description", "In cents.");
    }
  });
});

test("a description reaches the root", () => {
  expect(jsonSchema<Total>()).toMatchObject({ type: "number", description: "In cents." });
  expect(jsonSchema<Carrier | null>().description).toBe("How it travels.");
});

describe("doc tags", () => {
  interface Job {
    /**
     * @example 3
     * @x-unit seconds
     * @x-audience ["staff"]
     * @x-internal
     * @some-tool ignores this
     */
    wait: number;
    /** @default now() */
    at?: Date;
    /** @default 7 */
    label?: string;
    /** @default null */
    tries?: number;
    /** @default "rail" */
    by?: Carrier;
    /** @default { "default": 1, "pattern": "\\p{L}" } */
    rules?: Record<string, number | string>;
  }

  test("that begin with x- are extensions", () => {
    expect(jsonSchema<Job>({ docTags: true, target: "openapi-3.1" }).properties).toHaveProperty("wait", {
      type: "number",
      examples: [3],
      "x-unit": "seconds",
      "x-audience": ["staff"],
      "x-internal": true,
    });
    expect(JSON.stringify(jsonSchema<Job>())).not.toContain("x-unit");
  });

  test("give no default that the schema would refuse", () => {
    for (const { properties } of [
      jsonSchema<Job>({ docTags: true }),
      jsonSchema<Job>({ docTags: true, target: "openapi-3.0", canonical: true }),
    ]) {
      const defaults = Object.values(properties as Record<string, { default?: unknown }>).flatMap((it) =>
        "default" in it ? [it.default] : [],
      );
      expect(defaults).toEqual(["7", { default: 1, pattern: "\\p{L}" }]);
    }
  });
});

describe("dialects", () => {
  interface Größe {
    inner?: Größe;
    位置: 位置;
  }
  interface 位置 {
    x: number;
    next?: 位置;
  }

  test("OpenAPI 3.1 has the keywords of draft 2020-12, and the places of 3.0", () => {
    type Row = { n: (number & mold.Above<0>) | null; pair: [1, string?]; place: Place };
    expect(jsonSchema<Row>({ target: "openapi-3.1" })).toEqual({
      type: "object",
      properties: {
        n: { type: ["number", "null"], exclusiveMinimum: 0 },
        pair: expect.objectContaining({ prefixItems: [{ type: "number", const: 1 }, { type: "string" }], minItems: 1 }),
        place: expect.objectContaining({ required: ["city"] }),
      },
      required: ["n", "pair", "place"],
    });
  });

  test("a name keeps its letters in a draft, and is ASCII in OpenAPI", () => {
    const draft = jsonSchema<Größe>();
    expect(Object.keys(draft.$defs as object)).toEqual(["Größe", "位置"]);
    const isValid = new Ajv2020().compile(draft);
    expect([1, "1"].map((x) => isValid({ 位置: { x: 1 }, inner: { 位置: { x } } }))).toEqual([true, false]);
    const { components } = jsonSchema<Größe>({ target: "openapi-3.1" }) as { components: { schemas: object } };
    expect(Object.keys(components.schemas)).toEqual(["Grosse", "U4F4DU7F6E"]);
  });

  test("a pattern in OpenAPI 3.0 means the same without the u flag, or is left out", () => {
    interface Texts {
      word: Capitalize<string>;
      named: string & mold.Pattern<"^(?<year>\\d{4})[(a]$">;
      letters: string & mold.Pattern<"^\\p{L}+$">;
      behind: string & mold.Pattern<"(?<!a)b">;
      faces: string & mold.Pattern<"^[😀-🙏]$">;
    }
    const { properties } = jsonSchema<Texts>({ target: "openapi-3.0" });
    expect(Object.values(properties as Record<string, { pattern?: string }>).map((it) => it.pattern)).toEqual([
      String.raw`^(?:[^a-z][\s\S]*)?$`,
      String.raw`^(\d{4})[(a]$`,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("the pattern of bytes checks a large file", () => {
    const isValid = new Ajv2020().compile(jsonSchema<Uint8Array>());
    const text = Buffer.alloc(8_000_000, 200).toString("base64");
    expect([isValid(text), isValid(`${text}A`)]).toEqual([true, false]);
  });
});
