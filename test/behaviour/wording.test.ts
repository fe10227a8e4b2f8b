import { InvalidValue, tryMap } from "typemold";
import type { Check, Flatten, Format, From, Int, Key, Max, Message, Min, MinLength, Secret } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const messages = (result) => result.issues.map(({ message }) => message);

describe("a Message", () => {
  type Seats = Message<
    Int & Min<1> & Max<8>,
    { too_big: "No more than {max}, not {received}"; default: "Pick {min} or more" }
  >;
  interface Booking {
    seats: Seats;
    mail?: Message<string & Format<"email">, "That is no address">;
    meals: Message<("fish" | "vegan")[], { invalid_value: "Choose {choices}"; missing_key: "Choose a meal" }>;
  }

  test("is chosen by code, then default, and is passed over if it lacks a param", () => {
    expect(messages(tryMap<Booking>({ seats: 9, mail: "x", meals: ["beef"] }))).toEqual([
      "No more than 8, not 9",
      "That is no address",
      "Choose fish, vegan",
    ]);
    expect(messages(tryMap<Booking>({ seats: 0 }))).toEqual(["Pick 1 or more", "Choose a meal"]);
    expect(messages(tryMap<Booking>({ seats: "1", meals: 1 }))).toEqual([
      'expected integer, got "1"',
      "expected array, got 1",
    ]);
  });

  test("adds its text to the params, and changes nothing else", () => {
    const [worded] = tryMap<{ n: Message<number & Min<1>, "More"> }>({ n: 0 }).issues;
    const [plain] = tryMap<{ n: number & Min<1> }>({ n: 0 }).issues;
    expect(worded).toStrictEqual({ ...plain, message: "More", params: { ...plain.params, messageTemplate: "More" } });
  });

  test("leaves the properties of an object to their own", () => {
    type Parcel = { to: Message<{ zip: Message<string, "Enter a zip">; city: string }, "Enter an address"> };
    expect(messages(tryMap<Parcel[]>([{}, { to: {} }]))).toEqual([
      "Enter an address",
      "Enter a zip",
      "expected string, but the key is missing",
    ]);
  });

  test("holds for a discriminant, a bare value, and a field that a constructor works on", () => {
    type Pay = { by: Message<"card", "Choose how to pay">; last4: string } | { by: "cash" };
    class Zip {
      constructor(readonly code: Message<string & MinLength<4>, "Too short for a zip">) {}
    }
    class Guest {
      name: Message<string & MinLength<1>, "Tell us your name">;
      constructor(props: { name: string }) {
        this.name = props.name.trim();
      }
    }
    expect(messages(tryMap<[Pay, Zip, Guest]>([{}, "1", { name: " " }]))).toEqual([
      "Choose how to pay",
      "Too short for a zip",
      "Tell us your name",
    ]);
  });

  test("stays beneath a Secret, unless it would quote the value", () => {
    type Login = { pin: Message<string & MinLength<9>, "Use {min} digits">; word: Message<number, "Not {received}"> };
    const input = { pin: "2468", word: "2468" };
    const results = [
      tryMap<{ it: Secret<Login> }>({ it: input }),
      tryMap<{ word: Secret<Message<number, "Not {received}">> }>(input),
    ];
    expect([messages(results[0])[0], JSON.stringify(results).includes("2468")]).toEqual(["Use 9 digits", false]);
  });
});

describe("the path of an InvalidValue", () => {
  const blames = ({ blamed }: { blamed: (string | number)[] }): boolean => {
    throw new InvalidValue("no", { path: blamed });
  };
  type Trip = {
    blamed: (string | number)[];
    endsAt?: string;
    stops?: { cityName: string; zip: From<string, ["at", "zip"]> }[];
    fare?: Flatten<{ netPrice: Key<number, "net"> }>;
  } & Check<typeof blames>;

  test.each([
    [["endsAt"], "trip.ends_at"],
    [["stops", 1, "cityName"], "trip.stops.1.city_name"],
    [["stops", 0, "zip"], "trip.stops.0.at.zip"],
    [["fare", "netPrice"], "trip.net"],
    [[], "trip"],
  ])("%j is in the input's keys", (blamed, path) => {
    expect(faults(tryMap<{ trip: Trip }>({ trip: { blamed } }, { keys: "snake_case" }))).toBe(`custom ${path}`);
  });

  test("comes from a constructor too, and stays where the message is hidden", () => {
    class Change {
      constructor(
        readonly newWord: Secret<string>,
        readonly newWordAgain: Secret<string>,
      ) {
        if (newWord !== newWordAgain) throw new InvalidValue("must match", { path: ["newWordAgain"] });
      }
    }
    const sent = (word: string) => tryMap<Change>({ "new-word": word, "new-word-again": "" }, { keys: "kebab-case" });
    expect([faults(sent("1")), faults(sent("match"))]).toEqual(["custom new-word-again", "custom new-word-again"]);
  });
});
