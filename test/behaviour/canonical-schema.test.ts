import { Ajv2020 } from "ajv/dist/2020.js";
import { jsonSchema, options, schema, tryMap } from "typemold";
import type * as mold from "typemold";
import { describe, expect, test } from "vitest";

const canonical = options({ canonical: true, target: "openapi-3.1" });
const TEXT = { type: "string" };
const NUMBER = { type: "number" };

export const trim = (text: string) => text.trim();
export const toLength = (text: string) => text.length;

describe("a canonical schema", () => {
  test("has one spelling of each value, with its constraints", () => {
    interface Search {
      size: mold.Int16 & mold.Min<1>;
      exact?: boolean;
      tags: string[] & mold.MaxLength<3>;
      ids: mold.Separated<string[]>;
      since?: Date;
      words: mold.Via<string & mold.MinLength<2>, typeof trim>;
      length: mold.Via<number & mold.Max<9>, typeof toLength>;
      order: mold.Fallback<"up" | "down", "up">;
      upload?: Blob;
      bytes?: Uint8Array;
      counts?: Map<string, number>;
      big: bigint & mold.Min<1n>;
      small: bigint & mold.Min<1n> & mold.Max<9n>;
    }
    expect(jsonSchema<Search>({ ...canonical, coerce: "form", looseNulls: true }).properties).toStrictEqual({
      size: { type: "integer", minimum: 1, maximum: 32767 },
      exact: { type: "boolean" },
      tags: { type: "array", items: TEXT, maxItems: 3 },
      ids: TEXT,
      since: { type: "string", format: "date-time" },
      words: { type: "string", minLength: 2 },
      length: TEXT,
      order: { type: "string", enum: ["down", "up"], default: "up" },
      upload: { type: "string", format: "binary" },
      bytes: { type: "string", format: "byte" },
      counts: { type: "object", additionalProperties: NUMBER },
      big: { type: "string", pattern: String.raw`^[1-9]\d*$` },
      small: { type: "integer", minimum: 1, maximum: 9 },
    });
    expect(jsonSchema<Date>({ ...canonical, coerce: true, dates: ["unix", "iso"] })).toMatchObject(NUMBER);
  });

  test("has one key for each property, and none that is not to be sent", () => {
    class Mail {
      constructor(readonly address: string) {}
    }
    interface Form {
      name: mold.Key<string, ["name", "old_name"]>;
      city?: mold.From<string, ["home", "city"]>;
      id?: mold.OutputOnly<number>;
      mail: Mail;
    }
    expect(jsonSchema<Form>({ ...canonical, keys: "anyCase" })).toStrictEqual({
      type: "object",
      properties: {
        name: TEXT,
        home: { type: "object", properties: { city: TEXT } },
        mail: { type: "object", properties: { address: TEXT }, required: ["address"] },
      },
      required: ["name", "mail"],
    });
  });

  test("has a whole object for each member of a flattened union", () => {
    type Payment = { sum: number; by: mold.Flatten<{ iban: string } | { card: string }> };
    const { anyOf } = jsonSchema<Payment>(canonical) as { anyOf: { required: string[] }[] };
    expect(anyOf.map(({ required }) => required.join()).sort()).toEqual(["sum,card", "sum,iban"]);
  });

  test("is what a tool gets that asks for OpenAPI, unless the call says otherwise", () => {
    const { input } = schema<{ n: number }>({ coerce: true, jsonSchema: true })["~standard"].jsonSchema;
    for (const target of ["openapi-3.0", "openapi-3.1"]) expect(input({ target }).properties).toEqual({ n: NUMBER });
    expect(input({ target: "draft-07" }).properties).toHaveProperty("n.anyOf");
    const every = schema<{ n: number }>({ coerce: true, jsonSchema: true, canonical: false })["~standard"].jsonSchema;
    expect(every.input({ target: "openapi-3.0" }).properties).toHaveProperty("n.anyOf");
    const one = schema<{ n: number }>({ coerce: true, jsonSchema: true, canonical: true })["~standard"].jsonSchema;
    expect(one.input({ target: "draft-07" }).properties).toEqual({ n: NUMBER });
  });

  test("ends for a type that holds itself through a flattened object", () => {
    interface Link {
      next?: { link: mold.Flatten<Link> };
    }
    expect(JSON.stringify(jsonSchema<Link>(canonical))).toContain("$ref");
    expect(JSON.stringify(jsonSchema<Link>())).toContain("$ref");
  });
});

describe("a class's schema", () => {
  class Base {
    id!: number;
    note?: string;
    rank = 1;
    constructor(init?: Partial<Base>) {
      Object.assign(this, init);
    }
  }

  test("requires the keys that map requires, in each target", () => {
    expect([tryMap<Base>({}).ok, tryMap<Base>({ id: 1 }).ok]).toEqual([false, true]);
    for (const described of [jsonSchema<Base>({ looseNulls: true }), jsonSchema<Base>(canonical)])
      expect(described).toMatchObject({ properties: { id: NUMBER }, required: ["id"] });
    expect(jsonSchema<Base>({ keys: "PascalCase" }).required).toEqual(["Id"]);
    expect(jsonSchema<Base>({ target: "llm-strict" }).properties).toMatchObject({
      id: NUMBER,
      rank: { type: ["number", "null"] },
    });
  });

  test("has the types of an optional argument's keys, and takes all or none of its required ones", () => {
    class Span {
      readonly length: number;
      constructor(ends?: { from: number; to: number }) {
        this.length = ends ? ends.to - ends.from : 0;
      }
    }
    expect(jsonSchema<Span>().properties).toMatchObject({ from: NUMBER, to: NUMBER });
    const inputs = [{ length: 1 }, { from: 1 }, { from: 1, to: 2 }, { from: 1, to: "2" }];
    const isValid = new Ajv2020().compile(jsonSchema<Span>());
    expect(inputs.map((it) => isValid(it))).toEqual(inputs.map((it) => tryMap<Span>(it).ok));
  });
});
