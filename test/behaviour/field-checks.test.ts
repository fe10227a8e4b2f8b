import { InvalidValue, is, map, serialize, tryMap, tryMapAsync, tryParse } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

const seen: unknown[] = [];
const isOrdered = (stay: { firstDay: Date; lastDay: Date }) => (seen.push(stay), stay.firstDay <= stay.lastDay);
type Ordered = t.CheckFields<["firstDay", "lastDay"], typeof isOrdered, "is too early">;
interface Fields {
  guest: string;
  firstDay: Date;
  lastDay: Date;
}
type Stay = Fields & Ordered;

const days = { firstDay: "2025-07-02", lastDay: "2025-07-01" };

test("it runs once, on its own fields, whether or not others have failed", () => {
  for (const [guest, expected] of [
    ["a", "custom lastDay"],
    [1, "invalid_type guest, custom lastDay"],
  ]) {
    seen.length = 0;
    expect(faults(tryMap<Stay>({ guest, ...days }))).toBe(expected);
    expect(seen).toEqual([{ firstDay: new Date(days.firstDay), lastDay: new Date(days.lastDay) }]);
    expect(faults(tryParse<Stay>(JSON.stringify({ guest, ...days })))).toBe(expected);
  }
  expect(faults(tryMap<Stay>({ ...days, firstDay: "x" }))).toBe("missing_key guest, invalid_format firstDay");
  expect(messages(tryMap<Stay>({ guest: "a", ...days }))).toEqual(["is too early"]);
  expect(faults(tryMap<Fields>({ guest: 1, ...days }))).toBe("invalid_type guest");
  expect(faults(tryMap<Stay>({ guest: "a", x: 1, ...days }, { unknownKeys: "reject" }))).toBe(
    "unknown_key x, custom lastDay",
  );
});

test("it blames the key as the input spells it", () => {
  const input = { first_day: days.firstDay, last_day: days.lastDay };
  expect(faults(tryMap<Stay[]>([input, { ...input, guest: "a" }], { keys: "snake_case" }))).toBe(
    "missing_key 0.guest, custom 0.last_day, custom 1.last_day",
  );
  expect(faults(tryMap<{ stay: t.Flatten<Stay>; n: number }>({ guest: "a", ...days }))).toBe(
    "custom lastDay, missing_key n",
  );
});

test("it holds for is, classes, unions and recursive types", () => {
  const value = map<Fields>({ guest: "a", ...days });
  expect([is<Stay>(value), is<Stay>({ ...value, lastDay: value.firstDay })]).toEqual([false, true]);
  expect(serialize<Stay>(value).guest).toBe("a");
  class Booking {
    constructor(
      readonly guest: string,
      readonly firstDay: Date,
      readonly lastDay: Date,
    ) {}
  }
  expect(faults(tryMap<Booking & Ordered>(days))).toBe("missing_key guest, custom lastDay");
  expect(faults(tryMap<Booking & Ordered>({ guest: "a", ...days }))).toBe("custom lastDay");
  expect(faults(tryMap<Booking & Ordered>(new Booking("a", value.firstDay, value.lastDay)))).toBe("custom lastDay");
  expect(map<Booking & Ordered>({ ...value, lastDay: value.firstDay })).toBeInstanceOf(Booking);
  expect(faults(tryMap<(Stay & { kind: "a" }) | { kind: "b" }>({ kind: "a", ...days }))).toBe(
    "missing_key guest, custom lastDay",
  );
  interface Trip extends Ordered, Fields {
    next?: Trip;
  }
  expect(faults(tryMap<Trip>({ guest: "a", ...days, next: days }))).toBe(
    "missing_key next.guest, custom next.lastDay, custom lastDay",
  );
});

test("it stays with its keys in a derived type, and an update runs it when all of them were sent", () => {
  expect(faults(tryMap<Pick<Stay, "firstDay" | "lastDay">>(days))).toBe("custom lastDay");
  expect(faults(tryMap<Pick<Stay, "guest">>({ guest: "a" }))).toBe("ok");
  const updates = [days, { ...days, guest: 1 }, { lastDay: days.lastDay }];
  const expected = ["custom lastDay", "invalid_type guest, custom lastDay", "ok"];
  expect(updates.map((it) => faults(tryMap<t.Patch<Stay>>(it)))).toEqual(expected);
  expect(updates.map((it) => faults(tryMap<Partial<Stay>>(it)))).toEqual(expected);
  expect(faults(tryMap<Omit<t.Patch<Stay>, "guest">>(days))).toBe("custom lastDay");
});

test("optional fields are given as they are, and defaults filled in", () => {
  const hasOne = ({ a, b }: { a?: string; b?: string }) => a !== undefined || b !== undefined;
  type Either = { a?: string; b?: string; n: number } & t.CheckFields<["a", "b"], typeof hasOne>;
  expect(faults(tryMap<Either>({}))).toBe("missing_key n, custom b");
  expect(faults(tryMap<Omit<Either, "n">>({}))).toBe("custom b");
  expect(faults(tryMap<t.Patch<Either>>({}))).toBe("ok");
  expect(
    faults(tryMap<{ a: t.Default<string, "">; b?: string; n: 1 } & t.CheckFields<["a", "b"], typeof hasOne>>({})),
  ).toBe("missing_key n");
});

test("it may wait, name another property, and quote no secret", async () => {
  const isFree = async ({ name, password }: { name: string; password: string }) => {
    await Promise.resolve();
    throw new InvalidValue(`${name} cannot have ${password}`, { path: ["name"] });
  };
  type Signup = { name: string; password: t.Secret<string>; n: number } & t.CheckFields<
    ["name", "password"],
    typeof isFree
  >;
  for (const [n, expected] of [
    [1, "custom name"],
    ["", "invalid_type n, custom name"],
  ]) {
    const result = await tryMapAsync<Signup>({ name: "a", password: "hunter2", n });
    expect(faults(result)).toBe(expected);
    expect(JSON.stringify(result)).not.toContain("hunter");
  }
});

test("overlapping members of a union ask once about an object that has failed", () => {
  seen.length = 0;
  expect(tryMap<{ stay: Stay } | { stay: Stay; n: number }>({ stay: days, n: 1 }).ok).toBe(false);
  expect(seen).toHaveLength(1);
});
