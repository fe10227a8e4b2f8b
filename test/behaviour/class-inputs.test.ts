import { InvalidValue, is, jsonSchema, map, options, serialize, tryMap } from "typemold";
import type { Default, Factory, Format, Int, Key, Min, MinLength, Secret } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- These are the constructors that people write. */

describe("an untyped parameter", () => {
  test("gets the checked fields in a fresh object, and nothing else", () => {
    let given;
    class Ticket {
      code!: string;
      due!: Date;
      seats = 1;
      private paid = false;
      constructor(raw?: any) {
        given = raw;
        Object.assign(this, raw);
      }
    }
    const ticket = map<Ticket>({ code: "a", due: "2020-01-01", paid: true, raw: { paid: true } });
    expect(given).toStrictEqual({ code: "a", due: new Date("2020-01-01") });
    expect({ ...ticket }).toStrictEqual({ ...given, seats: 1, paid: false });
    expect(faults(tryMap<Ticket>({ seats: "2" }))).toBe("missing_key code, missing_key due, invalid_type seats");
    expect(map<Ticket>(serialize(ticket))).toStrictEqual(ticket);
  });

  test("leaves each field with a value of its type, whatever the constructor makes of it", () => {
    class Post {
      title: string;
      at: Date;
      likes: number;
      note?: string;
      tags: string[] = [];
      constructor(json: any) {
        this.title = json.title.trim();
        this.at = json.at.toISOString();
        this.likes = json.likes ?? 0;
        this.note = json.note ?? null;
      }
    }
    const post = map<Post>({ title: " a ", at: "2020-01-01", tags: ["t"] });
    expect({ ...post }).toEqual({ title: "a", at: new Date("2020-01-01"), likes: 0, tags: ["t"] });
    expect(faults(tryMap<Post>({}))).toBe("missing_key title, missing_key at");
  });

  test("is one value where the class only keeps it", () => {
    class Bag {
      private values: Record<string, unknown>;
      constructor(data: Record<string, unknown>) {
        this.values = data;
      }
    }
    expect(map<Bag>({ a: 1 })).toStrictEqual(new Bag({ a: 1 }));
  });
});

describe("no tie is ambiguous", () => {
  class Span {
    from = 0;
    to = 0;
    private isGiven = false;
    constructor();
    constructor(from: number, to: number);
    constructor(from?: number, to?: number) {
      if (from === undefined || to === undefined) return;
      [this.from, this.to, this.isGiven] = [from, to, true];
    }
  }

  test("between overloads, where the one that takes more wins", () => {
    expect(map<Span[]>([{ from: 1, to: 2 }, {}])).toStrictEqual([new Span(1, 2), new Span()]);
  });

  test("between a class and its own Partial, in a list too", () => {
    class Pin {
      x!: number;
      y!: number;
    }
    type Either = { one: Pin | Partial<Pin>; many: Pin[] | Partial<Pin>[] };
    const whole = map<Either>({ one: { x: 1, y: 2 }, many: [{ x: 1, y: 2 }] });
    expect([whole.one instanceof Pin, whole.many[0] instanceof Pin]).toEqual([true, true]);
    expect(map<Either>({ one: { x: 1 }, many: [{ y: 2 }] })).toStrictEqual({ one: { x: 1 }, many: [{ y: 2 }] });
  });
});

describe("a field's constraints and wiring", () => {
  class Member {
    handle: Key<string & MinLength<3>, "user_name">;
    mail: string & Format<"email">;
    code: Secret<number>;
    level: Default<Int, 1>;
    constructor({ handle, mail, ...rest }: { handle: string; mail: string; code: number; level: number }) {
      this.handle = handle;
      this.mail = mail.trim();
      this.code = rest.code;
      this.level = rest.level;
    }
  }
  const wire = { user_name: "ada", mail: "a@b.org", code: 7, level: 1 };

  test("hold under a props constructor, in every direction", () => {
    const member = map<Member>({ user_name: "ada", mail: " a@b.org ", code: 7 });
    expect(serialize(member)).toStrictEqual(wire);
    expect(faults(tryMap<Member>({ ...wire, user_name: "a" }))).toBe("too_small user_name");
    expect(faults(tryMap<Member>({ ...wire, mail: "nope" }))).toBe("invalid_format mail");
    expect(JSON.stringify(tryMap<Member>({ ...wire, code: "hush" }))).not.toContain("hush");
    expect(jsonSchema<Member>()).toMatchObject({ required: ["user_name", "mail", "code"] });
  });

  test("still read what was stored under the parameter's own key", () => {
    expect(map<Member>({ handle: "ada", mail: "a@b.org", code: 7, level: 1 }).handle).toBe("ada");
  });

  test("hold for a value that the constructor works out, and for an initialiser", () => {
    class Tank {
      readonly litres: number & Min<0>;
      label: string & MinLength<1> = "";
      constructor(millilitres: number) {
        this.litres = millilitres / 1000;
      }
    }
    expect(faults(tryMap<Tank>({ millilitres: -1, label: "a" }))).toBe("too_small millilitres");
    expect(faults(tryMap<Tank>({ millilitres: 1 }))).toBe("missing_key label");
  });

  test("a field that is declared again keeps its base's first value, if that fits", () => {
    class Task {
      state: string = "new";
    }
    class Open extends Task {
      declare state: "new" | "begun";
    }
    class Closed extends Task {
      declare state: "done";
    }
    expect([map<Open>({}).state, faults(tryMap<Closed>({}))]).toEqual(["new", "missing_key state"]);
  });
});

describe("flat input", () => {
  type Props = { title: string; pages: number };

  test("fills props that the class keeps to itself, unless their key is there", () => {
    class Book {
      constructor(private readonly props: Props) {}
    }
    const props = { title: "a", pages: 1 };
    expect(map<Book[]>([props, { props }])).toStrictEqual([new Book(props), new Book(props)]);
    expect(faults(tryMap<Book[]>([{ title: "a" }, { ...props, props: { title: "a" } }]))).toBe(
      "missing_key 0.pages, missing_key 1.props.pages",
    );
    expect(serialize(new Book(props))).toStrictEqual({ props });
    expect(map<Book | Props>(props)).toStrictEqual(props);
  });

  test("fills a factory's props, beside its optional parameters", () => {
    class Paper {
      readonly title: Secret<string>;
      readonly pages: number;
      private constructor(
        props: Props,
        readonly id: string,
      ) {
        ({ title: this.title, pages: this.pages } = props);
      }
      static create(props: Props, id?: string): Factory<Paper> {
        return new Paper(props, id ?? "fresh");
      }
    }
    const inputs = [{ title: "a", pages: 1, id: "x" }, { props: { title: "a", pages: 1 } }];
    expect(map<Paper[]>(inputs).map(({ id }) => id)).toEqual(["x", "fresh"]);
    expect(serialize(map<Paper>(inputs[0]))).toStrictEqual(inputs[0]);
    expect(JSON.stringify(tryMap<Paper>({ title: 90210, pages: 1 }))).not.toContain("90210");
  });

  test("a factory's lone parameter also takes its key", () => {
    class Slug {
      private constructor(readonly text: string) {}
      static of(text: string): Factory<Slug> {
        return new Slug(text.toLowerCase());
      }
    }
    expect(map<Slug[]>(["A", { text: "B" }]).map(({ text }) => text)).toEqual(["a", "b"]);
  });
});

describe("an instance in the input", () => {
  class Counter {
    #count = 0;
    constructor(
      readonly unitName: string,
      readonly parent?: Counter,
    ) {}
    tick() {
      return ++this.#count;
    }
  }

  test("passes as it is where a copy would lose its state or its renamed keys", () => {
    const counter = new Counter("a", new Counter("b"));
    counter.tick();
    expect(map<Counter>(counter).tick()).toBe(2);
    expect(map<Counter | { unitName: number }>(counter, { keys: "snake_case" })).toBe(counter);
    expect(Object.isFrozen(map<Counter>({ unitName: "c", parent: counter }, { freeze: true }).parent)).toBe(false);
  });

  test("is still checked", () => {
    const spoiled = Object.assign(new Counter("a"), { unitName: 1 });
    expect(faults(tryMap<Counter>(spoiled))).toBe("invalid_type unitName");
    expect(faults(tryMap<Counter>(spoiled, { keys: "snake_case" }))).toBe("invalid_type unitName");
  });

  test("is copied where that loses nothing", () => {
    class Point {
      constructor(
        readonly x: number,
        readonly y: number,
      ) {}
    }
    const point = new Point(1, 2);
    expect([map<Point>(point), map<Point>(point) === point]).toStrictEqual([point, false]);
  });
});

describe("accessors", () => {
  class Dial {
    #level!: number;
    #unit = "dB";
    resets = 0;
    get level() {
      return this.#level;
    }
    set level(value: number) {
      if (value > 11) throw new InvalidValue("only goes to eleven");
      this.#level = value;
    }
    get unit() {
      return this.#unit;
    }
    set unit(value: string) {
      this.#unit = value;
    }
    set reset(_: boolean) {
      this.resets++;
    }
  }
  const on = options({ accessors: true });

  test("a pair is data under the option, and a lone setter never is", () => {
    const dial = map<Dial>({ level: 3, reset: true }, on);
    expect(serialize(dial, on)).toStrictEqual({ resets: 0, level: 3, unit: "dB" });
    expect([is<Dial>(dial, on), is<Dial>(new Dial(), on)]).toEqual([true, false]);
    expect(faults(tryMap<Dial[]>([{}, { level: 12 }], on))).toBe("missing_key 0.level, custom 1.level");
    expect(jsonSchema<Dial>(on)).toMatchObject({ required: ["level"] });
  });

  test("a pair is left out under accessors: false", () => {
    expect(map<Dial>({ level: 3 }, { accessors: false }).level).toBeUndefined();
  });
});

test("a frozen instance takes only what it has already", () => {
  class Stamp {
    readonly at = new Date(0);
    constructor(readonly id: number) {
      Object.freeze(this);
    }
  }
  expect(map<Stamp>(serialize(new Stamp(1)))).toStrictEqual(new Stamp(1));
  expect(faults(tryMap<Stamp>({ id: 1, at: "2020-01-01" }))).toBe("invalid_value at");
});
