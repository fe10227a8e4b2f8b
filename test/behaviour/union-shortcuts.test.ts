import { is, serialize, tryMap } from "typemold";
import { expect, test } from "vitest";
import { refusal } from "../support/writing.js";

test("is, among many tagged members, still tries each one that could lose a key", () => {
  type Kind = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  type Tagged = { [Each in Kind]: { kind: Each; id: string } }[Kind];
  type Event = Tagged | { kind: 1 | 2; id: string; price: number } | { id: string; owner: { name: string } };
  const verdicts: [unknown, boolean][] = [
    [{ kind: 9, id: "a" }, true],
    [{ kind: 9, id: 1 }, false],
    [{ kind: 10, id: "a" }, false],
    [{ kind: 2, id: "a", price: 1 }, true],
    [{ kind: 2, id: "a", price: "1" }, false],
    [{ kind: 3, id: "a", price: "1" }, true],
    [{ id: "a", owner: { name: "b" } }, true],
    [{ kind: 3, id: "a", owner: { name: 1 } }, false],
  ];
  for (const [value, fits] of verdicts)
    expect([is<Event>(value), tryMap<Event>(value).ok], JSON.stringify(value)).toEqual([fits, fits]);
});

test("a member is passed over in writing only if it could add nothing", () => {
  type Lines = { sku: string }[] | { sku: string; price: number }[];
  const priced = [{ sku: "a", price: 1, cost: 2 }];
  expect(serialize<Lines>(priced)).toEqual([{ sku: "a", price: 1 }]);
  expect(refusal(() => serialize<Lines>([{ sku: "a", price: "1" as never }]))).toBe("invalid_type 0.price");

  type Deeper = { id: 1; n: 1; at: { x: number } } | { id: 1; at: { x: number; y: number } };
  const both = { id: 1, n: 1, at: { x: 1, y: 2 } } as const;
  expect(serialize<Deeper>(both)).toEqual(both);
});
