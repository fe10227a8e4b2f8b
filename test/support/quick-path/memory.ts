/** A program for `node --expose-gc`. It prints whether large texts outlive the calls that read them quickly. */
export const MEMORY_PROGRAM = `import { parse } from "typemold";
declare const gc: () => void, process: { memoryUsage(): { heapUsed: number; external: number } };
declare const console: { log(text: string): void }, setTimeout: (then: (value: unknown) => void) => void;
declare class TextEncoder { encode(text: string): Uint8Array }

interface Note { texts: string[]; byKey: Record<string, string>; other: unknown; when: Date }
class Signed { constructor(readonly texts: string[], readonly other: unknown) {} }

const texts = [12, 13, 24, 25, 300].flatMap((length) => ["a", "é", "日", "\\n", " "].flatMap((end) => [end.padEnd(length, "z"), end.padStart(length, "z")]));
const long = "a key or a value that is long enough to be shared";
const note = { texts, byKey: { [long]: long }, other: [long, { long }], when: "2024-02-29T12:30:45.678Z" };
const textOf = (megabytes: number) => JSON.stringify({ ...note, ballast: Array(megabytes * 10_000 + 500).fill("b".repeat(97)) });

let wholeTexts = 0;
const { parse: engine } = JSON;
JSON.parse = (text: string) => ((wholeTexts += Number(text.length > 10_000)), engine(text));

async function megabytes() {
  // Buffers are freed a little later, and the last match of a pattern keeps its text.
  for (let round = 0; round < 3; round++) await new Promise((then) => (/./.test("."), gc(), setTimeout(then)));
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function main() {
  const calls = [(text: string) => parse<Note>(text), (text: string) => parse<Signed>(new TextEncoder().encode(text))];
  const short = textOf(0);
  // Often enough for the engine to optimise the readers, as it may then drop what makes a copy.
  const tiny = JSON.stringify({ ...note, ballast: Array(300).fill("b".repeat(20)) });
  for (const call of calls) for (let count = 0; count < 2000; count++) call(count % 100 ? tiny : short);
  wholeTexts = 0;
  const before = await megabytes();
  // A text of ASCII is copied from in another way.
  const narrow = (text: string) => text.replace(/[é日]/g, "e");
  const results = calls.flatMap((call) => [call(textOf(8)), call(narrow(textOf(8)))]);
  const grown = (await megabytes()) - before;
  const areWhole = results.every((result) => narrow(result.texts.join()) === narrow(texts.join()));
  console.log(JSON.stringify({ wholeTexts, areWhole, keepsText: grown > 3 }));
}
main();
`;

export const NOTHING_KEPT = '{"wholeTexts":0,"areWhole":true,"keepsText":false}';

/** A program for `node --expose-gc`. It prints the kinds of rows whose results take over half as much again when read quickly. */
export const RESULT_SIZE_PROGRAM = `import { parse } from "typemold";
declare const gc: (options?: { type: "minor" }) => void, process: { memoryUsage(): { heapUsed: number } };
declare const console: { log(text: string): void };

interface Row { text?: string; list?: number[]; counts?: Record<string, number> }
const rows: Record<string, (index: number) => Row> = {
  repeated: (index) => ({ text: ["available", "sold out"][index % 2] }),
  repeatedAccents: () => ({ text: "Québec" }),
  shortLists: (index) => ({ list: [1, 2, 3, 4, 5].slice(index % 5) }),
  besideAnEmoji: (index) => ({ text: index === 0 ? "🙂" : String(index).padEnd(200, "x") }),
  records: () => ({ counts: Object.fromEntries(Array.from({ length: 30 }, (_, key) => ["a long name for key " + key, key])) }),
};

let wholeTexts = 0;
const { parse: engine } = JSON;
JSON.parse = (text: string) => ((wholeTexts += Number(text[0] === "[")), engine(text));

const heap = () => (gc({ type: "minor" }), gc(), process.memoryUsage().heapUsed);
const kept: unknown[] = [];
function held(read: (text: string) => Row[], text: string) {
  const before = heap();
  kept.push(Array.from({ length: 40 }, () => read(text)));
  return heap() - before;
}

const hot = (text: string) => parse<Row[]>(text);
const textOf = (row: (index: number) => Row) => JSON.stringify(Array.from({ length: 500 }, (_, index) => row(index)));
for (let count = 0; count < 400; count++) hot(textOf(rows.repeated));
const larger = Object.keys(rows).filter((name) => {
  const text = textOf(rows[name]);
  const cold = held((it) => parse<Row[]>(it, { optimize: "size" }), text);
  wholeTexts = 0;
  return held(hot, text) > cold * 1.5 || wholeTexts > 0;
});
console.log(JSON.stringify(larger));
`;
