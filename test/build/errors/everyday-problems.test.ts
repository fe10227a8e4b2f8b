import { test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

const HEADER = `import { literals } from "typemold";
export const fine = (_: unknown) => true;
interface Search { text: string; size: t.Default<number, 20> }`;

test("what has no plain meaning fails the build", () => {
  expectCodes(HEADER, [
    ["literals<string>();", 91087],
    ['literals<"a" | `b${number}`>();', 91087],
    ['literals<"a" & t.Check<typeof fine>>();', 91087],
    ['schema<Search, t.Input<Search, "size">>();'],
    ['schema<Search, t.Input<Search, "text">>();', 92045],
  ]);
});
