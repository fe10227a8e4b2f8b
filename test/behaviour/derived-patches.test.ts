import { tryMap, type Patch, type Preprocess } from "typemold";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

test("a blanked required field is an issue in a type that is derived from a Patch", () => {
  type Changes = Omit<Patch<{ id: number; age: number; height?: number }>, "id">;
  expect(faults(tryMap<Changes>({ age: "", height: "" }, { coerce: "form" }))).toBe("invalid_type age");
});

export const withPoint = (input: unknown) => (typeof input === "string" ? input.replace(",", ".") : input);

test("so is one behind a Preprocess", () => {
  type Amount = number & Preprocess<typeof withPoint>;
  const read = (input: object) => tryMap<Patch<{ price: Amount; tip?: Amount }>>(input, { coerce: "form" });
  expect(faults(read({ price: "", tip: "" }))).toBe("invalid_type price");
  expect(read({ price: "1,5" })).toEqual({ ok: true, value: { price: 1.5 } });
  expect(read({ price: undefined, tip: "" })).toEqual({ ok: true, value: {} });
});
