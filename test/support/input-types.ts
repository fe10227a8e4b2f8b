/** A module that compiles only if `Input` and `Schema` are what the docs say. It is for every supported compiler. */
export const INPUT_TYPE_TESTS = `
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { Decimal } from "decimal.js";
import { schema } from "typemold";
import type { Format, Input, Int, MaxLength, Min, NonEmpty, Patch, Unique } from "typemold";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const reads = <T, Expected>(verdict: Same<Input<T>, Expected>) => verdict;
type When = Date | string;
enum Role { Admin = "admin", Guest = "guest" }
declare const brand: unique symbol;

reads<string | 1 | boolean | null | undefined, string | 1 | boolean | null | undefined>(true);
reads<Role, Role>(true);
reads<\`id_\${number}\`, \`id_\${number}\`>(true);
reads<{ a: unknown; b: any; c: object; d: {}; e?: never }, { a: unknown; b: any; c: object; d: {}; e?: never }>(true);
reads<(Int & Min<1>) | (string & Format<"email">), number | string>(true);
reads<(string & { __brand: "id" }) | (number & { [brand]: true }), string | number>(true);
reads<Date & Min<"2020-01-01">, When>(true);
reads<Readonly<Date>, When>(true);
reads<bigint & Min<0>, bigint | number | string>(true);
reads<7n, 7n | "7">(true);
reads<URL, URL | string>(true);
reads<Uint8Array, Uint8Array | string>(true);
reads<Decimal, Decimal | string>(true);
reads<File | RegExp | Float32Array | Error, File | RegExp | Float32Array | Error>(true);

reads<NonEmpty<Date[]>, When[]>(true);
reads<readonly Date[], readonly When[]>(true);
reads<[Date, Int?], [When, number?]>(true);
reads<readonly [1, ...Date[], 2], readonly [1, ...When[], 2]>(true);
reads<[...Date[], 2], [...When[], 2]>(true);
reads<[Date?], [When?]>(true);
reads<[], []>(true);
reads<[Date, 1] & Unique, [When, 1]>(true);
reads<[1, ...Date[]] & MaxLength<3>, [1, ...When[]]>(true);
reads<Set<Date> & MaxLength<3>, ReadonlySet<When> | When[]>(true);
reads<Iterable<Date>, Iterable<When> & object>(true);
reads<Map<string, Date>, ReadonlyMap<string, When> | [string, When][] | { [key: string]: When }>(true);
reads<Map<"a" | "b", 1>, ReadonlyMap<"a" | "b", 1> | ["a" | "b", 1][] | { a?: 1; b?: 1 }>(true);
reads<Map<Date, 1>, ReadonlyMap<When, 1> | [When, 1][]>(true);
reads<Record<string, Date>, { [key: string]: When }>(true);

class Member {
  nick?: string;
  private visits = 0;
  onLeave = () => this.visits;
  constructor(readonly name: string, readonly joined: Date) {}
  greet() {}
}
reads<Member, { nick?: string; name: string; joined: When }>(true);
reads<Patch<Member>, { nick?: string; name?: string; joined?: When }>(true);
reads<{ a: Date } & { b: Int } & MaxLength<2>, { a: When; b: number }>(true);
reads<{ kind: "a"; at: Date } | { kind: "b" }, { kind: "a"; at: When } | { kind: "b" }>(true);

interface Tree { at: Date; children: Tree[]; links?: Map<string, Set<Tree>> }
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Sum = Date | ["+", Sum, Sum] | ["max", ...Sum[]];
const tree: Input<Tree> = { at: "", children: [{ at: new Date(), children: [], links: { a: [{ at: "", children: [] }] } }] };
const json: Input<Json> = { a: [[{ b: null }]] };
const sum: Input<Sum> = ["+", "", ["max", "", ["+", "", ""]]];
// @ts-expect-error A number is no date, at any depth.
const wrongTree: Input<Tree> = { at: "", children: [{ at: 1, children: [] }] };
// @ts-expect-error Nor in a tuple.
const wrongSum: Input<Sum> = ["+", "", ["max", 1]];
const letter: Input<("a" | "b") & MaxLength<1>> = "a";
// @ts-expect-error A constraint does not widen a literal.
const wrongLetter: Input<("a" | "b") & MaxLength<1>> = "c";

reads<{ name: string & MaxLength<9>; message: string }, { name: string; message: string }>(true);

const members = schema<Member>();
const standard: StandardSchemaV1<Input<Member>, Member> = members;
const only: Same<keyof typeof members, "~standard"> = true;
// @ts-expect-error Only on request.
const undescribed: StandardJSONSchemaV1 = members;
const days = schema<Date, string>({ jsonSchema: true });
const described: StandardJSONSchemaV1<string, Date> & StandardSchemaV1<string, Date> = days;
const sent: Same<StandardSchemaV1.InferInput<typeof days>, string> = true;
`;
