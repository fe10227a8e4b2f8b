import { readFileSync } from "node:fs";
import { InvalidValue, jsonSchema, literals, map, mapAsync, mapper, schema, serialize, tryMap } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { z } from "zod";
import { messages } from "../support/results.js";

/** Both give the same for good input, and blame the same places in bad input. */
const pair = (theirs: z.ZodType, ours: t.Mapper<unknown>, good: unknown[], bad: unknown[]) => () => {
  const places = (issues: readonly { path: readonly PropertyKey[] }[] = []) =>
    new Set(issues.map(({ path }) => path.join(".")));
  for (const input of good) expect(ours.map(input)).toStrictEqual(theirs.parse(input));
  for (const input of bad) {
    const result = ours.tryMap(input);
    expect(result.ok || places(result.issues)).toEqual(places(theirs.safeParse(input).error?.issues));
  }
};

declare const brand: unique symbol;
type Size = "s" | "m" | "l";
interface User {
  id: t.Int;
  name: t.NonEmpty<string>;
}
interface Tree {
  below: Tree[];
}

const size = z.enum(["s", "m", "l"]);
const user = z.object({ id: z.int(), name: z.string().min(1) });
const tree: z.ZodType<Tree> = z.object({ below: z.array(z.lazy(() => tree)) });
const page = z.object({ size: z.int().default(5) });
const idsText = z.codec(z.string(), z.array(z.int()), {
  decode: (text) => JSON.parse(text),
  encode: (ids) => JSON.stringify(ids),
});

const ADA = { id: 1, name: "Ada" };
const UUID = "123e4567-e89b-42d3-a456-426614174000";

const isEven = (n: number) => n % 2 === 0;
const areEqual = ({ a, b }: { a: number; b: number }) => a === b;
const lengthOf = (text: string) => text.length;
const toList = (input: unknown) => [input].flat();
const oddPlaces = (list: number[]) => list.flatMap((n, i) => (isEven(n) ? [] : [[i]]));
function areAllEven(list: number[]) {
  const errors = oddPlaces(list).map((path) => new InvalidValue("odd", { path }));
  if (errors.length > 0) throw new AggregateError(errors);
  return true;
}

/** By the first entry of a row in the guide. */
const ROWS: Record<string, (() => unknown)[]> = {
  "z.string()": [pair(z.string(), mapper<string>(), [""], [1, null])],
  ".min(2)": [
    pair(z.string().min(2).max(3), mapper<string & t.MinLength<2> & t.MaxLength<3>>(), ["ab", "abc"], ["a", "abcd"]),
    pair(z.array(z.string()).length(2), mapper<string[] & t.MinLength<2> & t.MaxLength<2>>(), [["a", "b"]], [["a"]]),
    pair(z.string().nonempty(), mapper<t.NonEmpty<string>>(), ["a"], [""]),
  ],
  ".regex(/^a/)": [
    pair(
      z.string().regex(/^a/).includes("b"),
      mapper<string & t.Pattern<"^a"> & t.Pattern<"b">>(),
      ["ab"],
      ["bb", "a"],
    ),
  ],
  '.startsWith("a")': [
    pair(z.string().startsWith("a").endsWith("z"), mapper<`a${string}z`>(), ["az"], ["ab"]),
    pair(z.templateLiteral(["a", z.string()]), mapper<`a${string}`>(), ["ab"], ["b"]),
  ],
  ".trim()": [
    pair(
      z.string().trim().toLowerCase().min(1),
      mapper<string & t.Trim & t.ToLowerCase & t.MinLength<1>>(),
      [" A "],
      ["  "],
    ),
    pair(z.string().toUpperCase(), mapper<string & t.ToUpperCase>(), ["ß"], [1]),
  ],
  "z.email()": [
    pair(z.email(), mapper<string & t.Format<"email">>(), ["a@b.org"], ["a@b"]),
    pair(z.uuid(), mapper<string & t.Format<"uuid">>(), [UUID], [`urn:uuid:${UUID}`]),
    pair(z.ipv4(), mapper<string & t.Format<"ipv4">>(), ["10.0.0.1"], ["10.0.0.256"]),
    pair(z.ipv6(), mapper<string & t.Format<"ipv6">>(), ["::1"], [":::"]),
  ],
  "z.url()": [
    pair(z.httpUrl(), mapper<string & t.Format<"http-url">>(), ["https://a.org/ö?a[b]=1|2"], ["ftp://a.org", "a.org"]),
    pair(z.url(), mapper<string & t.Format<"url">>(), ["mailto:a@b.org"], ["a.org"]),
  ],
  "z.iso.date()": [
    pair(z.iso.date(), mapper<string & t.Format<"date">>(), ["2024-02-29"], ["2025-02-29"]),
    pair(z.iso.time(), mapper<string & t.Format<"local-time">>(), ["11:00", "11:00:01.5"], ["11:00:00Z"]),
    pair(z.iso.duration(), mapper<string & t.Format<"duration">>(), ["P1DT0.5S", "P2W"], ["PT", "P1W1D"]),
  ],
  "z.iso.datetime({ offset: true })": [
    pair(
      z.iso.datetime({ offset: true }),
      mapper<string & t.Format<"date-time">>(),
      ["2024-07-18T11:00:00+02:00"],
      ["2024-07-18T11:00:00"],
    ),
    pair(
      z.iso.datetime({ local: true }),
      mapper<string & t.Format<"local-date-time">>(),
      ["2024-07-18T11:00"],
      ["2024-07-18"],
    ),
  ],
  "z.number()": [
    pair(
      z.tuple([z.number(), z.int(), z.boolean(), z.bigint()]),
      mapper<[number, t.Int, boolean, bigint]>(),
      [[0.5, 1, true, 1n]],
      [[NaN, 0.5, 1, "x"]],
    ),
  ],
  ".gte(1)": [
    pair(z.number().gte(1).lte(9), mapper<number & t.Min<1> & t.Max<9>>(), [1, 9], [0, 10]),
    pair(z.number().gt(1).lt(9), mapper<number & t.Above<1> & t.Below<9>>(), [2], [1, 9]),
  ],
  ".positive()": [
    pair(z.number().positive().multipleOf(5), mapper<number & t.Above<0> & t.MultipleOf<5>>(), [5], [0, 6]),
    pair(z.number().nonnegative(), mapper<number & t.Min<0>>(), [0], [-1]),
  ],
  "z.literal": [
    pair(size.exclude(["s"]), mapper<Exclude<Size, "s">>(), ["m"], ["s"]),
    pair(size.extract(["s"]).or(z.literal(1)), mapper<Extract<Size, "s"> | 1>(), ["s", 1], ["m"]),
  ],
  ".options": [() => expect(literals<Size>()).toEqual(size.options)],
  "z.date()": [pair(z.coerce.date(), mapper<Date>(), [new Date(0), "2024-02-29"], ["soon"])],
  "z.coerce.number()": [
    pair(
      z.tuple([z.coerce.number(), z.stringbool()]),
      mapper<[number, boolean]>({ coerce: true }),
      [["1.5", "off"]],
      [["x", "maybe"]],
    ),
  ],
  "z.unknown()": [
    pair(
      z.tuple([z.unknown(), z.null(), z.array(z.never())]),
      mapper<[unknown, null, never[]]>(),
      [[{}, null, []]],
      [[1, 1, [1]]],
    ),
  ],
  "z.instanceof(URL)": [
    pair(
      z.tuple([z.instanceof(URL), z.file()]),
      mapper<[URL, File]>(),
      [[new URL("https://a.org"), new File([], "a")]],
      [[1, "a"]],
    ),
  ],
  ".brand()": [pair(z.string().brand("Id"), mapper<string & { [brand]: "Id" }>(), ["a"], [1])],
  ".optional()": [
    pair(z.object({ a: z.string().optional() }), mapper<{ a?: string }>(), [{}, { a: "" }], [{ a: null }]),
  ],
  ".nullable()": [pair(z.object({ a: z.string().nullable() }), mapper<{ a: string | null }>(), [{ a: null }], [{}])],
  ".nullish()": [
    pair(z.object({ a: z.string().nullish() }), mapper<{ a?: string | null }>(), [{}, { a: null }], [{ a: 1 }]),
  ],
  ".default(v)": [
    pair(z.object({ a: z.int().default(5) }), mapper<{ a: t.Default<t.Int, 5> }>(), [{}, { a: 1 }], [{ a: null }]),
  ],
  ".catch(v)": [
    pair(z.object({ a: z.int().catch(5) }), mapper<{ a: t.Fallback<t.Int, 5> }>(), [{}, { a: "x" }, { a: 1 }], [1]),
  ],
  "z.object": [pair(user, mapper<User>(), [{ ...ADA, x: 1 }], [{ id: "1" }, []])],
  "z.strictObject": [
    pair(z.looseObject(user.shape), mapper<User & t.With<{ unknownKeys: "keep" }>>(), [{ ...ADA, x: 1 }], [{}]),
    () => {
      // zod blames the object, and typemold the key.
      const inputs = [ADA, { ...ADA, x: 1 }];
      expect(inputs.map((it) => tryMap<User>(it, { unknownKeys: "reject" }).ok)).toEqual(
        inputs.map((it) => z.strictObject(user.shape).safeParse(it).success),
      );
    },
  ],
  ".extend": [
    pair(user.extend({ age: z.int() }), mapper<User & { age: t.Int }>(), [{ ...ADA, age: 1 }], [ADA, { age: 1 }]),
    pair(user.and(z.object({ age: z.int() })), mapper<User & { age: t.Int }>(), [{ ...ADA, age: 1 }], [ADA]),
  ],
  ".pick": [
    pair(user.pick({ name: true }), mapper<Pick<User, "name">>(), [ADA], [{ name: "" }]),
    pair(user.omit({ name: true }), mapper<Omit<User, "name">>(), [ADA], [{ id: 0.5 }]),
  ],
  ".partial()": [
    pair(user.partial(), mapper<t.Patch<User>>(), [{}, { id: 1 }], [{ name: "" }]),
    pair(user.partial().required(), mapper<Required<Partial<User>>>(), [ADA], [{ id: 1 }]),
  ],
  ".shape.name": [
    pair(user.shape.name, mapper<User["name"]>(), ["a"], [""]),
    pair(user.keyof(), mapper<keyof User>(), ["id"], ["x"]),
  ],
  "z.record": [
    pair(z.record(z.string(), z.int()), mapper<Record<string, t.Int>>(), [{ a: 1 }], [{ a: "" }]),
    pair(
      z.object({ a: z.int() }).catchall(z.int()),
      mapper<{ a: t.Int; [key: string]: t.Int }>(),
      [{ a: 1, b: 2 }],
      [{ a: 1, b: "" }],
    ),
  ],
  "z.array": [
    pair(
      z.tuple([z.array(z.int()), z.set(z.int()), z.map(z.string(), z.int())]),
      mapper<[t.Int[], Set<t.Int>, Map<string, t.Int>]>(),
      [[[1], new Set([1]), new Map([["a", 1]])]],
      [[[1, ""], 1, 1]],
    ),
  ],
  "z.union": [
    pair(z.union([z.string(), z.int()]), mapper<string | t.Int>(), ["", 1], [null]),
    pair(
      z.discriminatedUnion("is", [z.object({ is: z.literal("a"), n: z.int() }), z.object({ is: z.literal("b") })]),
      mapper<{ is: "a"; n: t.Int } | { is: "b" }>(),
      [{ is: "b", n: 1 }],
      [{ is: "a" }, { is: "c" }],
    ),
  ],
  "z.lazy": [pair(tree, mapper<Tree>(), [{ below: [{ below: [] }] }], [{ below: [{}] }])],
  ".readonly()": [
    () =>
      expect([user.readonly().parse(ADA), map<User>(ADA, { freeze: true })].map(Object.isFrozen)).toEqual([true, true]),
  ],
  '.refine(fn, "text")': [
    pair(z.int().refine(isEven, "odd"), mapper<t.Int & t.Check<typeof isEven, "odd">>(), [2], [1]),
  ],
  ".refine(fn, { path })": [
    pair(
      z.object({ a: z.int(), b: z.int() }).refine(areEqual, { path: ["b"] }),
      mapper<{ a: t.Int; b: t.Int } & t.CheckFields<["a", "b"], typeof areEqual>>(),
      [{ a: 1, b: 1 }],
      [
        { a: 1, b: 2 },
        { a: "", b: 2 },
      ],
    ),
  ],
  ".superRefine": [
    pair(
      z
        .array(z.int())
        .superRefine((list, context) => oddPlaces(list).forEach((path) => context.addIssue({ code: "custom", path }))),
      mapper<t.Int[] & t.Check<typeof areAllEven>>(),
      [[2]],
      [[1, 2, 3]],
    ),
  ],
  ".transform(fn)": [
    pair(
      z.string().transform(lengthOf).pipe(z.number().max(2)),
      mapper<t.Via<number & t.Max<2>, typeof lengthOf>>(),
      ["ab"],
      ["abc", null],
    ),
  ],
  "z.preprocess(fn, s)": [
    pair(z.preprocess(toList, z.array(z.int())), mapper<t.Int[] & t.Preprocess<typeof toList>>(), [1, [1]], [""]),
  ],
  "z.codec": [
    pair(idsText, mapper<t.JsonText<t.Int[]>>(), ["[1]"], ['[""]', 1]),
    () => expect(serialize<t.JsonText<t.Int[]>>([1])).toBe(idsText.encode([1])),
  ],
  '{ error: "text" }': [
    () =>
      expect(messages(tryMap<t.Message<string, "a name">>(1))).toEqual(
        z
          .string({ error: "a name" })
          .safeParse(1)
          .error?.issues.map((it) => it.message),
      ),
  ],
  ".parse": [
    async () => {
      expect([map<User>(ADA), await mapAsync<User>(ADA)]).toEqual([user.parse(ADA), await user.parseAsync(ADA)]);
      expect(tryMap<User>({}).ok).toBe(user.safeParse({}).success);
    },
  ],
  "z.input<typeof s>": [
    () => {
      type Page = { size: t.Default<t.Int, 5> };
      const sent: t.Input<Page, "size"> & z.input<typeof page> = {};
      expect(schema<Page, t.Input<Page, "size">>()["~standard"].validate(sent)).toEqual(
        page["~standard"].validate(sent),
      );
    },
  ],
  "z.toJSONSchema(s)": [
    () => {
      interface Note {
        /**
         * What to say
         * @title Text
         */
        text: string;
      }
      const note = z.object({ text: z.string().describe("What to say").meta({ title: "Text" }) });
      expect(jsonSchema<Note>({ docTags: true }).properties).toEqual(z.toJSONSchema(note).properties);
    },
  ],
};

test("the guide has these rows and no others", () => {
  const guide = readFileSync(new URL("../../docs/guides/from-zod.md", import.meta.url), "utf8");
  expect(Array.from(guide.matchAll(/^\| `([^`]*)`/gm), ([, first]) => first)).toEqual(Object.keys(ROWS));
});

test.each(Object.entries(ROWS))("zod and typemold agree on %s", async (_, comparisons) => {
  for (const compare of comparisons) await compare();
});
