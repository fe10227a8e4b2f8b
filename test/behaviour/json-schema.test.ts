import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { Ajv } from "ajv";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { jsonSchema, mapper, type DescribedMapper } from "typemold";
import type * as mold from "typemold";
import { describe, expect, test } from "vitest";
import { nearMisses, seeded } from "../unit/fuzz.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";

/** Ajv's strict mode frowns on any tuple of open length. */
const STRICT = { strict: true, strictTuples: false };

/** Both drafts must give `tryMap`'s verdict on each input, and the inputs must include both verdicts. */
function expectAgreement(described: DescribedMapper<unknown>, inputs: unknown[]) {
  const accepted = inputs.filter((input) => described.tryMap(input).ok);
  expect(accepted.length).toBeGreaterThan(0);
  expect(accepted.length).toBeLessThan(inputs.length);
  for (const [target, ajv] of [
    ["draft-2020-12", new Ajv2020(STRICT)],
    ["draft-07", new Ajv(STRICT)],
  ] as const) {
    const validate = formats.default(ajv).compile(described["~standard"].jsonSchema.input({ target }));
    expect(inputs.filter((input) => validate(input))).toEqual(accepted);
  }
}

/** Someone who can sign in. */
interface User {
  /** Shown to others. */
  displayName: string & mold.MaxLength<20>;
  role: mold.Default<"admin" | "guest", "guest">;
  score?: (number & mold.Above<0>) | null;
  /** Where they live. */
  home: Address;
}
interface Address {
  zip: string;
}
interface Tree {
  children: Tree[];
}

describe("the document", () => {
  test("has constraints, defaults, doc comments and named definitions", () => {
    expect(jsonSchema<User>({ keys: "snake_case", unknownKeys: "reject" })).toStrictEqual({
      $schema,
      type: "object",
      description: "Someone who can sign in.",
      properties: {
        display_name: { type: "string", maxLength: 20, description: "Shown to others." },
        role: { type: "string", enum: ["admin", "guest"], default: "guest" },
        score: { type: ["number", "null"], exclusiveMinimum: 0 },
        home: { $ref: "#/$defs/Address", description: "Where they live." },
      },
      required: ["display_name", "home"],
      additionalProperties: false,
      $defs: {
        Address: {
          type: "object",
          properties: { zip: { type: "string" } },
          required: ["zip"],
          additionalProperties: false,
        },
      },
    });
  });

  test("is spelled for draft-07", () => {
    interface Visit {
      /** Who. */
      user: Address;
      pair: [1];
    }
    expect(jsonSchema<Visit>({ target: "draft-07" })).toMatchObject({
      $schema: "http://json-schema.org/draft-07/schema#",
      properties: {
        user: { allOf: [{ $ref: "#/definitions/Address" }], description: "Who." },
        pair: { items: [{ const: 1 }], minItems: 1, maxItems: 1 },
      },
      definitions: { Address: { type: "object" } },
    });
  });

  test("is spelled for OpenAPI 3.0, with components only for recursive types", () => {
    const user = jsonSchema<User & { kind: "a" | null; pair: [1, 1] }>({ target: "openapi-3.0" });
    expect(Object.keys(user)).toEqual(["type", "properties", "required"]);
    expect(user.properties).toMatchObject({
      score: { type: "number", nullable: true, minimum: 0, exclusiveMinimum: true },
      home: { type: "object" },
      kind: { type: "string", nullable: true, enum: ["a", null] },
      pair: { type: "array", items: { enum: [1] }, minItems: 2, maxItems: 2 },
    });
    expect(jsonSchema<Tree[]>({ target: "openapi-3.0" })).toMatchObject({
      items: { $ref: "#/components/schemas/Tree" },
      components: { schemas: { Tree: { required: ["children"] } } },
    });
  });

  test("gives each named type one definition, and namesakes one each", () => {
    type Page<T> = { items: T[] };
    type Both = { a: Page<Address>; b: Address & mold.With<{ keys: "CONSTANT_CASE" }>; c: Tree; d?: Tree };
    expect(Object.keys(jsonSchema<Both>().$defs as object)).toEqual(["Address", "Address2", "PageAddress", "Tree"]);
  });

  test("has the comments of unions and lists, and none from the standard library", () => {
    /** A size. */
    type Size = "s" | "m";
    /** Some sizes. */
    type Sizes = Size[];
    expect(jsonSchema<Sizes>()).toMatchObject({
      description: "Some sizes.",
      $defs: { Size: { description: "A size." } },
    });
    expect(JSON.stringify(jsonSchema<[Partial<Address>, Map<1, 1>, Record<string, 1>]>())).not.toContain("description");
  });

  test("stays small for a type that is used exponentially often", () => {
    type Twice<T> = { a: T; b: T };
    type Often<T> = Twice<Twice<Twice<Twice<Twice<T>>>>>;
    const schema = jsonSchema<Often<Often<Often<Often<1>>>>>({ target: "openapi-3.0" });
    expect(JSON.stringify(schema).length).toBeLessThan(10_000);
  });

  test("has defaults as input would spell them", () => {
    type Limits = { maxSize: bigint; at: mold.From<1, ["a", "b"]> };
    const schema = jsonSchema<{ limits: mold.Default<Limits[], [{ maxSize: 5n; at: 1 }]> }>({ keys: "snake_case" });
    expect(schema.properties).toMatchObject({ limits: { default: [{ max_size: "5", a: { b: 1 } }] } });
  });

  test("is a fresh value each time", () => {
    const make = () => jsonSchema<string>();
    expect(make()).toStrictEqual({ $schema, type: "string" });
    expect(make()).not.toBe(make());
  });
});

describe("Ajv agrees with tryMap", () => {
  const on = { jsonSchema: true } as const;
  const near = (samples: string[], alphabet: string) => fc.sample(nearMisses(samples, alphabet), seeded(1500));

  test("on dates, bytes and bigints", () => {
    const dates = ["2024-02-29", "1900-02-28 23:59", "2025-06-30T08:00:00.5+01:00", "+012000-02-29t00:00:00z"];
    expectAgreement(mapper<Date>(on), near(dates, "01239-:TZ+. "));
    expectAgreement(mapper<Date>({ ...on, dates: ["unix", "dd.MM.yyyy"] }), [
      1.5,
      1e13,
      "01.02.2020",
      "1.2.2020",
      null,
    ]);
    expectAgreement(mapper<Uint8Array>(on), near(["", "AQ==", "AQI=", "AQID/+8"], "AQB=/ -"));
    expectAgreement(mapper<bigint>(on), ["-12", "1.0", 5, 5.5, 2 ** 53, "9".repeat(4097)]);
  });

  test("on templates", () => {
    expectAgreement(mapper<`${number}kg`>(on), near(["-2.5kg", "1e3kg", "0x1Fkg", " .5 kg"], "1.-+x kgb"));
    expectAgreement(mapper<`${string}-${number}`>(on), near(["a-1", "a-b-1", "--1"], "a-1\n"));
    expectAgreement(mapper<`${number}.${number}.${bigint}`>(on), near(["1.2.3", "1.2.-0b1"], "1.-0"));
    expectAgreement(mapper<`(${Uppercase<string>})${number}${Capitalize<string>}`>(on), near(["(É-1)1Ab"], "aÉß)1"));
  });

  test("on tuples, maps and records", () => {
    expectAgreement(mapper<[1, string?]>(on), [[], [1], [1, "a"], [1, null], [1, "a", 2]]);
    expectAgreement(mapper<[string, ...number[]]>(on), [[], ["a"], ["a", 1], ["a", "b"]]);
    expectAgreement(mapper<Map<number, 1>>(on), [{ 1.5: 1 }, { "01": 1 }, { 1: 2 }, [[1, 1]], [["1", 1]], [[1]]]);
    type Open = { "x-id": "a"; [key: `x-${string}`]: string; [key: number]: 1 };
    const keys = [{}, { "x-a": "b" }, { "x-a": 1 }, { 7: 1 }, { 7: 2 }, { other: 1 }].map((it) => ({
      "x-id": "a",
      ...it,
    }));
    expectAgreement(mapper<Open>(on), keys);
    expectAgreement(mapper<Open>({ ...on, unknownKeys: "reject" }), keys);
    expectAgreement(mapper<Record<string & mold.MinLength<2>, 1> & mold.MaxLength<1>>(on), [
      { a: 1 },
      { ab: 1 },
      { ab: 1, cd: 1 },
    ]);
  });

  test("on wiring", () => {
    expectAgreement(mapper<{ a: mold.Key<1, ["x", "y"]> }>(on), [{}, { x: 1 }, { y: 1 }, { y: 2 }, { x: 1, y: 1 }]);
    expectAgreement(mapper<{ a?: mold.From<1, ["p", "q", 1]> }>(on), [
      {},
      { p: null },
      { p: 1 },
      { p: { q: [0, 1] } },
      { p: { q: [0, 2] } },
    ]);
    const flat = [{}, { a: 1 }, { a: 1, b: 1 }, { a: 1, b: 1, c: 1 }];
    expectAgreement(mapper<{ in?: mold.Flatten<{ a: 1; b: 1 }> }>({ ...on, unknownKeys: "reject" }), flat);
    expectAgreement(mapper<{ a: mold.Fallback<1, 1>; b: 1 }>(on), [{ b: 1 }, { a: "x", b: 1 }, { a: 1 }]);
    expectAgreement(mapper<{ userID: 1 }>({ ...on, keys: "anyCase" }), [
      {},
      { USER_ID: 1 },
      { "user-id": 2 },
      { userID: 1 },
    ]);
  });

  test("under coerce", () => {
    type Query = { n?: number; on?: boolean; tags: string[]; id: mold.Int | null };
    const values = ["", "1", "1.5", "0x1", "YES", 0, 2, null, ["a"], [{}], {}];
    const inputs = ["n", "on", "tags", "id"].flatMap((key) => values.map((value) => ({ [key]: value })));
    expectAgreement(mapper<Query>({ ...on, coerce: true }), inputs);
  });

  test("on classes, converters and recursive types", () => {
    class Email {
      verified = false;
      constructor(readonly value: string & mold.Format<"email">) {}
    }
    expectAgreement(mapper<Email>(on), ["a@b.org", "a", { value: "a@b.org" }, { value: "a@b.org", verified: 1 }, {}]);
    expectAgreement(mapper<Email>({ ...on, converters: [(id: number) => new Email(`${id}@b.org`)] }), [1, "a@b.org"]);
    type Json = number | Json[] | { [key: string]: Json };
    expectAgreement(mapper<Json>(on), [1, [[{ a: [1] }]], [[{ a: ["1"] }]]]);
  });
});

describe("Standard JSON Schema", () => {
  test("describes the input and the output", () => {
    const users: StandardJSONSchemaV1 = mapper<User>({ jsonSchema: true, keys: "snake_case" });
    const { input, output } = users["~standard"].jsonSchema;
    expect(input({ target: "draft-07" })).toStrictEqual(jsonSchema<User>({ keys: "snake_case", target: "draft-07" }));
    expect(output({ target: "draft-2020-12" }).required).toEqual(["displayName", "role", "home"]);
    expect(() => input({ target: "draft-04" })).toThrow('"draft-04" is not one of');
  });

  test("has no output schema for what is not JSON, and is not there unless asked for", () => {
    const { output } = mapper<Set<1>>({ jsonSchema: true })["~standard"].jsonSchema;
    expect(() => output({ target: "draft-07" })).toThrow("not JSON data");
    expect(mapper<User>()["~standard"]).not.toHaveProperty("jsonSchema");
  });
});

test("a link in a doc comment becomes plain text", () => {
  interface Note {
    /** See {@link Note}, {@link Note | this} or {@link https://example.org the site}. */
    text: string;
  }
  expect(jsonSchema<Note>()).toMatchObject({
    properties: { text: { description: "See Note, this or the site (https://example.org)." } },
  });
});
