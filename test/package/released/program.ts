// Written against the first release. README.md in this folder says how the other files were made from it.
import * as typemold from "typemold";
import { InvalidValue, is, map, mapArguments, mapEach, mapper, serialize, stringify, stringifyEach } from "typemold";
import { tryMap, tryParse, type MapperFor, type Result } from "typemold";
import type { Check, Default, Fallback, Flatten, Format, From, Int, Key, KeyedBy, Lazy, Max } from "typemold";
import type { MaxLength, Min, MultipleOf, Pattern, Secret, Unique, Variant, Via, With } from "typemold";
import { formatIssues, issuesByPath } from "typemold/messages";
import { fromForm, fromJsonLines } from "typemold/sources";

function plain(_: string, value: unknown) {
  if (typeof value === "bigint") return `${value}n`;
  return value instanceof Map || value instanceof Set || value instanceof Uint8Array ? [...value] : value;
}
const show = (label: string, value: unknown) => console.log(label, JSON.stringify(value, plain));
const outcome = (label: string, result: Result<unknown>) =>
  result.ok ? show(label, result.value) : result.issues.forEach((issue) => show(label, issue));

class Email {
  constructor(readonly value: string) {
    if (!value.includes("@")) throw new InvalidValue("an address needs an @");
  }
}
class User {
  tags: string[] = [];
  constructor(
    readonly email: Email,
    readonly born?: Date,
  ) {}
}
const user = map<User>({ email: "ada@example.org", born: "1815-12-10" });
show("class", [user instanceof User, is<User>(user), stringify(user)]);
outcome("class", tryMap<User>({ email: "ada", born: "1815-02-30", tags: [1] }));

interface BuiltIns {
  big: bigint;
  url: URL;
  bytes: Uint8Array;
  set: Set<number>;
  map: Map<number, string>;
  record: Record<string, boolean>;
  tuple: [string, number?];
  id: `id-${number}`;
  day: Date & With<{ dates: "dd.MM.yyyy" }>;
  unix: Date & With<{ dates: "unix" }>;
  rest: unknown;
}
const builtIns = map<BuiltIns>({
  ...{ big: "9007199254740993", url: "https://example.org", bytes: "aGk=", set: [1], map: { 1: "a" } },
  ...{ record: { on: true }, tuple: ["a"], id: "id-7", day: "02.01.2020", unix: 60, rest: [null] },
});
show("built-ins", [builtIns, serialize(builtIns), stringify(builtIns, { indent: 1, htmlSafe: true })]);
outcome("built-ins", tryMap<BuiltIns>({ big: 1.5, url: "x", bytes: "!", set: [1, 1], map: { a: 1 }, tuple: [] }));

export const isEven = (value: number) => value % 2 === 0;
interface Constrained {
  age: Int & Min<18> & Max<150>;
  step: number & MultipleOf<0.5>;
  code: string & Pattern<"^[A-Z]+$"> & MaxLength<3>;
  mail: string & Format<"email">;
  id: string & Format<"uuid">;
  list: number[] & Unique;
  even: number & Check<typeof isEven, "an even number">;
}
const broken = tryMap<Constrained>({ age: 1, step: 0.3, code: "abcd", mail: "a", id: "b", list: [1, 1], even: 1 });
outcome("constraints", broken);
if (!broken.ok) show("messages", [issuesByPath(broken.issues), formatIssues(broken.issues.slice(0, 1))]);

export const split = (text: string) => text.split(",");
export const join = (parts: string[]) => parts.join();
interface Wired {
  renamed: Key<number, "X-Key">;
  nested: From<number, ["outer", 0]>;
  role: Default<string, "guest">;
  size: Fallback<number, 10>;
  flat: Flatten<{ city: string }>;
  keyed: KeyedBy<Map<string, { sku: string }>, "sku">;
  via: Via<string[], typeof split, typeof join>;
  lazy: Lazy<bigint>;
  secret: Secret<number>;
}
const wire = { "X-Key": 1, outer: [2], size: "x", city: "Oslo", keyed: [{ sku: "s" }], via: "a,b", lazy: "3" };
show("wiring", stringify(map<Wired>({ ...wire, secret: 4 })));
outcome("wiring", tryMap<Wired>({ ...wire, outer: [], secret: "hunter2" }));

type Shape = ({ r: number } & Variant<"ring">) | ({ w: number } & Variant<"box">);
type Overlap = { id: number; name?: string } | { id: number; size?: number };
interface Tree {
  kids: Tree[];
}
outcome("unions", tryMap<(Shape | "none" | null)[]>([{ type: "ring", r: 1 }, "none", { type: "star" }, 1]));
show("unions", stringify(map<Overlap[]>([{ id: 1, name: "a", size: 2 }])));
outcome("unions", tryMap<Overlap>({ id: "1" }));
outcome("depth", tryMap<Tree>({ kids: [{ kids: [{ kids: [] }] }] }, { maxDepth: 2 }));

type Query = { pageSize: number; isOpen: boolean; tags: string[] };
const form = fromForm(new URLSearchParams("page_size=2&is_open=true&tags=a"));
show("options", Object.isFrozen(map<Query>(form, { coerce: true, keys: "snake_case", freeze: true })));
outcome("options", tryMap<Query>({ PAGE_SIZE: 1, isopen: true, tags: [] }, { keys: "anyCase" }));
outcome("options", tryMap<{ a: number }>({ a: 1, b: 2 }, { unknownKeys: "reject" }));
outcome("options", tryMap<{ a: number }>({ a: 1, b: 2 }, { unknownKeys: "keep" }));
outcome("options", tryMap<Date[]>([1], { converters: [(days: number) => new Date(days * 86_400_000)] }));
outcome("text", tryParse<Tree>('{"kids": [}'));
outcome("text", tryParse<Tree>(new TextEncoder().encode('{"kids":[]}')));
show("arguments", mapArguments<(id: number, name?: string) => void>({ id: 1 }));

const described = mapper<{ id: Int }>({ jsonSchema: true });
show("mapper", [described.parse('{"id":1}'), described["~standard"].validate({}), typemold.jsonSchema<{ id: Int }>()]);
const firstOf = <T>(inputs: unknown[], _mapper?: MapperFor<T>) => map<T>(inputs[0]);
show("generic", firstOf<Set<number>>([[1, 2]]));

for await (const result of mapEach<Tree>(fromJsonLines([new TextEncoder().encode('{"kids":[]}\n{"kids":1}\n')]))) {
  outcome("lines", result);
}
for await (const text of stringifyEach<User>([user], { lines: true })) show("lines", text);
