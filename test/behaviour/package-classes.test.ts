import "reflect-metadata";
import { IntersectionType, OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { ObjectId, UUID } from "bson";
import dayjs, { type Dayjs } from "dayjs";
import { Decimal } from "decimal.js";
import { Temporal } from "temporal-polyfill";
import { is, jsonSchema, map, mapper, options, serialize, stringify, tryMap } from "typemold";
import type { Key, Min, MinLength, Secret } from "typemold";
import { describe, expect, test } from "vitest";
import { accepted, faults } from "../support/results.js";

describe("decimal.js", () => {
  type Line = { price: Decimal };

  test("is read from text or a number, and keeps every digit", () => {
    const price = "123456789012345678.000000000000000001";
    expect(map<Line>({ price }).price).toBeInstanceOf(Decimal);
    expect(stringify<Line>(map<Line>({ price }))).toBe(`{"price":"${price}"}`);
    expect(serialize<Line>(map<Line>({ price: 2.5 }))).toEqual({ price: "2.5" });
  });

  test("an instance passes, and nothing else reaches its digits", () => {
    const price = new Decimal(3);
    expect(map<Line>({ price }).price).toBe(price);
    expect(accepted(mapper<Decimal>(), [{ ...price }, { n: "1", d: [9] }, [], true, null])).toEqual([]);
    expect([is<Decimal>(price), is<Decimal>("3"), is<Decimal>({ ...price })]).toEqual([true, false, false]);
  });

  test("bad text is an issue, which keeps a secret", () => {
    expect(faults(tryMap<Line[]>([{ price: "1" }, { price: "1,5" }]))).toBe("invalid_format 1.price");
    expect(JSON.stringify(tryMap<{ pay: Secret<Decimal> }>({ pay: "9 000" }))).not.toContain("9 000");
  });

  test("a subclass is built as itself", () => {
    class Price extends Decimal {}
    expect(map<Price>("1.5")).toBeInstanceOf(Price);
  });
});

describe("bson", () => {
  const [hex, uuid] = ["65a1b2c3d4e5f60718293a4b", "3f2b8c1e-5d4a-4c6b-9e7f-0a1b2c3d4e5f"];
  type Row = { _id: ObjectId; key: UUID };

  test("ids make the round trip", () => {
    const row = map<Row>({ _id: hex, key: uuid });
    expect(row).toStrictEqual({ _id: new ObjectId(hex), key: new UUID(uuid) });
    expect([serialize<Row>(row), is<Row>(row)]).toEqual([{ _id: hex, key: uuid }, true]);
    expect(map<Row>(row)._id).toBe(row._id);
    expect(jsonSchema<Row>()).toMatchObject({ properties: { _id: { type: "string" }, key: { type: "string" } } });
  });

  test("no input makes up a new id", () => {
    const inputs = [undefined, null, "", "nope", 5, {}, []];
    expect([accepted(mapper<ObjectId>(), inputs), accepted(mapper<UUID>(), inputs)]).toEqual([[], []]);
  });

  test("in a union, the text tells which it is", () => {
    const ids = map<(ObjectId | UUID)[]>([uuid, hex]);
    expect(ids).toStrictEqual([new UUID(uuid), new ObjectId(hex)]);
    expect(serialize<(ObjectId | UUID)[]>(ids)).toEqual([uuid, hex]);
  });
});

describe("temporal-polyfill", () => {
  interface Times {
    Instant: Temporal.Instant;
    ZonedDateTime: Temporal.ZonedDateTime;
    PlainDate: Temporal.PlainDate;
    PlainTime: Temporal.PlainTime;
    PlainDateTime: Temporal.PlainDateTime;
    PlainYearMonth: Temporal.PlainYearMonth;
    PlainMonthDay: Temporal.PlainMonthDay;
    Duration: Temporal.Duration;
  }
  const wire = {
    Instant: "2024-02-29T10:00:00.000000001Z",
    ZonedDateTime: "2024-02-29T10:00:00+01:00[Europe/Oslo]",
    PlainDate: "2024-02-29",
    PlainTime: "10:30:00",
    PlainDateTime: "2024-02-29T10:30:00",
    PlainYearMonth: "2024-02",
    PlainMonthDay: "02-29",
    Duration: "P1DT2H",
  };
  const names = Object.keys(wire) as (keyof Times)[];

  test("every type makes the round trip", () => {
    const times = map<Times>(wire);
    for (const name of names) expect(times[name]).toBeInstanceOf(Temporal[name]);
    expect([serialize<Times>(times), stringify<Times>(times)]).toEqual([wire, JSON.stringify(wire)]);
    expect([is<Times>(times), is<Times>({ ...times, PlainDate: times.PlainDateTime })]).toEqual([true, false]);
    expect(map<Times>(times).Duration).toBe(times.Duration);
  });

  test("in a union, text that several would read goes to the one that writes it", () => {
    const all = map<Times[keyof Times][]>(Object.values(wire));
    names.forEach((name, i) => expect(all[i]).toBeInstanceOf(Temporal[name]));
    expect(serialize<Times[keyof Times][]>(all)).toEqual(Object.values(wire));
    expect(faults(tryMap<Temporal.PlainDate | Temporal.PlainDateTime>("2024-02-29T10:30"))).toBe("ambiguous_union");
  });

  test.each([
    ["soon", "invalid_format"],
    [1, "invalid_type"],
    [true, "invalid_type"],
  ])("every type refuses %j", (value, code) => {
    const result = tryMap<Times>(Object.fromEntries(names.map((name) => [name, value])));
    expect(faults(result)).toBe(names.map((name) => `${code} ${name}`).join(", "));
  });
});

describe("Day.js, whose class is declared and not exported", () => {
  type Visit = { at: Dayjs };
  const wire = options({ converters: [(at: Date): Dayjs => dayjs(at)] });
  const at = "2025-01-01T00:00:00.000Z";

  test("works with a converter in every call", () => {
    const visit = map<Visit>({ at }, wire);
    expect([dayjs.isDayjs(visit.at), visit.at.toISOString()]).toEqual([true, at]);
    expect(faults(tryMap<Visit>({ at: "soon" }, wire))).toBe("invalid_format at");
    expect([visit, { at }, { at: new Date(at) }].map((it) => is<Visit>(it, wire))).toEqual([true, false, false]);
    expect([serialize<Visit>(visit, wire), stringify<Visit>(visit, wire)]).toEqual([{ at }, `{"at":"${at}"}`]);
    expect(jsonSchema<Visit>(wire)).toMatchObject({
      properties: { at: { anyOf: [{ format: "date-time" }, { type: "string" }] } },
    });
  });

  test("an instance passes, and a copy of its properties does not", () => {
    const given = dayjs(at);
    expect(map<Visit>({ at: given }, wire).at).toBe(given);
    expect(faults(tryMap<Visit>({ at: { ...given } }, wire))).toBe("invalid_type at");
  });

  test("is told from the other members of a union", () => {
    type When = (Dayjs | { days: number } | number | null)[];
    const list = map<When>([at, { days: 2 }, 5, null, dayjs(at)], wire);
    expect(list.map((it) => dayjs.isDayjs(it))).toEqual([true, false, false, false, true]);
    expect([serialize<When>(list, wire), is<When>(list, wire)]).toEqual([[at, { days: 2 }, 5, null, at], true]);
  });

  test("with no converter, the error asks for one", () => {
    expect(() => tryMap<Visit>({ at })).toThrow(/Dayjs is declared, but .* Pass a converter that returns Dayjs/);
  });
});

describe("@nestjs/mapped-types", () => {
  class NewBook {
    title!: Key<string & MinLength<2>, "book_title">;
    pages!: number & Min<1>;
    printed?: Date;
    shelf = "new";
  }
  class Paging {
    limit = 10;
  }
  class BookPatch extends PartialType(NewBook) {}
  class Title extends PickType(NewBook, ["title"] as const) {}
  class Untitled extends OmitType(NewBook, ["title"] as const) {}
  class Search extends IntersectionType(PartialType(PickType(NewBook, ["pages"] as const)), Paging) {
    text!: string;
  }
  const book = { book_title: "Emma", pages: 400, printed: "1815-12-23T00:00:00.000Z", shelf: "old" };

  test("PartialType keeps the constraints, the wiring and the defaults", () => {
    expect(map<BookPatch>({})).toBeInstanceOf(BookPatch);
    expect(serialize<BookPatch>(map<BookPatch>({ pages: 2 }))).toEqual({ pages: 2, shelf: "new" });
    expect(serialize<BookPatch>(map<BookPatch>(book))).toEqual(book);
    expect(faults(tryMap<BookPatch>({ book_title: "E", pages: 0 }))).toBe("too_small book_title, too_small pages");
  });

  test("PickType and OmitType take only their own keys, and need those with no default", () => {
    expect({ ...map<Title>(book) }).toEqual({ title: "Emma" });
    expect({ ...map<Untitled>({ book_title: 1, pages: 3 }) }).toEqual({ pages: 3, shelf: "new" });
    expect([faults(tryMap<Title>({})), faults(tryMap<Untitled>({}))]).toEqual([
      "missing_key book_title",
      "missing_key pages",
    ]);
  });

  test("IntersectionType takes the keys of all its parts", () => {
    const search = map<Search>({ text: "a", pages: 3 });
    expect([search instanceof Search, is<Search>(search)]).toEqual([true, true]);
    expect(serialize<Search>(search)).toEqual({ text: "a", pages: 3, limit: 10 });
    expect(faults(tryMap<Search>({ text: "a", limit: "all" }))).toBe("invalid_type limit");
  });
});
