import { expect, test } from "vitest";
import { expectCodes } from "../support/fixtures.js";
import { createProject } from "../support/project.js";

const KIT = {
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "exports": "./index.js" }',
  "node_modules/kit/ratio.d.ts": `declare const brand: unique symbol;
    declare class RatioImpl { private parts; constructor(over: bigint, under: bigint); invert(): Ratio; toJSON(): string }
    export type Ratio = RatioImpl & { readonly [brand]: true };
    export declare const Ratio: { from(text: string): Ratio };
    export {};`,
  "node_modules/kit/index.d.ts": `import type { Ratio } from "./ratio.js";
    export type { Ratio };
    export declare class Kit { static Ratio: { from(text: string): Ratio } }
    export declare class Nothing { private mark; private constructor() }
    export declare class Missing { #private; constructor(secret?: symbol); describe(): string }
    export declare class Handle { private constructor(); close(): void }
    export interface Row { toArray(): number[] }
    export declare namespace Row { function of(...cells: number[]): Row }`,
  "node_modules/kit/index.js": `class RatioImpl {
      constructor(parts) { this.parts = parts; }
      invert() { return new RatioImpl(this.parts.toReversed()); }
      toJSON() { return this.parts.join("/"); }
    }
    export class Kit { static Ratio = { from: (text) => new RatioImpl(text.split("/").map(BigInt)) }; }
    export const Row = { make: (cells) => ({ toArray: () => cells }), of(...cells) { return this.make(cells); } };`,
};

test("a package's hidden class is made by the constant beside it", () => {
  const main = `import type { Ratio } from "kit";
    import { is, map, stringify, tryMap } from "typemold";
    const ratio = map<Ratio>("1/2");
    const bad = tryMap<Ratio | null>("half");
    console.log(stringify<Ratio | null>(ratio.invert()), map<Ratio>(ratio) === ratio, is<Ratio>(ratio), is<Ratio>({}));
    console.log(bad.ok || bad.issues[0].code);`;
  expect(createProject({ ...KIT, "main.ts": main }).run()).toBe('"2/1" true true false\ninvalid_format');
});

test("a function in a package's namespace keeps its object in shared options", () => {
  const main = `import { Row } from "kit";
    import { map, options } from "typemold";
    const wire = options({ converters: [Row.of] });
    console.log(map<Row>([1, 2], wire).toArray().join());`;
  expect(createProject({ ...KIT, "main.ts": main }).run()).toBe("1,2");
});

test("a union is refused where no member is left, or one was meant to be built", () => {
  expectCodes(
    `import type { Handle, Missing, Nothing } from "kit";
    import type { Hidden } from "./hidden.js";
    interface Job { run(): void }
    interface Task { start(): void }
    interface Shape { area(): number }
    class Dot implements Shape { area() { return 0; } }
    class Sealed { private constructor() {} }`,
    [
      ["map<string | Job>(x); stringify<string | Job>(x); jsonSchema<string | Job>();"],
      ["map<string | Nothing | Missing>(x);"],
      ["map<Job | null>(x);", 91020],
      ["map<{ job?: Job }>(x);", 91020],
      ["map<Job | Task>(x);", 91020, 91020],
      ["stringify<RegExp | null>(x);", 91040],
      ["map<string | Shape>(x);", 91020],
      ["map<string | Sealed>(x);", 91020],
      ["map<string | Handle>(x);", 91020],
      ["map<string | Hidden>(x);", 91021],
      ["stringify<{ a?: 1 } | Nothing | Missing>(x);"],
      ["map<number[] | Job[]>(x); stringify<number[] | Job[]>(x);"],
      ["map<number | Job[]>(x);", 91020],
      ["stringify<number | Job>(x, { converters: [(_: string): Job => ({ run() {} })] });", 91040],
    ],
    undefined,
    { ...KIT, "hidden.ts": "class Inner { id = 0; }\nexport type Hidden = Inner;" },
  );
});

test("the fix for a derived type names it in full", () => {
  const [diagnostic] = expectCodes("class Pet { id = 0; age = 0; feed() {} }", [['map<Omit<Pet, "id">>(x);', 91020]]);
  expect(JSON.stringify(diagnostic)).toContain('returns Omit<Pet, \\"id\\">');
});

test("a recursive generic with many branches builds beside a modifier", () => {
  expectCodes(
    `type Loose<T> = T extends Map<infer K, infer V> ? LooseMap<K, V> : T extends Set<infer I> ? LooseSet<I>
      : T extends ReadonlyMap<infer K, infer V> ? ReadonlyMap<Loose<K>, Loose<V>>
      : T extends ReadonlySet<infer I> ? ReadonlySet<Loose<I>> : T extends (infer I)[] ? Loose<I>[]
      : T extends readonly (infer I)[] ? readonly Loose<I>[] : T extends object ? { [P in keyof T]?: Loose<T[P]> } : T;
    type LooseMap<K, V> = Map<Loose<K>, Loose<V>>;
    type LooseSet<I> = Set<Loose<I>>;
    interface Draft<T> { input: Loose<T>; pin: t.Secret<string> }`,
    [["map<Draft<unknown>>(x); map<Draft<{ tags: string[] }>>(x);"]],
  );
});
