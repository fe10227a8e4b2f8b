import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { loadBothPaths } from "../../support/quick-path/both-paths.js";
import { MEMORY_PROGRAM, NOTHING_KEPT, RESULT_SIZE_PROGRAM } from "../../support/quick-path/memory.js";

const SOURCE = `import { InvalidValue, mapEach, mapper, parse, tryParse, type Lazy } from "typemold";
interface Item { id: number; name: string; tags?: string[] }
interface Tree { children: Tree[] }
export const made: string[] = [];
class Envelope {
  readonly item: Item;
  constructor(readonly payload: string, readonly after: string) {
    made.push(after);
    this.item = parse<Item>(payload);
    if (after === "no") throw new InvalidValue("is refused");
  }
}
export const item = (text: string | Uint8Array) => parse<Item>(text);
export const items = (text: string) => tryParse<Item[]>(text);
export const envelopes = (text: string) => tryParse<Envelope[]>(text);
export const tree = (text: string) => tryParse<Tree>(text, { maxDepth: 1000 });
export const limited = (text: string | Uint8Array, maxBytes: number) => tryParse<Item>(text, { maxBytes });
export const mappers = [mapper<Item>({ optimize: "speed" }), mapper<Item>({ optimize: "speed", freeze: true })];
export const each = (lines: AsyncIterable<unknown>) => mapEach<Item>(lines);
export const eachLazy = (lines: AsyncIterable<unknown>) => mapEach<{ id: Lazy<number> }>(lines);`;

const ITEM = { id: 1, name: "é" };
const TEXT = JSON.stringify({ ...ITEM, more: [{}] });

async function all(results: AsyncIterable<unknown>) {
  const list = [];
  for await (const result of results) list.push(result);
  return list;
}

test("every call that reads text takes the quick path, with the usual results", async () => {
  const { quick, usual, counts, require } = loadBothPaths(SOURCE);
  const readsIn = async (work: () => unknown) => {
    const before = counts.read;
    await work();
    return counts.read - before;
  };

  expect(await readsIn(() => expect([quick.item(TEXT), quick.item(Buffer.from(TEXT))]).toEqual([ITEM, ITEM]))).toBe(2);
  expect(() => quick.item('{"id":"1","name":""}')).toThrow('$.id: expected number, got "1"');
  expect(() => quick.item(7)).toThrow("expected text or bytes");
  for (const [index, mapper] of quick.mappers.entries()) {
    const parseBothWays = () =>
      expect([mapper.parse(TEXT), mapper.tryParse(TEXT)]).toEqual([ITEM, { ok: true, value: ITEM }]);
    expect(await readsIn(parseBothWays)).toBe(2);
    expect(Object.isFrozen(mapper.parse(TEXT))).toBe(index === 1);
    expect(mapper.tryParse("{}")).toEqual(usual.mappers[index].tryParse("{}"));
  }

  const { fromJsonLines } = require("typemold/sources");
  const lines = Buffer.from([TEXT, "", '{"id":"x"}', "{", ` ${TEXT}`, `${TEXT}\r`, TEXT].join("\n"));
  const expected = await all(usual.each(fromJsonLines(lines)));
  expect(expected.map(({ ok }) => ok)).toEqual([true, false, false, true, true, true]);
  expect(await readsIn(async () => expect(await all(quick.each(fromJsonLines(lines)))).toStrictEqual(expected))).toBe(
    3,
  );
  const [, second] = await all(quick.eachLazy(fromJsonLines(lines)));
  expect(() => second.value.id).toThrow("$[1].id: expected number");

  const size = Buffer.byteLength(TEXT);
  for (const input of [TEXT, Buffer.from(TEXT)])
    expect([size, size - 1].map((maxBytes) => quick.limited(input, maxBytes).ok)).toEqual([true, false]);
});

test("constructors run once, only for sound text, and may parse in their turn", () => {
  const { quick, usual, counts } = loadBothPaths(SOURCE);
  const textOf = (...afters: unknown[]) => JSON.stringify(afters.map((after) => ({ payload: TEXT, after })));

  expect(quick.envelopes(textOf("a", "b")).value.map(({ item, after }) => [item, after])).toEqual([
    [ITEM, "a"],
    [ITEM, "b"],
  ]);
  expect([counts.read, quick.made.splice(0)]).toEqual([3, ["a", "b"]]);
  for (const text of [textOf("a", "no", "c"), textOf("a", 2, "c"), `${textOf("a", "b")}]`]) {
    expect(quick.envelopes(text)).toEqual({ ...usual.envelopes(text), ok: false });
    expect(quick.made.splice(0)).toEqual(usual.made.splice(0));
  }
});

test("depth is bounded, and no text is read with what a longer one left behind", () => {
  const { quick, usual, counts } = loadBothPaths(SOURCE);
  for (const depth of [100, 999, 1001, 200_000]) {
    const text = '{"children":['.repeat(depth) + "]}".repeat(depth);
    expect(quick.tree(text).ok).toBe(depth < 1000);
    expect(quick.item(`{"id":1,"name":"é","more":${text}}`)).toEqual(ITEM);
  }
  expect(counts).toEqual({ tried: 8, read: 2 });

  const text = String.raw`[{"id":-1.5e3,"name":"\"\u00e9é\\","tags":["a"],"more":[true,null,"\\"]}]`;
  for (let length = 0; length < text.length; length++) {
    expect(quick.items(text).ok).toBe(true);
    expect(quick.items(text.slice(0, length))).toEqual(usual.items(text.slice(0, length)));
  }
});

test("a late tag is found after any amount of other work, but the same bytes are not searched without end", () => {
  const { quick, counts } = loadBothPaths(`import { parse } from "typemold";
    type Link = { kind: "a"; next?: Link } | { kind: "b"; next: string };
    export const read = (text: string) => parse<{ rest: object[]; link: Link }>(text);`);
  const linkOf = (depth: number) => (depth > 0 ? { next: linkOf(depth - 1), kind: "a" } : { next: "", kind: "b" });
  for (const value of [
    { rest: Array(50).fill({}), link: linkOf(1) },
    { rest: [], link: linkOf(200) },
  ]) {
    expect(quick.read(JSON.stringify(value))).toEqual(value);
    expect(counts.read).toBe(1);
  }
});

test("a call site changes over when it is hot, and back while its text does not suit", () => {
  const { natural, counts } = loadBothPaths(SOURCE);
  const shareTried = (text: string, calls: number) => {
    const before = counts.tried;
    for (let count = 0; count < calls; count++) natural.items(text);
    return (counts.tried - before) / calls;
  };
  const listOf = (item: object, length = 100) => JSON.stringify(Array(length).fill(item));

  expect(shareTried(listOf(ITEM), 100)).toBe(0);
  expect(shareTried(listOf(ITEM, 200_000), 1)).toBe(0);
  for (const unsuited of [`${listOf(ITEM, 1000)}]`, listOf({ id: 1, name: "a\n".repeat(1000) }, 10)]) {
    expect(shareTried(listOf(ITEM, 1000), 20)).toBe(1);
    expect(shareTried(unsuited, 400)).toBeLessThan(0.2);
    shareTried(listOf(ITEM, 1000), 450);
  }
});

test("neither a result nor a buffer keeps a large text", () => {
  const project = createProject({ "main.ts": MEMORY_PROGRAM }, { compilerOptions: { lib: ["es2022"] } });
  project.build();
  expect(project.node("--expose-gc", "out/main.js").trim()).toBe(NOTHING_KEPT);
});

test("a reader's result takes about the memory of one that came through JSON.parse", () => {
  const project = createProject({ "main.ts": RESULT_SIZE_PROGRAM }, { compilerOptions: { lib: ["es2022"] } });
  project.build();
  expect(project.node("--expose-gc", "out/main.js").trim()).toBe("[]");
});

test.for([
  [{}, ["parse", "tryParse", "mapEach", "speedyMapper", "speedyLarge", "digits", "sharingMapper"]],
  [{ optimize: "size" }, ["speedyMapper", "speedyLarge"]],
  [
    { optimize: "speed" },
    ["parse", "tryParse", "mapEach", "mapper", "speedyMapper", "large", "speedyLarge", "digits", "sharingMapper"],
  ],
] as const)("with the plugin entry %j, only %j get a reader", ([plugin, expected]) => {
  const calls = {
    map: 'map<T>("", { optimize: "speed" })',
    parse: 'parse<T>("")',
    tryParse: 'tryParse<T>("")',
    mapEach: "mapEach<T>([])",
    small: 'parse<T>("", { optimize: "size" })',
    mapper: "mapper<T>()",
    speedyMapper: 'mapper<T>({ optimize: "speed" })',
    large: 'parse<T & Large>("")',
    speedyLarge: 'parse<T & Large>("", { optimize: "speed" })',
    otherFormat: 'parse<T>("", { format: JSON })',
    repeats: 'parse<T>("", { duplicateKeys: "reject" })',
    digits: 'parse<T & { id: bigint }>("")',
    digitsInData: 'parse<T & { ids: Set<bigint> }>("")',
    sharingMapper: 'mapper<T>({ strings: "shared" })',
  };
  const source = `import { map, mapEach, mapper, parse, tryParse } from "typemold";
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6;
    type Large = Record<\`key\${Digit}\${Digit}\${Digit}\`, number>;
    ${Object.entries(calls)
      .map(([name, call]) => `export const ${name}Call = () => ${call.replace("<T", `<{ ${name}Key: string }`)};`)
      .join("\n")}`;
  const { code } = loadBothPaths(source, { plugin });
  expect(Object.keys(calls).filter((name) => code.includes(`${name}Key = mold.scanString(`))).toEqual(expected);
});
