import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { INPUT_TYPE_TESTS } from "../../support/input-types.js";

const HEADER = `import { schema } from "typemold";
import type * as t from "typemold";
import { Decimal } from "decimal.js";
import { ObjectId } from "bson";
import { DateTime } from "luxon";
enum Role { Admin = "admin", Guest = "guest" }
enum Access { Read = 1, Write = 2 }
class Team { constructor(readonly id: number, readonly title: string) {} }
class Profile { tags = new Set<string>(); nick?: string; constructor(readonly name: string, readonly born: Date, readonly role = "guest") {} greet() {} }
class Pad { text!: string; constructor(init: Partial<Pad>) { Object.assign(this, init); } }
class Mail { constructor(readonly value: string) {} toJSON() { return this.value; } }
interface Tree { at: Date; children: Tree[] }
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Sum = bigint | ["+", Sum, Sum];
interface Doc { id: t.Int; createdAt: Date }
declare const teamOf: (id: number) => Team;
declare const timeOf: (text: string) => DateTime;
declare const trim: (text: string) => string;
declare const lengthOf: (text: string) => number;
declare const fromSeconds: (seconds: number) => Date;
declare const fromText: (text: string) => Date;
declare const isOdd: (value: unknown) => boolean;
`;

/** A client that follows `Input<T>` is understood. */
const TRUE = [
  "schema<Profile>();",
  "schema<Profile>({ jsonSchema: true, unknownKeys: 'reject', freeze: true });",
  "schema<Pad | Team[] | null>();",
  "schema<{ a: bigint; b: URL; c: Uint8Array; d: 7n; e: RegExp; f: Blob; g: Date & t.Min<'2020-01-01'> }>();",
  "schema<{ a: Set<Date>; b: Map<string, Date>; c: Map<Date, Team>; d: Iterable<Date>; e: Map<Role, 1> }>();",
  "schema<{ a: [Date, number?]; b: [string, ...Date[]]; c: [...Date[], 1]; d: []; e: [Date, 1] & t.Unique }>();",
  "schema<{ a: Role; b: Access & t.Flags; c: `id_${number}`; d: Uppercase<string>; e: boolean & t.Check<typeof isOdd> }>();",
  "schema<{ a: string & { __brand: 'id' }; b: ('x' | 'y') & t.MinLength<1>; c: t.NonEmpty<Date[]> }>();",
  "schema<{ a: unknown; b: any; c: object; d: {}; e?: never; f: Record<string, Date>; g: undefined }>();",
  "schema<{ price: Decimal; id: ObjectId; mail: Mail }>();",
  "schema<[Tree, Json, Sum]>();",
  "schema<{ kind: 'a'; at: Date } | { kind: 'b'; at: number } | { other: 1 }>();",
  "schema<t.Patch<Profile>>();",
  "schema<{ page: t.Default<number, 1>; size: t.Fallback<number, 9>; pin: t.Secret<string>; at: t.Lazy<Date> }>();",
  "schema<{ ids: t.Separated<number[]> }>();",
  "schema<{ id: t.Key<number, ['user_id', 'id']>; pin: t.InputOnly<string> }>();",
  "schema<{ name: t.Via<string, typeof trim> }>();",
  "schema<{ id: number }>({ keys: 'snake_case' });",
  "schema<Doc>({ keys: 'anyCase', dates: ['unix', 'iso'] });",
  "schema<{ a?: number; b: boolean; c: string[]; d: Date | null }>({ coerce: 'form' });",
  "schema<Doc>({ converters: [fromText, trim] });",
  "schema<{ at: DateTime }>({ converters: [timeOf] });",
  "schema<Doc, { id: number; created_at: string }>({ keys: 'snake_case' });",
  "schema<Doc, unknown>({ keys: 'snake_case' });",
  "schema<Doc, t.Input<Doc>>({ keys: 'snake_case' });",
  "const written: t.Schema<Doc, { id: 1 }> = schema({ keys: 'snake_case' });",
  "function pageOf<T>(_?: t.MapperFor<T>) { return schema<{ items: T[] }>(); }",
];

const UNTRUE: [source: string, gap: string][] = [
  ["schema<Doc>({ keys: 'snake_case' });", 'it has "createdAt", which is read from "created_at"'],
  ["schema<Doc[]>({ keys: 'snake_case', jsonSchema: true });", 'it has "[].createdAt"'],
  ["const implied: t.Schema<Doc> = schema({ keys: 'kebab-case' });", 'read from "created-at"'],
  ["schema<{ nickName?: string }>({ keys: 'snake_case', unknownKeys: 'keep' });", 'read from "nick_name"'],
  ["schema<{ old: Doc & t.With<{ keys: 'PascalCase' }> }>();", 'it has "old.id", which is read from "Id"'],
  ["schema<{ a: Map<string, Set<[1, { b: t.Key<1, 'c'> }]>> }>();", 'it has "a[][][1].b", which is read from "c"'],
  ["schema<Record<string, { b?: t.Key<1, 'c'> }>>();", 'it has "[].b"'],
  ["schema<{ kind: 'a'; x: 1 } | { kind: 'b'; x: t.Key<1, 'y'> }>();", 'it has "x", which is read from "y"'],
  ["schema<{ city: t.From<string, ['address', 'city']> }>();", 'read from "address.city"'],
  ["schema<{ doc: t.Flatten<Doc> }>();", 'it has "doc", whose keys are read from the object around it'],
  ["schema<{ docs: t.KeyedBy<Map<number, Doc>, 'id'> }>();", 'at "docs[]", where only Doc is read'],
  ["schema<{ n: t.Via<number, typeof lengthOf> }>();", 'it allows number at "n", where only string is read'],
  ["schema<{ team: Team }>({ converters: [teamOf] });", 'at "team", where only an instance of Team or number is read'],
  ["schema<Doc>({ converters: [fromSeconds] });", 'it allows string at "createdAt"'],
  ["schema<Doc>({ dates: 'unix' });", 'it allows string at "createdAt", where only a Unix time is read'],
  ["schema<Team & t.Variant<'team'>>();", 'it does not ask for "type", which is required'],
  ["schema<{ id?: t.OutputOnly<number> }>();", 'it has "id", which is never read'],
  ["schema<{ run: () => void }>();", 'it does not ask for "run"'],
  ["class A { constructor(private id: string) {} } schema<A>();", 'it does not ask for "id"'],
  [
    "class B { at: Date; constructor(ms: number) { this.at = new Date(ms); } } schema<B>();",
    'it does not ask for "ms"',
  ],
  ["class C { n: number; constructor(n: string) { this.n = +n; } } schema<C>();", 'it allows number at "n"'],
  ["class D { n = 1; get twice() { return this.n * 2; } } schema<D>();", 'it has "twice", which is never read'],
];

test("the build fails where Input<T> is not what a schema reads, and nowhere else", () => {
  const sources = [...TRUE, ...UNTRUE.map(([source]) => source)];
  const text = HEADER + sources.join("\n");
  const packages = ["decimal.js", "bson", "luxon", "@types/luxon"];
  const { diagnostics } = createProject({ "main.ts": text }, { packages }).changes();
  const lineOf = ({ span }) => text.slice(HEADER.length, span.start).split("\n").length - 1;
  const found = sources.map((source, i) => [
    source,
    ...diagnostics.filter((it) => lineOf(it) === i).map(({ code, message }) => `${code} ${message}`),
  ]);
  const warning = (gap) => expect.toSatisfy((it) => it.startsWith("92045 ") && it.includes(gap), gap);
  expect(found).toEqual([...TRUE.map((it) => [it]), ...UNTRUE.map(([source, gap]) => [source, warning(gap)])]);
});

test("Input<T> is the data that T is read from", () => {
  const setup = { packages: ["@standard-schema/spec", "decimal.js"], compilerOptions: { skipLibCheck: false } };
  expect(createProject({ "main.ts": INPUT_TYPE_TESTS }, setup).buildErrors()).toEqual([]);
});

test("an exported schema of a large and recursive type has no warning, and a short declaration", () => {
  const main = `import type { WebhookEvent } from "@octokit/webhooks-types";
    import { schema } from "typemold";
    export interface Thread { event: WebhookEvent; replies: Thread[] }
    export const threads = schema<Thread>();`;
  const setup = {
    packages: ["@octokit/webhooks-types"],
    compilerOptions: { declaration: true },
    plugin: { warnings: "error" },
  };
  const project = createProject({ "main.ts": main }, setup);
  project.build();
  expect(readFileSync(join(project.folder, "out/main.d.ts"), "utf8")).toContain("InputObject<Thread>>;");
});
