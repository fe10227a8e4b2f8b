import { inspect } from "node:util";
import { InvalidValue, map, MappingError, tryMap } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

function thrownBy(run: () => unknown): MappingError {
  try {
    run();
  } catch (error) {
    return error as MappingError;
  }
  throw new Error("nothing was thrown");
}

test("a check reports several issues with an AggregateError", () => {
  const bug = new TypeError("a bug");
  const allNamed = ({ fullNames }: { fullNames: string[] }) => {
    const errors = fullNames.flatMap((name, i) =>
      name === "bug" ? bug : name ? [] : new InvalidValue("is blank", { path: ["fullNames", i], code: "blank" }),
    );
    if (errors.length > 0) throw new AggregateError(errors);
    return true;
  };
  const read = (...names: string[]) =>
    tryMap<{ fullNames: string[] } & t.Check<typeof allNamed>>({ full_names: names }, { keys: "snake_case" });
  expect(faults(read("", "a", ""))).toBe("blank full_names.0, blank full_names.2");
  expect(() => read("", "bug")).toThrow(bug);
  expect(() => read("bug")).toThrow(AggregateError);
});

test("what rejectOn caught is the cause, and is not in an issue's JSON", () => {
  const original = new RangeError("too far");
  const toFar = (_: number): URL => {
    throw original;
  };
  const error = thrownBy(() => map<[string, t.Via<URL, typeof toFar>]>([1, 2], { rejectOn: [RangeError] }));
  expect(error.cause).toBe(original);
  expect(error.issues.map(({ cause }) => cause)).toEqual([undefined, original]);
  expect(JSON.stringify(error.issues)).not.toContain("cause");
  expect("cause" in thrownBy(() => map<string>(1))).toBe(false);
});

test("an error that had a secret in reach is no cause", () => {
  class Login {
    constructor(
      readonly name: string,
      readonly password: t.Secret<string>,
    ) {
      throw Object.assign(new RangeError("no"), { password });
    }
  }
  const error = thrownBy(() => map<Login>({ name: "a", password: "hunter2" }, { rejectOn: [RangeError] }));
  expect(error.message).toBe("$: no");
  expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain("hunter2");
});

test("a text for a list's length is not used for an item's", () => {
  type Names = t.Message<(string & t.MaxLength<3>)[] & t.MaxLength<1>, { too_big: "Only {max}" }>;
  expect(messages(tryMap<Names>(["a", "long"]))).toEqual(["Only 1", 'expected at most 3 characters, got "long"']);
});
