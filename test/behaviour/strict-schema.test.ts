import { jsonSchema, map, options, schema, tryMap } from "typemold";
import type * as mold from "typemold";
import { expect, test } from "vitest";

const strict = options({ target: "llm-strict" });

/** A place. */
interface Place {
  city: string;
}

interface Plan {
  /** Where to. */
  place: Place;
  back?: Place;
  pace: mold.Default<"slow" | "fast", "slow">;
  stops: string[] & mold.Unique & mold.MaxLength<3>;
  at: Date;
  code: `${string}-${number}`;
  point: [number, number];
  word: string & mold.Pattern<"^(?!x)">;
  id?: mold.OutputOnly<number>;
  then?: Plan | null;
}

test("every key is required, what may be absent takes null, and the rest is said in words", () => {
  const reference = { $ref: "#/$defs/Place" };
  const properties = {
    place: { anyOf: [reference], description: "Where to." },
    back: { anyOf: [reference, { type: "null" }] },
    pace: { type: ["string", "null"], enum: ["fast", "slow", null], description: 'Null stands for "slow".' },
    stops: { type: "array", items: { type: "string" }, maxItems: 3, description: "Expected: unique items." },
    at: { type: "string", format: "date-time" },
    code: { type: "string", pattern: String.raw`^[^-]*--?(?:0|[1-9]\d*)(?:\.\d+)?$` },
    point: { type: "array", items: { type: "number" }, minItems: 2, maxItems: 2 },
    word: { type: "string", description: "Expected: text that matches /^(?!x)/." },
    then: { anyOf: [{ $ref: "#" }, { type: "null" }] },
  };
  const closed = { type: "object", additionalProperties: false };
  expect(jsonSchema<Plan>(strict)).toEqual({
    ...closed,
    properties,
    required: Object.keys(properties),
    $defs: {
      Place: { ...closed, properties: { city: { type: "string" } }, required: ["city"], description: "A place." },
    },
  });
});

test("the same options read null as absent, and check what the schema could not state", () => {
  const sent = { place: { city: "c" }, back: null, pace: null, at: "2020-01-01T00:00:00Z", code: "a-1", point: [1, 2] };
  const plan = map<Plan>({ ...sent, stops: [], word: "w", then: null }, strict);
  expect([plan.pace, "back" in plan, plan.then]).toEqual(["slow", false, null]);
  const result = tryMap<Plan>({ ...sent, stops: ["a", "a"], word: "x", then: null }, strict);
  expect(!result.ok && result.issues.map(({ path }) => path[0])).toEqual(["stops", "word"]);
});

test("where null would be refused, a value is asked for", () => {
  const { properties, required } = jsonSchema<{ a?: string }>({ target: "llm-strict", looseNulls: false });
  expect([properties, required]).toEqual([{ a: { type: "string" } }, ["a"]]);
});

test("a class at the root is asked for by its keys", () => {
  class Search {
    constructor(readonly query: string) {}
  }
  class Settings {
    readonly depth: number;
    constructor({ depth = 1 }: { depth?: number } = {}) {
      this.depth = depth;
    }
  }
  expect(jsonSchema<Search>(strict)).toMatchObject({ type: "object", required: ["query"] });
  expect(jsonSchema<Settings>(strict)).toMatchObject({ type: "object", required: ["depth"] });
  expect(map<Settings>({ depth: null }, strict).depth).toBe(1);
});

test("a Standard JSON Schema gives it for the drafts that a model's SDK asks for", () => {
  const { input } = schema<Plan, unknown>({ ...strict, jsonSchema: true })["~standard"].jsonSchema;
  for (const target of ["draft-07", "draft-2020-12", "llm-strict"])
    expect(input({ target })).toEqual(jsonSchema<Plan>(strict));
});
