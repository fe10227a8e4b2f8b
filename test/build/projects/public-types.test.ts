import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

// The build type-checks this, and fails on any error, an unused @ts-expect-error included.
const TYPE_TESTS = `
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { is, mapArguments, mapper, options, tryMap } from "typemold";
import type { Default, Fallback, Flatten, Format, Int, Key, Lazy, MapperFor, Min, NonEmpty, Secret } from "typemold";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(verdict: Same<A, B>) => verdict;
type Role = "a" | "b";

const plain: [number & Min<0>, Int, string & Format<"email">, NonEmpty<1[]>] = [5, 5, "a", [1]];
const looser: number & Min<0> = 5 as number & Min<5>;
const bare: number = looser;

same<Default<Role, "a">, Role>(true);
same<Fallback<Role | null, null>, Role | null>(true);
same<Key<Secret<unknown>, "k">, unknown>(true);
same<Lazy<Flatten<{ a: 1 }>>, { a: 1 }>(true);
// @ts-expect-error A default must be of the type.
type Wrong = Default<Role, "c">;
// @ts-expect-error There is no such format.
type Unknown = Format<"phone">;

const roles = mapper<Role>();
const schema: StandardSchemaV1<unknown, Role> = roles;
same<StandardSchemaV1.InferOutput<typeof roles>, Role>(true);
const supplied: MapperFor<Role> = roles;

const shared = options({ dates: "unix", coerce: true });
same<typeof shared, { readonly dates: "unix"; readonly coerce: true }>(true);

const input: unknown = "a";
if (is<Role>(input)) same<typeof input, Role>(true);
const result = tryMap<Role>(input);
if (result.ok) same<typeof result.value, Role>(true);
const list = mapArguments<(n: number, role?: Role) => void>({ n: 1 });
same<typeof list, [n: number, role?: Role]>(true);
console.log(schema["~standard"].vendor);
`;

test("the public types are what the docs say", () => {
  const project = createProject(
    { "main.ts": TYPE_TESTS },
    { packages: ["@standard-schema/spec"], compilerOptions: { skipLibCheck: false } },
  );
  expect(project.run()).toBe("typemold");
});

const DERIVED_TYPES = `
import { schema, serialize, writer, type Default, type Input, type Json, type Via, type Writer, type WriterFor } from "typemold";
import { z } from "zod";

interface Search { text: string; size: Default<number, 20> }
class Mail { constructor(readonly text: string) {} }
declare const search: Search;

export const row = serialize(search);
export const wider = { ...row, first: serialize([search])[0], text: writer<Search>().serialize(search).text };
export const written = <T>(value: T, by: Writer<T>) => by.serialize(value);
export const narrower: Writer<Search & { page: 1 }> = writer<Search>();
export const supplied: WriterFor<Search> = writer<Search>();
export const json: Json = row;
// @ts-expect-error A date is text.
export const date = { ...serialize(new Date()) };
// @ts-expect-error A class of one property may be written as that property.
export const mail = { ...serialize(new Mail("a")) };

export const searches = schema<Search, Input<Search, "size">>();
export const sent: Input<Search, "size"> = { text: "a" };
export const echo = <T>(input: Input<T>) => input;
// @ts-expect-error Only the keys that are named may be left out.
export const bare: Input<Search, "size"> = {};
// @ts-expect-error There is no such key.
export type Misspelt = Input<Search, "sice">;

export const text = z.string();
// @ts-expect-error The schema gives another type.
export type Count = Via<number, typeof text>;
`;

test("a declaration file can name what serialize gives and what a client sends", () => {
  const project = createProject(
    { "main.ts": DERIVED_TYPES },
    { packages: ["zod"], compilerOptions: { declaration: true } },
  );
  expect(project.build()).toBe("");
});
