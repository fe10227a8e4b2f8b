import { map, serialize, tryMap, type Format } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

describe("a constructor that copies its parameter", () => {
  test("gets no getter or method from the input", () => {
    class Square {
      side!: number;
      constructor(init: Partial<Square> = {}) {
        Object.assign(this, init);
      }
      get area() {
        return this.side ** 2;
      }
      grow() {}
    }
    expect(map<Square>({ side: 3, area: 1, grow: 5 }).area).toBe(9);
    expect(faults(tryMap<Square>({ side: 3, area: 9 }, { unknownKeys: "reject" }))).toBe("unknown_key area");
    expect(serialize(new Square({ side: 3 }))).toEqual({ side: 3 });
  });

  test("may take the class's own type", () => {
    class Visit {
      at: Date;
      tags: string[] = [];
      next?: Visit;
      constructor(data: Visit) {
        this.at = data.at;
        Object.assign(this, data);
      }
      get year() {
        return this.at.getUTCFullYear();
      }
    }
    const visit = map<Visit>({ at: "2020-01-01", year: 1, next: { at: "2021-01-01" } });
    expect([visit.year, visit.tags, visit.next?.year]).toEqual([2020, [], 2021]);
    expect(faults(tryMap<Visit>({}))).toBe("missing_key at");
    expect(map<Visit>(serialize(visit))).toEqual(visit);
  });
});

describe("a parameter that is made from the class", () => {
  class Entity<T> {
    id!: number;
    constructor(init?: Partial<T>) {
      Object.assign(this, init);
    }
  }

  test("loses no field to an initialiser, or to a constructor that ignores it", () => {
    class User extends Entity<User> {
      role = "user";
      name!: string;
    }
    expect({ ...map<User>({ id: 1, role: "admin", name: "Ada" }) }).toEqual({ id: 1, role: "admin", name: "Ada" });
    expect(map<User>({ id: 1, name: "Ada" }).role).toBe("user");

    class Task {
      done = false;
      title = "";
      constructor(init: Partial<Task>) {
        this.title = init.title?.trim() ?? "";
      }
    }
    expect({ ...map<Task>({ done: true, title: " tidy " }) }).toEqual({ done: true, title: "tidy" });
  });

  test("needs none of its methods", () => {
    class Draft {
      id = 7;
      text: string;
      constructor(data: Omit<Draft, "id">) {
        this.text = data.text;
      }
      size() {
        return this.text.length;
      }
    }
    const draft = map<Draft>({ id: 1, text: "abc" });
    expect([draft.id, draft.size(), serialize(draft)]).toEqual([1, 3, { id: 1, text: "abc" }]);
  });

  test("is no copy where the constructor keeps it", () => {
    class Scope {
      outer?: Scope;
      names: string[] = [];
      constructor(parent?: Scope) {
        this.outer = parent;
      }
    }
    expect({ ...map<Scope>({ names: ["a"] }) }).toEqual({ names: ["a"] });
  });
});

describe("a field that gets a parameter as it is", () => {
  test("has the last word where its type is narrower", () => {
    class Event {
      constructor(readonly payload: unknown) {}
    }
    class Paid extends Event {
      declare readonly payload: { cents: bigint };
    }
    expect(map<Paid>({ payload: { cents: 1 } }).payload).toEqual({ cents: 1n });
    expect(faults(tryMap<Paid>({ payload: "junk" }))).toBe("invalid_type payload");
  });

  test("adds its constraints, unless the constructor works on the value first", () => {
    class Contact {
      email: string & Format<"email">;
      backup: string & Format<"email">;
      constructor(email: string, backup: string) {
        this.email = email;
        this.backup = backup.trim();
      }
    }
    expect(faults(tryMap<Contact>({ email: "nope", backup: " a@b.org " }))).toBe("invalid_format email");
  });
});

test("a value object may freeze itself, with a literal field in it", () => {
  class Euros {
    readonly currency = "EUR";
    constructor(readonly cents: number) {
      Object.freeze(this);
    }
  }
  expect(map<Euros>(serialize(new Euros(1)))).toEqual(new Euros(1));
});
