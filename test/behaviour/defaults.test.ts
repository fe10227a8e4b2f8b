import { jsonSchema, map, options, serialize, stringify, tryMap } from "typemold";
import type { Default, Fallback, InputOnly, MinLength, Secret, Separated, Variant, Via } from "typemold";
import { expect, test } from "vitest";
import { faults } from "../support/results.js";

test("a mapped type that makes a key optional fills in nothing", () => {
  interface Seat {
    row: Default<number, 1>;
    side?: Default<"left" | "right", "left">;
    meal: Fallback<"fish" | "none", "none">;
  }
  type Edit = Partial<Seat>;
  interface Reasoned extends Edit {
    why?: Default<string, "none">;
  }
  type Loose<T> = { [K in keyof T]?: T[K] };
  expect([map<Partial<Seat>>({}), map<Edit>({}), map<Loose<Seat>>({}), map<Pick<Edit, "side">>({})]).toStrictEqual([
    {},
    {},
    {},
    {},
  ]);
  expect([map<Reasoned>({}), map<Edit & { why: Default<string, "none"> }>({})]).toStrictEqual([
    { why: "none" },
    { why: "none" },
  ]);
  expect(faults(tryMap<Edit>({ meal: "soup" }))).toBe("invalid_value meal");
  expect(map<Required<Edit>>({})).toStrictEqual({ row: 1, side: "left", meal: "none" });
  expect(map<Readonly<Seat>>({})).toStrictEqual({ row: 1, side: "left", meal: "none" });
  expect(JSON.stringify(jsonSchema<Edit>())).not.toContain("default");
});

export const findCode = (text: string) => (text === "a" ? 1 : undefined);
export const orNothing = (text: string | null | undefined) => (text ? findCode(text) : undefined);

test("a Via that gives nothing refuses the value, unless it was given nothing", () => {
  type Row = { a?: Via<number, typeof findCode>; b: Via<number | undefined, typeof orNothing> };
  expect(faults(tryMap<Row>({ a: "x", b: "x" }))).toBe("custom a, custom b");
  expect([map<Row>({ a: "a" }), map<Row>({ b: null })]).toEqual([{ a: 1 }, {}]);
});

export enum Tone {
  Warm = "warm",
  Cold = "cold",
}

test("a converter from an enum's values stands beside others, and needs no serializer", () => {
  const wire = options({
    converters: [(hot: boolean): Tone => (hot ? Tone.Warm : Tone.Cold), (text: `${Tone}`) => text as Tone],
  });
  expect(serialize(map<Tone[]>([true, "cold"], wire), wire)).toEqual(["warm", "cold"]);
});

export interface Step {
  run(): string;
}
export class Walk implements Step {
  constructor(readonly metres: number) {}
  run = () => "walk";
}
export class Rest implements Step {
  constructor(readonly minutes: number) {}
  run = () => "rest";
}
export class Jog extends Walk {}
export class Swim implements Step {
  metres = 1;
  run = () => "swim";
}

test("an unlisted class is not written as a listed one", () => {
  const tagged = options({ converters: [(it: (Walk & Variant<"walk">) | (Rest & Variant<"rest">)): Step => it] });
  const plain = options({ converters: [(it: Walk): Step => it] });
  expect(serialize<Step>(new Walk(1), tagged)).toEqual({ type: "walk", metres: 1 });
  for (const other of [new Swim(), new Jog(1)]) {
    expect(() => stringify<Step>(other, tagged)).toThrow("would be read back as Walk");
    expect(() => serialize<Step>(other, plain)).toThrow("would be read back as Walk");
    expect(() => serialize<Walk & Variant<"walk">>(other)).toThrow("would be read back as Walk");
  }
  expect(serialize<Walk>(new Jog(1))).toEqual({ metres: 1 });
});

test("omitNulls leaves out a null that would come back as null", () => {
  class Card {
    note: string | null = null;
    tone: string | null = "warm";
    size: Fallback<number | null, null> = null;
  }
  expect(serialize(Object.assign(new Card(), { tone: null }), { omitNulls: true })).toEqual({ tone: null });
});

test("an item of an array that may hold the separator is split only under coerce", () => {
  type Query = { names: Separated<string[]>; ids: Separated<number[]> };
  const input = { names: ["a,b", "c"], ids: ["1,2", "3"] };
  expect(map<Query>(input)).toEqual({ names: ["a,b", "c"], ids: [1, 2, 3] });
  expect(map<Query>(input, { coerce: true })).toEqual({ names: ["a", "b", "c"], ids: [1, 2, 3] });
});

test("inside unknown, an instance is written only by its toJSON", () => {
  class Token {
    toJSON = () => "t";
  }
  const bare = Object.assign(Object.create(null), { a: 1 });
  expect(stringify<{ data: unknown }>({ data: [new Token(), bare] })).toBe('{"data":["t",{"a":1}]}');
  expect(() => stringify<Record<string, unknown>>({ data: [new Rest(1)] })).toThrow("$.data[0]: expected JSON data");
});

test("no issue shows an InputOnly value, and no schema a secret's default", () => {
  interface Login {
    pin: InputOnly<string & MinLength<9>>;
  }
  const results = [tryMap<Login>({ pin: "sesame" }), tryMap<{ login: Login }>({ login: "pin=sesame" })];
  expect(results.map(faults)).toEqual(["too_small pin", "invalid_type login"]);
  interface Settings {
    a: Default<Secret<string>, "sesame">;
    b: InputOnly<Fallback<string, "sesame">>;
    c: Default<{ key: Secret<string> }[], [{ key: "sesame" }]>;
    /** @default sesame */
    d?: Secret<string>;
  }
  const schemas = [jsonSchema<Settings>({ docTags: true }), jsonSchema<Settings>({ target: "llm-strict" })];
  expect(JSON.stringify([results, schemas])).not.toContain("sesame");
});
