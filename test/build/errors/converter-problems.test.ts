import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { is, map, options, serialize } from "typemold";
import type { Check, Default, Factory, MapperFor, Min, Via, With } from "typemold";
import { lost, type Hidden } from "./other.js";
declare const x: never;
enum Tone { Low = "l", Mid = "m", High = "h" }
class User { constructor(readonly name: string, readonly hash: string) {} }
class Owner extends User { level = 1 }
const later = async (id: number) => new User("", String(id));
const isFree = async (name: string) => name !== "";
const words = (text: string) => text.split(" ");
const toTone = (n: number) => (n > 0 ? Tone.Low : Tone.Mid);
const toOwner = (name: string) => new Owner(name, "");
const brief = (user: User) => user.name;
function fromJson<T>(text: string, _mapper?: MapperFor<T>): T { return map<T>(JSON.parse(text)); }
`;

const OTHER = `import { options, type Check } from "typemold";
class Links { base = "app:"; find(name: string) { return new URL(this.base + name); } }
const links = new Links();
export const lost = options({ converters: [links.find] });
const isShort = (text: string) => text.length < 9;
export type Hidden = string & Check<typeof isShort>;`;

/** Each is one line of source, the code that it must get, and a part of the message. */
const FIXTURES: [source: string, code?: number, message?: string][] = [
  ["map<string & Check<typeof isFree>>(x);", 91060, "the Check isFree is async"],
  ["is<{ a: string & Check<typeof isFree> }>(x);", 91060, ".a: the Check"],
  ["map<{ a: Via<(string & Check<typeof isFree>)[], typeof words> }>(x);", 91060, ".a[]: the Check"],
  ["map<{ a: Via<User, typeof later> }>(x);", 91061, "the Via function later is async"],
  ["const one = async () => 1; map<{ a: Default<number, typeof one> }>(x);", 91061, "the Default function"],
  ["map<{ a: Via<Promise<User>, typeof later> }>(x);"],
  ["map<URL>(x, lost);", 91062, "=> links.find(value)"],
  ["map<Date>(x, lost);"],
  ["map<{ a: Via<Date, typeof fromJson<Date>> }>(x);", 91063, "fromJson has a MapperFor"],
  ["map<Date>(x, { converters: [fromJson<Date>] });", 91063, "has a MapperFor"],
  ["const read = (text: string) => fromJson<Date>(text); map<{ a: Via<Date, typeof read> }>(x);"],
  ["map<{ a: Via<(string & Min<1>)[], typeof words> }>(x);", 91030, "Min does not apply to string"],
  ["map<{ a: Via<Hidden[], typeof words> }>(x);", 91021, "isShort is not exported"],

  [
    "map<{ a?: User; b: User[] }>(x, { converters: [later] });",
    92020,
    "later is async, and this call does not wait, so it is not used for User.",
  ],
  ["const shared = options({ converters: [later] }); map<User>(x, shared);", 92020, "not used for User"],
  ["class A { static async load(id: 1): Promise<Factory<A>> { return x; } } map<A>(x);", 92020, "A.load is async"],
  ["map<{ a: Tone }>(x, { converters: [toTone] });", 92021, "(…): Tone => …"],
  ["map<{ a?: Tone } & With<{ converters: [typeof toTone] }>>(x);", 92021, "(…): Tone => …"],
  ["map<'a' | 'b' | 'c'>(x, { converters: [(n: number) => (n ? 'a' : 'b')] });", 92021, "only some members"],
  ["map<Tone>(x, { converters: [(n: number): Tone => toTone(n)] });"],
  ["map<{ a?: 'a' | 'b' }>(x, { converters: [(n: number) => (n ? 'a' : 'b')] });"],
  ["map<User>(x, { converters: [toOwner] });", 92022, "returns Owner, which is not the same type as User"],
  ["map<Tone>(x, { converters: [(n: number) => String(n)] });", 92022, "Make it return Tone"],
  ["map<number>(x, { converters: [(s: string) => Number(s) || s] });", 92022, "not the same type as number"],
  ["map<[User, Owner]>(x, { converters: [toOwner] });"],
  ["const shared = options({ converters: [toOwner, later, toTone, words] }); map<{ a: string; b: Date }>(x, shared);"],
  [
    "const shared = options({ converters: [toOwner] }); map<User>(x, shared);",
    92022,
    "its own return type written out",
  ],
  ["const shared = options({ converters: [(name: string): Owner => toOwner(name)] }); map<User>(x, shared);"],

  ["serialize<{ a: Owner[] }>(x, { serializers: [brief] });", 92023, ".a[]: the serializer brief takes User"],
  ["serialize<User & { pin: 1 }>(x, { serializers: [brief] });", 92023, "not used for User & {"],
  [
    "interface A { a: 1 } interface B extends A { b: 1 } serialize<B>(x, { serializers: [(it: A) => it.a] });",
    92023,
    "B",
  ],
  ["serialize<Owner>(x, { serializers: [brief, (owner: Owner) => owner.level] });"],
  ["serialize<Owner>(x, { serializers: [(owner: Owner): User => owner, brief] });"],
  ["serialize<[User, Date, User & With<{ keys: 'snake_case' }>]>(x, { serializers: [brief] });"],
];

test("a function that cannot be used is an error or a warning, and one for another type is neither", () => {
  const text = HEADER + FIXTURES.map(([source]) => `{ ${source} }`).join("\n");
  const { diagnostics = [] } = createProject({ "main.ts": text, "other.ts": OTHER }).changes() ?? {};
  const firstLine = HEADER.split("\n").length;
  FIXTURES.forEach(([source, code, message = ""], i) => {
    const own = diagnostics.filter(({ span }) => text.slice(0, span.start).split("\n").length === firstLine + i);
    const found = own.map((it) => `${it.code} ${it.message}`);
    expect.soft(found, source).toEqual(code ? [expect.stringMatching(`^${code} typemold: .+\\. Fix: .+`)] : []);
    expect.soft(found[0] ?? "", source).toContain(message);
  });
});

test("a result with nothing to check gets no code for it", () => {
  const source = `import { map, type Default, type Via } from "typemold";
    class Money { constructor(readonly cents: number, readonly at: Date) {} }
    type Json = string | number | Json[];
    const words = (text: string) => text.split(" ");
    const json = (text: string): Json => JSON.parse(text);
    const none = () => ["a"];
    map<{ a: Via<string[], typeof words>; b: Money; c: Default<string[], typeof none>; d: Via<Json, typeof json> }>({}, {
      converters: [(cents: string) => new Money(Number(cents), new Date())],
    });`;
  const code = JSON.stringify(createProject({ "main.ts": source }).generated());
  expect(code).toContain("words(");
  expect(code).not.toMatch(/verify|isNaN|noResult/);
});
