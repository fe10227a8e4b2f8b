import { test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

test("a Patch may not fill in the neighbours of a flattened key", () => {
  expectCodes("type Db = { host: t.Default<string, 'a'>; port: number };", [
    ["map<t.Patch<{ db: t.Flatten<Db> }>>(x);", 92048],
    ["map<t.Patch<{ db: t.Flatten<{ on: boolean; port: number }> }>>(x, { coerce: 'form' });", 92048],
    ["map<t.Patch<{ db: t.Flatten<{ host: string; port: number }> }>>(x);"],
    ["map<t.Patch<{ db: t.Flatten<t.Patch<Db>> }>>(x);"],
    ["serialize<t.Patch<{ db: t.Flatten<Db> }>>(x);"],
    ["is<t.Patch<{ db: t.Flatten<Db> }>>(x);"],
  ]);
});
