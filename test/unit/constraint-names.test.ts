import { expect, test } from "vitest";
import { CONSTRAINT_READERS } from "../../transformer/constraints/rules.js";
import { TAG_NAMES } from "../../transformer/read/intrinsics.js";

test("the reader knows each constraint by its name, so none passes for an empty interface", () => {
  expect(TAG_NAMES).toEqual(expect.arrayContaining(Object.keys(CONSTRAINT_READERS)));
});
