import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromFile } from "../../../extras/node/index.js";
import { fromJsonLines } from "../../../runtime/sources/index.js";
import { createProject } from "../../support/project.js";
import { loadBothPaths } from "../../support/quick-path/both-paths.js";
import { faults, messages } from "../../support/results.js";
import { seeded } from "../../unit/fuzz.js";

const ODD = "9007199254740993";

/** A type, text with `#` for the integer, and the path of the issue. */
const REFUSED = [
  ["number", "#", ""],
  ["{ n: number }", '{"n":#}', "n"],
  ["{ n: Int }", '{"n":\n\t-#}', "n"],
  ["{ n: number | null }", '{"n":#.00}', "n"],
  ["(number | string)[]", '["#",#]', "1"],
  ["Record<string, number>", '{"é":#}', "é"],
  ["Map<string, Set<number>>", '{"k":[#]}', "k.0"],
  ["Point[]", '[{"x":#}]', "0.x"],
  ["Tree", '{"n":1,"kids":[{"n":#,"kids":[]}]}', "kids.0.n"],
  ["{ raw: unknown; n: number }", '{"raw":#,"n":#}', "n"],
  ['{ is: "raw"; n: unknown } | { is: "size"; n: number }', '{"is":"size","n":#}', "n"],
  ["{ n: number[]; by?: string } | { raw: unknown; to?: string }", '{"n":[#]}', "n.0"],
  ["{ id: bigint; n: Int }", '{"id":#,"n":#}', "n"],
  ["{ at?: URL; sizes: Set<number>; by: Record<string, Point> }", '{"sizes":[],"by":{"a":{"x":#}}}', "by.a.x"],
  ["{ id: bigint; n: number }", '{"id":#,"n":#}', "n"],
] as const;

const SOURCE = `
  import { mapEach, mapper, tryMap, tryParse, type Int, type MapperFor } from "typemold";
  class Point { constructor(readonly x: number) {} }
  interface Tree { n: number; kids: Tree[] }
  export const refusing = [${REFUSED.map(
    ([type]) => `[
      (text: string) => tryParse<${type}>(text),
      (text: string) => tryParse<${type}>(new TextEncoder().encode(text)),
      (text: string) => tryParse<${type}>(text, { optimize: "size" }),
      (text: string) => tryParse<${type}>(text, { format: JSON }),
      mapper<${type}>({ optimize: "speed" }).tryParse,
    ]`,
  )}];
  export const numbers = (text: string) => tryParse<number[]>(text);
  export const loose = (text: string) => tryParse<{ n: number; raw?: unknown; more?: Record<string, any> }>(text);
  export const keeping = (text: string) => tryParse<{ n?: number; [key: \`x-\${string}\`]: number }>(text, { unknownKeys: "keep" });
  export const coerced = (text: string) => tryParse<(string | number)[]>(text, { coerce: true });
  const page = <T>(text: string, _mapper?: MapperFor<T>) => tryParse<{ items: T[] }>(text);
  export const generic = (text: string) => page<{ n?: number; raw?: unknown }>(text);
  export const each = (lines: AsyncIterable<unknown>) => mapEach<{ n: number; raw?: unknown }>(lines);
  export const data = (input: unknown) => tryMap<{ n: number }>(input);
`;

let loaded: ReturnType<typeof loadBothPaths> | undefined;
const load = () => (loaded ??= loadBothPaths(SOURCE));
const PATHS = ["usual", "quick"] as const;

test.each(PATHS)("on the %s path, no place for a number takes an integer that it would change", (way) => {
  const calls = load()[way];
  for (const [index, [type, text, path]] of REFUSED.entries()) {
    for (const call of calls.refusing[index]) {
      const result = call(text.replaceAll("#", ODD));
      expect(
        result.issues?.map((issue) => issue.path.join(".")),
        type,
      ).toEqual([path]);
      expect(messages(result)[0], type).toContain("bigint");
      expect(faults(call(text.replaceAll("#", "900719925474099"))), type).toBe("ok");
    }
  }
});

test.each(PATHS)("on the %s path, an integer is refused just where its digits would change, at any offset", (way) => {
  const { numbers } = load()[way];
  const integers = fc
    .integer({ min: 50, max: 80 })
    .chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
  fc.assert(
    fc.property(integers, fc.nat(40), (integer, indent) => {
      const double = Number(integer);
      const isKept = BigInt(double) === integer || double.toLocaleString("en", { useGrouping: false }) === `${integer}`;
      expect(numbers(`[${" ".repeat(indent)}${integer}]`).ok).toBe(isKept);
      const written = [double, BigInt(double), double.toExponential(16), `${BigInt(double)}.000000`];
      expect(numbers(`[${written}]`).value).toEqual(written.map(() => double));
    }),
    seeded(500),
  );
});

test.each(PATHS)("on the %s path, what has no declared type is as JSON.parse gives it", (way) => {
  const calls = load()[way];
  const text = `{"n":1,"raw":[{"a":${ODD}}],"more":{"b":${ODD}}}`;
  expect([calls.loose(text).value, calls.keeping(text).value]).toEqual([JSON.parse(text), JSON.parse(text)]);
  expect(calls.loose(`{"n":${ODD},"n":1,"other":${ODD},"raw":": ${ODD}"}`).value).toEqual({ n: 1, raw: `: ${ODD}` });
  expect(faults(calls.keeping(`{"n":${ODD},"x-a":${ODD},"other":${ODD}}`))).toBe("invalid_type n, invalid_type x-a");
  expect(calls.generic(`{"items":[{"raw":${ODD}}]}`).value).toEqual({ items: [{ raw: Number(ODD) }] });
  expect(faults(calls.generic(`{"items":[{"n":${ODD}}]}`))).toBe("invalid_type items.0.n");
  expect(calls.coerced(`[1,${ODD}]`).value).toEqual([1, ODD]);
});

test("a type with unknown in it has a reader, which skips such an integer at an undeclared key", () => {
  const { quick, counts } = load();
  const before = counts.read;
  expect(quick.loose(`{"n":1,"other":${ODD}}`).value).toEqual({ n: 1 });
  expect(counts.read).toBe(before + 1);
});

test.each(PATHS)("on the %s path, a line with one fails alone", async (way) => {
  const calls = load()[way];
  const lines = fromJsonLines(`{"n":${ODD}}\n{"n":1,"raw":${ODD}}`);
  const results = [];
  for await (const result of calls.each(lines)) results.push(result.ok ? result.value : faults(result));
  expect(results).toEqual(["invalid_type 0.n", { n: 1, raw: Number(ODD) }]);
});

test.each([
  ["a.json", `{"n":${ODD}}`],
  ["a.yaml", `n: ${ODD}`],
  ["b.yaml", "n: 0x20000000000001"],
])("the data of %s holds a bigint, so a copy of it is refused too", (name, text) => {
  const { usual } = load();
  const file = join(createProject({}).folder, name);
  writeFileSync(file, text);
  const data = fromFile(file);
  expect(data).toEqual({ n: BigInt(ODD) });
  expect(faults(usual.data({ ...data }))).toBe("invalid_type n");
});
