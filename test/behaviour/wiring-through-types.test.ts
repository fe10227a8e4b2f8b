import { map, tryMap } from "typemold";
import type { Default, Fallback, Flatten, Key, MinLength, Secret, Via } from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

export const lengthOf = (text: string) => text.length;
export const five = () => 5;

describe("a type that changes a property's type", () => {
  interface Row {
    size: Key<Via<number, typeof lengthOf>, "s">;
    page: Default<number, typeof five>;
    rank: Fallback<number, 1>;
  }

  test("keeps its key, and not what would give a value of the old type", () => {
    type Mask<T> = { [K in keyof T]?: boolean };
    expect(map<Mask<Row>>({ s: true })).toEqual({ size: true });
    expect(faults(tryMap<Mask<Row>>({ s: "abc", rank: 2 }))).toBe("invalid_type s, invalid_type rank");
    expect(faults(tryMap<Row & { size: 1 | 2 }>({ s: "abcd" }))).toBe("invalid_value s");
  });

  test("is read without them where that is accepted, or where the value is another", () => {
    type Filter<T> = { [K in keyof T]?: T[K] | { in: T[K][] } };
    // typemold-ignore 92040
    expect(map<Filter<Row>>({ s: { in: [1] } })).toEqual({ size: { in: [1] } });
    type Notes<T> = { [K in keyof T]?: string };
    type Account = { role: Default<"user" | "admin", "user">; home: Flatten<{ city: string }> };
    expect(map<Notes<Account>>({ home: "far" })).toEqual({ home: "far" });
  });

  test("keeps all where the value still fits", () => {
    type Nullable<T> = { [K in keyof T]: T[K] | null };
    expect(map<Nullable<Row>>({ s: "abc" })).toEqual({ size: 3, page: 5, rank: 1 });
    interface Box<T, Value extends T> {
      content: Default<T, Value>;
    }
    expect(map<Box<number, 1>>({})).toEqual({ content: 1 });
  });
});

test('`User["key"]` takes along what is said of the value, and not where the property is', () => {
  interface User {
    id: Key<number, "_id">;
    pin: Secret<string & MinLength<9>>;
    size: Default<Via<number, typeof lengthOf>, 0>;
  }
  type Post = { author: User["id"]; pin?: User["pin"]; size: User["size"] };
  expect(map<Post>({ author: 1, size: "ab" })).toEqual({ author: 1, size: 2 });
  expect(map<Post>({ author: 1 })).toEqual({ author: 1, size: 0 });
  expect(messages(tryMap<Post>({ author: 1, size: "", pin: "hunter2" }))).toEqual([
    expect.stringMatching(/got \[secret]$/),
  ]);
});
