import { is, jsonSchema, map, parse, tryMap } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const [FEW, MANY] = [2, 4] as const;
const SHORT = 1 + 2;
const LONG: number = 5;
const LIMITS = { page: { size: 2 ** 4 }, floor: -MINUTE } as const;
const HUGE = 2n ** 64n;
const DIGITS = /^\d+$/;
const ENDS_IN_ZERO = /0$/;
const WORD = /^[a-z/]+$/i;
const SORTS = ["name", "age"] as const;
const RETRY = { times: 3, waits: [MINUTE, 2 * MINUTE] } as const;
class Quota {
  static readonly MAX = 10 * 10;
}

describe("a constraint takes a constant that is worked out", () => {
  test("from others, from an object and from a class", () => {
    interface Job {
      wait: number & t.Min<typeof LIMITS.floor> & t.Max<typeof HOUR>;
      size: number & t.Max<typeof LIMITS.page.size>;
      quota: number & t.Max<typeof Quota.MAX>;
    }
    expect(is<Job>({ wait: 3600, size: 16, quota: 100 })).toBe(true);
    expect(faults(tryMap<Job>({ wait: 3601, size: 17, quota: 101 }))).toBe("too_big wait, too_big size, too_big quota");
    expect(is<Job>({ wait: -61, size: 0, quota: 0 })).toBe(false);
    expect([HUGE - 1n, HUGE].map((it) => is<bigint & t.Below<typeof HUGE>>(it))).toEqual([true, false]);
  });

  test("each place gets its own, although the compiler sees one type", () => {
    type Text<N extends number> = string & t.MaxLength<N>;
    interface Box<N extends number> {
      text: Text<N>;
    }
    interface Post {
      tags: Text<typeof LONG>[] & t.MaxLength<typeof SHORT> & t.MinLength<typeof FEW>;
      pair: [Text<typeof SHORT>, Text<typeof LONG> | null, Text<typeof MANY>];
      small: Box<typeof SHORT>;
      large: Box<typeof LONG>;
    }
    const limited = (maxLength: number) => ({ type: "string", maxLength });
    const { properties, $defs } = jsonSchema<Post>();
    expect(properties.tags).toMatchObject({ minItems: 2, maxItems: 3, items: limited(5) });
    expect(
      JSON.stringify([properties, $defs])
        .match(/(?<="maxLength":)\d/g)
        .sort(),
    ).toEqual([..."334555"]);
    const post = {
      tags: ["12345", ""],
      pair: ["123", "12345", "1234"],
      small: { text: "123" },
      large: { text: "12345" },
    };
    expect(parse<Post>(JSON.stringify(post))).toEqual(post);
    expect(is<Post>({ ...post, small: post.large })).toBe(false);
    expect(is<Post>({ ...post, pair: ["1234", null, ""] })).toBe(false);
  });

  test("through derived types, a base and a constructor", () => {
    interface Tags extends Array<string>, t.MaxLength<typeof SHORT> {}
    interface Note {
      title: string & t.MaxLength<typeof SHORT>;
      body: string & t.MaxLength<typeof LONG>;
    }
    class Label {
      constructor(readonly text: string & t.MaxLength<typeof SHORT>) {}
    }
    const answers = (text: string) => [
      tryMap<Tags>([...text]).ok,
      tryMap<Partial<Omit<Note, "body">>>({ title: text }).ok,
      tryMap<t.Patch<Note>>({ title: text }).ok,
      tryMap<Note["title"]>(text).ok,
      tryMap<Record<string, Note["title"]>>({ text }).ok,
      tryMap<Label>({ text }).ok,
    ];
    expect(answers("123")).toEqual(Array(6).fill(true));
    expect(answers("1234")).toEqual(Array(6).fill(false));
  });
});

test("a Pattern takes a regular expression, with its flags, and two of them both hold", () => {
  type Round = string & t.Pattern<typeof DIGITS> & t.Pattern<typeof ENDS_IN_ZERO>;
  expect(["10", "11", "a0"].map((it) => is<Round>(it))).toEqual([true, false, false]);
  expect(["A/b", "1"].map((it) => is<string & t.Pattern<typeof WORD>>(it))).toEqual([true, false]);
  expect(jsonSchema<string & t.Pattern<typeof DIGITS>>().pattern).toBe(DIGITS.source);
});

test("a Default or a Fallback takes a constant, and each result gets a copy", () => {
  interface Query {
    sorts: t.Default<string[], typeof SORTS>;
    retry: t.Default<{ times: number; waits: number[] }, typeof RETRY>;
    wait: t.Fallback<number, typeof HOUR>;
  }
  const query = map<Query>({ wait: "soon" });
  expect(query).toEqual({ sorts: ["name", "age"], retry: { times: 3, waits: [60, 120] }, wait: 3600 });
  expect(query.sorts).not.toBe(SORTS);
});

test("a property that is joined to a File takes a constant and a Message", () => {
  type Upload = File & { size: t.Message<number & t.Max<typeof SHORT>, "Too large"> };
  expect(tryMap<Upload>(new File(["123"], "a.txt")).ok).toBe(true);
  expect(messages(tryMap<Upload>(new File(["1234"], "a.txt")))).toEqual(["Too large"]);
});
