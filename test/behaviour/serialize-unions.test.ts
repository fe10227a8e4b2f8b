import { map, serialize, stringify, type Key, type Variant, type With } from "typemold";
import { expect, test } from "vitest";
import { refusal } from "../support/writing.js";

const day = new Date(0);
const DAY = day.toISOString();

test("the kind of the value chooses the member", () => {
  type Mixed = string | bigint | null | Date | URL | Set<1> | Date[] | { a: 1 };
  const values: Mixed[] = ["a", 1n, null, day, new URL("https://a.example/"), new Set([1]), [day], { a: 1 }];
  expect(serialize(values)).toStrictEqual(["a", "1", null, DAY, "https://a.example/", [1], [DAY], { a: 1 }]);
  expect(refusal(() => serialize<Mixed>(true as never))).toBe("no_union_match");
});

test("a discriminant chooses by its own name, and no other member's key is written", () => {
  type Pet = { kind: Key<"cat", "t">; lives: number } | { kind: Key<"dog", "t">; born: Date };
  const cat = { kind: "cat", lives: 9, born: day } as const;
  expect(serialize<Pet>(cat)).toStrictEqual({ t: "cat", lives: 9 });
  expect(refusal(() => serialize<Pet>({ kind: "eel" } as never))).toBe("invalid_value kind");
});

test("overlapping members keep every key that one of them declares, at any depth", () => {
  type Place = { city: string } | { city: string; zip: number };
  expect(serialize<Place>({ city: "c", zip: 1, other: 1 } as Place)).toStrictEqual({ city: "c", zip: 1 });
  type Deep = { in: { a?: Date }[]; x?: 1 } | { in: { b?: Date }[]; y?: 1 };
  const deep = { in: [{ a: day, b: day, c: 1 }], x: 1 as const, y: 1 as const };
  expect(serialize<Deep>(deep)).toStrictEqual({ in: [{ a: DAY, b: DAY }], x: 1, y: 1 });
  expect(stringify<Deep>(deep)).toBe(JSON.stringify(serialize<Deep>(deep)));
  expect(serialize<{ w: Date }[] | { h: bigint }[]>([{ h: 1n }])).toStrictEqual([{ h: "1" }]);
});

test("a smaller member is no way around a value that JSON cannot carry", () => {
  type Place = { city: string } | { city: string; zip: number } | { city: string; at: Date };
  expect(refusal(() => serialize<Place>({ city: "c", zip: NaN }))).toBe("invalid_type zip");
  expect(refusal(() => serialize<Place>({ city: "c", at: new Date(NaN) }))).toBe("invalid_type at");
});

test("a Variant's tag is that of the member with most of the value's properties", () => {
  type Shape = ({ r: number } & Variant<"circle">) | ({ r: number; h: number } & Variant<"can">);
  const shapes: Shape[] = [{ r: 1 }, { r: 1, h: 2 }];
  expect(serialize(shapes)).toStrictEqual([
    { type: "circle", r: 1 },
    { type: "can", r: 1, h: 2 },
  ]);
  expect(map<Shape[]>(serialize(shapes))).toStrictEqual(shapes);
});

test("members that have as many of the value's properties, and write one key differently, are ambiguous", () => {
  type Tagged = ({ r: number; a?: 1 } & Variant<"ball">) | ({ r: number; b?: 1 } & Variant<"disc">);
  expect(refusal(() => serialize<Tagged>({ r: 1 }))).toBe("ambiguous_union");
  expect(serialize<Tagged>({ r: 1, b: 1 })).toStrictEqual({ type: "disc", r: 1, b: 1 });
  type Timed = { at: Date; a?: 1 } | { at: Date & With<{ dates: "unix" }>; b?: 1 };
  expect(refusal(() => serialize<Timed>({ at: day }))).toBe("ambiguous_union");
  expect(serialize<Timed>({ at: day, a: 1 })).toStrictEqual({ at: DAY, a: 1 });
});

test("classes go by instanceof, each subclass before its base", () => {
  class Animal {
    constructor(readonly name: string) {}
  }
  class Zebra extends Animal {}
  class Bird extends Animal {
    wings = 2;
  }
  type Any = (Animal & Variant<"animal">) | (Zebra & Variant<"zebra">) | (Bird & Variant<"bird">);
  const zoo: Any[] = [new Zebra("z"), new Animal("a"), new Bird("b")];
  expect(stringify(zoo)).toBe(
    '[{"type":"zebra","name":"z"},{"type":"animal","name":"a"},{"type":"bird","name":"b","wings":2}]',
  );
  expect(map<Any[]>(serialize(zoo))).toStrictEqual(zoo);
  expect(serialize<Animal | Bird>({ name: "plain", wings: 1 })).toStrictEqual({ name: "plain", wings: 1 });
  expect(serialize<Animal>(new Bird("b"))).toStrictEqual({ name: "b" });
});

test("instances of one generic class go by what they hold", () => {
  class Box<T> {
    constructor(readonly item: T) {}
  }
  expect(serialize<(Box<Date> | Box<bigint>)[]>([new Box(1n), new Box(day)])).toStrictEqual([
    { item: "1" },
    { item: DAY },
  ]);
});

test("a recursive union whose members overlap reads each level a fixed number of times", () => {
  type Chain = { next: Chain | null; a?: 1 } | { next?: Chain | null; b?: 1 };
  let reads = 0;
  let chain: Chain | null = null;
  for (let level = 0; level < 200; level++) {
    const next: Chain | null = chain;
    chain = Object.defineProperty({ a: 1, b: 1 }, "next", { get: () => (reads++, next) }) as Chain;
  }
  expect(stringify<Chain | null>(chain).match(/"[ab]"/g)).toHaveLength(400);
  expect(reads).toBeLessThanOrEqual(200 * 6);
});
