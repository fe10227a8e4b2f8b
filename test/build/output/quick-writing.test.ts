import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { compileWriters, outcomeOf, traceOf, varier, writersOf, type Writers } from "../../support/both-writers.js";
import { randomTypes } from "../../support/oracle/random-types.js";
import { createProject } from "../../support/project.js";
import { PRELUDE, wiredCases } from "../../support/wired-types.js";

const SEED = Number(process.env.SEED ?? 20_250_407);
/** For each of the two kinds of generated type. */
const INPUTS = Number(process.env.INPUTS ?? 15_000);
const TYPES = Number(process.env.TYPES ?? 50);

/** Writes variations of each type's values both ways. Every eighth is watched for what is read of it. */
function compare(writers: readonly Writers[], types: readonly string[], inputs: number) {
  const vary = varier(SEED);
  const verdicts = { written: 0, refused: 0 };
  for (const [i, { values, speed, size }] of writers.entries()) {
    for (let count = 0; count < inputs / writers.length; count++) {
      const sample = values[count % values.length];
      const value = count < values.length ? sample : vary(sample);
      const run = count % 8 === 7 ? traceOf : outcomeOf;
      const [quick, expected] = [run(speed, value), run(size, value)];
      if (quick !== expected) expect(quick, types[i]).toBe(expected);
      verdicts[expected.startsWith("!") ? "refused" : "written"]++;
    }
  }
  if (process.env.INPUTS) console.log(verdicts);
  expect(Math.min(verdicts.written, verdicts.refused)).toBeGreaterThan(inputs / 10);
}

/** A scalar or a date alone gets no output, so each type stands in a list. */
const inLists = (values: readonly string[]) => `[${values.map((value) => `[${value}]`).join()}]`;

test("random types with wiring and options are written alike both ways", { timeout: 180_000 + INPUTS }, () => {
  const cases = wiredCases(SEED, TYPES);
  const { writers, counts } = compileWriters(
    PRELUDE + cases.map(({ declarations }) => declarations).join("\n"),
    cases.map(({ type, options, values }, i) =>
      writersOf(`${type}[]`, `omitNulls: ${i % 3 === 0}, ${options}`, inLists(values)),
    ),
  );
  const types = cases.map(({ declarations, type, options }) => `${declarations}\n${type} under { ${options} }`);
  compare(writers, types, INPUTS);
  if (process.env.INPUTS) console.log(counts);
  expect(counts.outputs).toBeGreaterThan(INPUTS / 3);
});

test("random unions, records and tuples are written alike both ways", { timeout: 180_000 + INPUTS }, () => {
  const { declarations, cases } = randomTypes(SEED, TYPES * 2);
  const asSource = (value: unknown) => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
  const { writers, counts } = compileWriters(
    declarations,
    cases.map(({ type, values }, i) =>
      writersOf(`${type}[]`, `omitNulls: ${i % 3 === 0}`, inLists(values.map(asSource))),
    ),
  );
  const types = cases.map(({ type }) => `${type} in\n${declarations}`);
  compare(writers, types, INPUTS);
  if (process.env.INPUTS) console.log(counts);
  expect(counts.outputs).toBeGreaterThan(INPUTS / 3);
});

test("the corners of an output: commas, odd keys, its end, and calls within calls", () => {
  const declarations = `
    import type { InputOnly, Separated } from "typemold";
    interface Inner { n: number }
    interface Link { next?: Link; note: string }
    class Nested {
      constructor(readonly rows: Inner[]) {}
      toJSON() { return { text: stringify<Inner[]>(this.rows), rows: this.rows }; }
    }
    const chain = (length) => (length ? { next: chain(length - 1), note: "x".repeat(60) } : { note: "" });
    const many = (make) => Array.from({ length: 1500 }, (_, i) => make(i));`;
  const cases: [type: string, values: string, options?: string][] = [
    [
      "{ a?: string; b?: Inner; c?: Date | null }[]",
      '[[{}, { a: "" }, { b: { n: 1 } }, { c: null }, { a: "", c: null }]]',
    ],
    ["{ a?: Inner | null; b: Inner | undefined; c: 1; d?: 2 }[]", "[[{ a: null, c: 1 }, { b: { n: 1 }, c: 1, d: 2 }]]"],
    [
      "{ a: Inner | null; b: Inner | string | null }[]",
      "[[{ a: null, b: null }, { a: { n: 1 }, b: '' }]]",
      "omitNulls: true",
    ],
    ["[1, { b: string; 2: Inner; 1: number }][]", "[[[1, { b: 'b', 2: { n: 2 }, 1: 1 }]]]"],
    [
      '{ "größe": "é"; "\\u007f\\n</script>": number; out: string; isFirst?: 1 }[]',
      '[[{ größe: "é", "\\x7f\\n</script>": 1, out: "" }]]',
    ],
    ["Record<string, Inner | undefined>", "[{ a: undefined, é: { n: 1 }, '\"': { n: 2 } }, {}]"],
    [
      "(string | number | boolean | null)[]",
      "[many((i) => [i / 4, '\"'.repeat(i % 66), i % 3 === 0, null, 'é'][i % 5])]",
    ],
    ["Link", "[chain(400), chain(600)]"],
    [
      "{ before: string; nested: Nested; after: string }[]",
      "[[{ before: 'a', nested: new Nested([{ n: 1 }]), after: 'b' }]]",
    ],
    ["Inner[]", "[[{ n: 1 }], many(() => ({ n: '' }))]", "maxIssues: 3"],
    [
      '{ tags: Separated<number[], ",">; token: InputOnly<string> }[]',
      "[[{ tags: [1, 2], token: 't' }, { tags: [], token: '' }]]",
    ],
    ["string[]", "[['<a>', '&']]", "htmlSafe: true"],
    ["unknown[]", "[[1, 'é', null, { long: '日'.repeat(1012) }, ['\\0'.repeat(200)], many((i) => i)]]"],
  ];
  const { writers, counts } = compileWriters(
    declarations,
    cases.map(([type, values, options]) => writersOf(type, options, values)),
  );
  const types = cases.map(([type]) => type);
  compare(writers, types, 80 * cases.length);
  const { outputs } = counts;
  expect(outputs).toBeGreaterThanOrEqual(80 * cases.length);

  const { speed } = writers[9] as Writers;
  const failing = {
    get n() {
      throw new Error("no");
    },
  };
  expect(() => speed([{ n: 1 }, failing])).toThrow("no");
  expect(speed([{ n: 2 }])).toBe('[{"n":2}]');
  expect(counts.outputs).toBe(outputs + 2);
});

test("all 329 GitHub webhook payloads are written alike both ways", () => {
  const definitions: { examples: unknown[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");
  const payloads = definitions.flatMap(({ examples }) => examples);
  const { writers, counts } = compileWriters(
    'import type { WebhookEvent } from "@octokit/webhooks-types";',
    [writersOf("WebhookEvent")],
    { packages: ["@octokit/webhooks-types"] },
  );
  const { speed, size } = writers[0] as Writers;
  for (const payload of payloads) expect(outcomeOf(speed, payload)).toBe(outcomeOf(size, payload));
  expect(counts.outputs).toBe(329);
  expect(payloads.filter((payload) => !outcomeOf(speed, payload).startsWith("!")).length).toBeGreaterThanOrEqual(278);
});

test("a call site starts with an output, and leaves it while its values do not suit", () => {
  const main = `
    import { stringify, stringifyEach } from "typemold";

    let decoded = 0;
    const { decode } = TextDecoder.prototype;
    TextDecoder.prototype.decode = function (bytes) {
      decoded++;
      return decode.call(this, bytes);
    };
    type Items = (string | number)[];
    const write = (items: Items) => stringify(items);
    function decodedIn(calls: number, item: string | number, run = write) {
      const items: Items = Array(100).fill(item);
      decoded = 0;
      for (let call = 0; call < calls; call++) if (run(items) !== JSON.stringify(items)) throw new Error("unlike");
      return decoded;
    }
    const counts = [decodedIn(100, 7), decodedIn(2000, "größe"), decodedIn(10_000, 1234.5), decodedIn(100, 7)];
    counts.push(decodedIn(100, 7, (items) => stringify(items, { optimize: "size" })));
    for await (const piece of stringifyEach<Items>([Array(100).fill(7)])) counts.push(piece.length > 1 ? decoded : 0);
    Reflect.deleteProperty(globalThis, "TextDecoder");
    console.log(JSON.stringify([...counts, decodedIn(100, 7)]));`;
  const [first, unsuited, , again, forSize, piece, , withoutDecoder] = JSON.parse(
    createProject({ "main.ts": main }).run(),
  );
  expect({ first, again, forSize, piece, withoutDecoder }).toEqual({
    first: 100,
    again: 100,
    forSize: 0,
    piece: 1,
    withoutDecoder: 0,
  });
  expect(unsuited).toBeLessThan(50);
});

test("a first call needs no room for a copy, and a text that is kept takes about its own size", () => {
  const main = `
    import v8 from "node:v8";
    import vm from "node:vm";
    import { stringify, tryParse } from "typemold";

    v8.setFlagsFromString("--expose-gc");
    const collect = vm.runInNewContext("gc");
    const heap = () => (collect(), process.memoryUsage().heapUsed);
    let atLast = 0;
    const points = Array.from({ length: 50_000 }, () => ({ at: [1] }));
    points.push({ get at() { atLast = heap(); return [1]; } });
    const start = heap();
    const { length } = stringify({ points });

    function held(make: () => unknown, count: number) {
      const before = heap();
      const kept = Array.from({ length: count }, make);
      return (heap() - before) / kept.length;
    }
    const towns = Array.from({ length: 50 }, (_, n) => ({ n, name: "Tromsø" }));
    const repeated = () => JSON.stringify("x".repeat(1e6)).replace('"', '{"a_key_of_some_length":{"b":1,"b":2},"c":"') + "}";
    console.log(JSON.stringify([
      (atLast - start) / length,
      held(() => stringify(towns), 2000) / stringify(towns).length,
      held(() => tryParse<{}>(repeated(), { duplicateKeys: "reject" }), 20) / 1e6,
    ]));`;
  const [whileWriting, kept, issue] = JSON.parse(createProject({ "main.ts": "// @ts-nocheck" + main }).run());
  expect(whileWriting).toBeLessThan(2);
  expect(kept).toBeLessThan(1.5);
  expect(issue).toBeLessThan(0.3);
});

test('nothing of it is generated under "size"', () => {
  const main = `import { stringify } from "typemold";
    export const text = stringify<string[]>([], { optimize: "size" });`;
  const generated = JSON.stringify(createProject({ "main.ts": main }).changes());
  expect(generated).toContain("stringifyStringList");
  expect(generated).not.toMatch(/quickerOf|put8/);
});
