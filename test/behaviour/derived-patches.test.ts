import { tryMap, type Patch } from "typemold";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

test("a blanked required field is an issue in a type that is derived from a Patch", () => {
  type Changes = Omit<Patch<{ id: number; age: number; height?: number }>, "id">;
  expect(faults(tryMap<Changes>({ age: "", height: "" }, { coerce: "form" }))).toBe("invalid_type age");
});
