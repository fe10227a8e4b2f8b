import dayjs, { type Dayjs } from "dayjs";
import { DateTime, Duration } from "luxon";
import { jsonSchema, map, mapper, options, serialize, tryMap } from "typemold";
import type { Factory, Format, Via, With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

class Airport {
  constructor(
    readonly code: string,
    readonly city: string,
  ) {}
}
const oslo = new Airport("OSL", "Oslo");
const airports = new Map([["OSL", oslo]]);
const findAirport = (code: string) => airports.get(code);
const findOrNull = (code: string) => airports.get(code) ?? null;

describe("a generic converter", () => {
  test("applies only within its bound", () => {
    const doubled = <T extends number>(items: T[]): T[] => items.map((n) => (n * 2) as T);
    const stamped = <T extends { id: number }>(item: T): T => ({ ...item, id: -item.id });
    type Row = { a: number[]; b: string[]; c: { id: number }; d: { id: string } };
    expect(map<Row>({ a: [1], b: ["x"], c: { id: 1 }, d: { id: "1" } }, { converters: [doubled, stamped] })).toEqual({
      a: [2],
      b: ["x"],
      c: { id: -1 },
      d: { id: "1" },
    });
  });

  test("may have a bound that names a type parameter, or a parameter that its result lacks", () => {
    class Version {
      constructor(readonly n: number) {}
      compare(other: Version) {
        return this.n - other.n;
      }
    }
    const sorted = <T extends { compare(other: T): number }>(items: T[]): T[] => items.sort((a, b) => a.compare(b));
    const fromText = <S extends `v${number}`>(text: S) => new Version(Number(text.slice(1)));
    const lists = mapper<{ versions: Version[]; names: string[] }>({ converters: [sorted, fromText] });
    expect(lists.map({ versions: ["v2", "v1"], names: ["b", "a"] })).toEqual({
      versions: [new Version(1), new Version(2)],
      names: ["b", "a"],
    });
  });

  test("keeps its bound as a serializer too", () => {
    const sum = <T extends number>(items: T[]) => items.reduce((a, b) => a + b, 0);
    expect(serialize({ a: [1, 2], b: ["x"] }, { serializers: [sum] })).toEqual({ a: 3, b: ["x"] });
  });
});

describe("a result that is a narrower instantiation", () => {
  test("matches Buffer", () => {
    const fromHex = (hex: string) => Buffer.from(hex, "hex");
    expect(map<{ key?: Buffer }>({ key: "6f6b" }, { converters: [fromHex] }).key?.toString()).toBe("ok");
  });

  test("matches Luxon's types, in both directions", () => {
    const wire = options({
      converters: [
        (text: string & Format<"date-time">) => DateTime.fromISO(text, { zone: "utc" }),
        (seconds: number): DateTime => DateTime.fromSeconds(seconds, { zone: "utc" }),
        (text: string) => {
          const duration = Duration.fromISO(text);
          return duration.isValid ? duration : undefined;
        },
      ],
      serializers: [(at: DateTime) => at.toISO(), (span: Duration) => span.toISO()],
    });
    type Leg = { from: DateTime; to: DateTime | null; takes: Duration };
    const leg = map<Leg>({ from: "2024-02-29T10:00:00Z", to: 60, takes: "PT2H" }, wire);
    expect([leg.from.day, leg.to?.minute, leg.takes.hours]).toEqual([29, 1, 2]);
    expect(serialize(leg, wire)).toEqual({
      from: "2024-02-29T10:00:00.000Z",
      to: "1970-01-01T00:01:00.000Z",
      takes: "PT2H",
    });
    expect(map<Leg>(leg, wire).from).toBe(leg.from);
    expect(faults(tryMap<Leg>({ from: "soon", to: null, takes: "long" }, wire))).toBe(
      "invalid_format from, custom takes",
    );
  });

  test("does not match where only an unused type argument differs", () => {
    class Id<Of> {
      declare readonly of?: Of extends never ? never : never;
      constructor(readonly n: number) {}
    }
    const wire = options({ converters: [(text: string) => new Id<"user">(text.length)] });
    expect(map<[Id<"user">, Id<"order">]>(["abc", 1], wire).map(({ n }) => n)).toEqual([3, 1]);
  });
});

test("Day.js is read through a Via", () => {
  const toDay = (text: string) => (dayjs(text).isValid() ? dayjs(text) : undefined);
  const days = mapper<{ on: Via<Dayjs, typeof toDay> }>();
  expect(days.map({ on: "2024-02-29" }).on.date()).toBe(29);
  expect(faults(days.tryMap({ on: "never" }))).toBe("custom on");
});

describe("undefined or null from a converter", () => {
  test("refuses the value", () => {
    const trips = mapper<{ to: Airport; via: Airport[] }>({ converters: [findAirport] });
    expect(trips.map({ to: "OSL", via: [oslo] })).toEqual({ to: oslo, via: [oslo] });
    const result = trips.tryMap({ to: "XXX", via: ["OSL", ""] });
    expect(faults(result)).toBe("custom to, custom via.1");
    expect(messages(result)[0]).toBe('expected a value that converts to Airport, got "XXX"');
    expect(faults(tryMap<Airport>("XXX", { converters: [findOrNull] }))).toBe("custom");
    const byParts = (city: string, n: number) => (n > 0 ? new Airport(`${n}`, city) : null);
    expect(faults(tryMap<Airport[]>([{ city: "a", n: 0 }], { converters: [byParts] }))).toBe("custom 0");
  });

  test("refuses at an optional key too, but for a null that the type takes", () => {
    type Trip = { a?: Airport; b: Airport | null; c?: Airport | null };
    const [loose, nullable] = [mapper<Trip>({ converters: [findAirport] }), mapper<Trip>({ converters: [findOrNull] })];
    expect(faults(loose.tryMap({ a: "X", b: null, c: "X" }))).toBe("custom a, custom c");
    expect(loose.map({ b: null, c: null })).toStrictEqual({ b: null, c: null });
    expect(faults(loose.tryMap({ b: "X" }))).toBe("custom b");
    expect(nullable.map({ a: oslo, b: "X", c: null })).toStrictEqual({ a: oslo, b: null, c: null });
    expect(nullable.map({ b: null, c: oslo })).toStrictEqual({ b: null, c: oslo });
    expect(faults(nullable.tryMap({ a: "X", b: "OSL" }))).toBe("custom a");
  });

  test("refuses for an enum, a boolean and a refined string, which it sees once", () => {
    type Size = "s" | "m";
    const seen: string[] = [];
    const rows = mapper<{ size: Size; other: Size | null; flag: boolean; name: string; nick?: string }>({
      converters: [
        (n: 1 | 2 | 3): Size | undefined => (["s", "m"] as const)[n - 1],
        (n: 0 | 1 | 2): boolean | undefined => [false, true][n],
        (text: string) => (seen.push(text), text.trim() || undefined),
      ],
    });
    expect(rows.map({ size: 1, other: 2, flag: 1, name: " a", nick: "b " })).toEqual({
      size: "s",
      other: "m",
      flag: true,
      name: "a",
      nick: "b",
    });
    expect(seen).toEqual([" a", "b "]);
    expect(faults(rows.tryMap({ size: 1, other: 2, flag: 1, name: "a", nick: " " }))).toBe("custom nick");
    expect(faults(rows.tryMap({ size: 3, other: 3, flag: 2, name: "" }))).toBe(
      "custom size, custom other, custom flag, custom name",
    );
  });

  test("leaves a scalar its own form", () => {
    const wire = options({ converters: [(text: string) => (text === "" ? undefined : Number(text))] });
    type Row = { a: number; b: number; c?: number };
    expect(serialize(map<Row>({ a: 1, b: "2", c: "3" }, wire), wire)).toEqual({ a: 1, b: 2, c: 3 });
  });

  test("refuses from a Via or a Factory", () => {
    class Gate {
      private constructor(readonly n: number) {}
      static parse(text: string): Factory<Gate | undefined> {
        return text.startsWith("G") ? new Gate(Number(text.slice(1))) : undefined;
      }
      static of = (n: number): Factory<Gate> | null => (n > 0 ? new Gate(n) : null);
    }
    const parsed = (text: string) => JSON.parse(text);
    type Pass = { at: Via<Airport, typeof findAirport>; gates: Gate[]; extra: Via<{ a: 1 }, typeof parsed> };
    expect(map<Pass>({ at: "OSL", gates: ["G1", 2], extra: '{"a":1}' }).gates.map(({ n }) => n)).toEqual([1, 2]);
    expect(faults(tryMap<Pass>({ at: "X", gates: ["1", 0], extra: "null" }))).toBe(
      "custom at, custom gates.0, custom gates.1, custom extra",
    );
  });

  test("is written by the serializer for the rest of the type, and described by its parameter", () => {
    const wire = options({ converters: [findAirport], serializers: [(airport: Airport) => airport.code] });
    type Trip = { a: Airport; b?: Airport; c: Airport | null };
    expect(serialize<Trip>({ a: oslo, b: oslo, c: null }, wire)).toEqual({ a: "OSL", b: "OSL", c: null });
    expect(jsonSchema<Airport>(wire)).toMatchObject({ type: "string" });
  });
});

describe("the nearer converter wins", () => {
  class Label {
    private constructor(readonly by: string) {}
    static fromText(_text: string): Factory<Label> {
      return new Label("factory");
    }
    static fromNumber(_n: number): Factory<Label> {
      return new Label("factory");
    }
    static make(by: string) {
      return new Label(by);
    }
  }
  const byCall = (_text: string) => Label.make("call");
  const byType = (_text: string) => Label.make("With");
  const byProperty = (_text: string) => Label.make("Via");

  test("from Via to With, the call and a Factory", () => {
    type Row = { a: Label; b: Label; c: { d: Label } & With<{ converters: [typeof byType] }> };
    const row = map<Row & { e: Via<Label, typeof byProperty> }>(
      { a: "x", b: 1, c: { d: "x" }, e: "x" },
      { converters: [byCall] },
    );
    expect([row.a.by, row.b.by, row.c.d.by, row.e.by]).toEqual(["call", "factory", "With", "Via"]);
  });

  test("for just the inputs that it takes", () => {
    const labels = map<Label[]>(["#a", "a"], { converters: [(_text: `#${string}`) => Label.make("call")] });
    expect(labels.map(({ by }) => by)).toEqual(["call", "factory"]);
  });
});

test("an inherited generic Factory builds the subclass", () => {
  abstract class Code {
    constructor(readonly n: number) {}
    static parse<T extends Code>(this: new (n: number) => T, text: `#${number}`): Factory<T> {
      return new this(Number(text.slice(1)));
    }
  }
  class Room extends Code {}
  class Suite extends Room {}
  class Seat extends Code {
    constructor(
      n: number,
      readonly row: string,
    ) {
      super(n);
    }
  }
  class Slug {
    text = "";
    static of<T extends typeof Slug>(this: T, text: string): Factory<InstanceType<T>> {
      return Object.assign(new this(), { text }) as InstanceType<T>;
    }
  }
  class Page extends Slug {}
  expect(map<[Room, Suite | null, Seat, Page]>(["#1", "#2", { n: 3, row: "A" }, "home"])).toStrictEqual([
    new Room(1),
    new Suite(2),
    new Seat(3, "A"),
    Page.of("home"),
  ]);
});

class Directory {
  readonly #known = airports;
  find(code: string) {
    return this.#known.get(code);
  }
  read(input: unknown) {
    return map<Airport>(input, { converters: [this.find] });
  }
}
const directory = new Directory();
const byDirectory = options({ converters: [directory.find] });

test("a method keeps its this", () => {
  const within = (local: { of: Directory }) => map<Airport>("OSL", { converters: [local.of.find] });
  const bound = options({ converters: [new Directory().find.bind(directory)] });
  expect([
    map<Airport>("OSL", { converters: [directory.find] }),
    map<Airport>("OSL", byDirectory),
    map<Airport>("OSL", { ...byDirectory, freeze: false }),
    map<Airport>("OSL", bound),
    map<{ a: Via<Airport, typeof directory.find> }>({ a: "OSL" }).a,
    within({ of: directory }),
    directory.read("OSL"),
  ]).toEqual(Array(7).fill(oslo));
});
