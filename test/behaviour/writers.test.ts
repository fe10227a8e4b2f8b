import {
  map,
  MappingError,
  serialize,
  stringify,
  stringifyEach,
  writer,
  type MapperFor,
  type Patch,
  type Secret,
  type Variant,
  type WriterFor,
} from "typemold";
import { describe, expect, test } from "vitest";

interface Page<T> {
  items: T[];
  first: T | null;
}

const DAY = new Date("2020-01-01");
const DAY_TEXT = DAY.toISOString();

function issuesOf(write: () => unknown): string {
  try {
    write();
  } catch (error) {
    if (error instanceof MappingError) return error.issues.map((it) => `${it.code} ${it.path.join(".")}`).join(", ");
    throw error;
  }
  return "ok";
}

describe("writer", () => {
  test("writes data and text, with its options, and needs no this", () => {
    const events = writer<{ startsAt: Date }>({ keys: "snake_case", dates: "unix", indent: 1 });
    expect([{ startsAt: new Date(1000), other: 1 }].map(events.serialize)).toEqual([{ starts_at: 1 }]);
    expect([{ startsAt: new Date(1000) }].map(events.stringify)).toEqual(['{\n "starts_at": 1\n}']);
  });

  test("reports what does not fit, and keeps secrets out of it", () => {
    const logins = writer<{ pin: Secret<number>; tries: number[] }>();
    const wrong = { pin: "hunter2", tries: [1, NaN] } as never;
    expect(issuesOf(() => logins.serialize(wrong))).toBe("invalid_type pin, invalid_type tries.1");
    expect(() => logins.stringify(wrong)).toThrow(/^(?!.*hunter2)/s);
    expect(issuesOf(() => writer<string | undefined>().stringify(undefined))).not.toBe("ok");
  });

  test("takes local classes, serializers, recursive types and data of no declared type", () => {
    class Cents {
      constructor(readonly amount: number) {}
    }
    type Tree = { cost: Cents; note: unknown; children: Tree[] };
    const trees = writer<Tree>({ serializers: [(cents: Cents) => cents.amount / 100], maxDepth: 3 });
    const tree: Tree = { cost: new Cents(150), note: { at: DAY }, children: [] };
    expect(trees.serialize(tree)).toEqual({ cost: 1.5, note: { at: DAY_TEXT }, children: [] });
    tree.children.push(tree);
    expect(issuesOf(() => trees.stringify(tree))).toMatch(/^too_deep/);
  });

  test("writes the same for speed", () => {
    const rows = [{ id: 1n, name: "é" }];
    expect(writer<typeof rows>({ optimize: "speed" }).stringify(rows)).toBe('[{"id":"1","name":"é"}]');
  });
});

describe("WriterFor", () => {
  const one = <T>(value: T, given?: WriterFor<T>) => given!.stringify(value);
  const wrapped = <T>(data: T, _writer?: WriterFor<T>) => stringify<{ data: T }>({ data });
  const page = <T>(value: Page<T>, _writer?: WriterFor<T>) => serialize<Page<T>>(value);

  test("is supplied at each call, written or inferred", () => {
    expect(one({ id: 7n })).toBe('{"id":"7"}');
    expect(one<{ id: bigint }>({ id: 7n, extra: 1 } as { id: bigint })).toBe('{"id":"7"}');
    expect(one(DAY, writer<Date>({ dates: "unix" }))).toBe("1577836800");
  });

  test("lets the function write types built on T, with whole paths", () => {
    expect(page({ items: [DAY], first: null })).toEqual({ items: [DAY_TEXT], first: null });
    expect(issuesOf(() => page<{ n: 1 }>({ items: [{ n: 2 }], first: {} } as never))).toBe(
      "invalid_value items.0.n, missing_key first.n",
    );
    const held = <T>(it: T, _writer?: WriterFor<T>) => {
      const all = { set: new Set([it]), map: new Map([["k", it]]), record: { k: it }, pair: [it, 1] as [T, 1] };
      return [stringify(all), JSON.stringify(serialize(all))];
    };
    const text = '{"set":["1"],"map":{"k":"1"},"record":{"k":"1"},"pair":["1",1]}';
    expect(held(1n)).toEqual([text, text]);
  });

  test("leaves out a T that is undefined, and refuses it in a list", () => {
    expect(wrapped<string | undefined>(undefined)).toBe("{}");
    expect(issuesOf(() => wrapped<string>(undefined as never))).toBe("missing_key data");
    expect(issuesOf(() => page<undefined>({ items: [undefined], first: null }))).toMatch(/ items\.0$/);
  });

  test("takes only the data of a writer that is passed, which may be the user's own", () => {
    expect(wrapped({ n: 1 }, writer<{ n: number }>({ indent: 2 }))).toBe('{"data":{"n":1}}');
    const { serialize: strict } = writer<{ n: 1 }>();
    const own = { serialize: (value: { n: 1 }) => [strict(value)], stringify: String };
    expect(wrapped({ n: 1 }, own)).toBe('{"data":[{"n":1}]}');
    expect(issuesOf(() => wrapped({ n: 2 as 1 }, own))).toBe("invalid_value data.n");
    expect(() => wrapped(1, undefined)).toThrow("WriterFor");
  });

  test("is passed on, also beside a MapperFor", () => {
    const pair = <A, B>(a: A, b: B, _a?: WriterFor<A>, _b?: WriterFor<B>) => one<[A, B[]]>([a, [b]]);
    expect(pair(1n, DAY)).toBe(`["1",["${DAY_TEXT}"]]`);
    const convert = <In, Out>(value: In, _in?: WriterFor<In>, _out?: MapperFor<Out>) => map<Out>(serialize<In>(value));
    expect(convert<bigint, string>(1n)).toBe("1");
    const copy = <T>(value: T, _mapper?: MapperFor<T>, _writer?: WriterFor<T>) => convert<T[], T[]>([value]);
    expect(copy(new Set([DAY]))).toEqual([new Set([DAY])]);
  });

  test("works for methods, classes, streams and types that are computed from T", async () => {
    class Store<T> {
      readonly #writer?: WriterFor<T>;
      constructor(
        readonly mapper?: MapperFor<T>,
        given?: WriterFor<T>,
      ) {
        this.#writer = given;
      }
      copy(values: T[]) {
        return this.#writer && map<T[]>(serialize<T[]>(values));
      }
      lines(values: T[]) {
        return stringifyEach<T>(values, { lines: true });
      }
      change(patch: Patch<T>, _writer?: WriterFor<Patch<T>>) {
        return stringify<{ patch: Patch<T> }>({ patch });
      }
    }
    const store = new Store<{ id: bigint; n: number }>();
    expect(store.copy([{ id: 1n, n: 1 }])).toEqual([{ id: 1n, n: 1 }]);
    expect(store.change({ id: 2n })).toBe('{"patch":{"id":"2"}}');
    let text = "";
    for await (const line of store.lines([{ id: 1n, n: 1 }])) text += line;
    expect(text).toBe('{"id":"1","n":1}\n');
  });

  test("in a union, a value is written as the member that keeps most of it", () => {
    class Base {
      id = 1;
    }
    class Derived extends Base {
      more = 2n;
    }
    type Other =
      string | null | number[] | Base | { error?: string } | ({ id: number; card: string } & Variant<"card">);
    const either = <T>(value: T | Other, _writer?: WriterFor<T>) => {
      const data = serialize<T | Other>(value);
      expect(stringify<(T | Other)[]>([value])).toBe(JSON.stringify([data]));
      return data;
    };
    expect([either<bigint>("a"), either<bigint>(null), either<bigint>(1n)]).toEqual(["a", null, "1"]);
    expect([either<Date>(DAY), either<Date>({ error: "e" })]).toEqual([DAY_TEXT, { error: "e" }]);
    expect([either<bigint[]>([1n]), either<bigint[]>([1])]).toEqual([["1"], [1]]);
    expect(either<{ error: string; at: Date }>({ error: "e", at: DAY })).toEqual({ error: "e", at: DAY_TEXT });
    expect([either<Derived>(new Derived()), either<Derived>(new Base())]).toEqual([{ id: 1, more: "2" }, { id: 1 }]);
    expect(either<{ id: number }>({ id: 1, card: "c" })).toMatchObject({ id: 1, card: "c", type: "card" });
    expect(issuesOf(() => either<bigint>(true as never))).toBe("invalid_type ");

    const oneOfTwo = <A, B>(value: A | B, _a?: WriterFor<A>, _b?: WriterFor<B>) => serialize<A | B>(value);
    expect([oneOfTwo<Date, null>(null), oneOfTwo<Date, bigint>(1n)]).toEqual([null, "1"]);
    expect(issuesOf(() => oneOfTwo<Date, bigint>(true as never))).toBe("no_union_match ");
  });
});
