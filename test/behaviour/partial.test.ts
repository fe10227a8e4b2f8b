import { inspect } from "node:util";
import { MappingError, parse, parsePartial } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";

const beginningsOf = (text: string) => Array.from({ length: text.length + 1 }, (_, end) => text.slice(0, end));

/** The results for every beginning, each once. */
function stages(read: (text: string) => unknown, text: string): unknown[] {
  const shown = (value: unknown) => inspect(value, { depth: null });
  return beginningsOf(text)
    .map(read)
    .filter((it, i, all) => i === 0 || shown(it) !== shown(all[i - 1]));
}

function issuesOf(read: () => unknown): string[] {
  try {
    read();
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return error.issues.map(({ code, path, message }) => `${code} ${path.join(".")}: ${message}`);
  }
  return [];
}

const calls: unknown[] = [];
export const shout = (text: string) => (calls.push(text), text.toUpperCase());
export const splitLines = (text: string) => text.split("\n");
export const isSeen = (value: unknown) => calls.push(value) > 0;
export const sum = ({ a, b }: { a: number; b: number }) => (calls.push([a, b]), a + b);

class Step {
  readonly label: string;
  constructor(
    text: string,
    readonly minutes: number,
    private readonly key = "",
  ) {
    calls.push(text);
    this.label = text;
  }
}

describe("what is known so far", () => {
  test("text grows, and other scalars wait until they are whole", () => {
    type Row = [string & t.MinLength<2>, number, boolean, "on" | "off", Date, null];
    expect(stages((text) => parsePartial<Row>(text), '["ab", -1.5e2, true, "on", "2030-01-01", null]')).toEqual([
      undefined,
      [],
      [""],
      ["a"],
      ["ab"],
      ["ab", -150],
      ["ab", -150, true],
      ["ab", -150, true, "on"],
      ["ab", -150, true, "on", new Date("2030-01-01")],
      ["ab", -150, true, "on", new Date("2030-01-01"), null],
    ]);
    expect([parsePartial<number>("12"), parsePartial<number>("12 "), parsePartial<string>(" \n")]).toEqual([
      undefined,
      12,
      undefined,
    ]);
  });

  test("no half of an escape or of a pair is shown", () => {
    const read = (text: string) => parsePartial<string>(text);
    expect(stages(read, String.raw`"\\\u00e9\ud83d\ude00😀\"\\u"`).slice(1)).toEqual([
      "",
      "\\",
      "\\é",
      "\\é😀",
      "\\é😀😀",
      '\\é😀😀"',
      '\\é😀😀"\\',
      '\\é😀😀"\\u',
    ]);
  });

  test("data of no declared type is given as it comes", () => {
    expect(
      stages((text) => parsePartial<{ a: unknown }>(text), '{"a":{"__proto__":[12],"b":"x"}}').map((it) =>
        JSON.stringify(it),
      ),
    ).toEqual([
      undefined,
      "{}",
      '{"a":{}}',
      '{"a":{"__proto__":[]}}',
      '{"a":{"__proto__":[12]}}',
      '{"a":{"__proto__":[12],"b":""}}',
      '{"a":{"__proto__":[12],"b":"x"}}',
    ]);
  });

  test("keys are read as the modifiers say, and defaults wait for the end", () => {
    interface Shop {
      id: t.Key<bigint, ["shop_id", "id"]>;
      city: t.From<string, ["address", "lines", 1]>;
      size: t.Flatten<{ width: number; unit: string }>;
      tags: t.Default<string[], []>;
      plan: t.Fallback<"free" | "pro", "free">;
      ids: t.Separated<number[]>;
      own?: t.OutputOnly<string>;
    }
    const text =
      '{"id":90071992547409931,"own":"x","plan":"gold","ids":"1,2","width":1,"unit":"cm","address":{"lines":[0,"Oslo"]}}';
    const all = stages((it) => parsePartial<Shop>(it), text);
    const early = { id: 90071992547409931n, plan: "free", ids: [1, 2] };
    expect(all).toContainEqual({ ...early, size: { width: 1, unit: "c" } });
    expect(all).toContainEqual({ ...early, size: { width: 1, unit: "cm" }, city: "Os" });
    expect(all.at(-1)).toEqual(parse<Shop>(text));
    expect(
      parsePartial<{ userName: string; age?: number }>('{"AGE":null,"USER-NAME":"A', {
        keys: "anyCase",
        looseNulls: true,
      }),
    ).toEqual({ userName: "A" });
  });

  test("text is tidied as it grows, and what is edited or parsed waits", () => {
    interface Post {
      code: string & t.Trim & t.ToUpperCase;
      unit: ("cm" | "in") & t.ToLowerCase;
      tags: string[] & t.Preprocess<typeof splitLines>;
      sort: t.JsonText<{ by: string }>;
    }
    const read = (text: string) => parsePartial<Post>(text);
    const open = ['{"code":" ab', '{"unit":"C', '{"tags":"a\\nb', '{"tags":["a","b', '{"sort":"{'];
    expect(open.map(read)).toEqual([{ code: "AB" }, {}, {}, { tags: ["a", "b"] }, {}]);
    const ended = String.raw`{"unit":"CM","tags":"a\nb","sort":"{\"by\":\"x\"}"`;
    expect(read(ended)).toEqual({ unit: "cm", tags: ["a", "b"], sort: { by: "x" } });
  });

  test("collections have their own classes while they are open", () => {
    expect(parsePartial<Set<string>>('["a","b')).toEqual(new Set(["a", "b"]));
    expect(parsePartial<Map<number, string>>('{"1":"a","2":"b')).toEqual(
      new Map([
        [1, "a"],
        [2, "b"],
      ]),
    );
    expect(parsePartial<Map<Date, string>>('[["2030-01-01","a"],["203')).toEqual(
      new Map([[new Date("2030-01-01"), "a"]]),
    );
    expect(parsePartial<Record<`x-${string}`, string[]>>('{"y":1,"x-a":["b')).toEqual({ "x-a": ["b"] });
    expect(parsePartial<t.KeyedBy<Record<string, { id: string }>, "id">>('[{"id":"a"},{"id":"b')).toEqual({
      a: { id: "a" },
    });
    expect(parsePartial<[string, ...number[], boolean]>('["a",1,true')).toEqual(["a"]);
  });

  test("a union shows what its members agree on, until one is left", () => {
    type Event = { at: Date; text: string; kind: "note" } | { at: string; text: string; kind: "log"; level: number };
    const read = (text: string) => parsePartial<Event>(text);
    expect(read('{"at":"2030-01-01","text":"he')).toEqual({ text: "he" });
    expect(read('{"at":"2030-01-01","text":"hey","kind":"n')).toEqual({ at: new Date("2030-01-01"), text: "hey" });
    expect(read('{"at":"soon","text":"he')).toEqual({ at: "soon", text: "he" });
  });
});

describe("the user's code", () => {
  test("runs only on whole values, and once", () => {
    interface Recipe {
      steps: Step[];
      name: t.Via<string, typeof shout>;
      total: t.Via<number, typeof sum>;
      note: string & t.Check<typeof isSeen>;
    }
    const text = '{"steps":[{"key":"k","minutes":5,"text":"mix"}],"name":"pie","total":{"a":1,"b":20},"note":"hot"}';
    const whole = ["mix", "pie", [1, 20], "hot"];
    for (const beginning of beginningsOf(text)) {
      calls.length = 0;
      parsePartial<Recipe>(beginning);
      expect(calls).toEqual(whole.slice(0, calls.length));
    }
    expect(calls).toEqual(whole);
    expect(parsePartial<Recipe>(text.slice(0, text.indexOf('x"}')))).toStrictEqual({
      steps: [{ label: "mi", minutes: 5 }],
    });
    expect(parsePartial<Recipe>(text.slice(0, text.indexOf("ie")))).toStrictEqual({ steps: [new Step("mix", 5, "k")] });
  });
});

describe("what can no longer become right", () => {
  interface Form {
    name: string & t.MinLength<3>;
    level: "easy" | "hard";
    pair: [number, number];
    pet: { type: "cat"; lives: number } | { type: "dog" };
    inner: { id: number } & t.With<{ unknownKeys: "reject" }>;
    total: t.Via<number, typeof sum>;
  }

  test.each([
    ['{"name":"ab"', 'too_small name: expected at least 3 characters, got "ab"'],
    ['{"name":1', "invalid_type name: expected string, got a number"],
    ['{"name":[', "invalid_type name: expected string"],
    ['{"level":"m', 'invalid_value level: expected "easy" | "hard", got "m"'],
    ['{"pair":[1,2,3', "too_big pair:"],
    ['{"pet":{"type":"cow"', 'invalid_value pet.type: expected "cat" | "dog", got "cow"'],
    ['{"pet":{"type":"cat","lives":"n', "invalid_type pet.lives:"],
    ['{"inner":{},', "missing_key inner.id:"],
    ['{"inner":{"di":1', "unknown_key inner.di:"],
    ['{"total":{"a":t', "invalid_type total.a:"],
  ])("%s", (text, issue) => {
    expect(issuesOf(() => parsePartial<Form>(text))).toEqual([expect.stringContaining(issue)]);
  });

  test.each([
    "x",
    "[1,]",
    "[,",
    '{"a" "b',
    "{a",
    '{"\\q',
    '"\\u12x',
    '"a\n',
    "[01",
    "[1.e",
    "[nil",
    "[1 2",
    "[}",
    "1 ,",
    '{"a":}',
    "[tr ",
  ])("%j is bad syntax", (text) =>
    expect(issuesOf(() => parsePartial<unknown>(text))).toEqual([expect.stringMatching(/^invalid_syntax/)]),
  );

  test.each([
    '{"pin":"hunter2',
    '{"db":"hunter2',
    '{"db":{"keys":{"hunter2":"x',
    '{"pin":"hunter2",',
    '{"mode":"hunter2',
    '{"either":{"a":"hunter2',
  ])("%s shows no secret", (text) => {
    interface Config {
      pin: t.Secret<number>;
      mode: t.InputOnly<"a" | "b">;
      db: { keys: t.Secret<Record<string, number>> };
      either: { a: number } | { a: t.Secret<boolean>; b: 1 };
    }
    const issues = issuesOf(() => parsePartial<Config>(text));
    expect([issues.length, issues.join().includes("hunter")]).toEqual([1, false]);
  });
});

describe("limits", () => {
  test("overlapping members of a recursive union cost no more at each level", () => {
    type Chain =
      | { id: string & t.Check<typeof isSeen>; next?: Chain; a?: 1 }
      | { id: string & t.Check<typeof isSeen>; next?: Chain; b?: 1 };
    calls.length = 0;
    expect(JSON.stringify(parsePartial<Chain>('{"id":"x","next":'.repeat(200))).match(/"x"/g)).toHaveLength(200);
    expect(calls.length).toBeLessThanOrEqual(3 * 200);
  });

  test("depth, size and the number of issues are bounded", () => {
    type Nest = Nest[];
    expect(issuesOf(() => parsePartial<Nest>("[".repeat(100_000)))).toEqual([expect.stringMatching(/^too_deep/)]);
    expect(issuesOf(() => parsePartial<Nest>("[".repeat(512)))).toEqual([]);
    expect(issuesOf(() => parsePartial<string>('"abcdef', { maxBytes: 4 }))).toEqual([
      expect.stringMatching(/^too_long/),
    ]);
    expect(issuesOf(() => parsePartial<string[]>(`[${"1,".repeat(500)}`))).toHaveLength(101);
  });
});
