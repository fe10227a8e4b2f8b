import { is, jsonSchema, map, mapAsync, parse, schema, serialize, tryMap, tryMapAsync } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { z } from "zod";
import { faults, messages } from "../support/results.js";

const address = z.object({ zipCode: z.string().length(4, "four digits"), lines: z.array(z.string()).default([]) });
type Address = t.Via<z.output<typeof address>, typeof address>;

test("a zod schema reads a property, an item or the root, and its issues keep their paths", () => {
  const bad = { zipCode: "1", lines: ["a", 2] };
  expect(faults(tryMap<{ to: Address[]; n: number }>({ to: [bad] }))).toBe(
    "custom to.0.zipCode, custom to.0.lines.1, missing_key n",
  );
  expect(messages(tryMap<Address>({ zipCode: "1" }))).toEqual(["four digits"]);
  expect(parse<{ to: Address }>('{"to":{"zipCode":"0150","x":1}}')).toEqual({ to: { zipCode: "0150", lines: [] } });
  expect(map<{ a: Address | null; b?: Address }>({ a: null })).toStrictEqual({ a: null });
  expect(faults(tryMap<{ a: Address }>({}))).toBe("custom a");
  expect(faults(tryMap<t.Patch<{ a: Address; b: Address }>>({ a: bad }))).toBe("custom a.zipCode, custom a.lines.1");
  expect(is<Address>({ zipCode: "0150", lines: [] })).toBe(true);
});

test("the call's options stop at the schema, both ways", () => {
  const order = { shipTo: { zipCode: "0150", lines: [] } };
  const written = serialize<{ shipTo: Address }>(order, { keys: "snake_case" });
  expect(written).toEqual({ ship_to: order.shipTo });
  expect(map<{ shipTo: Address }>(written, { keys: "snake_case" })).toEqual(order);
  expect(jsonSchema<Address>({ keys: "snake_case" })).toMatchObject({ required: ["zipCode"] });
});

test("a transform needs a writer, and the type's own rules hold for its result", () => {
  const length = z.string().transform((text) => text.length);
  const padding = (n: number) => "x".repeat(n);
  type Length = t.Via<number & t.Max<2>, typeof length, typeof padding>;
  expect([map<Length>("ab"), serialize<Length>(2), faults(tryMap<Length>("abc"))]).toEqual([2, "xx", "too_big"]);
  const text = z.string();
  expect(map<t.Via<string & t.Trim, typeof text>>(" a ")).toBe("a");
});

test("an async schema is awaited where the call can wait, and only then does schema() give a promise", async () => {
  const free = z.string().refine((name) => Promise.resolve(name !== "root"));
  type Names = t.Via<string, typeof free>[];
  expect(await mapAsync<Names>(["a"])).toEqual(["a"]);
  expect(faults(await tryMapAsync<Names>(["a", "root"]))).toBe("custom 1");
  expect(() => map<Names>(["a"])).toThrow("the schema free is async");
  expect(await schema<Names>()["~standard"].validate(["a", "b"])).toEqual({ value: ["a", "b"] });
  expect(schema<Address>()["~standard"].validate({ zipCode: "0150" })).toEqual({
    value: { zipCode: "0150", lines: [] },
  });
});

test("any Standard Schema will do, and what it gives is checked", () => {
  const odd = {
    "~standard": {
      validate: (value: unknown) =>
        value === 1
          ? { issues: [{ message: "no", path: [{ key: "a" }, 0] }] }
          : value === 2
            ? { issues: [] }
            : { value },
    },
  };
  expect([1, 2, 3, "a"].map((it) => faults(tryMap<t.Via<string, typeof odd>>(it)))).toEqual([
    "custom a.0",
    "custom",
    "invalid_type",
    "ok",
  ]);
});

test("a schema's message shows no secret", () => {
  const login = z.object({
    password: z.string().refine(() => false, { error: ({ input }) => `not ${String(input)}` }),
  });
  const input = { a: { password: "hunter2" } };
  interface Login {
    password: t.Secret<string>;
  }
  for (const result of [
    tryMap<{ a: t.Secret<t.Via<{ password: string }, typeof login>> }>(input),
    tryMap<{ a: t.Via<Login, typeof login> }>(input),
  ])
    expect(JSON.stringify(result)).toMatch(/^(?!.*hunter).*custom/);
});
