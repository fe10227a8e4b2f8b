import { InvalidValue, jsonSchema, map, mapAsync, MappingError, options, tryMapAsync } from "typemold";
import type { Check, Default, Factory, Fallback, Min, MinLength, Secret, Via } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const pause = (turns = 1) => (turns > 0 ? Promise.resolve().then(() => pause(turns - 1)) : Promise.resolve());
const asked: string[] = [];
const isUnused = async (name: string) => {
  asked.push(name);
  await pause(name.length);
  return name !== "admin";
};
type Handle = string & MinLength<2> & Check<typeof isUnused, "is in use">;

class Venue {
  constructor(
    readonly id: number,
    readonly seats: number & Min<0>,
  ) {}
}
const findVenue = async (id: number) => (id === 404 ? undefined : new Venue(id, id));
const lookups = options({ converters: [findVenue] });

describe("an async function", () => {
  test("runs once, only on a value that passed, and its issues stand in their place", async () => {
    asked.length = 0;
    type Booking = { who: Handle[]; venue: Venue; count: number };
    expect(faults(await tryMapAsync<Booking>({ who: ["admin", "x", 1, "bo"], venue: 404, count: "1" }, lookups))).toBe(
      "custom who.0, too_small who.1, invalid_type who.2, custom venue, invalid_type count",
    );
    expect(asked).toEqual(["admin", "bo"]);
    expect(await mapAsync<Booking>({ who: [], venue: 3, count: 1 }, lookups)).toStrictEqual({
      who: [],
      venue: new Venue(3, 3),
      count: 1,
    });
  });

  test("gives a result that is held to its constraints", async () => {
    expect(faults(await tryMapAsync<Venue>(-1, lookups))).toBe("too_small seats");
  });

  test("may be a factory, a Via, a Default or a thenable", async () => {
    class Token {
      private constructor(readonly text: string) {}
      static async open(sealed: string): Promise<Factory<Token>> {
        if (sealed === "") throw new InvalidValue("is empty");
        return new Token(sealed.toUpperCase());
      }
    }
    const nextId = async () => 7;
    const lengthOf = (text: string) => ({ then: (done: (length: number) => void) => done(text.length) });
    type Job = { token: Token; id: Default<number, typeof nextId>; size: Via<number, typeof lengthOf> };
    expect(await mapAsync<Job>({ token: "a", size: "abc" })).toEqual({ token: { text: "A" }, id: 7, size: 3 });
    expect(faults(await tryMapAsync<Job>({ token: "", size: "" }))).toBe("custom token");
  });

  test("that fails unexpectedly rejects the call, and bad input rejects mapAsync", async () => {
    const broken = async (_id: number): Promise<Venue> => Promise.reject(new RangeError("down"));
    await expect(tryMapAsync<Venue>(1, { converters: [broken] })).rejects.toThrow(RangeError);
    expect(faults(await tryMapAsync<Venue>(1, { converters: [broken], rejectOn: [RangeError] }))).toBe("custom");
    await expect(mapAsync<Handle>("admin")).rejects.toThrow(MappingError);
    await expect(mapAsync<number>("1")).rejects.toThrow(MappingError);
  });

  test("shows no secret", async () => {
    const result = await tryMapAsync<{ name: Secret<Handle> }>({ name: "admin" });
    expect([result.ok, JSON.stringify(result).includes("admin")]).toEqual([false, false]);
  });
});

test("calls that overlap keep their issues apart", async () => {
  type Pair = { a: Handle; b: Handle | number[] };
  const inputs = Array.from({ length: 40 }, (_, i) => ({
    a: i % 2 ? "admin" : "y".repeat(i + 2),
    b: i % 3 ? "ok" : ["x"],
  }));
  const results = await Promise.all(inputs.map((input) => tryMapAsync<Pair>(input)));
  const expected = inputs.map((_, i) =>
    [i % 2 ? "custom a" : "", i % 3 ? "" : "invalid_type b.0"].filter(Boolean).join(", "),
  );
  expect(results.map((it) => (it.ok ? "" : faults(it)))).toEqual(expected);
});

describe("waiting works beneath", () => {
  test("a union whose members overlap, where only the winner is built", async () => {
    const found: number[] = [];
    const wire = options({ converters: [async (id: number) => (found.push(id), new Venue(id, 0))] });
    type Show = { name: Handle; at: Venue; extra?: 1 } | { name: string; at: number; note?: string };
    expect(await mapAsync<Show>({ name: "admin", at: 5 }, wire)).toStrictEqual({ name: "admin", at: 5 });
    type Gig = { at: Venue; a?: number } | { at: Venue; b?: Venue };
    expect(await mapAsync<Gig>({ at: 1, a: 2, b: 3 }, wire)).toEqual({ at: new Venue(1, 0), a: 2, b: new Venue(3, 0) });
    expect(found.sort()).toEqual([1, 3]);
  });

  test("a recursive type, with its limits", async () => {
    type Thread = { by: Handle; replies: Thread[] } | { by: Handle; replies: Thread[]; pinned?: boolean };
    const thread = { by: "aa", replies: [{ by: "bb", replies: [], pinned: true }] };
    expect(await mapAsync<Thread>(thread)).toStrictEqual(thread);
    thread.replies.push(thread);
    expect(faults(await tryMapAsync<Thread>(thread, { maxDepth: 3 }))).toMatch(/^too_deep/);
    type Chain = { next?: Chain; by: Handle };
    const ring = { by: "aa", next: {} };
    ring.next = ring;
    expect(faults(await tryMapAsync<Chain>(ring, { maxDepth: Infinity }))).toBe("too_deep");
  });

  test("anyCase and a Fallback, whose paths keep the input's spelling", async () => {
    const heard = [];
    type Row = { userName: Fallback<Handle, "guest">; altName: Handle };
    const result = await tryMapAsync<Row>(
      { USER_NAME: "admin", ALT_NAME: "admin" },
      { keys: "anyCase", onFallback: (it) => heard.push(it[0].path) },
    );
    expect([faults(result), heard]).toEqual(["custom ALT_NAME", [["USER_NAME"]]]);
  });

  test("freeze, which touches neither the constructor's arguments nor another call", async () => {
    class Team {
      constructor(
        readonly scores: number[],
        readonly captain: Handle,
      ) {
        scores.sort();
      }
    }
    const waiting = mapAsync<Team>({ scores: [2, 1], captain: "ann" }, { freeze: true });
    expect(Object.isFrozen(map<number[]>([1], { freeze: true }))).toBe(true);
    const team = await waiting;
    expect([team.scores, Object.isFrozen(team), Object.isFrozen(team.scores)]).toEqual([[1, 2], true, true]);
  });

  test("a field that the constructor works on", async () => {
    class Author {
      readonly handle: Handle;
      constructor(
        handle: string,
        readonly age: number,
      ) {
        this.handle = handle.toLowerCase();
      }
    }
    expect(faults(await tryMapAsync<Author>({ handle: "ADMIN", age: 1 }))).toBe("custom handle");
  });
});

test("a schema describes what an async converter takes", () => {
  expect(jsonSchema<{ venue: Venue }>(lookups)).toMatchObject({ properties: { venue: { type: "number" } } });
});
