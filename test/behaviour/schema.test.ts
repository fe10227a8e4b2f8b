import { expect, test } from "vitest";
import { mapper, MappingError, schema, type Check, type Factory, type Min } from "typemold";

interface Visit {
  at: Date;
  guests: number & Min<1>;
}

test("a schema is a Standard Schema and nothing else, and validates at once", () => {
  const visits = schema<Visit>();
  expect(Reflect.ownKeys(visits)).toEqual(["~standard"]);
  const { validate, ...rest } = visits["~standard"];
  expect(rest).toEqual({ version: 1, vendor: "typemold" });
  expect(validate({ at: "1970-01-01", guests: 2, more: 1 })).toEqual({ value: { at: new Date(0), guests: 2 } });
  expect(validate({ guests: 0 })).toMatchObject({ issues: [{ path: ["at"] }, { path: ["guests"] }] });
});

test("it takes options that are read at run time, and functions that are in scope only at the call", () => {
  const upTo = (maxIssues: number) => schema<string[]>({ maxIssues })["~standard"].validate([1, 2, 3]);
  expect(upTo(1)).toMatchObject({ issues: [{ path: [0] }, { code: "too_many_issues" }] });
  expect(upTo(3)).toMatchObject({ issues: [{ path: [0] }, { path: [1] }, { path: [2] }] });

  const after = (prefix: string) => schema<string>({ converters: [(text: string): string => prefix + text] });
  expect(["a", "b"].map((it) => after(it)["~standard"].validate("x"))).toEqual([{ value: "ax" }, { value: "bx" }]);
});

test("the same call gives the same schema, so that a component may make it at each render", () => {
  const render = () => schema<Visit>();
  expect(render()).toBe(render());
});

export const isFree = async (name: string) => name !== "ada";

class Room {
  private constructor(readonly number: number) {}
  static async find(number: number): Promise<Factory<Room>> {
    if (number > 99) throw new RangeError("the database is down");
    return new Room(number);
  }
}

test("with an async check, converter or factory, it always gives a promise", async () => {
  const names = schema<{ name: string & Check<typeof isFree, "is taken"> }>()["~standard"];
  await expect(names.validate({ name: "bob" })).resolves.toEqual({ value: { name: "bob" } });
  await expect(names.validate({ name: "ada" })).resolves.toMatchObject({ issues: [{ message: "is taken" }] });
  await expect(names.validate(null)).resolves.toMatchObject({ issues: [{ code: "invalid_type" }] });

  const days = schema<Date, number>({ converters: [async (day: number) => new Date(day * 86_400_000)] });
  await expect(days["~standard"].validate(1)).resolves.toEqual({ value: new Date("1970-01-02") });

  const rooms = schema<Room, number>({ jsonSchema: true })["~standard"];
  await expect(rooms.validate(7)).resolves.toEqual({ value: await Room.find(7) });
  await expect(rooms.validate(100)).rejects.toThrow("the database is down");
});

test("an async converter that the type does not use leaves it synchronous", () => {
  const shared = { converters: [async (day: number) => new Date(day)] } as const;
  expect(schema<string>(shared)["~standard"].validate("a")).toEqual({ value: "a" });
});

test("under jsonSchema it is a Standard JSON Schema too", () => {
  const described = schema<{ guests: number & Min<1> }>({ jsonSchema: true });
  expect(Reflect.ownKeys(described)).toEqual(["~standard"]);
  expect(described["~standard"].jsonSchema.input({ target: "draft-07" })).toMatchObject({
    properties: { guests: { type: "number", minimum: 1 } },
  });
  expect(described["~standard"].validate({ guests: 1 })).toEqual({ value: { guests: 1 } });
});

test("a mapper's parse, given data, points to schema", () => {
  const parse = () => mapper<Visit>().parse({ guests: 1 } as never);
  expect(parse).toThrow(MappingError);
  expect(parse).toThrow(/expected text or bytes, got object.*schema<T>\(\)/);
});
