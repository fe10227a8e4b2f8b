import { Ajv2020 } from "ajv/dist/2020.js";
import { jsonSchema, map, parse, serialize, tryMap } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

type Unknown = { type: t.Fallback<"unknown", "unknown">; id: number };
type Event = { type: "click"; id: number; x: number } | { type: "key" | "press"; id: number; code: string } | Unknown;

test("a Fallback on a tag catches the tags that no member knows, and nothing else", () => {
  const validate = new Ajv2020().compile(jsonSchema<Event>());
  for (const [input, expected] of [
    [{ type: "click", id: 1, x: 1 }, "ok"],
    [{ type: "scroll", id: 1, x: "" }, "ok"],
    [{ type: "unknown", id: 1 }, "ok"],
    [{ id: 1 }, "ok"],
    [{ type: "click", id: 1 }, "missing_key x"],
    [{ type: "press", id: 1, code: 1 }, "invalid_type code"],
    [{ type: "scroll" }, "missing_key id"],
  ] as const) {
    expect(faults(tryMap<Event>(input))).toBe(expected);
    expect(validate(input)).toBe(expected === "ok");
  }
  expect(parse<Event[]>('[{"type":"drag","id":1,"x":1},{"type":"click","id":1,"x":1}]')).toEqual([
    { type: "unknown", id: 1 },
    { type: "click", id: 1, x: 1 },
  ]);
  expect(serialize<Event>({ type: "unknown", id: 1 })).toEqual({ type: "unknown", id: 1 });
});

test("it is told of, and works beside one member, under coerce and in any case", () => {
  const heard: unknown[] = [];
  map<Event[]>([{ type: "drag", id: 1 }], { onFallback: (issues) => heard.push(issues[0].path) });
  expect(heard).toEqual([[0, "type"]]);
  type Versioned = { apiVersion: 1; a: string } | { apiVersion: t.Fallback<0, 0> };
  expect(faults(tryMap<Versioned>({ API_VERSION: "1" }, { coerce: true, keys: "anyCase" }))).toBe("missing_key a");
  expect(map<Versioned>({ apiVersion: 2, a: "" })).toEqual({ apiVersion: 0 });
});

test("a Fallback on a key that is not what tells the members apart stays as it is", () => {
  type Item = { kind: "a"; level: t.Fallback<1 | 2, 1> } | { kind: "b"; level: 3 };
  expect(map<Item>({ kind: "a", level: 3 })).toEqual({ kind: "a", level: 1 });
});

test("a tag is known in each spelling that tidying allows", () => {
  type Loud = { type: "click" & t.ToLowerCase; x: number } | Unknown;
  expect(["CLICK", "DRAG"].map((type) => faults(tryMap<Loud>({ type, id: 1 })))).toEqual(["missing_key x", "ok"]);
});
