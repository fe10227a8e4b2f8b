import { expect, test } from "vitest";
import { loadBothPaths } from "../../support/quick-path/both-paths.js";
import { Dice } from "../../support/quick-path/dice.js";

// To explore further: QUICK_PATH_INPUTS=5000000 npx vitest run quick-path-values
const INPUTS = Number(process.env.QUICK_PATH_INPUTS ?? 40_000);

const SOURCE = `import { map, mapEach, parse, tryMap, tryParse, type Unique } from "typemold";
import { fromJsonLines } from "typemold/sources";
interface Tree { id: bigint; children: Tree[] }
interface Shelf { books: Record<string, { pages: number }>; labels: Record<string, string>; more?: Shelf[][][] }
export const numbers = (text: string) => parse<number[]>(text);
export const texts = (text: string) => parse<string[]>(text);
export const sharedTexts = (text: string) => parse<string[]>(text, { strings: "shared" });
export const tree = (text: string) => tryParse<Tree>(text);
export const eachTree = (lines: string[]) => mapEach<Tree>(fromJsonLines(lines));
export const shelf = (text: string) => tryParse<Shelf>(text);
export const shelfFrom = (data: unknown) => tryParse<Shelf>("", { format: { parse: () => data } });
export const mapShelf = (data: unknown) => tryMap<Shelf>(data);
export const mapBooks = (data: unknown) => map<Shelf["books"]>(data);
export const distinct = (text: string) => tryParse<Shelf["books"][] & Unique>(text);
export const mapDistinct = (data: unknown) => tryMap<Shelf["books"][] & Unique>(data);
`;

let loaded: ReturnType<typeof loadBothPaths> | undefined;
function load() {
  loaded ??= loadBothPaths(SOURCE);
  loaded.counts.read = 0;
  return loaded;
}

test("numbers of up to 24 digits are rounded as JSON.parse rounds them", { timeout: 60_000 + INPUTS / 10 }, () => {
  const { quick, counts } = load();
  const dice = new Dice(1);
  const digits = (count: number) => dice.list(count, () => dice.below(10)).join("");
  const double = () => (dice.below(2 ** 26) * 2 ** 27 + dice.below(2 ** 27)) / 2 ** (4 + dice.below(60));
  const kinds = [
    () => String(double()),
    () => `${Number(digits(1 + dice.below(15)))}.${"0".repeat(dice.below(4))}${digits(1 + dice.below(6))}`,
    () => `-0.${"0".repeat(dice.below(8))}${digits(8 + dice.below(11))}`,
    () => String(Number(digits(15))),
    // Doubles of this size are a half, a quarter or an eighth apart, so these are ties or next to one.
    () =>
      `${2 ** (49 + dice.below(3)) + dice.below(2 ** 30)}.${dice.pick(["25", "75", "125", "0625", "24", "26", "13"])}`,
  ];
  for (let done = 0; done < INPUTS; done += 1000) {
    const literals = dice.list(1000, () => dice.pick(kinds)());
    const read: number[] = quick.numbers(`[${literals.join()}]`);
    expect(literals.filter((literal, index) => !Object.is(read[index], Number(literal)))).toEqual([]);
  }
  expect(counts.read).toBe(Math.ceil(INPUTS / 1000));
});

test("strings that share a slot, or differ only in a lone surrogate or a space at the end, stay apart", () => {
  const { quick, counts } = load();
  const dice = new Dice(2);
  const letters = [..."aab é日🙂\ufffd\u00a0", "\ud800", "\udc00"];
  for (const choices of [letters, letters.slice(0, 4), letters.slice(1, 4)]) {
    const texts = dice.list(10_000, () => dice.list(dice.below(36), () => dice.pick(choices)).join(""));
    // Long stretches of ASCII in a text that has other characters too.
    if (choices.length === 4) for (let index = 0; index < texts.length; index += dice.below(40)) texts[index] += "日";
    const text = `["${texts.join('","')}"]`;
    for (const read of [quick.texts(text), quick.sharedTexts(text)])
      expect(texts.filter((it, index) => it !== read[index])).toEqual([]);
  }
  expect(counts.read).toBe(6);
});

test("a reader leaves the limit on depth, and digits in another form, to the mapping functions", async () => {
  const { quick, usual, counts } = load();
  const nested = (depth: number) => '{"id":9007199254740993,"children":['.repeat(depth) + "]}".repeat(depth);
  expect([100, 512, 513].map((depth) => quick.tree(nested(depth)).ok)).toEqual([true, true, false]);
  expect(counts.read).toBe(1);
  const long = `{"id":"${"1".repeat(4097)}","children":[]}`;
  expect(quick.tree(long)).toEqual({ ...usual.tree(long), ok: false });

  const ids: bigint[] = [];
  const lines = [`${nested(1)}\n{"id":9007199254740993e1,"children":[]}\n`];
  for await (const { value } of quick.eachTree(lines)) ids.push(value.id);
  expect([ids, counts.read]).toEqual([[9007199254740993n, 90071992547409930n], 2]);
});

test("only a record that came from JSON.parse is mapped where it stands, and with the results of a copy", () => {
  const { usual } = load();
  const texts = ['{"pages":1,"colour":"red"}', '{"pages":"1"}', "null"].flatMap((book) =>
    ['{"7":"a","__proto__":"b"}', '{"a":"a","b":2}', "[]"].map(
      (labels) => `{"books":{"z":${book},"__proto__":{"pages":2,"isbn":3}},"labels":${labels}}`,
    ),
  );
  for (const text of texts) {
    const data = JSON.parse(text);
    const copied = usual.mapShelf(data);
    expect(JSON.stringify([usual.shelf(text), usual.shelfFrom(data)])).toBe(JSON.stringify([copied, copied]));
    if (copied.ok) expect(usual.mapBooks(data.books)).not.toBe(data.books);
    expect(data).toEqual(JSON.parse(text));
  }
  const alike = '[{"a":{"pages":1,"x":1}},{"a":{"pages":1,"x":2}},{"a":null}]';
  expect(usual.distinct(alike)).toEqual(usual.mapDistinct(JSON.parse(alike)));
});
