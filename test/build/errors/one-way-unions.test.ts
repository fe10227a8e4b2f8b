import { test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";

test("no nested record or unknown value may take what another member does not read", () => {
  expectCodes("interface Account { name: string; id?: t.OutputOnly<number> } type Bag = Record<string, unknown>;", [
    ["map<Account[] | Bag[]>(x);", 92060],
    ["map<{ k: Account } | { k: Bag }>(x);", 92060],
    ["map<{ k: Account[] } | { k: unknown }>(x);", 92060],
    ["map<(Account | Bag)[]>(x);"],
    ["map<{ k: Account } | { k: { id: number } }>(x);"],
    ['map<{ type: "a"; k: Account } | { type: "b"; k: Bag }>(x);'],
    ["serialize<Account[] | Bag[]>(x);"],
  ]);
});
